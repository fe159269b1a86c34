//! Works out, a little at a time, how the user's curves stand beside a bench's.

use super::Bench;
use crate::browser::pool;
use crate::browser::simulation::Simulation;
use leptos::prelude::*;
use std::sync::Arc;
use std::time::Duration;
use voronoi_experiments::diagnosis::{Progress, Verdict, diagnose};
use voronoi_experiments::import::UserCurve;
use voronoi_experiments::{Plan, Run};

/// The verdicts so far, in the order of `curves`. They start again when the curves or the bench's change.
pub fn verdicts(bench: Bench, curves: Memo<Vec<UserCurve>>) -> ReadSignal<Vec<Verdict>> {
    let (verdicts, write) = signal(Vec::new());
    let (runs, waiting) = (RwSignal::new(Vec::<Run>::new()), RwSignal::new(Vec::<Arc<Simulation>>::new()));
    let key = Memo::new(move |_| bench.settings.with(Plan::key));
    Effect::new(move || {
        key.with(|_| curves.with(|_| ()));
        write.set(Vec::new());
        runs.set(Vec::new());
        waiting.set(Vec::new());
    });
    Effect::new(move || {
        let simulations = waiting.get();
        if !simulations.is_empty() && simulations.iter().all(|simulation| simulation.read(Run::is_finished)) {
            runs.update(|runs| runs.extend(simulations.iter().map(|simulation| simulation.read(Run::clone))));
            waiting.set(Vec::new());
        }
    });
    Effect::new(move || {
        let Some(curve) =
            curves.read().get(verdicts.read().len()).cloned().filter(|_| waiting.read().is_empty())
        else {
            return;
        };
        let step = move || match diagnose(&bench.settings.read_untracked(), &curve, &runs.read_untracked()) {
            Progress::Done(verdict) => write.update(|verdicts| verdicts.push(verdict)),
            Progress::Needs(needed) => {
                let simulations: Vec<_> = needed
                    .iter()
                    .map(|settings| Arc::new(Simulation::without_theory(settings, ArcRwSignal::new(false))))
                    .collect();
                simulations.iter().for_each(pool::attach);
                waiting.set(simulations);
            }
        };
        if let Ok(timer) = set_timeout_with_handle(step, Duration::from_millis(30)) {
            on_cleanup(move || timer.clear());
        }
    });
    verdicts
}
