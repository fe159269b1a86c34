//! A bench's live error-rate curves.

use crate::browser::display::is_printing;
use crate::browser::simulation::Simulation;
use crate::browser::{now, pool};
use leptos::prelude::*;
use std::cell::RefCell;
use std::collections::BTreeMap;
use std::sync::Arc;
use std::time::Duration;
use voronoi_course::counts::BUILT_IN;
use voronoi_experiments::settings::common::{PINS, WORKERS};
use voronoi_experiments::{Plan, Run, Settings};
use voronoi_scenes::chart::{self, Chart, Series};

const SLOW_MS: f64 = 4.0;
const REST: Duration = Duration::from_millis(90);

thread_local! {
    /// The runs that the reader has asked for in place of stored ones, by the key of the stored one. They go
    /// on when their bench is gone.
    static ASKED_FOR: RefCell<BTreeMap<String, Arc<Simulation>>> = RefCell::default();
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

    fn asked_for(self, key: &str) -> Option<Arc<Simulation>> {
        ASKED_FOR.with_borrow(|runs| runs.get(key).cloned()).filter(|_| self == Self::Stored)
    }
}

/// The curves of one chart. They restart when a setting that matters to them changes.
#[derive(Clone, Copy)]
pub struct Curves {
    settings: ReadSignal<Settings>,
    /// Fires when the reader asks for a run.
    asked: Trigger,
    simulation: Memo<Arc<Simulation>>,
    pub chart: Memo<Chart>,
    /// The link's pins, which are read only when they change.
    pub(super) pin_settings: Memo<Vec<Settings>>,
    /// One for each of them.
    pins: Memo<Vec<Arc<Simulation>>>,
    /// The settings of a question and of its answer, if the axes should hold the curves of both.
    pub(super) compared: RwSignal<Option<[Settings; 2]>>,
    /// Whether the question's curves stay on the chart.
    pub(super) haunted: RwSignal<bool>,
    /// The user's own curves.
    pub overlays: RwSignal<Vec<Series>>,
    /// Fires when the user clears the chart.
    pub cleared: Trigger,
    pub paused: RwSignal<bool>,
    /// Whether the curves are still those of earlier settings.
    pub stale: Memo<bool>,
}

