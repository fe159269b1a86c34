//! Works out, a little at a time, how the user's curves stand beside a bench's.

use super::Bench;
use crate::browser::pool;
use crate::browser::simulation::Simulation;
use leptos::prelude::*;
use std::sync::Arc;
use std::time::Duration;
use voronoi_experiments::settings::CurveSpec;
use voronoi_experiments::settings::common::{PINS, WORKERS};
use voronoi_experiments::{Plan, Run};
use voronoi_marking::diagnosis::{Finding, Judge};
use voronoi_marking::import::UserCurve;

/// A slider that is still moving is not worth judging for.
const REST: Duration = Duration::from_millis(100);

/// A curve of the user's, with the one of ours that they have chosen for it.
pub type Entry = (UserCurve, Option<CurveSpec>);

#[derive(Clone, Copy)]
pub struct Verdicts {
    /// Those so far, in the order of the curves.
    pub findings: ReadSignal<Vec<Finding>>,
    /// How far the next has come, from 0 to 1.
    pub progress: Signal<f64>,
}

impl Verdicts {
    /// They start again when the curves or the bench's change.
    pub fn new(bench: Bench, entries: Memo<Vec<Entry>>) -> Self {
        let (findings, write) = signal(Vec::new());
        let (waiting, rounds) = (RwSignal::new(Vec::<Arc<Simulation>>::new()), RwSignal::new(0));
        let judge = StoredValue::new(None::<Judge>);
        let key =
            Memo::new(move |_| bench.settings.with(|settings| (Plan::key(settings), settings.get(PINS))));
        Effect::new(move || key.with(|_| judge.set_value(None)));
        Effect::new(move || {
            key.with(|_| entries.with(|_| ()));
            write.set(Vec::new());
            waiting.set(Vec::new());
            rounds.set(0);
        });
        Effect::new(move || {
            let simulations = waiting.get();
            // One that is unfinished is enough to wake for.
            if !simulations.is_empty()
                && simulations.iter().all(|simulation| simulation.read(Run::is_finished))
            {
                if let Some(judge) = &mut *judge.write_value() {
                    simulations.iter().for_each(|simulation| simulation.read(|run| judge.take(run)));
                }
                waiting.set(Vec::new());
                rounds.update(|rounds| *rounds += 1);
            }
        });
        Effect::new(move || {
            let next = entries.read().get(findings.read().len()).cloned();
            let Some((curve, beside)) = next.filter(|_| waiting.read().is_empty()) else { return };
            let step = move || {
                let settings = bench.settings.get_untracked();
                let found = judge
                    .write_value()
                    .get_or_insert_with(|| Judge::new(&settings))
                    .find(&curve, beside.as_ref());
                match found {
                    Ok(finding) => {
                        write.update(|findings| findings.push(finding));
                        rounds.set(0);
                    }
                    Err(needed) => {
                        let start = |settings| {
                            Arc::new(Simulation::without_theory(
                                Run::new(Plan::new(settings)),
                                ArcRwSignal::new(false),
                            ))
                        };
                        let simulations: Vec<_> = needed.iter().map(start).collect();
                        pool::resize(settings.get(WORKERS));
                        pool::attach_first(&simulations);
                        waiting.set(simulations);
                    }
                }
            };
            let pause = if judge.read_value().is_none() { REST } else { Duration::ZERO };
            if let Ok(timer) = set_timeout_with_handle(step, pause) {
                on_cleanup(move || timer.clear());
            }
        });
        // The number of rounds is not known ahead, so each covers a share of what is left.
        let progress = Signal::derive(move || {
            let simulations = waiting.read();
            let done: f64 = simulations.iter().map(|simulation| simulation.read(Run::progress)).sum();
            1.0 - 0.7_f64.powf(f64::from(rounds.get()) + done / simulations.len().max(1) as f64)
        });
        Self { findings, progress }
    }
}
