//! A bench's live error-rate curves.

mod state;
#[cfg(test)]
mod tests;

pub use state::{Event, Status};

use crate::browser::display::is_printing;
use crate::browser::simulation::Simulation;
use crate::browser::{now, pool};
use leptos::prelude::*;
use state::State;
use std::cell::RefCell;
use std::collections::BTreeMap;
use std::sync::Arc;
use std::time::Duration;
use voronoi_course::counts::BUILT_IN;
use voronoi_experiments::settings::common::{PINS, WORKERS};
use voronoi_experiments::{Plan, Run, Settings};
use voronoi_scenes::chart::{Chart, Extras, Series, compose};

const REST: Duration = Duration::from_millis(90);

thread_local! {
    /// The runs that the reader has asked for in place of stored ones, by the key of the stored one. They go
    /// on when their bench is gone.
    static REQUESTED: RefCell<BTreeMap<String, Arc<Simulation>>> = RefCell::default();
}

/// Where a bench's counts come from.
#[derive(Clone, Copy, PartialEq)]
pub enum Counts {
    Simulated,
    /// From the course's store, as far as it has them.
    Stored,
}

impl Counts {
    fn run(self, settings: &Settings) -> Run {
        match self {
            Self::Simulated => Run::new(Plan::new(settings)),
            Self::Stored => BUILT_IN.run(Plan::new(settings)),
        }
    }

    fn requested(self, key: &str) -> Option<Arc<Simulation>> {
        REQUESTED.with_borrow(|runs| runs.get(key).cloned()).filter(|_| self == Self::Stored)
    }
}

/// The curves of one chart. They restart when a setting that matters to them changes.
#[derive(Clone, Copy)]
pub struct Curves {
    settings: ReadSignal<Settings>,
    state: RwSignal<State>,
    simulation: Memo<Arc<Simulation>>,
    pub chart: Memo<Chart>,
    /// The link's pins, which are read only when they change.
    pub(super) pin_settings: Memo<Vec<Settings>>,
    /// One for each of them.
    pins: Memo<Vec<Arc<Simulation>>>,
    /// The run of the user's code, which their pane works on.
    mine: Signal<Option<Arc<Simulation>>>,
    /// The curves of the user's files.
    pub overlays: RwSignal<Vec<Series>>,
    /// Fires when the user clears the chart.
    pub cleared: Trigger,
    pub paused: Memo<bool>,
}

impl Curves {
    /// Curves that run while they are `wanted` and not paused. Nothing is set up until it is first read.
    pub fn new(
        settings: ReadSignal<Settings>,
        wanted: Signal<bool>,
        counts: Counts,
        mine: Signal<Option<Arc<Simulation>>>,
    ) -> Self {
        let state = RwSignal::new(State::new(settings.with_untracked(Plan::key)));
        let paused = Memo::new(move |_| state.read().is_paused);
        let idle = RwSignal::new(true);
        let sides = sides(state, idle, counts);
        let simulation = live(state, settings, sides, idle, counts);
        let pin_text = Memo::new(move |_| settings.read().get(PINS));
        let pin_settings = Memo::new(move |_| pin_text.with(|_| settings.read_untracked().pins()));
        let pins = pinned(pin_settings, simulation, idle, counts);
        let workers = Memo::new(move |_| settings.read().get(WORKERS));
        Effect::new(move || {
            if wanted.get() {
                pool::resize(workers.get());
                simulation.with(pool::attach);
                pins.read().iter().chain(&*sides.read()).for_each(pool::attach);
            }
        });
        Effect::new(move || {
            idle.set(paused.get() || !wanted.get());
            pool::wake();
        });
        Effect::new(move || {
            if state.read().is_stale
                && let Ok(timer) = set_timeout_with_handle(move || send(state, Event::Rested), REST)
            {
                on_cleanup(move || timer.clear());
            }
        });
        let overlays = RwSignal::new(Vec::new());
        let stale = Memo::new(move |_| state.read().is_stale);
        let ghosts = Memo::new(move |_| state.read().shows_ghosts);
        let chart = Memo::new(move |before: Option<&Chart>| {
            if let (true, Some(before)) = (stale.get(), before) {
                return before.faded();
            }
            let simulation = simulation.get();
            let sides = runs(sides);
            let mine = mine.get().map(|mine| mine.read(Run::clone));
            let extras = Extras {
                theory: &simulation.theory,
                pins: &runs(pins),
                before,
                sides: &sides,
                ghosts: !sides.is_empty() && ghosts.get(),
                mine: mine.as_slice(),
                overlays: &overlays.read(),
            };
            simulation.read(|run| compose(&settings.read(), run, extras))
        });
        let cleared = Trigger::new();
        Self { settings, state, simulation, chart, pin_settings, pins, mine, overlays, cleared, paused }
    }

    pub(super) fn send(self, event: Event) {
        send(self.state, event);
    }

