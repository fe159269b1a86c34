//! The chart's points as the cells of a table.

use super::model::{self, Chart, Mark, label_of};
use super::pins::{pin_name, pinned_label};
use crate::words::{count, reading, short, significant};
use voronoi_experiments::figures::Reading;
use voronoi_experiments::settings::common::{Estimator, Plot};
use voronoi_experiments::simulation::Point;
use voronoi_experiments::{Run, Settings};

/// Work that is plotted comes straight after the axis. Otherwise the lab's own measure of it comes last.
fn with_work(settings: &Settings, mut cells: Vec<String>, work: impl Fn(Plot) -> String) -> Vec<String> {
    match model::plotted(settings) {
        Plot::Errors if settings.lab().work.is_empty() => {}
        Plot::Errors => cells.push(work(Plot::Work)),
        plotted => cells.insert(2, work(plotted)),
    }
    cells
}

pub fn heads(settings: &Settings) -> Vec<String> {
    let Chart { x_name, y_name, rates, .. } = Chart::empty(settings);
    let names = ["Curve", &x_name, "Rate", "95% interval", "Errors", "Trials", "Stopped by"];
    with_work(settings, names.map(String::from).into(), |_| {
        if rates { settings.lab().work.into() } else { y_name.clone() }
    })
}

/// The points of the live run, of the user's code, and then of the pins that are on the chart.
pub fn rows(settings: &Settings, live: &Run, mine: Option<&Run>, pins: &[Run]) -> Vec<Vec<String>> {
    let points =
        [live].into_iter().chain(mine).flat_map(|run| run.points().iter().map(move |own| (run, own)));
    let mut rows: Vec<_> = points.map(|(run, point)| cells(settings, run, point)).collect();
    for pin in pins.iter().filter(|pin| pin.plan().settings.shares_axis(settings)) {
        let name = pin_name(&pin.plan().settings, settings);
        for mut cells in pin.points().iter().map(|point| cells(settings, pin, point)) {
            cells[0] = pinned_label(&cells[0], &name);
            rows.push(cells);
        }
    }
    rows
}

fn cells(settings: &Settings, run: &Run, point: &Point) -> Vec<String> {
    let (tally, (low, high)) = (&point.tally, point.interval());
    let capped = if tally.capped > 0 { format!(", {} capped", count(tally.capped)) } else { String::new() };
    let weighted = if point.estimator() == Estimator::Importance { ", weighted" } else { "" };
    let cells = vec![
        label_of(&run.plan().settings, &run.plan().curves[point.curve]),
        short(point.x, 4),
        reading(Reading::Rate(point.curve + 1, point.x), point.rate(), (high - low) / 2.0),
        format!("{} to {}", significant(low, 3), significant(high, 3)),
        count(tally.errors),
        count(tally.trials),
        format!("{}{capped}{weighted}", point.status()),
    ];
    with_work(settings, cells, |plot| {
        let Mark { y: work, interval, .. } = model::mark(run, point, plot);
        match interval.filter(|(low, high)| low < high) {
            // A detector that does not count such work has none to show.
            _ if !(work.is_finite() && work > 0.0) => "–".into(),
            Some((_, high)) => format!("{} ± {}", significant(work, 3), significant(high - work, 1)),
            None => significant(work, 3),
        }
    })
}
