//! Puts a live run and all that it is compared with on one chart.

use super::model::{self, Chart, Role, Series};
use super::{key, pins};
use crate::drawing::style::{GUESS, series};
use voronoi_experiments::theory::Line;
use voronoi_experiments::{Run, Settings};

/// What a chart holds beside its live run.
#[derive(Clone, Copy, Default)]
pub struct Extras<'a> {
    /// Each curve's lines of theory.
    pub theory: &'a [Vec<Line>],
    pub pins: &'a [Run],
    /// The chart that this one replaces. Its curves stay, faded, until the new ones have their shape.
    pub before: Option<&'a Chart>,
    /// The runs of a question and of its answer, which the axes both hold.
    pub sides: &'a [Run],
    /// Whether the question's curves are drawn too.
    pub ghosts: bool,
    /// The runs of the user's functions.
    pub mine: &'a [Run],
    /// The curves of the user's files.
    pub overlays: &'a [Series],
}

pub fn compose(settings: &Settings, run: &Run, extras: Extras) -> Chart {
    let Extras { theory, pins, before, sides, ghosts, mine, overlays } = extras;
    let mut chart = Chart::empty(settings);
    let plot = model::plotted(settings);
    let mut live = model::measured(run, plot);
    let rough = run.is_rough();
    chart.add_theory(theory, &live, plot);
    let pinned = pins::series(pins, settings, &live, plot);
    for (name, curves) in &pinned {
        let named =
            |curve: &Series| Series { label: pins::pinned_label(&curve.label, name), ..curve.clone() };
        chart.add_fixed(curves.iter().map(named));
    }
    if let ([only], values) = (&mut live[..], pins::live_values(pins, settings))
        && !values.is_empty()
    {
        only.label += &format!(" ({values})");
    }
    if let Some(before) = before
        .filter(|before| !rough && before.quantities == chart.quantities && before.y_name == chart.y_name)
    {
        let role = if before.series.iter().any(|series| series.role == Role::Faded) {
            Role::Faded
        } else {
            Role::Live
        };
        let old = before.series.iter().filter(|series| series.role == role && !series.marks.is_empty());
        chart.series.extend(old.map(|series| Series { role: Role::Faded, ..series.clone() }));
    }
    chart.series.extend(live);
    let unseen =
        run.points().iter().filter(|point| chart.rates && point.stopped.is_none() && point.tally.errors == 0);
    chart.waiting = unseen.filter(|_| rough).map(|point| point.x).collect();
    chart.starting = !rough;
    for side in sides {
        chart.make_room_for(side);
    }
    if let Some(question) = sides.first().filter(|_| ghosts) {
        chart.add_ghosts(question, settings);
    }
    let ours = run.plan().curves.len();
    let as_theirs = |(place, curve)| {
        let colour = if place == 0 { GUESS } else { series(ours + place - 1) };
        Series { role: Role::Imported, colour, shape: 1 + place, ..curve }
    };
    let theirs = mine.iter().flat_map(|run| model::measured(run, plot));
    chart.add_overlays(&Vec::from_iter(theirs.enumerate().map(as_theirs)));
    chart.add_overlays(overlays);
    // Axes that have room for a question and its answer must hold still between them.
    if sides.is_empty() {
        chart.key = key::entries(&chart, &pinned);
    }
    chart
}
