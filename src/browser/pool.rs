//! The page's one pool of web workers, shared by every simulation that is on screen.

use super::simulation::Simulation;
use super::worker::{Reply, Request};
use crate::browser;
use leptos::prelude::*;
use std::cell::RefCell;
use std::collections::VecDeque;
use std::sync::{Arc, Weak};
use std::time::Duration;
use voronoi_experiments::simulation::{Counts, Job};
use wasm_bindgen::prelude::*;
use web_sys::{ErrorEvent, MessageEvent, Worker};

/// Short jobs keep restarts quick, and let the browser optimise the module between them.
const JOB_SECONDS: f64 = 0.008;
/// With a few jobs queued, a worker need not wait for a busy page.
const QUEUED_JOBS: usize = 4;
/// For this long after the user changes something, one core is left to the page.
const ROOM_MS: f64 = 150.0;
/// Changes closer together than this are a drag.
const DRAG_MS: f64 = 60.0;
/// A worker that is still on a job nobody wants after this long is replaced.
const STALE_MS: f64 = 400.0;
/// A worker that says nothing for this long has failed. The slowest single draw takes a few seconds.
const SILENCE_MS: f64 = 60_000.0;

struct Slot {
    worker: Worker,
    ready: bool,
    jobs: VecDeque<(Weak<Simulation>, Job)>,
    last_heard: f64,
    _on_message: Closure<dyn Fn(MessageEvent)>,
    _on_error: Closure<dyn Fn(ErrorEvent)>,
}

impl Drop for Slot {
    fn drop(&mut self) {
        self.worker.set_onmessage(None);
        self.worker.set_onerror(None);
        self.worker.terminate();
    }
}

#[derive(Default)]
struct Pool {
    failed: bool,
    size: usize,
    slots: Vec<Slot>,
    simulations: Vec<Weak<Simulation>>,
    watched: bool,
    /// When the user last changed something, and the time before that.
    changes: [f64; 2],
}

thread_local! {
    static POOL: RefCell<Pool> = RefCell::default();
    static FAILURE: ArcRwSignal<Option<String>> = ArcRwSignal::new(None);
}

/// Why the workers stopped, if they have.
pub fn failure() -> Option<String> {
    FAILURE.with(Get::get)
}

/// Runs a simulation until it finishes or is dropped.
pub fn attach(simulation: &Arc<Simulation>) {
    update(|pool| {
        pool.simulations.retain(|other| !std::ptr::eq(other.as_ptr(), Arc::as_ptr(simulation)));
        pool.simulations.push(Arc::downgrade(simulation));
    });
}

/// Runs some short simulations ahead of all others.
pub fn attach_first(simulations: &[Arc<Simulation>]) {
    simulations.iter().for_each(|simulation| simulation.put_first());
    update(|pool| pool.simulations.extend(simulations.iter().map(Arc::downgrade)));
}

/// Sets the number of workers; by default one a core, up to 8.
pub fn resize(workers: Option<usize>) {
    let size = workers.unwrap_or_else(|| cores().clamp(1, 8));
    update(|pool| {
        if std::mem::replace(&mut pool.size, size) != size {
            pool.dismiss_workers();
        }
    });
}

/// How many workers there are.
pub fn size() -> usize {
    POOL.with_borrow(|pool| pool.size.max(1))
}

fn cores() -> usize {
    window().navigator().hardware_concurrency() as usize
}

/// Says that the user has changed something. See [`Pool::resting`].
pub fn make_room() {
    POOL.with_borrow_mut(|pool| pool.changes = [browser::now(), pool.changes[0]]);
}

/// Whether a drag is under way on a machine that needs all its cores to paint it.
pub fn is_crowded() -> bool {
    POOL.with_borrow(Pool::is_crowded)
}

/// Starts new workers, and goes on from the counts so far.
pub fn retry() {
    FAILURE.with(|failure| failure.set(None));
    update(|pool| pool.failed = false);
}

/// Hands out jobs, after a simulation has been resumed.
pub fn wake() {
    update(|_| ());
}

fn update(change: impl FnOnce(&mut Pool)) {
    POOL.with_borrow_mut(|pool| {
        change(pool);
        pool.staff();
        pool.hand_out_jobs();
    });
}

impl Pool {
    fn staff(&mut self) {
        if !std::mem::replace(&mut self.watched, true) {
            browser::on_document("visibilitychange", |_| wake());
            set_interval(|| update(Pool::inspect), Duration::from_millis(STALE_MS as u64 / 2));
        }
        while !self.failed && self.slots.len() < self.size {
            match hire(self.slots.len()) {
                Ok(slot) => self.slots.push(slot),
                Err(_) => self.fail("The simulation could not start: the browser refused a web worker."),
            }
        }
    }

