//! The key of a chart that pins have filled. A pin's curves share a line and a detector's share a marker, so
//! it names each line and each marker once, above the plot.

use super::markers::{Marker, SHAPES};
use super::model::{Chart, Entry, Role, Series};
use crate::drawing::style::INK;
use crate::drawing::{Pen, Pixel, px, text_size};
use std::collections::BTreeSet;

/// More curves than this are named in a key, since labels beside them could not be told apart.
pub(super) const MOST_LABELLED: usize = 4;
pub(super) const PITCH: f64 = 15.0;
/// The length of a curve's line with its marker, enough to show its dashes.
const SAMPLE: f64 = 36.0;

impl Entry {
    pub fn of(series: &Series, name: &str) -> Self {
        let marker = Some((series.shape % SHAPES, series.role != Role::Live));
        Self { name: name.into(), colour: series.colour, line: Some(series.stroke()), marker }
    }

    fn sample(&self) -> f64 {
        if self.line.is_some() { SAMPLE } else { 10.0 }
    }

    pub fn width(&self) -> f64 {
        self.sample() + text_size(&self.name, 11.5).width
    }

    /// Draws it rightwards from `start`.
    pub fn draw(&self, pen: &mut Pen, start: Pixel) {
        let along = |x| start + px(self.sample() + x, 0.0);
        if let Some(stroke) = self.line {
            pen.line(start, along(if self.marker.is_some() { -8.0 } else { 0.0 }), stroke);
        }
        if let Some((shape, hollow)) = self.marker {
            Marker::new(Some(shape), self.colour, hollow).draw(pen, along(-5.0));
        }
        pen.text(along(5.0), &self.name, self.colour.bold(11.5).left());
    }
}

/// None for a chart without `pins`, or with few curves.
pub(super) fn entries(chart: &Chart, pins: &[(String, Vec<Series>)]) -> Vec<Entry> {
    let results = || chart.series.iter().filter(|series| series.is_result());
    if pins.is_empty() || results().count() <= MOST_LABELLED {
        return Vec::new();
    }
    let unpinned = || results().filter(|series| !matches!(series.role, Role::Pinned(_)));
    let mut entries: Vec<Entry> = unpinned().map(|series| Entry::of(series, &series.label)).collect();
    for shape in 0..SHAPES {
        let marked = |curve: &&Series| curve.shape % SHAPES == shape;
        let labels: BTreeSet<&str> =
            pins.iter().flat_map(|pin| &pin.1).filter(marked).map(|curve| &*curve.label).collect();
        let name = Vec::from_iter(labels).join(" or ");
        // A live curve's name may go on with its settings.
        let is_named = |live: &Series| live.label == name || live.label.starts_with(&format!("{name} ("));
        if !name.is_empty() && !unpinned().filter(marked).any(is_named) {
            entries.push(Entry { name, colour: INK, line: None, marker: Some((shape, true)) });
        }
    }
    let lines = pins.iter().filter_map(|(name, curves)| Some(Entry::of(curves.first()?, name)));
    entries.extend(lines.map(|entry| Entry { marker: None, ..entry }));
    entries
}

/// Where each entry starts, in lines of this width.
pub(super) fn flow(entries: &[Entry], width: f64) -> impl Iterator<Item = Pixel> {
    const MARGIN: f64 = 6.0;
    entries.iter().scan(px(MARGIN, PITCH / 2.0 + 2.0), move |next, entry| {
        if next.x > MARGIN && next.x + entry.width() + MARGIN > width {
            *next = px(MARGIN, next.y + PITCH);
        }
        let start = *next;
        next.x += entry.width() + 18.0;
        Some(start)
    })
}
