//! Pieces of picture that several labs use.

use crate::drawing::style::{Colour, FAINT, GRID, MUTED, Stroke, Type};
use crate::drawing::{Bounds, Frame, Layer, Pen, Pixel, Rect, Size, Zoom, px, text_size};
use crate::words;
use voronoi_detectors::complex::{cis, quarter_turn};
use voronoi_detectors::constellation::Axis;
use voronoi_detectors::constellation::hex::RELEVANT_VECTORS;
use voronoi_detectors::geometry::Diagram;
use voronoi_detectors::{C64, Constellation, Symbol, c64};

/// The type of the numbers along an axis.
pub const NUMBER: Type = MUTED.sized(12.0).minor();

/// How far from the origin a view of the constellation should reach.
pub fn reach(constellation: &Constellation) -> f64 {
    match constellation.axis() {
        Some(axis) => axis.peak() * 1.02 + 0.95,
        None if constellation.family().is_none() => constellation.peak() * 1.2,
        None => constellation.peak() * 1.05 + 0.4,
    }
}

/// The constellation's Voronoi walls, out to `far` from the origin.
pub fn walls(constellation: &Constellation, far: f64) -> Vec<[C64; 2]> {
    let Some(axis) = constellation.axis() else {
        return edges(constellation.diagram(), far);
    };
    let upright = axis.boundaries().map(|b| [c64(b, -far), c64(b, far)]);
    let level = upright.clone().map(|ends| ends.map(quarter_turn)).filter(|_| !constellation.is_real());
    upright.chain(level).collect()
}

/// A diagram's walls, out to `far` from the origin.
pub fn edges(diagram: &Diagram, far: f64) -> Vec<[C64; 2]> {
    diagram.all_walls().map(|wall| wall.span.map(|end| wall.at(end.clamp(-far, far)))).collect()
}

/// The cell of the hexagonal lattice, `scale` times as large, round `centre`.
pub fn hexagon(centre: C64, scale: f64) -> [C64; 6] {
    RELEVANT_VECTORS.map(|g| centre + g * cis(30f64.to_radians()) * (scale / 3f64.sqrt()))
}

/// The distance from the origin to the farthest corner in view.
pub fn farthest(frame: &Frame) -> f64 {
    frame.bounds().corners().iter().map(|corner| corner.re.abs() + corner.im.abs()).fold(0.0, f64::max)
}

pub fn fill_cell(pen: &mut Pen, constellation: &Constellation, symbol: Symbol, colour: Colour) {
    pen.polygon(&constellation.diagram().cell(symbol.into(), &pen.frame().bounds().corners()), colour.fill());
}

/// Enters a small framed view of a constellation and its cells.
pub fn small_constellation(
    pen: &mut Pen,
    rect: Rect,
    constellation: &Constellation,
    stroke: Stroke,
) -> Frame {
    let frame = pen.enter(Frame::centred(rect, reach(constellation), Zoom::NONE));
    let crowded = constellation.points().len() > 16;
    let stroke = Stroke { colour: stroke.colour.faded(if crowded { 0.45 } else { 0.9 }), ..stroke };
    pen.lines(walls(constellation, farthest(&frame)), stroke);
    pen.dots(
        constellation.points().iter().copied(),
        if crowded { 1.2 } else { (frame.unit() / 9.0).clamp(2.2, 4.0) },
        MUTED.fill(),
    );
    pen.border();
    frame
}

/// The boxes of `count` squares that are as large as `rect` allows, row after row. Each has `below` pixels
/// more for a caption.
pub fn tiles(rect: Rect, count: usize, below: f64) -> Vec<Rect> {
    const GAP: f64 = 10.0;
    let side = |across: usize| {
        let room = rect.size() + Size::new(GAP, GAP);
        (room.width / across as f64).min(room.height / count.div_ceil(across) as f64 - below) - GAP
    };
    let across = (1..=count).max_by(|&a, &b| side(a).total_cmp(&side(b))).unwrap_or(1);
    let (side, rows) = (side(across).max(1.0), count.div_ceil(across));
    let tile = |place: usize| {
        let in_row = across.min(count - place / across * across);
        let right = ((place % across) as f64 - (in_row - 1) as f64 / 2.0) * (side + GAP);
        let down = ((place / across) as f64 - (rows - 1) as f64 / 2.0) * (side + below + GAP) - below / 2.0;
        Rect::around(rect.centre() + px(right, down), Size::new(side, side))
    };
    (0..count).map(tile).collect()
}

/// The size of type, up to `most`, at which a bold text fits a width.
pub fn fitting(text: &str, width: f64, most: f64) -> f64 {
    (most * width / text_size(text, most).width).min(most)
}

/// A text under a tile, in type that is small enough to fit. Leaves the pen on the page.
pub fn caption(pen: &mut Pen, tile: Rect, line: u32, text: &str, colour: Colour) {
    let size = fitting(text, tile.size().width + 8.0, 14.0);
    pen.leave();
    pen.text(tile.at(0.5, 1.0) + px(0.0, 12.0 + 17.0 * f64::from(line)), text, colour.bold(size).minor());
}

/// Coloured names along the foot of the page, in as many rows as they need. Returns the room above them.
pub fn key(pen: &mut Pen, names: &[(&str, Colour)]) -> Rect {
    const PITCH: f64 = 15.0;
    let (page, mut next, mut places) = (pen.page(), Pixel::zero(), Vec::new());
    for (name, _) in names {
        let width = text_size(name, 12.0).width + 4.0;
        if next.x + width > page.size().width {
            next = px(0.0, next.y + PITCH);
        }
        places.push(next);
        next.x += width;
    }
    let room = page.inset(0.0, 0.0, 0.0, next.y + PITCH + 2.0);
    for ((name, colour), place) in names.iter().zip(places) {
        pen.text(room.at(0.0, 1.0) + place + px(4.0, 9.0), *name, colour.bold(12.0).left());
    }
    room
}

