//! A bench's live error-rate curves.

use crate::browser::pool;
use crate::browser::simulation::Simulation;
use leptos::prelude::*;
use std::sync::Arc;
use voronoi_experiments::settings::common::WORKERS;
use voronoi_experiments::{Plan, Run, Settings};
use voronoi_scenes::chart::{self, Chart, Series};

const MOST_PINS: usize = 4;

/// The curves of one chart. They restart when a setting that matters to them changes.
#[derive(Clone, Copy)]
pub struct Curves {
    simulation: Memo<Arc<Simulation>>,
    pub chart: Memo<Chart>,
    pub(super) pins: RwSignal<Vec<Run>>,
    /// The user's own curves.
    pub overlays: RwSignal<Vec<Series>>,
    /// Fires when the user clears the chart.
    pub cleared: Trigger,
    pub(super) paused: RwSignal<bool>,
}

impl Curves {
    /// Curves that run while they are `wanted` and not paused.
    pub fn new(settings: ReadSignal<Settings>, wanted: Signal<bool>) -> Self {
        let (paused, pins, held) = (RwSignal::new(false), RwSignal::new(Vec::new()), RwSignal::new(true));
        let key = Memo::new(move |_| settings.with(Plan::key));
        let start = move |_: Option<&Arc<Simulation>>| {
            key.with(|_| ());
            Arc::new(settings.with_untracked(|settings| Simulation::new(settings, held.into())))
        };
        let simulation = Memo::new_with_compare(start, |_, _| true);
        let workers = Memo::new(move |_| settings.with(|settings| settings.get(WORKERS)));
        Effect::new(move || {
            if wanted.get() {
                pool::resize(workers.get());
                simulation.with(pool::attach);
            }
        });
        Effect::new(move || {
            key.with(|_| ());
            paused.set(false);
        });
        Effect::new(move || {
            held.set(paused.get() || !wanted.get());
            pool::wake();
        });
        let overlays = RwSignal::new(Vec::new());
        let chart = Memo::new(move |before| {
            let (simulation, settings, pins) = (simulation.get(), settings.read(), pins.read());
            let mut chart =
                simulation.read(|run| chart::compose(&settings, run, &simulation.theory, &pins, before));
            overlays.with(|overlays| chart.add_overlays(overlays));
            chart
        });
        Self { simulation, chart, pins, overlays, cleared: Trigger::new(), paused }
    }

    pub fn read<T>(self, read: impl FnOnce(&Run) -> T) -> T {
        self.simulation.get().read(read)
    }

    /// Keeps the curves as they stand, to compare with what comes next.
    pub(super) fn pin(self) {
        let run = untrack(|| self.read(Run::clone));
        self.pins.update(|pins| {
            pins.retain(|pin| Plan::key(&pin.plan().settings) != Plan::key(&run.plan().settings));
            pins.push(run);
            pins.drain(..pins.len().saturating_sub(MOST_PINS));
        });
    }
}
