//! Soft bits: one bit's log-likelihood ratio over the plane, and every bit's at the received point.

use super::Cells;
use crate::drawing::style::heat;
use crate::drawing::{Pen, px};
use crate::labs::Look;
use crate::labs::soft_bars::{self, leaning};
use voronoi_detectors::geometry::polygon;
use voronoi_detectors::{C64, c64};
use voronoi_experiments::labs::cells::BIT;

/// The handle of the first bit's button.
pub const FIRST_BIT: usize = 2000;
/// The shades on each side of 0.
const SHADES: usize = 12;
/// The ratio that has half the full colour.
const HALF_SHADE: f64 = 6.0;

impl Cells {
    /// The ratio of a bit, counted from 0, at `y`.
    pub(super) fn ratio(&self, bit: u32, y: C64) -> Option<f64> {
        Some(self.posterior.llr(self.labels.as_ref()?, bit, y, self.noise_here, self.soft?))
            .filter(|ratio| !ratio.is_nan())
    }
}

pub fn shade(scene: &Cells, look: Look, pen: &mut Pen) {
    let (bounds, bit) = (pen.frame().bounds(), look.settings.get(BIT) - 1);
    let side = (250_000 / scene.design.points.len()).isqrt().min(110);
    let (tile, mut by_shade) = (bounds.span() / side as f64, vec![Vec::new(); 2 * SHADES + 1]);
    let corner = |across: f64, up: f64| bounds.low + c64(tile.re * across, tile.im * up);
    for row in (0..side).map(|row| row as f64) {
        let shade = |column: usize| {
            let ratio =
                scene.ratio(bit, corner(column as f64 + 0.5, row + 0.5)).unwrap_or(0.0).clamp(-1e9, 1e9);
            ((ratio / (ratio.abs() + HALF_SHADE) + 1.0) * SHADES as f64).round() as usize
        };
        let mut start = 0.0;
        for run in (0..side).map(shade).collect::<Vec<_>>().chunk_by(|a, b| a == b) {
            let end = start + run.len() as f64;
            by_shade[run[0]].push(polygon::rectangle(corner(start, row), corner(end + 0.2, row + 1.2)));
            start = end;
        }
    }
    for (shade, tiles) in by_shade.iter().enumerate() {
        let lean = shade as f64 / SHADES as f64 - 1.0;
        pen.polygons(tiles, heat(0.0).towards(leaning(lean), 0.6 * lean.abs()).fill());
    }
}

pub fn draw_ratios(scene: &Cells, look: Look, pen: &mut Pen) {
    let ratios: Vec<f64> =
        (0..scene.constellation.bits()).filter_map(|bit| scene.ratio(bit, scene.received)).collect();
    let longest = soft_bars::longest(&ratios);
    for (place, &ratio) in ratios.iter().enumerate() {
        let column = pen.page().column(place, ratios.len(), 4.0);
        soft_bars::draw(pen, column.inset(0.0, 0.0, 0.0, 28.0), ratio, longest);
        let picked = look.settings.get(BIT) as usize == place + 1;
        pen.key(
            FIRST_BIT + place,
            column.at(0.5, 1.0) - px(0.0, 13.0),
            24.0,
            &(place + 1).to_string(),
            picked,
            format!("Show bit {}", place + 1),
        );
    }
}
