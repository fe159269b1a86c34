//! What the students are given.

use super::student::Student;
use crate::document::{Block, Document, Guess, Reply};
use crate::json_file::Format;
use crate::{draft, format};
use serde::{Deserialize, Serialize};
use std::sync::Arc;
use voronoi_experiments::labs::LABS;
use voronoi_experiments::settings::common::SEED;

const FORMAT: Format = Format { name: "voronoi-lab-handout", version: 1, noun: "handout" };

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Handout {
    /// A hash of its title and of what its exercises ask.
    pub id: String,
    pub title: String,
    /// All but the exercises, each as a chapter has it.
    pub(super) blocks: Vec<String>,
    pub(super) exercises: Vec<Exercise>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Exercise {
    /// Among all the blocks.
    pub place: usize,
    pub sets: Vec<Set>,
}

/// An exercise with its numbers written in, since the lines that work them out would show the way.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Set {
    pub text: String,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub choices: Vec<String>,
}

impl Handout {
    pub fn file(&self) -> String {
        FORMAT.write(self)
    }

    pub fn is_file(bytes: &[u8]) -> bool {
        FORMAT.is_meant_by(bytes)
    }

    pub fn read(bytes: &[u8]) -> Result<Self, String> {
        let handout: Self = FORMAT.read(bytes)?;
        let is_id = handout.id.len() == 8 && handout.id.chars().all(|c| c.is_ascii_hexdigit());
        if !is_id || handout.exercises.iter().any(|exercise| exercise.sets.is_empty()) {
            return Err(FORMAT.damaged("its id or an exercise is missing"));
        }
        Ok(handout)
    }

    pub(super) fn exercise_count(&self) -> usize {
        self.exercises.len()
    }

    /// The article on a student's own numbers and draws. None of its choices is marked as right.
    pub fn article(&self, student: &Student) -> Result<Document, String> {
        let mut texts: Vec<&str> = self.blocks.iter().map(String::as_str).collect();
        let mut sets = Vec::new();
        for (number, exercise) in self.exercises.iter().enumerate() {
            let set = student.pick(number, &exercise.sets);
            texts.insert(exercise.place.min(texts.len()), &set.text);
            sets.push(set);
        }
        let damaged = |cause: String| FORMAT.damaged(cause.trim_end_matches('.'));
        let text = format!("chapter:\n\n{}", texts.join("\n\n"));
        let mut document = format::read(LABS[0], text.as_bytes()).map_err(damaged)?;
        let exercise = |block| if let &mut Block::Exercise(ref mut step) = block { Some(step) } else { None };
        let steps: Vec<_> = document.blocks.iter_mut().filter_map(exercise).map(Arc::make_mut).collect();
        if steps.len() != sets.len() {
            return Err(FORMAT.damaged("an exercise cannot be read"));
        }
        for (step, set) in steps.into_iter().zip(sets) {
            step.replies = set.choices.iter().map(|words| Reply::choice(false, words, "")).collect();
            if step.guess == Guess::Code {
                step.scene = step.scene.but(SEED, student.seed());
            }
        }
        draft::check(&document).map_err(damaged)?;
        Ok(Document { title: self.title.clone(), ..document })
    }
}
