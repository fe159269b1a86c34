//! One pane's runs. While one lasts, its four jobs follow the bench's settings. The page has one Python, so a
//! run ends any other.

use super::caller::{Caller, Failure, Halt};
use super::expiring::Expiring;
use crate::bench::Bench;
use crate::browser::python;
use crate::browser::simulation::Simulation;
use leptos::prelude::*;
use std::pin::Pin;
use std::sync::Arc;
use std::time::Duration;
use voronoi_detectors::Symbol;
use voronoi_experiments::vectors::Vectors;
use voronoi_marking::decisions::{Layout, Report, Row};
use voronoi_scenes::regions::Regions;
use wasm_bindgen_futures::spawn_local;

/// The mark has Python to itself for up to this long. It is then the first to meet an exception, on a draw
/// that the picture can show.
const HEAD_START: Duration = Duration::from_millis(700);

thread_local! {
    /// The number of the run that has Python. Each start and each stop adds one.
    static CURRENT: ArcRwSignal<u64> = ArcRwSignal::new(0);
}

#[derive(Clone, PartialEq)]
pub enum Phase {
    Idle,
    Starting,
    Running,
    Stopped,
    Failed(Box<Failure>),
}

#[derive(Clone)]
pub struct Mark {
    pub report: Report,
    pub vectors: Vectors,
    pub seconds_per_draw: f64,
}

/// What the code has made of the picture's own draw.
#[derive(Clone)]
pub struct Answer {
    pub row: Row,
    pub symbols: Option<Vec<Symbol>>,
    pub printed: String,
}

/// What a run leaves on its bench.
#[derive(Clone, Copy)]
pub struct Traces {
    pub answer: Expiring<Answer>,
    pub regions: Expiring<Arc<Regions>>,
    pub curve: RwSignal<Option<Arc<Simulation>>>,
}

pub type Job = Pin<Box<dyn Future<Output = Result<(), Halt>>>>;

#[derive(Clone, Copy)]
pub struct Session {
    pub bench: Bench,
    pub phase: RwSignal<Phase>,
    /// The number of its last run, or 0.
    pub run: RwSignal<u64>,
    /// The text that it was of, and what that printed as it was loaded.
    pub source: RwSignal<String>,
    pub preface: RwSignal<String>,
    pub is_mark_alone: RwSignal<bool>,
    /// How the mark has read the decisions.
    pub layout: RwSignal<Layout>,
    pub progress: RwSignal<f64>,
    pub mark: Expiring<Result<Mark, String>>,
    pub traces: Traces,
}

impl Session {
    pub fn new(bench: Bench) -> Self {
        let (run, source, preface, is_mark_alone, progress, curve) = Default::default();
        let session = Self {
            bench,
            phase: RwSignal::new(Phase::Idle),
            run,
            source,
            preface,
            is_mark_alone,
            layout: RwSignal::new(Layout::Pairs),
            progress,
            mark: Expiring::new(),
            traces: Traces { answer: Expiring::new(), regions: Expiring::new(), curve },
        };
        Effect::new(move || {
            if CURRENT.with(Get::get) != session.run.get() && untrack(|| session.is_active()) {
                session.phase.set(Phase::Stopped);
            }
        });
        on_cleanup(move || {
            session.stop();
            bench.traces.try_update(|shown| shown.take_if(|shown| shown.curve == curve));
        });
        spawn_local(async { _ = python::start().await });
        session
    }

    pub fn is_active(self) -> bool {
        matches!(*self.phase.read(), Phase::Starting | Phase::Running)
    }

    /// Takes Python from whichever run has it.
    fn take_python() -> u64 {
        python::stop();
        CURRENT.with(|current| {
            *current.write() += 1;
            current.get_untracked()
        })
    }

    fn has_python(run: u64) -> bool {
        CURRENT.with(GetUntracked::get_untracked) == run
    }

    pub fn start(self, source: String) {
        let run = Self::take_python();
        self.run.set(run);
        self.phase.set(Phase::Starting);
        self.source.set(source.clone());
        self.preface.set(String::new());
        self.layout.set(Layout::Pairs);
        self.is_mark_alone.set(true);
        self.mark.set(None);
        self.traces.answer.set(None);
        self.traces.regions.set(None);
        self.bench.traces.set(Some(self.traces));
        spawn_local(async move {
            match Caller::new(move || Self::has_python(run), || false).load(&source).await {
                Ok(printed) => self.preface.set(printed),
                Err(halt) => return self.halt(halt),
            }
            self.phase.set(Phase::Running);
            let share = move || _ = Self::has_python(run).then(|| self.is_mark_alone.set(false));
            set_timeout(share, HEAD_START);
        });
    }

    pub fn stop(self) {
        self.end(Phase::Stopped);
    }

    fn end(self, phase: Phase) {
        if untrack(|| self.is_active()) && Self::has_python(self.run.get_untracked()) {
            Self::take_python();
            self.phase.set(phase);
        }
    }

    fn halt(self, halt: Halt) {
        if let Halt::Failed(failure) = halt {
            self.end(Phase::Failed(failure));
        }
    }

    /// Does `job` for each value of `input` during a run, one at a time, and passes over those that have come
    /// and gone meanwhile. `expire` is told whenever the job's last result is out of date.
    pub fn follow<Input: Clone + PartialEq + Send + Sync + 'static>(
        self,
        input: impl Fn() -> Option<Input> + Send + Sync + 'static,
        expire: impl Fn() + 'static,
        job: impl Fn(Input, Caller) -> Job + 'static,
    ) {
        let input = Memo::new(move |_| (self.run.get() > 0).then(&input).flatten());
        let (is_busy, begun) = (RwSignal::new(false), StoredValue::new(None));
        Effect::new(move || {
            let (run, wanted) = (self.run.get(), input.get());
            let is_free = !is_busy.get() && *self.phase.read() == Phase::Running;
            if *begun.read_value() == wanted.clone().map(|wanted| (run, wanted)) {
                return;
            }
            expire();
            let Some(wanted) = wanted.filter(|_| is_free) else { return begun.set_value(None) };
            begun.set_value(Some((run, wanted.clone())));
            is_busy.set(true);
            let own = Some(wanted.clone());
            let caller = Caller::new(move || Self::has_python(run), move || *input.read_untracked() != own);
            let job = untrack(|| job(wanted, caller));
            spawn_local(async move {
                if let Err(halt) = job.await {
                    self.halt(halt);
                }
                is_busy.try_set(false);
            });
        });
    }
}
