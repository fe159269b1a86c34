//! What the reader has answered in a chapter. It is kept in the browser, and for the visit if
//! that is refused.

use crate::browser::storage;
use std::cell::RefCell;
use std::collections::BTreeMap;
use voronoi_course::catalogue::Chapter;

/// The entry that counts the questions and exercises.
const TOTAL: &str = "#total";
/// One that earlier releases kept, and that counted skips as answers.
const DONE: &str = "#done";
/// What begins the entry of a wrong attempt at an exercise, before its title.
const TRIED: &str = "#tried ";

/// What the reader has made of one question or exercise.
#[derive(PartialEq)]
pub struct Work {
    /// The guess that brought its answer to show. Empty words are a skip.
    pub settled: Option<String>,
    /// The last guess that was no skip.
    pub attempt: Option<String>,
}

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

    pub fn work(self, title: &str) -> Work {
        let mut entries = self.entries();
        let settled = entries.remove(title);
        let attempt =
            entries.remove(&format!("{TRIED}{title}")).or(settled.clone().filter(|guess| !guess.is_empty()));
        Work { settled, attempt }
    }

    /// The chapter has `total` questions and exercises.
    pub fn note(self, title: &str, work: &Work, total: usize) {
        let (mut entries, tried) = (self.entries(), format!("{TRIED}{title}"));
        entries.retain(|other, _| ![title, &tried, DONE].contains(&other.as_str()));
        entries.extend(work.settled.clone().map(|guess| (title.into(), guess)));
        entries.extend(
            work.attempt.clone().filter(|_| work.attempt != work.settled).map(|guess| (tried, guess)),
        );
        entries.insert(TOTAL.into(), total.to_string());
        let text: String = entries.iter().map(|(title, guess)| format!("{title}\t{guess}\n")).collect();
        let stored = storage::remember(&self.key(), &text);
        UNSTORED.with_borrow_mut(|unstored| {
            if stored { unstored.remove(&self.key()) } else { unstored.insert(self.key(), text) }
        });
    }

    /// How far the reader is, once they have begun. To look at an answer with no attempt is to skip it.
    pub fn summary(self) -> Option<String> {
        let entries = self.entries();
        let total: usize = entries.get(TOTAL)?.parse().ok()?;
        let seen: Vec<_> = entries
            .iter()
            .filter(|(title, _)| ![TOTAL, DONE].contains(&title.as_str()) && !title.starts_with(TRIED))
            .collect();
        let is_skipped = |(title, guess): &&(&String, &String)| {
            guess.is_empty() && !entries.contains_key(&format!("{TRIED}{title}"))
        };
        match (seen.len().min(total), seen.iter().filter(is_skipped).count().min(total)) {
            (0, _) => None,
            (seen, 0) if seen == total => Some("✓ Finished".into()),
            (seen, 0) => Some(format!("{seen} of {total} answered")),
            (seen, skipped) => {
                Some(format!("{seen} of {total} seen: {} answered, {skipped} skipped", seen - skipped))
            }
        }
    }
}