    /// The bench calls this as its settings change, so that no chart has new settings and old runs.
    pub(super) fn follow_settings(self) {
        let key = self.settings.with_untracked(Plan::key);
        self.send(Event::Changed { key, is_crowded: pool::is_crowded(), is_printing: untrack(is_printing) });
    }

    pub(super) fn status(self) -> Status {
        let capped = self.each(|run| run.points().iter().map(|point| point.tally.capped).sum::<u64>());
        let capped = self.is_finished().then(|| capped.iter().sum());
        self.state.read().status(capped, pool::failure().is_some())
    }

    pub(super) fn simulation(self) -> Arc<Simulation> {
        self.simulation.get()
    }

    /// Shows `run` in place of the stored counts, here and wherever else they would show.
    pub(super) fn request(self, run: Run) {
        let simulation = Arc::new(Simulation::new(run, ArcRwSignal::new(false)));
        pool::attach(&simulation);
        REQUESTED.with_borrow_mut(|runs| runs.insert(self.settings.with_untracked(Plan::key), simulation));
        self.send(Event::RunRequested);
    }

    pub fn read<T>(self, read: impl FnOnce(&Run) -> T) -> T {
        self.simulation.get().read(read)
    }

    pub fn pinned(self) -> Vec<Run> {
        runs(self.pins)
    }

    pub(super) fn mine(self) -> Option<Run> {
        self.mine.get().map(|mine| mine.read(Run::clone))
    }

    /// Reads the live run, each pin's, and that of the user's code unless it has been stopped.
    pub fn each<T>(self, read: impl Fn(&Run) -> T) -> Vec<T> {
        self.all()
            .chain(self.mine.get().filter(|mine| !mine.paused.get()))
            .map(|simulation| simulation.read(&read))
            .collect()
    }

    pub fn is_finished(self) -> bool {
        !self.each(Run::is_finished).contains(&false)
    }

    /// Counts for a moment on the page's own thread, so that a print has something to show.
    pub fn hurry(self) {
        untrack(|| self.all().for_each(|simulation| simulation.hurry(120.0)));
    }

    fn all(self) -> impl Iterator<Item = Arc<Simulation>> {
        [self.simulation.get()].into_iter().chain(self.pins.get())
    }
}

fn send(state: RwSignal<State>, event: Event) {
    state.maybe_update(|state| state.apply(event));
}

fn runs(simulations: Memo<Vec<Arc<Simulation>>>) -> Vec<Run> {
    simulations.read().iter().map(|simulation| simulation.read(Run::clone)).collect()
}

/// The run of the settings. One that is already under way for them goes on.
fn live(
    state: RwSignal<State>,
    settings: ReadSignal<Settings>,
    sides: Memo<Vec<Arc<Simulation>>>,
    idle: RwSignal<bool>,
    counts: Counts,
) -> Memo<Arc<Simulation>> {
    let cause = Memo::new(move |_| state.with(|state| (state.live_key.clone(), state.requests)));
    let start = move |before: Option<&Arc<Simulation>>| {
        cause.with(|_| ());
        let began_ms = now();
        let key = settings.with_untracked(Plan::key);
        let running = sides.get().into_iter().chain(before.cloned()).find(|known| known.link == key);
        let fresh = || Arc::new(Simulation::new(counts.run(&settings.read_untracked()), idle.into()));
        let simulation = counts.requested(&key).or(running).unwrap_or_else(fresh);
        send(state, Event::Started { setup_ms: now() - began_ms });
        simulation
    };
    Memo::new_with_compare(start, |_, _| true)
}

/// The runs of a question and its answer. They last while the reader goes from one to the other.
fn sides(state: RwSignal<State>, idle: RwSignal<bool>, counts: Counts) -> Memo<Vec<Arc<Simulation>>> {
    let compared = Memo::new(move |_| state.read().compared.as_deref().cloned());
    let start = move |side: &Settings| Arc::new(Simulation::new(counts.run(side), idle.into()));
    Memo::new_with_compare(move |_| compared.read().iter().flatten().map(start).collect(), |_, _| true)
}

/// A pin keeps the counts that it has, and a new one takes over those of the `live` curves.
fn pinned(
    pins: Memo<Vec<Settings>>,
    live: Memo<Arc<Simulation>>,
    idle: RwSignal<bool>,
    counts: Counts,
) -> Memo<Vec<Arc<Simulation>>> {
    let start = move |before: Option<&Vec<Arc<Simulation>>>| {
        let simulation = |pin: &Settings| {
            let mut known = before.into_iter().flatten().cloned().chain([live.get_untracked()]);
            let key = Plan::key(pin);
            known
                .find(|known| known.link == key)
                .unwrap_or_else(|| Arc::new(Simulation::without_theory(counts.run(pin), idle.into())))
        };
        pins.read().iter().map(simulation).collect()
    };
    Memo::new_with_compare(start, |_, _| true)
}