/// Round numbers between `low` and `high`, about `wanted` of them at most.
pub fn ticks(low: f64, high: f64, wanted: f64) -> Vec<f64> {
    let least = (high - low) / wanted.max(1.0);
    let decade = 10f64.powf(least.log10().floor());
    let Some(step) =
        [1.0, 2.0, 5.0, 10.0].map(|m| m * decade).into_iter().find(|&step| step >= least && step.is_normal())
    else {
        return Vec::new();
    };
    let first = (low / step - 1e-9).ceil();
    (0..=wanted as u32 + 1)
        .map(|k| (first + f64::from(k)) * step)
        .take_while(|&tick| tick <= high + 1e-9 * step)
        .collect()
}

pub fn tick_text(value: f64) -> String {
    if value == 0.0 || (1e-3..1e6).contains(&value.abs()) {
        words::short(value, 6)
    } else {
        words::significant(value, 2)
    }
}

/// Numbers under a frame and its name at the right, with grid lines. Leaves the pen in the frame.
pub fn x_axis(pen: &mut Pen, frame: Frame, name: &str, most_ticks: f64) {
    let (bounds, foot) = (frame.bounds(), frame.rect.high.y);
    pen.leave();
    let name_room = text_size(name, 12.0).width + 10.0;
    for tick in ticks(bounds.low.re, bounds.high.re, most_ticks.min(frame.rect.size().width / 60.0)) {
        let x = frame.pixel(tick.into()).x;
        pen.line(px(x, frame.rect.low.y), px(x, foot), GRID.line(1.0));
        if x < frame.rect.high.x - name_room {
            pen.text(px(x, foot + 11.0), tick_text(tick), NUMBER);
        }
    }
    pen.line(frame.rect.at(0.0, 1.0), frame.rect.high, FAINT.line(1.0));
    pen.text(frame.rect.high + px(0.0, 11.0), name, MUTED.bold(12.0).right());
    pen.enter(frame);
}

/// Numbers left of a frame, with grid lines. Leaves the pen in the frame.
pub fn y_axis(pen: &mut Pen, frame: Frame) {
    let (bounds, left) = (frame.bounds(), frame.rect.low.x);
    pen.leave();
    for tick in ticks(bounds.low.im, bounds.high.im, (frame.rect.size().height / 28.0).max(3.0)) {
        let y = frame.pixel(c64(0.0, tick)).y;
        pen.line(px(left, y), px(frame.rect.high.x, y), GRID.line(1.0));
        pen.text(px(left - 5.0, y), tick_text(tick), NUMBER.right());
    }
    pen.enter(frame);
}

/// [`edge_numbers`], in the figures that ask for them and have room beside their points.
pub fn scale(pen: &mut Pen, levels: Option<Axis>) {
    if pen.layer(Layer::Scale) && pen.frame().rect.shorter_side() > 200.0 {
        edge_numbers(pen, levels);
    }
    pen.layer(Layer::Base);
}

/// Ticks and numbers along the foot and the left edge: at the `levels` of a grid, or else at round places.
pub fn edge_numbers(pen: &mut Pen, levels: Option<Axis>) {
    let (Bounds { low, high }, style) = (pen.frame().bounds(), NUMBER.plate());
    let size = pen.frame().rect.size();
    let places = |from: f64, to: f64, pixels: f64| match levels.filter(|axis| axis.levels <= 8) {
        Some(axis) => (0..axis.levels).map(|index| axis.level(index)).collect(),
        None => ticks(from, to, pixels / 45.0),
    };
    let inner = pen.frame().rect.shrunk(22.0);
    let frame = pen.frame();
    let mut mark = |at: C64, inwards: Pixel, number: f64, style: Type| {
        pen.line(at, frame.pixel(at) + inwards * 5.0, MUTED.line(1.2));
        let shift = inwards * if inwards.x == 0.0 { 13.0 } else { 8.0 };
        pen.text_by(at, shift, tick_text(number), style);
    };
    for x in places(low.re, high.re, size.width) {
        if inner.contains(px(frame.pixel(x.into()).x, inner.centre().y)) {
            mark(c64(x, low.im), px(0.0, -1.0), x, style);
        }
    }
    for y in places(low.im, high.im, size.height) {
        if inner.contains(px(inner.centre().x, frame.pixel(c64(0.0, y)).y)) {
            mark(c64(low.re, y), px(1.0, 0.0), y, style.left());
        }
    }
}

/// Names the two axes at the edges of the frame.
pub fn axis_names(pen: &mut Pen, across: &str, up: &str) {
    let (frame, style) = (pen.frame(), MUTED.text().bold().plate());
    let origin = frame.rect.shrunk(40.0).clamp(frame.pixel(C64::ZERO));
    pen.text(px(frame.rect.high.x - 10.0, origin.y), format!("{across} →"), style.right());
    pen.text(px(origin.x, frame.rect.low.y + 15.0), format!("↑ {up}"), style);
}

/// A size to scale a view by: `size` itself, unless it is too near 0 or too large to draw.
pub fn usable(size: f64) -> f64 {
    if (1e-120..1e120).contains(&size) { size } else { 1.0 }
}
