//! Finishes a run on threads, where the platform has them.

use super::Run;
use crate::Settings;
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Mutex, MutexGuard};
use std::thread;
use std::time::{Duration, Instant};

const JOB_SECONDS: f64 = 0.02;

/// How many threads can run at once.
pub fn cores() -> usize {
    thread::available_parallelism().map_or(1, usize::from)
}

impl Run {
    /// Runs all that is left, and shows `watch` how it stands once in each `period`. If that breaks, no more
    /// jobs begin.
    pub fn finish_on_threads(
        &mut self,
        threads: usize,
        period: Duration,
        mut watch: impl FnMut(&Self) -> ControlFlow<()>,
    ) {
        let (settings, run) = (&self.plan().settings.clone(), &Mutex::new(self));
        let is_stopped = &AtomicBool::new(false);
        // Nothing is sent: the channel closes when the last thread ends.
        let (working, ended) = mpsc::channel::<()>();
        thread::scope(|scope| {
            for working in vec![working; threads.max(1)] {
                scope.spawn(move || {
                    while !is_stopped.load(Ordering::Relaxed) && run_a_job(settings, run) {}
                    drop(working);
                });
            }
            while ended.recv_timeout(period) == Err(RecvTimeoutError::Timeout) {
                is_stopped.fetch_or(watch(&lock(run)).is_break(), Ordering::Relaxed);
            }
        });
    }
}

/// Gives whether there was one.
fn run_a_job(settings: &Settings, run: &Mutex<&mut Run>) -> bool {
    let Some(job) = lock(run).next_job(JOB_SECONDS) else { return false };
    let start = Instant::now();
    let counts = job.run(settings).expect("the plan holds only points that can run");
    lock(run).finish(&job, counts, start.elapsed().as_secs_f64());
    true
}

fn lock<T>(run: &Mutex<T>) -> MutexGuard<'_, T> {
    run.lock().expect("no thread panics while it holds the run")
}
