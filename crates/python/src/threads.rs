//! Long work on other threads. Python's thread waits without the GIL, shows progress, and hears Ctrl-C.

use pyo3::exceptions::{PyKeyboardInterrupt, PyRuntimeError};
use pyo3::prelude::*;
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

pub const TICK: Duration = Duration::from_millis(50);

/// What the work and Python's thread tell each other.
#[derive(Default)]
pub struct Watch {
    is_stopped: AtomicBool,
    /// The bits of a number from 0 to 1.
    share_done: AtomicU64,
}

impl Watch {
    #[inline]
    pub fn is_stopped(&self) -> bool {
        self.is_stopped.load(Relaxed)
    }

    pub fn set_share(&self, share: f64) {
        self.share_done.store(share.to_bits(), Relaxed);
    }

    pub fn share(&self) -> f64 {
        f64::from_bits(self.share_done.load(Relaxed))
    }
}

/// Does `work` on another thread, and `meanwhile` on this one. Then it waits, and passes on the progress.
/// An exception stops the work, and comes back beside what that has done.
pub fn watched<T: Send>(
    py: Python,
    work: impl FnOnce(&Watch) -> T + Send,
    meanwhile: impl FnOnce(&Watch) -> PyResult<()>,
    show: impl Fn(f64) -> PyResult<()>,
) -> PyResult<(T, PyResult<()>)> {
    let watch = &Watch::default();
    // Nothing is sent: the channel closes when the work ends.
    let (working, mut ended) = mpsc::channel::<()>();
    thread::scope(|scope| {
        let worker = scope.spawn(move || {
            let _working = working;
            work(watch)
        });
        let mut outcome = meanwhile(watch);
        let goes_on = |ended: &mut mpsc::Receiver<()>| {
            py.detach(move || ended.recv_timeout(TICK) == Err(RecvTimeoutError::Timeout))
        };
        while outcome.is_ok() && goes_on(&mut ended) {
            outcome = py.check_signals().and_then(|()| show(watch.share()));
        }
        watch.is_stopped.store(true, Relaxed);
        let done = py.detach(move || worker.join());
        Ok((
            done.map_err(|_| PyRuntimeError::new_err("Voronoi Lab has failed, through a bug of its own."))?,
            outcome,
        ))
    })
}

/// The same for work that has nothing to do on Python's thread. `progress` is called with the share done.
pub fn awaited<T: Send>(
    progress: &Bound<PyAny>,
    work: impl FnOnce(&Watch) -> T + Send,
) -> PyResult<(T, PyResult<()>)> {
    watched(progress.py(), work, |_| Ok(()), |share| progress.call1((share,)).map(drop))
}

/// Whether work has run to its end, and not to Ctrl-C. Any other exception is passed on.
pub fn has_finished(py: Python, outcome: PyResult<()>) -> PyResult<bool> {
    match outcome {
        Err(error) if error.is_instance_of::<PyKeyboardInterrupt>(py) => Ok(false),
        other => other.map(|()| true),
    }
}

/// The draws of one chunk: few enough to even out the threads, and many enough to hide the queue.
pub fn chunk_length(draws: usize, threads: usize) -> usize {
    (draws / (64 * threads)).clamp(1, 4096)
}

/// Deals out some chunks in turn, each thread with a worker of its own. It gives the earliest fault.
pub fn deal<Chunk: Send, Worker: FnMut(Chunk) -> Result<(), String>>(
    chunks: Vec<Chunk>,
    threads: usize,
    watch: &Watch,
    new_worker: impl Fn() -> Result<Worker, String> + Sync,
) -> Result<(), String> {
    let (count, queue) = (chunks.len(), Mutex::new(chunks.into_iter().enumerate()));
    let lock = || queue.lock().expect("no thread panics while it holds the queue");
    let next = || lock().next().filter(|_| !watch.is_stopped());
    let work = || {
        let mut worker = new_worker().map_err(|cause| (0, cause))?;
        while let Some((place, chunk)) = next() {
            watch.set_share(place as f64 / count as f64);
            if let Err(cause) = worker(chunk) {
                lock().by_ref().for_each(drop);
                return Err((place, cause));
            }
        }
        Ok(())
    };
    thread::scope(|scope| {
        let workers: Vec<_> = (0..threads.min(count)).map(|_| scope.spawn(work)).collect();
        let faults = workers.into_iter().filter_map(|worker| worker.join().expect("no worker panics").err());
        faults.min().map_or(Ok(()), |(_, cause)| Err(cause))
    })
}
