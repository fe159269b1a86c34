//! What a reader has answered, as the browser stores it and as a file holds it.

use crate::json_file::Format;
use crate::script::Script;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use voronoi_experiments::settings::quoted;

/// The entry that counts the questions and exercises.
const TOTAL: &str = "#total";
/// One that earlier releases kept, and that counted skips as answers.
const DONE: &str = "#done";
/// What begins the entry of a wrong attempt at an exercise.
const TRIED: &str = "#tried ";
/// What stands, with a number, before the title of an exercise on other numbers than its first.
const SET: &str = "#set ";
/// What begins the entry of the reader's code.
const CODE: &str = "#code ";

/// Version 1 is the same, but has no code.
const FORMAT: Format = Format { name: "voronoi-lab-progress", version: 2, noun: "file of progress" };
const MOST_CHAPTERS: usize = 500;

/// What the reader has made of one question or exercise.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Work {
    /// The guess that brought its answer to show. Empty words are a skip.
    pub settled: Option<String>,
    /// The last guess that was no skip.
    pub attempt: Option<String>,
}

/// One chapter's. They are stored with a line for each question: its title, a tab, and the guess.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Answers(BTreeMap<String, String>);

/// Each chapter's answers, by its name.
pub type Course = BTreeMap<String, Answers>;

fn key(title: &str, set: u32) -> String {
    let title = title.replace('\t', " ");
    if set == 0 { title } else { format!("{SET}{set} {title}") }
}

/// The title that an entry is of, unless it is a count.
fn title_of(key: &str) -> Option<&str> {
    let key = key.strip_prefix(TRIED).unwrap_or(key);
    let in_set = key.strip_prefix(SET).and_then(|rest| rest.split_once(' '));
    Some(in_set.map_or(key, |(_, title)| title)).filter(|_| ![TOTAL, DONE].contains(&key))
}

impl Answers {
    pub fn read(stored: &str) -> Self {
        let entries = stored.lines().filter_map(|line| line.split_once('\t'));
        Self(entries.map(|(title, guess)| (title.into(), guess.into())).collect())
    }

    pub fn stored(&self) -> String {
        self.0.iter().map(|(title, guess)| format!("{title}\t{guess}\n")).collect()
    }

    /// `set` is that of an exercise's numbers.
    pub fn work(&self, title: &str, set: u32) -> Work {
        let (key, entry) = (key(title, set), |key: &str| self.0.get(key).cloned());
        let attempt = entry(&format!("{TRIED}{key}")).or(entry(&key).filter(|guess| !guess.is_empty()));
        Work { settled: entry(&key), attempt }
    }

    /// The reader's code for a step or a lab.
    pub fn script(&self, title: &str) -> Script {
        self.0.get(&format!("{CODE}{}", key(title, 0))).map(|stored| Script::read(stored)).unwrap_or_default()
    }

    pub fn set_script(&mut self, title: &str, script: &Script) {
        self.0.insert(format!("{CODE}{}", key(title, 0)), script.stored());
    }

    /// The other sets of numbers on which an exercise has been solved.
    pub fn solved_sets(&self, title: &str) -> Vec<u32> {
        let set_of = |(own, guess): (&String, &String)| {
            let set = own.strip_prefix(SET)?.split_once(' ')?.0.parse().ok()?;
            (*own == key(title, set) && !guess.is_empty()).then_some(set)
        };
        let mut sets: Vec<u32> = self.0.iter().filter_map(set_of).collect();
        sets.sort_unstable();
        sets
    }

    /// The chapter has `total` questions and exercises. An answer gives way only to another answer.
    pub fn note(&mut self, title: &str, set: u32, work: &Work, total: usize) {
        let own = key(title, set);
        let is_answer = |guess: Option<&String>| guess.is_some_and(|guess| !guess.is_empty());
        if is_answer(self.0.get(&own)) && !is_answer(work.settled.as_ref()) {
            return;
        }
        let tried = format!("{TRIED}{own}");
        self.0.retain(|other, _| ![&own, &tried, DONE].contains(&other.as_str()));
        self.0.extend(work.settled.clone().map(|guess| (own, guess)));
        self.0.extend(
            work.attempt.clone().filter(|_| work.attempt != work.settled).map(|guess| (tried, guess)),
        );
        self.0.insert(TOTAL.into(), total.to_string());
    }

    /// How many entries it has of the reader's work.
    pub fn count(&self) -> usize {
        self.0.keys().filter_map(|key| title_of(key)).count()
    }

    /// How far the reader is, once they have begun. To be shown an answer is to skip it, whatever was tried.
    pub fn summary(&self) -> Option<String> {
        let total: usize = self.0.get(TOTAL)?.parse().ok()?;
        let mut is_answered: BTreeMap<&str, bool> = BTreeMap::new();
        for (key, guess) in
            self.0.iter().filter(|entry| !entry.0.starts_with(TRIED) && !entry.0.starts_with(CODE))
        {
            if let Some(title) = title_of(key) {
                *is_answered.entry(title).or_default() |= !guess.is_empty();
            }
        }
        let skipped = is_answered.values().filter(|&&is_answered| !is_answered).count();
        match (is_answered.len().min(total), skipped.min(total)) {
            (0, _) => None,
            (seen, 0) if seen == total => Some("✓ Finished".into()),
            (seen, 0) => Some(format!("{seen} of {total} answered")),
            (seen, skipped) => {
                Some(format!("{seen} of {total} seen: {} answered, {skipped} skipped", seen - skipped))
            }
        }
    }

    /// Takes in those of another device, and says how many were new. An answer of its own stays, but not a
    /// skip.
    pub fn absorb(&mut self, other: &Self) -> usize {
        let mut taken = 0;
        for (key, guess) in &other.0 {
            let is_answered = |key: &str| self.0.get(key).is_some_and(|own| !own.is_empty() || own == guess);
            if let Some(title) = key.strip_prefix(CODE) {
                let mut script = self.script(title);
                script.absorb(Script::read(guess));
                taken += usize::from(script != self.script(title));
                self.set_script(title, &script);
            } else if !is_answered(key) && !key.strip_prefix(TRIED).is_some_and(is_answered) {
                if !guess.is_empty() {
                    self.0.remove(&format!("{TRIED}{key}"));
                }
                self.0.insert(key.clone(), guess.clone());
                taken += usize::from(title_of(key).is_some());
            }
        }
        taken
    }
}

#[derive(Serialize, Deserialize)]
struct File {
    chapters: Course,
}

pub fn file(course: &Course) -> String {
    FORMAT.write(&File { chapters: course.clone() })
}

/// Whether a file is meant as one of progress, whether or not it is sound.
pub fn is_file(bytes: &[u8]) -> bool {
    FORMAT.is_meant_by(bytes)
}

pub fn read_file(bytes: &[u8]) -> Result<Course, String> {
    if !is_file(bytes) {
        return Err("That is no file of progress. “Save my progress” makes one.".into());
    }
    let File { chapters } = FORMAT.read(bytes)?;
    if chapters.len() > MOST_CHAPTERS {
        return Err(format!("A file of progress holds up to {MOST_CHAPTERS} chapters."));
    }
    let checked = |(name, answers): (String, Answers)| {
        let is_name = name.chars().all(|c| c.is_ascii_alphanumeric() || c == '-') && !name.is_empty();
        match is_name && Answers::read(&answers.stored()) == answers {
            true => Ok((name, answers)),
            false => Err(FORMAT.damaged(&format!("the chapter {} cannot be read", quoted(&name)))),
        }
    };
    chapters.into_iter().map(checked).collect()
}
