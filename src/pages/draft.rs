//! The lesson that the user is writing. It is kept in the browser.

use crate::browser::storage;
use leptos::prelude::*;
use voronoi_course::draft::{self, Entry, Unread};
use voronoi_course::{Document, format};
use voronoi_scenes::words;

pub const KEY: &str = "lesson-draft";
/// The replies that its steps have set aside.
const REPLIES: &str = "lesson-draft-replies";
/// Where earlier releases left a draft that they could not read.
const SET_ASIDE: &str = "lesson-draft-unread";
pub const NOT_KEPT: &str = "This browser’s storage is full or switched off, so a reload would lose your last \
                            changes. Save them as a file.";
pub const ONLY_HERE: &str = "This draft lives only in this browser, and Safari may clear it after a week \
                             without a visit. To keep it, save it as a file.";

/// With a number that stays with it as it moves.
pub type Numbered<T> = (usize, T);

#[derive(Clone)]
pub enum Deleted {
    /// With the place that it had.
    Step(usize, Box<Numbered<Entry>>),
    Unread(Numbered<Unread>),
}

#[derive(Clone, Copy)]
pub struct Draft {
    pub title: RwSignal<String>,
    pub steps: RwSignal<Vec<Numbered<Entry>>>,
    pub unread: RwSignal<Vec<Numbered<Unread>>>,
    /// The last is the first to come back.
    pub deleted: RwSignal<Vec<Deleted>>,
    /// Whether the browser took the last change.
    pub kept: RwSignal<bool>,
    /// The lesson as the browser last had it from this tab, or gave it.
    stored: StoredValue<Document>,
    made: StoredValue<usize>,
}

fn document(title: &str, steps: &[Numbered<Entry>]) -> Document {
    Document::lesson(title, steps.iter().flat_map(|step| step.1.blocks()).collect())
}

impl Draft {
    /// The stored draft, with sentences on anything that is new to the user in it.
    pub fn from_storage() -> (Self, Vec<String>) {
        let (title, steps, unread, deleted, stored, made) = Default::default();
        let draft = Self { title, steps, unread, deleted, kept: RwSignal::new(true), stored, made };
        draft.load();
        // Another tab may be writing the same lesson.
        storage::watch(KEY.into(), move || draft.load());
        let count = |number: usize, noun| (number > 0).then(|| words::plural(number as u64, noun));
        let recovered = count(draft.recover(), "step")
            .map(|steps| format!("Recovered for “My lesson”: {steps} of an earlier draft."));
        let unread = count(draft.unread.read_untracked().len(), "part").map(|parts| {
            format!(
                "{parts} of your lesson could not be read. The text is kept under “My lesson”, in any lab."
            )
        });
        (draft, recovered.into_iter().chain(unread).collect())
    }

    /// Takes what is stored. What this tab could not store stays, after it.
    fn load(self) {
        let (theirs, unread) = draft::salvage(&storage::get(KEY).unwrap_or_default());
        let (mut unsaved, before) = (untrack(|| self.document()), self.stored.get_value());
        unsaved.blocks.retain(|block| !before.blocks.contains(block));
        self.stored.set_value(theirs.clone());
        self.show(theirs, unread);
        self.absorb(unsaved, Vec::new());
    }

    /// Takes in a draft that was set aside, and says how many steps that adds.
    fn recover(self) -> usize {
        let Some(text) = storage::get(SET_ASIDE).filter(|text| !text.is_empty()) else { return 0 };
        let before = self.steps.read_untracked().len();
        self.take_in(&text);
        if self.kept.get_untracked() {
            storage::set(SET_ASIDE, "");
        }
        self.steps.read_untracked().len() - before
    }

    /// Adds what it lacks of another stored draft.
    pub fn take_in(self, stored: &str) {
        let (found, unread) = draft::salvage(stored);
        self.absorb(found, unread);
    }