impl Curves {
    /// Curves that run while they are `wanted` and not paused.
    pub fn new(settings: ReadSignal<Settings>, wanted: Signal<bool>, counts: Counts) -> Self {
        let (paused, held, asked) = (RwSignal::new(false), RwSignal::new(true), Trigger::new());
        let key = Memo::new(move |_| settings.with(Plan::key));
        let (slow, rested) = (StoredValue::new(false), RwSignal::new(key.get_untracked()));
        Effect::new(move || {
            let key = key.get();
            if let Ok(timer) = set_timeout_with_handle(move || _ = rested.try_set(key), REST) {
                on_cleanup(move || timer.clear());
            }
        });
        // Curves wait for a drag to rest if their theory takes long to work out, or no core is free for them.
        let started = Memo::new(move |before: Option<&String>| match (key.get(), before) {
            (key, Some(before))
                if (slow.get_value() || pool::is_crowded())
                    && !untrack(is_printing)
                    && rested.with(|rested| *rested != key) =>
            {
                before.clone()
            }
            (key, _) => key,
        });
        let (compared, haunted) = (RwSignal::new(None), RwSignal::new(false));
        let sides = sides(compared, held, counts);
        let start = move |before: Option<&Arc<Simulation>>| {
            started.with(|_| ());
            asked.track();
            let (began, key) = (now(), settings.with_untracked(Plan::key));
            let running = sides.get().into_iter().chain(before.cloned()).find(|known| known.link == key);
            let simulation = counts.asked_for(&key).or(running).unwrap_or_else(|| {
                Arc::new(Simulation::new(counts.run(&settings.read_untracked()), held.into()))
            });
            slow.set_value(now() - began > SLOW_MS);
            simulation
        };
        // A drag that passes through the old value does not make them fresh.
        let stale = Memo::new(move |was: Option<&bool>| {
            started.get() != key.get()
                || (was == Some(&true) && rested.get() != key.get() && pool::is_crowded())
        });
        let simulation = Memo::new_with_compare(start, |_, _| true);
        let pin_text = Memo::new(move |_| settings.with(|settings| settings.get(PINS)));
        let pin_settings = Memo::new(move |_| pin_text.with(|_| settings.read_untracked().pins()));
        let pins = pinned(pin_settings, simulation, held, counts);
        let workers = Memo::new(move |_| settings.with(|settings| settings.get(WORKERS)));
        Effect::new(move || {
            if wanted.get() {
                pool::resize(workers.get());
                simulation.with(pool::attach);
                pins.read().iter().chain(&*sides.read()).for_each(pool::attach);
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
        let chart = Memo::new(move |before: Option<&Chart>| {
            if let (true, Some(before)) = (stale.get(), before) {
                return before.faded();
            }
            let (simulation, settings, pins) = (simulation.get(), settings.read(), runs(pins));
            let mut chart =
                simulation.read(|run| chart::compose(&settings, run, &simulation.theory, &pins, before));
            sides.read().iter().for_each(|side| side.read(|run| chart.make_room_for(run)));
            if let Some(question) = sides.read().first().filter(|_| haunted.get()) {
                question.read(|run| chart.add_ghosts(run, &settings));
            }
            overlays.with(|overlays| chart.add_overlays(overlays));
            chart
        });
        Self {
            settings,
            asked,
            simulation,
            chart,
            pin_settings,
            pins,
            compared,
            haunted,
            overlays,
            cleared: Trigger::new(),
            paused,
            stale,
        }
    }

    pub(super) fn simulation(self) -> Arc<Simulation> {
        self.simulation.get()
    }

    /// Shows `run` in place of the stored counts, here and wherever else they would show.
    pub(super) fn ask_for(self, run: Run) {
        let simulation = Arc::new(Simulation::new(run, ArcRwSignal::new(false)));
        pool::attach(&simulation);
        ASKED_FOR.with_borrow_mut(|runs| runs.insert(self.settings.with_untracked(Plan::key), simulation));
        self.asked.notify();
    }

    pub fn read<T>(self, read: impl FnOnce(&Run) -> T) -> T {
        self.simulation.get().read(read)
    }

    pub fn pinned(self) -> Vec<Run> {
        runs(self.pins)
    }

    /// Reads the live run, and then each pin's.
    pub fn each<T>(self, read: impl Fn(&Run) -> T) -> Vec<T> {
        self.all().map(|simulation| simulation.read(&read)).collect()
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

fn runs(simulations: Memo<Vec<Arc<Simulation>>>) -> Vec<Run> {
    simulations.read().iter().map(|simulation| simulation.read(Run::clone)).collect()
}

/// The runs of a question and its answer. They last while the reader goes from one to the other.
fn sides(
    compared: RwSignal<Option<[Settings; 2]>>,
    held: RwSignal<bool>,
    counts: Counts,
) -> Memo<Vec<Arc<Simulation>>> {
    let compared = Memo::new(move |_| compared.get());
    let start = move |side: &Settings| Arc::new(Simulation::new(counts.run(side), held.into()));
    Memo::new_with_compare(move |_| compared.read().iter().flatten().map(start).collect(), |_, _| true)
}

/// A pin keeps the counts that it has, and a new one takes over those of the `live` curves.
fn pinned(
    pins: Memo<Vec<Settings>>,
    live: Memo<Arc<Simulation>>,
    held: RwSignal<bool>,
    counts: Counts,
) -> Memo<Vec<Arc<Simulation>>> {
    let start = move |before: Option<&Vec<Arc<Simulation>>>| {
        let simulation = |pin: &Settings| {
            let mut known = before.into_iter().flatten().cloned().chain([live.get_untracked()]);
            let key = Plan::key(pin);
            known
                .find(|known| known.link == key)
                .unwrap_or_else(|| Arc::new(Simulation::without_theory(counts.run(pin), held.into())))
        };
        pins.read().iter().map(simulation).collect()
    };
    Memo::new_with_compare(start, |_, _| true)
}
