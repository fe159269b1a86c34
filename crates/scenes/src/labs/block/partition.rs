//! The λ plane, shaded by how well each polygon's block fits.

use super::{Searched, scored};
use crate::drawing::style::{FAINT, MUTED, PAPER, heat, series_line};
use crate::drawing::{Layer, Pen, Rect, Size, px};
use crate::labs::{Look, parts};
use std::collections::BTreeSet;
use voronoi_detectors::block::partition::regions;
use voronoi_detectors::complex::abs;
use voronoi_detectors::geometry::polygon;
use voronoi_detectors::{C64, c64};

const SHADES: usize = 24;
const MOST_POLYGONS: usize = 1500;
const MOST_WALLS: usize = 700;

/// A metric's shade. It follows the energy left unexplained, since the metrics themselves are all close.
pub fn shade(searched: &Searched) -> impl Fn(f64) -> usize {
    let (energy, best) = (searched.energy(), searched.metric(&searched.optimum));
    move |metric| {
        let closeness = (1.003 * energy - best) / (1.003 * energy - metric);
        if metric >= best * (1.0 - 1e-9) {
            SHADES
        } else {
            (closeness.powf(1.2) * 0.75 * SHADES as f64) as usize
        }
    }
}

pub fn draw(searched: &Searched, look: Look, pen: &mut Pen) {
    let simplified = !draw_polygons(searched, look, &pen.frame().bounds().corners(), pen);
    pen.layer(if pen.shows(Layer::Walls) { Layer::Walls } else { Layer::First });
    if !simplified || searched.constellation.axis().is_none() {
        draw_walls(searched, pen);
    }
    if simplified {
        pen.remark("Too many polygons to draw: the shading is sampled. Zoom in to see them.");
    }
}

/// Shades the polygons within a convex `outline`. If they are too many, it samples the frame and says no.
pub fn draw_polygons(searched: &Searched, look: Look, outline: &[C64], pen: &mut Pen) -> bool {
    pen.polygon(outline, heat(0.0).fill());
    let found = regions(&searched.constellation, &searched.y, outline, MOST_POLYGONS);
    let is_whole = found.is_some();
    if !pen.layer(Layer::Shade) {
        return is_whole;
    }
    let (shade, mut by_shade, mut unvisited) = (shade(searched), vec![Vec::new(); SHADES + 1], Vec::new());
    let visited: BTreeSet<_> =
        scored(searched.so_far(look)).filter(|_| !look.done).map(|step| step.block).collect();
    for region in found.into_iter().flatten() {
        if !look.done && !visited.contains(&region.block[..]) {
            unvisited.push(region.corners.clone());
        }
        by_shade[shade(searched.metric(&region.block))].push(region.corners);
    }
    if !is_whole {
        tiles(searched, pen, |corners, metric| by_shade[shade(metric)].push(corners));
    }
    for (level, polygons) in by_shade.iter().enumerate().skip(1) {
        pen.polygons(polygons, heat(level as f64 / SHADES as f64).fill());
    }
    pen.polygons(unvisited, PAPER.faded(0.75).fill());
    is_whole
}

/// The key to the shading, in the frame's top right corner.
pub fn draw_key(pen: &mut Pen) {
    const SWATCHES: usize = 6;
    let frame = pen.frame();
    if !pen.layer(Layer::Shade) {
        return;
    }
    // It makes way for the name of an axis that ends there.
    let origin = frame.pixel(C64::ZERO) - frame.rect.at(1.0, 0.0);
    let down = if origin.y < 56.0 || origin.x > -140.0 { 75.0 } else { 23.0 };
    let plate = Rect::around(frame.rect.at(1.0, 0.0) + px(-54.0, down), Size::new(96.0, 34.0));
    let bar = plate.inset(6.0, 5.0, 6.0, 19.0);
    pen.leave();
    pen.polygon(&plate.corners(), PAPER.faded(0.92).fill().edged(FAINT.line(1.0)));
    pen.keep_clear_of(&plate.corners());
    for swatch in 0..SWATCHES {
        let level = swatch as f64 / (SWATCHES - 1) as f64;
        pen.polygon(&bar.column(swatch, SWATCHES, 0.0).corners(), heat(level).fill());
    }
    pen.polygon(&bar.corners(), FAINT.line(1.0));
    let style = MUTED.sized(11.0);
    pen.text(bar.at(0.0, 1.0) + px(0.0, 10.0), "poor", style.left());
    pen.text(bar.high + px(0.0, 10.0), "best fit", style.right());
    pen.enter(frame);
}

/// Samples the metric on a grid of tiles, fewer for long blocks.
fn tiles(searched: &Searched, pen: &Pen, mut tile: impl FnMut(Vec<C64>, f64)) {
    let bounds = pen.frame().bounds();
    let side = (40_000 / searched.y.len()).isqrt().min(72);
    let size = bounds.span() / side as f64;
    for place in 0..side * side {
        let low = bounds.low + c64(size.re * (place % side) as f64, size.im * (place / side) as f64);
        tile(
            polygon::rectangle(low, low + size * 1.04),
            searched.metric(&searched.rounding(low + size / 2.0)),
        );
    }
}

fn draw_walls(searched: &Searched, pen: &mut Pen) {
    let (far, frame) = (parts::farthest(&pen.frame()), pen.frame());
    let in_view = |&sample: &C64| {
        let walls = parts::walls(&searched.constellation, far * abs(sample))
            .into_iter()
            .filter(|_| abs(sample) > 1e-150);
        walls
            .map(|ends| ends.map(|end| end / sample))
            .filter(|&[from, to]| frame.clip(from, to).is_some())
            .collect::<Vec<_>>()
    };
    let mut room = MOST_WALLS;
    let fitting = |walls: Vec<_>| {
        room = room.checked_sub(walls.len())?;
        Some(walls)
    };
    let Some(walls) = searched.y.iter().map(in_view).map(fitting).collect::<Option<Vec<_>>>() else { return };
    let crowded = searched.y.len() > 4 || searched.constellation.points().len() > 16;
    for (t, walls) in walls.into_iter().enumerate().take(if pen.shows(Layer::Walls) { usize::MAX } else { 1 })
    {
        let mut stroke = series_line(t, if crowded { 0.9 } else { 1.4 });
        stroke.colour = stroke.colour.faded(if crowded { 0.6 } else { 0.9 });
        pen.lines(walls, stroke);
    }
}
