//! Names a chart's curves: each beside its own, or else all in a key.

use super::key::{self, MOST_LABELLED, PITCH};
use super::model::{Chart, Entry, Role, Series};
use crate::drawing::style::{PAPER, Type};
use crate::drawing::{Labels, Pen, Pixel, Rect, Size, px, text_size};

/// A label is plainly its curve's if every other is this many pixels farther from it.
const MARGIN: f64 = 5.0;

pub struct Named<'a> {
    pub series: &'a Series,
    pub name: String,
    /// Points along what shows of it, in pixels.
    pub path: Vec<Pixel>,
}

impl Named<'_> {
    fn is_measured(&self) -> bool {
        !self.series.is_theory()
    }

    fn distance(&self, rect: Rect) -> f64 {
        self.path.iter().map(|&point| (rect.clamp(point) - point).length()).fold(f64::MAX, f64::min)
    }

    fn owns(&self, rect: Rect, all: &[Named]) -> bool {
        let (own, mut others) = (self.distance(rect), all.iter().filter(|other| !std::ptr::eq(*other, self)));
        others.all(|other| !other.is_measured() || other.distance(rect) > own + MARGIN)
    }

    fn style(&self, chart: &Chart) -> Type {
        let size = if chart.series.len() > 5 { 11.5 } else { 13.0 };
        Type { bold: self.is_measured(), ..self.series.colour.sized(size).plate() }
    }

    /// The place of its label, which is one that it owns if there is such a one.
    fn place(&self, chart: &Chart, all: &[Named], plot: Rect, labels: &mut Labels) -> Rect {
        let shares = match self.is_measured() {
            true => [0.75, 0.9, 0.6, 0.99, 0.45, 0.3, 0.15],
            false => [0.2, 0.35, 0.5, 0.05, 0.65, 0.8, 0.95],
        };
        let size = text_size(&self.name, self.style(chart).size);
        let beside = |share: f64| {
            Labels::around(self.path[(share * self.path.len() as f64) as usize], size, 5.0).take(8)
        };
        let centres = || shares.into_iter().flat_map(beside);
        let owned = centres().find(|&centre| {
            self.is_measured() && {
                let rect = Labels::inside(centre, size, plot);
                labels.is_free(rect) && self.owns(rect, all)
            }
        });
        labels.place(owned.into_iter().chain(centres()), size, plot)
    }
}

fn has_pins(chart: &Chart) -> bool {
    chart.series.iter().any(|series| matches!(series.role, Role::Pinned(_)))
}

/// The height above the plot that the key takes. In a narrow chart it would else cover the curves.
pub fn key_room(chart: &Chart, size: Size) -> f64 {
    if let Some(last) = key::flow(&chart.key, size.width).last() {
        return last.y + 2.0;
    }
    let rows = chart.series.iter().filter(|series| series.is_result()).count();
    let room = PITCH * rows as f64 + 4.0;
    // The names of pins are long, and seldom find room beside their curves there.
    let most = if has_pins(chart) { 2 } else { MOST_LABELLED };
    // Axes that have room for a question and its answer must hold still between them.
    if rows > most && chart.unseen.is_empty() && size.width < 480.0 && room < 0.35 * size.height {
        room
    } else {
        0.0
    }
}

/// Whether every measured curve can have its name beside it. A pinned one has the marker and much of the name
/// of a live one, so with pins each label must be plainly its own curve's.
fn can_be_labelled(chart: &Chart, all: &[Named], plot: Rect, mut labels: Labels) -> bool {
    let measured = || all.iter().rev().filter(|named| named.is_measured());
    measured().count() <= MOST_LABELLED
        && (!has_pins(chart)
            || measured().all(|named| named.owns(named.place(chart, all, plot, &mut labels), all)))
}

pub(super) fn names(pen: &mut Pen, chart: &Chart, all: &[Named], size: Size, plot: Rect, mut labels: Labels) {
    let room = key_room(chart, size);
    let has_key = room > 0.0 || !can_be_labelled(chart, all, plot, labels.clone());
    let (keyed, labelled): (Vec<_>, Vec<_>) = all.iter().partition(|named| has_key && named.is_measured());
    if chart.key.is_empty() {
        let within = if room > 0.0 { Rect::new(0.0, 0.0, size.width, room + 4.0) } else { plot };
        let rows: Vec<Entry> = keyed.iter().map(|named| Entry::of(named.series, &named.name)).collect();
        list(pen, &rows, within, &mut labels);
    }
    for (entry, start) in chart.key.iter().zip(key::flow(&chart.key, size.width)) {
        entry.draw(pen, start);
    }
    for named in labelled.into_iter().rev() {
        pen.text(named.place(chart, all, plot, &mut labels).centre(), &named.name, named.style(chart));
    }
}

/// Names the curves in a list, each by its own line and marker, in the emptiest corner.
fn list(pen: &mut Pen, rows: &[Entry], within: Rect, labels: &mut Labels) {
    let Some(width) = rows.iter().map(Entry::width).reduce(f64::max) else { return };
    let corners =
        [(0.0, 1.0), (1.0, 0.0), (0.0, 0.0), (1.0, 1.0)].map(|(across, down)| within.at(across, down));
    let size = Size::new(width + 6.0, PITCH * rows.len() as f64 + 4.0);
    let rect = labels.place(corners, size, within.shrunk(2.0));
    for (row, entry) in rows.iter().enumerate() {
        let start = rect.low + px(4.0, PITCH * (row as f64 + 0.5) + 2.0);
        // A short row leaves the curves beside it in sight.
        let plate = Rect::around(start + px(entry.width() / 2.0 - 3.0, 0.0), Size::new(entry.width(), PITCH));
        pen.polygon(&plate.corners(), PAPER.faded(0.85).fill());
        entry.draw(pen, start);
    }
}