    fn inspect(&mut self) {
        let silent_for = |slot: &Slot, limit| browser::now() - slot.last_heard > limit;
        let unwanted =
            |slot: &Slot| slot.jobs.front().is_some_and(|(simulation, _)| simulation.strong_count() == 0);
        if self.slots.iter().any(|slot| unwanted(slot) && silent_for(slot, STALE_MS)) {
            self.dismiss_workers();
        } else if self
            .slots
            .iter()
            .any(|slot| (!slot.ready || !slot.jobs.is_empty()) && silent_for(slot, SILENCE_MS))
        {
            self.fail("A simulation worker has stopped answering.");
        }
    }

    fn dismiss_workers(&mut self) {
        self.slots.clear();
        self.simulations.iter().filter_map(Weak::upgrade).for_each(|simulation| simulation.cancel_jobs());
    }

    fn fail(&mut self, message: &str) {
        self.dismiss_workers();
        self.failed = true;
        FAILURE.with(|failure| failure.set(Some(message.into())));
    }

    /// Painting needs two cores.
    fn is_crowded(&self) -> bool {
        let [last, before] = self.changes;
        cores() <= 2 && last - before < DRAG_MS && browser::now() - last < DRAG_MS
    }

    /// How many workers get no new job, so that a drag stays smooth where they would fill every core.
    fn resting(&self) -> usize {
        if browser::now() - self.changes[0] > ROOM_MS || self.size < cores().max(2) {
            0
        } else if self.is_crowded() {
            self.size
        } else {
            1
        }
    }

    fn hand_out_jobs(&mut self) {
        let resting = self.resting();
        self.simulations.retain(|simulation| simulation.strong_count() > 0);
        // The one that has had the least time goes first, so a figure that comes into view soon shows.
        let seconds = |simulation: &Weak<Simulation>| simulation.upgrade().map_or(0.0, |s| s.seconds());
        self.simulations.sort_by(|a, b| seconds(a).total_cmp(&seconds(b)));
        while !document().hidden()
            && let Some(slot) = self
                .slots
                .iter_mut()
                .skip(resting)
                .filter(|slot| slot.ready && slot.jobs.len() < QUEUED_JOBS)
                .min_by_key(|slot| slot.jobs.len())
        {
            let mut running = self.simulations.iter().filter_map(Weak::upgrade);
            let Some((job, simulation)) =
                running.find_map(|simulation| Some((simulation.next_job(JOB_SECONDS)?, simulation)))
            else {
                return;
            };
            let request = Request { link: simulation.link.clone(), job };
            // If this fails, the worker's silence reports it.
            let _ = serde_wasm_bindgen::to_value(&request).map(|message| slot.worker.post_message(&message));
            if slot.jobs.is_empty() {
                slot.last_heard = browser::now();
            }
            slot.jobs.push_back((Arc::downgrade(&simulation), job));
        }
    }

    fn hear(&mut self, place: usize, message: JsValue) {
        let Some(slot) = self.slots.get_mut(place) else { return };
        slot.last_heard = browser::now();
        match serde_wasm_bindgen::from_value(message) {
            Ok(Reply::Ready) => slot.ready = true,
            Ok(Reply::Failed(cause)) => self.fail(&format!("A simulation worker failed: {cause}.")),
            Ok(Reply::Counted { tally, estimates, seconds }) => {
                if let Some((simulation, job)) = slot.jobs.pop_front()
                    && let Some(simulation) = simulation.upgrade()
                {
                    simulation.finish(&job, Counts { tally, estimates }, seconds);
                }
            }
            Err(_) => self.fail("A simulation worker sent an answer that the page cannot read."),
        }
    }
}

fn hire(place: usize) -> Result<Slot, JsValue> {
    let worker = browser::start_worker()?;
    let on_message = Closure::<dyn Fn(MessageEvent)>::new(move |event: MessageEvent| {
        update(|pool| pool.hear(place, event.data()))
    });
    let on_error = Closure::<dyn Fn(ErrorEvent)>::new(|event: ErrorEvent| {
        event.prevent_default();
        update(|pool| pool.fail("A simulation worker crashed."));
    });
    worker.set_onmessage(Some(on_message.as_ref().unchecked_ref()));
    worker.set_onerror(Some(on_error.as_ref().unchecked_ref()));
    Ok(Slot {
        worker,
        ready: false,
        jobs: VecDeque::new(),
        last_heard: browser::now(),
        _on_message: on_message,
        _on_error: on_error,
    })
}
