//! What a student gives back. It holds no mark.

use super::handout::Handout;
use super::student::Student;
use crate::document::{Block, Document, Guess, Kind};
use crate::json_file::Format;
use crate::pack;
use crate::progress::{Answers, Work};
use serde::{Deserialize, Serialize};
use voronoi_tables::{MOST_BYTES, printable};

const FORMAT: Format = Format { name: "voronoi-lab-hand-in", version: 1, noun: "hand-in" };

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct HandIn {
    /// The handout's id.
    pub assignment: String,
    pub title: String,
    pub student: Student,
    /// For each exercise, what was typed or chosen, or the code. It is empty where there is none.
    pub answers: Vec<String>,
    /// When it was made, by the student's own clock.
    #[serde(default)]
    pub saved: String,
    /// Packed, so that this file alone opens on another device. Marking never reads it.
    #[serde(default)]
    pub(super) handout: String,
}

/// The number of each exercise, under which its work is kept, and whether it is in code.
fn exercises(article: &Document) -> Vec<(String, bool)> {
    let steps =
        article.blocks.iter().filter(|block| block.kind() == Some(Kind::Exercise)).filter_map(Block::step);
    (1..)
        .zip(steps)
        .map(|(number, step): (usize, _)| (number.to_string(), step.guess == Guess::Code))
        .collect()
}

fn answer(work: &Answers, (name, is_code): &(String, bool)) -> String {
    if *is_code { work.script(name).text } else { work.work(name, 0).attempt }.unwrap_or_default()
}

impl HandIn {
    pub fn new(handout: &Handout, student: Student, work: &Answers, saved: &str) -> Result<Self, String> {
        Ok(Self {
            assignment: handout.id.clone(),
            title: handout.title.clone(),
            answers: Self::answers(&handout.article(&student)?, work),
            student,
            saved: saved.into(),
            handout: pack::pack(handout.file().as_bytes()),
        })
    }

    /// Those that a student's `work` has for the exercises of their `article`.
    pub fn answers(article: &Document, work: &Answers) -> Vec<String> {
        exercises(article).iter().map(|own| answer(work, own)).collect()
    }

    /// Puts its answers into a student's `work`, and says whether they have replaced others.
    pub fn restore(&self, work: &mut Answers) -> Result<bool, String> {
        let (exercises, mut replaces) = (exercises(&self.handout()?.article(&self.student)?), false);
        for (exercise @ (name, is_code), given) in
            exercises.iter().zip(&self.answers).filter(|own| !own.1.is_empty())
        {
            replaces |= ![given, ""].contains(&&*answer(work, exercise));
            if *is_code {
                let mut script = work.script(name);
                script.replace(Some(given.clone()));
                work.set_script(name, &script);
            } else {
                work.note(name, 0, &Work { settled: None, attempt: Some(printable(given)) }, exercises.len());
            }
        }
        Ok(replaces)
    }

    /// Its name and its text, unless it would be too large to open.
    pub fn file(&self) -> Result<(String, String), String> {
        let words = format!("{} {}", self.student.name(), self.title);
        let words: Vec<&str> =
            words.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
        let name: String = words.join("-").chars().take(60).collect();
        let text = Some(FORMAT.write(self)).filter(|text| text.len() <= MOST_BYTES);
        Ok((name + ".json", text.ok_or("A hand-in holds up to 1 MB. Shorten your code.")?))
    }

    pub fn is_file(bytes: &[u8]) -> bool {
        FORMAT.is_meant_by(bytes)
    }

    pub fn read(bytes: &[u8]) -> Result<Self, String> {
        FORMAT.read(bytes)
    }

    pub fn handout(&self) -> Result<Handout, String> {
        let file = pack::unpack_any_length(&self.handout).ok();
        let is_own = |own: &Handout| own.id == self.assignment && own.exercise_count() == self.answers.len();
        let handout = file.and_then(|file| Handout::read(&file).ok()).filter(is_own);
        handout.ok_or_else(|| FORMAT.damaged("its assignment cannot be read"))
    }
}
