//! Curves that were counted earlier, and the runs with which a reader repeats or deepens them.

use super::Bench;
use super::curves::Status;
use crate::browser::pool;
use leptos::prelude::*;
use voronoi_experiments::settings::common::{ERRORS, TRIALS};
use voronoi_experiments::simulation::Saved;
use voronoi_experiments::{Plan, Run};

/// Going on takes this many times the errors and trials, which halves each interval.
const FURTHER: u64 = 4;

fn deepened(run: &Run) -> Run {
    let mut settings = run.plan().settings.clone();
    for key in [ERRORS, TRIALS] {
        // At its limit, a key stays as it is.
        let _ = settings.put(key, settings.get(key).map(|count| count.saturating_mul(FURTHER)));
    }
    let saved: Vec<Saved> = run.points().iter().map(|point| point.saved(usize::MAX)).collect();
    Run::resumed(Plan::new(&settings), &saved)
}

fn again_button(bench: Bench) -> impl IntoView {
    let again = move |_| bench.curves.request(Run::new(bench.settings.with_untracked(Plan::new)));
    view! {
        <button class="quiet" data-tip="Counts these curves again, in this browser." on:click=again>
            "Run again"
        </button>
    }
}

/// What a figure says in its chart's corner: that it is stored or still running, and else nothing.
pub fn brief_status(bench: Bench) -> impl IntoView {
    let is_stored = Memo::new(move |_| bench.curves.simulation().came_finished);
    let words = move || match bench.curves.status() {
        Status::Finished { capped: 0 } => None,
        status => Some(status.to_string()),
    };
    move || match is_stored.get() {
        true => view! { <span class="stored">"Computed earlier. " {again_button(bench)}</span> }.into_any(),
        false => words.into_any(),
    }
}

/// Where a card's counts came from, with the buttons that start and stop a long run.
pub fn long_run(bench: Bench) -> impl IntoView {
    let curves = bench.curves;
    let finished = Memo::new(move |_| curves.read(Run::is_finished));
    let paused = move || curves.simulation().paused.get();
    let words = move || match curves.read(Run::seconds_left) / pool::size() as f64 {
        _ if curves.simulation().came_finished => "Computed earlier, by this program".into(),
        _ if finished.get() => "Computed just now, in this browser".into(),
        _ if paused() => "Stopped; the counts so far are kept".into(),
        ..60.0 => "Under a minute left".into(),
        seconds => format!("Up to about {:.0} min left", seconds / 60.0),
    };
    let go_on = move |_| {
        let simulation = untrack(|| curves.simulation());
        match finished.get_untracked() {
            true => curves.request(untrack(|| simulation.read(deepened))),
            false => simulation.paused.update(|paused| *paused = !*paused),
        }
        pool::wake();
    };
    view! {
        <div class="buttons foot">
            <span role="status">{words}</span>
            <progress
                aria-label="Progress of the run"
                hidden=finished
                value=move || curves.read(Run::progress).to_string()
            ></progress>
            {move || (finished.get() || paused()).then(|| again_button(bench))}
            <button class="quiet" on:click=go_on>
                {move || if finished.get() || paused() { "Go on" } else { "Stop" }}
            </button>
        </div>
    }
}
