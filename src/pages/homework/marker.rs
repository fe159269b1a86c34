//! Runs a class's code. One student's runs at a time, in a Python that no other code has touched.

use crate::bench::run_for_marks;
use crate::browser::python::{self, Sandbox};
use crate::pages::handouts;
use leptos::prelude::*;
use std::sync::Arc;
use voronoi_course::homework::{Assignment, Class, Entry};
use voronoi_experiments::settings::common::SEED;
use wasm_bindgen_futures::spawn_local;

#[derive(Clone, Copy)]
pub struct Marker {
    class: RwSignal<Class>,
    assignment: Memo<Option<Arc<Assignment>>>,
    /// How many students have code that waits.
    pub waiting: Memo<usize>,
    /// Why no code can be run, until this is cleared.
    pub problem: RwSignal<Option<String>>,
}

impl Marker {
    /// It works for as long as its page shows.
    pub fn new(class: RwSignal<Class>, assignment: Memo<Option<Arc<Assignment>>>) -> Self {
        let waiting = Memo::new(move |_| {
            let count = |own: Arc<Assignment>| {
                class.read().entries.iter().filter(|entry| !entry.due(&own).is_empty()).count()
            };
            assignment.get().map_or(0, count)
        });
        let (marker, is_busy) =
            (Self { class, assignment, waiting, problem: RwSignal::new(None) }, RwSignal::new(false));
        Effect::new(move || match waiting.get() {
            _ if is_busy.get() || marker.problem.read().is_some() => {}
            0 => python::end_own(),
            _ => {
                is_busy.set(true);
                spawn_local(async move {
                    if let Err(cause) = marker.run_next().await {
                        marker.problem.try_set(Some(cause));
                    }
                    is_busy.try_set(false);
                });
            }
        });
        on_cleanup(python::end_own);
        marker
    }

    async fn run_next(self) -> Result<(), String> {
        let Some(assignment) = self.assignment.try_get_untracked().flatten() else { return Ok(()) };
        let is_due = |entry: &&Entry| !entry.due(&assignment).is_empty();
        let Some(entry) = self.class.read_untracked().entries.iter().find(is_due).cloned() else {
            return Ok(());
        };
        let (id, mut sound) = (&assignment.handout.id, None::<Sandbox>);
        let seed = handouts::marking_seed(id);
        let is_wanted = || !self.problem.is_disposed() && handouts::marking_seed(id) == seed;
        for exercise in entry.due(&assignment) {
            let sandbox = match sound.take() {
                Some(sandbox) => sandbox,
                None => python::own(self.waiting.get_untracked().saturating_sub(1)).await?,
            };
            let scene = assignment.step(exercise, &entry.hand_in.student).scene.but(SEED, seed);
            let run = run_for_marks(&sandbox, &entry.hand_in.answers[exercise], &scene).await?;
            if !is_wanted() {
                break;
            }
            // What has stopped one exercise must not cost the next.
            sound = run.score.map(|_| sandbox);
            if let Some(own) = self.class.write().entries.iter_mut().find(|own| own.id == entry.id) {
                own.runs.insert(exercise, run);
            }
        }
        Ok(())
    }
}
