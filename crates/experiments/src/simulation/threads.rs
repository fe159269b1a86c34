//! Finishes a run on threads, where the platform has them.

use super::Run;
use crate::Settings;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Mutex, MutexGuard};
use std::thread;
use std::time::{Duration, Instant};

const JOB_SECONDS: f64 = 0.02;

impl Run {
    /// Runs all that is left, and shows `watch` how it stands once in each `period`.
    pub fn finish_on_threads(&mut self, threads: usize, period: Duration, mut watch: impl FnMut(&Self)) {
        let (settings, run) = (&self.plan().settings.clone(), &Mutex::new(self));
        // Nothing is sent: the channel closes when the last thread ends.
        let (working, ended) = mpsc::channel::<()>();
        thread::scope(|scope| {
            for working in vec![working; threads.max(1)] {
                scope.spawn(move || {
                    work(settings, run);
                    drop(working);
                });
            }
            while ended.recv_timeout(period) == Err(RecvTimeoutError::Timeout) {
                watch(&lock(run));
            }
        });
    }
}

fn work(settings: &Settings, run: &Mutex<&mut Run>) {
    let next_job = || lock(run).next_job(JOB_SECONDS);
    while let Some(job) = next_job() {
        let start = Instant::now();
        let counts = job.run(settings).expect("the plan holds only points that can run");
        lock(run).finish(&job, counts, start.elapsed().as_secs_f64());
    }
}

fn lock<T>(run: &Mutex<T>) -> MutexGuard<'_, T> {
    run.lock().expect("no thread panics while it holds the run")
}
