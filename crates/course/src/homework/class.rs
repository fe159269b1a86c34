//! The files that a lecturer has brought, and what has come of running their code.

use super::assignment::Assignment;
use super::hand_in::HandIn;
use crate::document::Guess;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use voronoi_experiments::settings::quoted;

/// The time that a student's code has for all the draws of one exercise.
pub const MARKING_SECONDS: u32 = 60;
const MOST_FILES: usize = 1000;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Verdict {
    Right,
    Wrong,
    Blank,
    /// The code raised an exception, or ended its Python.
    Error,
    /// An endless loop, or a search that tries too much.
    TimeLimit,
    /// The code is still to be run.
    Waiting,
}

/// What came of one exercise's code.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Run {
    pub verdict: Verdict,
    /// The right decisions and all of them, if it came to its end.
    pub score: Option<(u64, u64)>,
    pub sentences: Vec<String>,
    /// The first on which it went wrong.
    pub draw: Option<MarkedDraw>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct MarkedDraw {
    pub number: u64,
    /// That of its picture.
    pub link: String,
    /// Their decision and ours in words, if they made one.
    pub decisions: Option<[String; 2]>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Entry {
    /// It stays as others come and go.
    pub id: usize,
    pub file: String,
    pub hand_in: HandIn,
    /// By the exercise's place.
    pub runs: BTreeMap<usize, Run>,
    /// It is kept all the same, so that it stays out when its zip is brought again.
    pub is_left_out: bool,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Class {
    pub entries: Vec<Entry>,
    /// Each file that is no entry, with the cause.
    pub refused: Vec<(String, String)>,
    last_id: usize,
}

/// All that a hand-in is marked on.
fn work(own: &HandIn) -> (&String, String, &[String]) {
    (&own.assignment, own.student.identity(), &own.answers)
}

impl Class {
    pub fn read(stored: &str) -> Self {
        serde_json::from_str(stored).unwrap_or_default()
    }

    pub fn stored(&self) -> String {
        serde_json::to_string(self).expect("it is plain text")
    }

    /// Takes a file, or notes why not. To bring the same file again changes nothing.
    pub fn add(&mut self, file: &str, bytes: Result<Vec<u8>, String>) {
        self.refused.retain(|other| other.0 != file);
        if let Err(cause) = bytes.and_then(|bytes| self.enter(file, &bytes)) {
            self.refused.push((file.into(), cause));
        }
    }

    fn enter(&mut self, file: &str, bytes: &[u8]) -> Result<(), String> {
        if !HandIn::is_file(bytes) {
            return Err("It is no hand-in. “Hand in”, under the assignment, saves one.".into());
        }
        let hand_in = HandIn { handout: String::new(), ..HandIn::read(bytes)? };
        match self.entries.iter().find(|other| work(&other.hand_in) == work(&hand_in)) {
            Some(same) if same.file == file => Ok(()),
            Some(same) => Err(format!("It is a duplicate of {}.", same.file)),
            None if self.entries.len() == MOST_FILES => {
                Err(format!("A class has up to {MOST_FILES} hand-ins."))
            }
            None => {
                self.last_id += 1;
                self.entries.push(Entry {
                    id: self.last_id,
                    file: file.into(),
                    hand_in,
                    runs: BTreeMap::new(),
                    is_left_out: false,
                });
                Ok(())
            }
        }
    }

    pub fn leave_out(&mut self, id: usize, is_left_out: bool) {
        self.entries
            .iter_mut()
            .filter(|entry| entry.id == id)
            .for_each(|entry| entry.is_left_out = is_left_out);
    }

    pub fn clear(&mut self) {
        *self = Self { last_id: self.last_id, ..Self::default() };
    }

    /// A hand-in of the assignment that most are for.
    pub fn typical(&self) -> Option<&HandIn> {
        let all = || self.entries.iter().map(|entry| &entry.hand_in);
        all().rev().max_by_key(|own| all().filter(|other| other.assignment == own.assignment).count())
    }
}

impl Entry {
    /// Why it cannot be marked by an assignment, if it cannot.
    pub fn misfit(&self, assignment: &Assignment) -> Option<String> {
        let (own, handout) = (&self.hand_in, &assignment.handout);
        if self.is_left_out {
            Some("You have left it out.".into())
        } else if own.assignment == handout.id {
            let is_whole = own.answers.len() == handout.exercise_count();
            (!is_whole).then(|| "This hand-in is damaged: it has another number of answers.".into())
        } else if own.title == handout.title {
            Some("It is for another assignment of this title, whose exercises are not the same.".into())
        } else {
            Some(format!("It is for another assignment, {}.", quoted(&own.title)))
        }
    }

    /// The exercises whose code is still to be run.
    pub fn due(&self, assignment: &Assignment) -> Vec<usize> {
        let is_due = |&exercise: &usize| {
            assignment.step(exercise, &self.hand_in.student).guess == Guess::Code
                && !self.hand_in.answers[exercise].trim().is_empty()
                && !self.runs.contains_key(&exercise)
        };
        let count = if self.misfit(assignment).is_none() { self.hand_in.answers.len() } else { 0 };
        (0..count).filter(is_due).collect()
    }
}
