//! A student's name, and what it picks.

use crate::pack;
use serde::{Deserialize, Serialize};
use voronoi_experiments::random::Stream;

const LONGEST_NAME: usize = 100;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "String")]
pub struct Student(String);

impl TryFrom<String> for Student {
    type Error = String;

    fn try_from(typed: String) -> Result<Self, String> {
        let name = voronoi_tables::printable(&typed).split_whitespace().collect::<Vec<_>>().join(" ");
        match name.chars().count() {
            0 => Err("Give your name or your student number.".into()),
            1..=LONGEST_NAME => Ok(Self(name)),
            _ => Err(format!("A name may have up to {LONGEST_NAME} characters.")),
        }
    }
}

impl Student {
    pub fn name(&self) -> &str {
        &self.0
    }

    /// What is the same however the name is capitalised.
    pub fn identity(&self) -> String {
        self.0.to_lowercase()
    }

    /// That of the draws on which they try their code.
    pub fn seed(&self) -> u64 {
        pack::hash(&self.identity()).into()
    }

    /// Their own among the `sets` of an exercise, of which there is at least one.
    pub(super) fn pick<'a, T>(&self, exercise: usize, sets: &'a [T]) -> &'a T {
        &sets[(Stream::for_scene(self.seed()).draw(exercise as u64).word() % sets.len() as u64) as usize]
    }
}
