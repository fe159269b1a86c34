//! A decision of the user's own, drawn beside ours.

use super::{Look, Panel, Row, Spot, Tone, parts};
use crate::drawing::style::{BEST, DASHED, FAINT, GUESS, MUTED, Stroke};
use crate::drawing::{Layer, Pen, px};
use crate::words;
use voronoi_detectors::{C64, Constellation, Symbol};
use voronoi_experiments::Settings;
use voronoi_experiments::settings::common::YOURS;

pub const STROKE: Stroke = GUESS.line(3.0).dashed(DASHED);

/// The link's, if it has `length` symbols that are each one of `count`.
pub fn given(settings: &Settings, length: usize, count: usize) -> Option<Vec<Symbol>> {
    let symbol = |place: f64| {
        (place.fract() == 0.0 && (0.0..count as f64).contains(&place)).then_some(place as Symbol)
    };
    let symbols: Vec<Symbol> = settings.get(YOURS).into_iter().map(symbol).collect::<Option<_>>()?;
    (symbols.len() == length).then_some(symbols)
}

/// Paints the regions of the user's detector, and says whether there are any.
pub fn draw_regions(look: Look, pen: &mut Pen) -> bool {
    if let Some(regions) = look.regions {
        pen.layer(Layer::Base);
        regions.draw(pen);
    }
    look.regions.is_some()
}

pub fn mark(pen: &mut Pen, at: C64) {
    pen.dot(at, 14.0, GUESS.line(3.0));
    pen.keep_clear(at, 15.0);
    pen.label(at, 17.0, "yours", GUESS);
}

/// The same, with the outline of its cell.
pub fn mark_cell(pen: &mut Pen, at: C64, cell: &[C64]) {
    pen.polygon(cell, GUESS.faded(0.12).fill().edged(STROKE));
    mark(pen, at);
}

/// Its path through a trellis, named where it first leaves `ours`.
pub fn mark_path(pen: &mut Pen, path: &[C64], ours: &[C64]) {
    pen.path(path.iter().copied(), STROKE);
    if let Some((&apart, _)) = path.iter().zip(ours).find(|(theirs, ours)| theirs != ours) {
        pen.label(apart, 16.0, "yours", GUESS);
    }
}

/// Puts it under the first line of a result, which is our decision, with any metric that it has.
pub fn add_rows(rows: &mut Vec<Row>, decision: String, metric: Option<String>) {
    let row = |label, value| Row { label, value, tone: Tone::Yours };
    rows.splice(
        1..1,
        [row("Yours", decision)].into_iter().chain(metric.map(|metric| row("Your metric", metric))),
    );
}

/// For a lab whose pictures have no one place for a decision.
pub const PANEL: Panel = Panel {
    title: "Your decision beside ours",
    hint: "ours is shaded, yours ringed",
    spot: Spot::Under("Yours", 130),
};

/// A small constellation for each symbol, or for any that differ if all do not fit. `first` is the number of
/// the first.
pub fn draw_symbols(
    pen: &mut Pen,
    constellation: &Constellation,
    [ours, theirs]: [&[Symbol]; 2],
    first: usize,
) {
    let room = ((pen.page().size().width / 90.0) as usize).max(1);
    let is_shown = |&t: &usize| ours.len() <= room || ours == theirs || ours[t] != theirs[t];
    let shown: Vec<usize> = (0..ours.len()).filter(is_shown).take(room).collect();
    for (place, &t) in shown.iter().enumerate() {
        let square = pen.page().inset(0.0, 0.0, 0.0, 22.0).column(place, shown.len(), 10.0).square();
        parts::small_constellation(pen, square, constellation, FAINT.line(1.0));
        parts::fill_cell(pen, constellation, ours[t], BEST.faded(0.45));
        pen.dot(constellation.point(theirs[t]), 7.0, GUESS.line(2.6));
        pen.leave();
        let (verdict, colour) = if ours[t] == theirs[t] { ("same", MUTED) } else { ("differs", GUESS) };
        let text = format!("x{} {verdict}", words::subscript(t + first));
        pen.text(square.at(0.5, 1.0) + px(0.0, 13.0), text, colour.text().bold());
    }
}
