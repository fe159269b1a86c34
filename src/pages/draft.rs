//! The lesson that the user is writing. It is kept in the browser as its own file.

use crate::browser::storage;
use leptos::prelude::*;
use voronoi_course::format::{self, MOST_STEPS};
use voronoi_course::{Block, Document, Step};
use voronoi_experiments::labs::LABS;

const KEY: &str = "lesson-draft";

#[derive(Clone, Copy)]
pub struct Draft {
    pub title: RwSignal<String>,
    /// Each with a number that stays with it as it moves.
    pub steps: RwSignal<Vec<(usize, Step)>>,
    /// The deleted steps, each with its place. The last is the first to come back.
    pub deleted: RwSignal<Vec<(usize, (usize, Step))>>,
    /// Whether the browser took the last change.
    pub kept: RwSignal<bool>,
    made: StoredValue<usize>,
}

impl Draft {
    pub fn recall() -> Self {
        let (title, steps, deleted, made) = Default::default();
        let draft = Self { title, steps, deleted, kept: RwSignal::new(true), made };
        draft.load();
        // Another tab may be writing the same lesson.
        storage::watch(KEY, move || draft.load());
        draft
    }

    fn load(self) {
        let Some(stored) = storage::recall(KEY) else { return };
        let document = format::read(LABS[0], stored.as_bytes()).unwrap_or_else(|_| {
            // What cannot be read is set aside, so that the next change does not write over it.
            if stored.contains("[question]") {
                storage::remember("lesson-draft-unread", &stored);
            }
            Default::default()
        });
        self.steps.set(document.questions().iter().map(|step| self.numbered((**step).clone())).collect());
        self.title.set(document.title);
    }

    fn numbered(self, step: Step) -> (usize, Step) {
        *self.made.write_value() += 1;
        (self.made.get_value(), step)
    }

    pub fn file(self) -> String {
        let steps = self.steps.read();
        let blocks = steps.iter().map(|pair| Block::Question(pair.1.clone().into())).collect();
        format::write(&Document { title: self.title.get(), blocks })
    }

    pub fn save(self) {
        self.kept.set(storage::remember(KEY, &untrack(|| self.file())));
    }

    pub fn change(self, change: impl FnOnce(&mut Vec<(usize, Step)>)) {
        self.steps.update(change);
        self.save();
    }

    /// Adds all of the steps, or none.
    pub fn add(self, steps: Vec<Step>) -> Result<(), String> {
        if self.steps.read_untracked().len() + steps.len() > MOST_STEPS {
            return Err(format!("A lesson holds up to {MOST_STEPS} steps."));
        }
        self.change(|all| all.extend(steps.into_iter().map(|step| self.numbered(step))));
        Ok(())
    }

    pub fn delete(self, place: usize) {
        self.change(|steps| self.deleted.write().push((place, steps.remove(place))));
    }

    pub fn undo(self) {
        if self.steps.read_untracked().len() < MOST_STEPS
            && let Some((place, step)) = self.deleted.write().pop()
        {
            self.change(|steps| steps.insert(place.min(steps.len()), step));
        }
    }
}
