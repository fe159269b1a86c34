//! Live error-rate curves: the workers, the chart and its panel.

mod chart;
mod panel;
pub mod plot;
mod plotter;
mod pool;
mod simulation;
mod table;

pub use chart::Chart;
pub use panel::{CurvePanel, Failure, chart_canvas, status};

use chart::{Role, Series};
use leptos::prelude::*;
use simulation::Simulation;
use std::sync::Arc;
use voronoi_experiments::{Plan, Run, Settings, import};

const MOST_PINS: usize = 4;

/// The curves of one chart. They restart when a setting that matters to them changes.
#[derive(Clone, Copy)]
pub struct Curves {
    settings: Signal<Settings>,
    simulation: Memo<Arc<Simulation>>,
    chart: Memo<Chart>,
    pins: RwSignal<Vec<Run>>,
    /// The user's own curves.
    overlays: RwSignal<Vec<Series>>,
    paused: RwSignal<bool>,
}

impl Curves {
    /// Curves that run while they are `wanted` and not paused.
    pub fn new(settings: Signal<Settings>, wanted: Signal<bool>) -> Self {
        let (paused, pins, held) = (RwSignal::new(false), RwSignal::new(Vec::new()), RwSignal::new(true));
        let key = Memo::new(move |_| settings.with(Plan::key));
        let start = move |_: Option<&Arc<Simulation>>| {
            key.with(|_| ());
            Arc::new(settings.with_untracked(|settings| Simulation::new(settings, held.into())))
        };
        let simulation = Memo::new_with_compare(start, |_, _| true);
        let workers = Memo::new(move |_| {
            settings.with(|settings| settings.given("workers").map(|_| settings.size("workers")))
        });
        Effect::new(move || pool::resize(workers.get()));
        Effect::new(move || {
            simulation.with(pool::attach);
            paused.set(false);
        });
        Effect::new(move || {
            held.set(paused.get() || !wanted.get());
            pool::wake();
        });
        Effect::new(move |before: Option<()>| {
            settings.with(|_| ());
            before.inspect(|()| pool::make_room());
        });
        let overlays = RwSignal::new(Vec::new());
        let chart = Memo::new(move |before| {
            let mut chart = settings
                .with(|settings| pins.with(|pins| compose(settings, &simulation.get(), pins, before)));
            overlays.with(|overlays| chart.add_overlays(overlays));
            chart
        });
        Self { settings, simulation, chart, pins, overlays, paused }
    }

    pub fn chart(self) -> Chart {
        self.chart.get()
    }

    pub fn read<T>(self, read: impl FnOnce(&Run) -> T) -> T {
        self.simulation.get().read(read)
    }

    /// Shows the curves of the user's file, in place of any from an earlier one.
    pub fn overlay(self, file: &str, curves: Vec<import::Curve>) {
        self.overlays.try_set(
            curves
                .into_iter()
                .enumerate()
                .map(|(place, curve)| chart::imported(file, place, curve))
                .collect(),
        );
    }

    /// Keeps the curves as they stand, to compare with what comes next.
    fn pin(self) {
        let run = untrack(|| self.read(Run::clone));
        self.pins.update(|pins| {
            pins.retain(|pin| Plan::key(&pin.plan().settings) != Plan::key(&run.plan().settings));
            pins.push(run);
            pins.drain(..pins.len().saturating_sub(MOST_PINS));
        });
    }
}

fn compose(settings: &Settings, simulation: &Simulation, pins: &[Run], before: Option<&Chart>) -> Chart {
    let (mut chart, plot) = (Chart::empty(settings), settings.text("plot"));
    chart.add_theory(&simulation.theory, &plot);
    let (live, rough) = simulation
        .read(|run| (chart::measured(run, &plot), run.points().iter().all(|point| point.tally.trials > 0)));
    for pin in pins.iter().filter(|pin| pin.plan().settings.text("axis") == settings.text("axis")) {
        let differences = chart::differences(&pin.plan().settings, settings);
        let note = if differences.is_empty() { "pinned".into() } else { differences.join(", ") };
        let pinned = |series: Series| Series {
            label: format!("{} ({note})", series.label),
            role: Role::Pinned,
            ..series
        };
        chart.series.extend(chart::measured(pin, &plot).into_iter().map(pinned));
    }
    if let Some(before) =
        before.filter(|before| !rough && (&before.x_name, &before.y_name) == (&chart.x_name, &chart.y_name))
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
    chart
}
