//! Soft bits: how much nearer the best vector with a 0 in each place is than the best with a 1.

use super::Sphere;
use crate::drawing::style::{INK, MUTED};
use crate::drawing::{Pen, Rect, px};
use crate::labs::{Look, Panel, Row, Spot, soft_bars};
use crate::words::{plural, significant, subscript};
use voronoi_detectors::C64;
use voronoi_detectors::sphere::{Decoder, Ending};
use voronoi_experiments::labs::sphere::Channel;

/// The width that a bar needs for its number, and the gap between antennas.
const BAR_WIDTH: f64 = 36.0;
const GAP: f64 = 14.0;
const ROW_HEIGHT: f64 = 62.0;

pub struct SoftBits {
    /// Those of each antenna in turn.
    ratios: Vec<f64>,
    bits: usize,
    pub is_capped: bool,
}

impl SoftBits {
    /// `decoder` has the picture's draw loaded.
    pub fn new(decoder: &mut Decoder, channel: &Channel, decision: &[C64]) -> Self {
        let mut ratios = Vec::new();
        let is_capped = decoder.soft_bits(decision, channel.noise, &mut ratios) == Ending::Capped;
        Self { ratios, bits: channel.constellation.bits() as usize, is_capped }
    }

    pub fn panel(&self) -> Panel {
        let hint =
            if self.is_capped { "not exact: the work cap was hit" } else { "up favours 0, and down 1" };
        let height = if self.ratios.len() > 8 { 132 } else { 96 };
        Panel { title: "Soft bits (max-log)", hint, spot: Spot::Under("Soft bits", height) }
    }

    pub fn row(&self) -> Row {
        let weakest = self.ratios.iter().enumerate().min_by(|a, b| a.1.abs().total_cmp(&b.1.abs()));
        let words = weakest.filter(|_| !self.is_capped).map(|(place, &ratio)| {
            let (antenna, bit) = (subscript(place / self.bits + 1), place % self.bits + 1);
            format!("bit {bit} of x{antenna}: {}", significant(ratio, 4))
        });
        Row::new("Least reliable", words.unwrap_or("unknown: work cap hit".into()))
    }
}

pub fn draw(scene: &Sphere, _: Look, pen: &mut Pen) {
    let Some(SoftBits { ratios, bits, .. }) = &scene.soft else { return };
    let (page, tx) = (pen.page(), scene.channel.tx);
    let room = ((page.size().width / (*bits as f64 * BAR_WIDTH + GAP)) as usize).max(1);
    let rows = ((page.size().height / ROW_HEIGHT) as usize).clamp(1, tx.div_ceil(room));
    let (columns, height) = (tx.div_ceil(rows).min(room), page.size().height / rows as f64);
    let shown = tx.min(rows * columns);
    let longest = soft_bars::longest(&ratios[..shown * bits]);
    for (antenna, own) in ratios.chunks(*bits).take(shown).enumerate() {
        let row = Rect::new(0.0, (antenna / columns) as f64 * height, page.size().width, height);
        let group = row.column(antenna % columns, columns, GAP);
        for (bit, &ratio) in own.iter().enumerate() {
            soft_bars::draw(pen, group.inset(0.0, 0.0, 0.0, 20.0).column(bit, *bits, 0.0), ratio, longest);
        }
        let name = format!("x{}", subscript(antenna + 1));
        let (text, style) = match tx - shown {
            more @ 1.. if antenna + 1 == shown => {
                (format!("{name} ({} not shown)", plural(more as u64, "other")), MUTED.text())
            }
            _ => (name, INK.text().bold()),
        };
        pen.text(group.at(0.5, 1.0) - px(0.0, 9.0), text, style);
    }
}
