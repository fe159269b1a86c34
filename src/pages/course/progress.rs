//! What the reader has answered in a chapter. It is kept in the browser, and for the visit if
//! that is refused.

use crate::browser::storage;
use std::cell::RefCell;
use std::collections::BTreeMap;
use voronoi_course::catalogue::Chapter;

/// The entry that counts the questions and exercises, and the one that counts those answered.
const TOTAL: &str = "#total";
const DONE: &str = "#done";

thread_local! {
    static UNSTORED: RefCell<BTreeMap<String, String>> = RefCell::default();
}

/// A line for each question: its title, a tab, and the guess.
#[derive(Clone, Copy)]
pub struct Progress(pub &'static Chapter);

impl Progress {
    fn key(self) -> String {
        format!("progress-{}", self.0.name)
    }

    fn entries(self) -> BTreeMap<String, String> {
        let text = UNSTORED
            .with_borrow(|unstored| unstored.get(&self.key()).cloned())
            .or_else(|| storage::recall(&self.key()));
        text.unwrap_or_default()
            .lines()
            .filter_map(|line| line.split_once('\t'))
            .map(|(title, guess)| (title.into(), guess.into()))
            .collect()
    }

    pub fn guess(self, title: &str) -> Option<String> {
        self.entries().remove(title)
    }

    /// Notes a guess, or forgets it. The chapter has `total` questions and exercises.
    pub fn note(self, title: &str, guess: Option<String>, total: usize) {
        let mut entries = self.entries();
        entries.retain(|other, _| ![title, TOTAL, DONE].contains(&other.as_str()));
        entries.extend(guess.map(|guess| (title.into(), guess)));
        entries
            .extend([(DONE.into(), entries.len().min(total).to_string()), (TOTAL.into(), total.to_string())]);
        let text: String = entries.iter().map(|(title, guess)| format!("{title}\t{guess}\n")).collect();
        let stored = storage::remember(&self.key(), &text);
        UNSTORED.with_borrow_mut(|unstored| {
            if stored { unstored.remove(&self.key()) } else { unstored.insert(self.key(), text) }
        });
    }

    /// How many are answered and how many there are, once one is.
    pub fn count(self) -> Option<(usize, usize)> {
        let entries = self.entries();
        let number = |name: &str| entries.get(name)?.parse().ok();
        number(DONE).zip(number(TOTAL)).filter(|&(done, _)| done > 0)
    }
}