    /// Adds what the draft lacks of another. What is then past a limit is kept as text.
    fn absorb(self, mut more: Document, mut more_unread: Vec<Unread>) {
        let (mut own, unread) = untrack(|| (self.document(), self.unread_parts()));
        more.blocks.retain(|block| !own.blocks.contains(block));
        more_unread.retain(|part| unread.iter().all(|own| own.text != part.text));
        if more.blocks.is_empty() && more_unread.is_empty() {
            return self.kept.set(true);
        }
        own.blocks.extend(more.blocks);
        if own.title.is_empty() {
            own.title = more.title;
        }
        let (all, unread) = draft::salvage(&draft::stored(&own, &[unread, more_unread].concat()));
        self.show(all, unread);
        self.save();
    }

    fn show(self, document: Document, unread: Vec<Unread>) {
        self.title.set(document.title);
        let mut entries = Entry::all_of(document.blocks);
        draft::restore_aside(&mut entries, &storage::get(REPLIES).unwrap_or_default());
        self.steps.set(self.numbered(entries));
        self.unread.set(self.numbered(unread));
    }

    fn numbered<T>(self, items: Vec<T>) -> Vec<Numbered<T>> {
        let first = self.made.get_value();
        self.made.set_value(first + items.len());
        (first..).zip(items).collect()
    }

    pub fn document(self) -> Document {
        document(&self.title.read(), &self.steps.read())
    }

    fn unread_parts(self) -> Vec<Unread> {
        self.unread.read().iter().map(|part| part.1.clone()).collect()
    }

    pub fn file(self) -> String {
        format::write(&self.document())
    }

    fn save(self) {
        let (document, unread) = untrack(|| (self.document(), self.unread_parts()));
        // Another tab reads both when the draft changes, so that comes last.
        storage::set(REPLIES, &draft::stored_aside(self.steps.read_untracked().iter().map(|step| &step.1)));
        self.kept.set(storage::set(KEY, &draft::stored(&document, &unread)));
        if self.kept.get_untracked() {
            self.stored.set_value(document);
        }
    }

    /// Makes a change to the title or the steps, unless the lesson's file would then not open.
    pub fn change(self, change: impl FnOnce(&mut String, &mut Vec<Numbered<Entry>>)) -> Result<(), String> {
        let (mut title, mut steps) = (self.title.get_untracked(), self.steps.get_untracked());
        change(&mut title, &mut steps);
        draft::check(&document(&title, &steps))?;
        self.title.set(title);
        self.steps.set(steps);
        self.save();
        Ok(())
    }

    /// Adds all of a lesson, or none of it. A draft that has no title takes the lesson's.
    pub fn add(self, lesson: Document) -> Result<(), String> {
        self.change(|title, steps| {
            if title.is_empty() {
                *title = lesson.title;
            }
            steps.extend(self.numbered(Entry::all_of(lesson.blocks)));
        })
    }

    /// Makes steps of the mended text of a part that could not be read.
    pub fn mend(self, id: usize, text: &str) -> Result<(), String> {
        let (lesson, unread) = draft::salvage(text);
        unread.into_iter().next().map_or(Ok(()), |part| Err(part.cause))?;
        self.add(lesson)?;
        self.unread.write().retain(|part| part.0 != id);
        self.save();
        Ok(())
    }

    pub fn delete(self, place: usize) {
        let step = self.steps.write().remove(place);
        self.deleted.write().push(Deleted::Step(place, Box::new(step)));
        self.save();
    }

    pub fn discard(self, id: usize) {
        self.deleted
            .write()
            .extend(self.unread.write().extract_if(.., |part| part.0 == id).map(Deleted::Unread));
        self.save();
    }

    pub fn undo(self) -> Result<(), String> {
        let last = self.deleted.read_untracked().last().cloned();
        match last {
            Some(Deleted::Step(place, step)) => {
                self.change(|_, steps| steps.insert(place.min(steps.len()), *step))?
            }
            Some(Deleted::Unread(part)) => {
                self.unread.write().push(part);
                self.save();
            }
            None => {}
        }
        self.deleted.write().pop();
        Ok(())
    }
}
