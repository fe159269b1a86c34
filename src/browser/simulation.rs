//! A run that the pool works on and the page watches.

use crate::browser::now;
use leptos::prelude::*;
use std::sync::{Mutex, MutexGuard};
use voronoi_experiments::simulation::{Counts, Job};
use voronoi_experiments::theory::{self, Line};
use voronoi_experiments::{Plan, Run};

/// The least and most time between two refreshes of the page. Curves change less as they age, so it is a
/// fifth of their age.
const REFRESH_MS: [f64; 2] = [100.0, 600.0];

pub struct Simulation {
    /// What the workers are told.
    pub link: String,
    /// Each curve's lines of theory.
    pub theory: Vec<Vec<Line>>,
    /// Whether all its counts were made earlier.
    pub came_finished: bool,
    /// Holds back new jobs.
    pub paused: ArcRwSignal<bool>,
    run: Mutex<Run>,
    changed: ArcTrigger,
    began: f64,
    last_refresh: Mutex<f64>,
    /// The workers' time that it has had.
    seconds: Mutex<f64>,
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().expect("the page has one thread")
}

impl Simulation {
    pub fn new(run: Run, paused: ArcRwSignal<bool>) -> Self {
        Self { theory: theory::for_plan(run.plan()), ..Self::without_theory(run, paused) }
    }

    pub fn without_theory(run: Run, paused: ArcRwSignal<bool>) -> Self {
        Self {
            link: Plan::key(&run.plan().settings),
            came_finished: run.is_finished() && !run.points().is_empty(),
            theory: Vec::new(),
            paused,
            run: Mutex::new(run),
            changed: ArcTrigger::new(),
            began: now(),
            last_refresh: Mutex::new(now()),
            seconds: Mutex::new(0.0),
        }
    }

    /// Reads the run, and wakes the reader when it has moved on.
    pub fn read<T>(&self, read: impl FnOnce(&Run) -> T) -> T {
        self.changed.track();
        read(&lock(&self.run))
    }

    pub fn next_job(&self, seconds: f64) -> Option<Job> {
        if self.paused.get_untracked() { None } else { lock(&self.run).next_job(seconds) }
    }

    pub fn seconds(&self) -> f64 {
        *lock(&self.seconds)
    }

    /// Makes it seem to have had less time than any other.
    pub(super) fn put_first(&self) {
        *lock(&self.seconds) = -1e6;
    }

    /// Counts on this thread for a moment, where there is no time to wait for the workers.
    pub fn hurry(&self, milliseconds: f64) {
        let (end, mut run) = (now() + milliseconds, lock(&self.run));
        let settings = run.plan().settings.clone();
        while now() < end
            && let Some(job) = run.next_job(0.002)
        {
            let start = now();
            if let Ok(counts) = job.run(&settings) {
                run.finish(&job, counts, (now() - start) / 1000.0);
            }
        }
        drop(run);
        self.changed.notify();
    }

    pub fn cancel_jobs(&self) {
        lock(&self.run).cancel_jobs();
    }

    pub fn finish(&self, job: &Job, counts: Counts, seconds: f64) {
        *lock(&self.seconds) += seconds;
        let milestone = {
            let mut run = lock(&self.run);
            let was_rough = run.is_rough();
            run.finish(job, counts, seconds);
            run.is_finished() || run.is_rough() != was_rough
        };
        let wait = ((now() - self.began) / 5.0).clamp(REFRESH_MS[0], REFRESH_MS[1]);
        if milestone || self.paused.get_untracked() || now() - *lock(&self.last_refresh) > wait {
            *lock(&self.last_refresh) = now();
            self.changed.notify();
        }
    }
}
