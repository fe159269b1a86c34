//! A chapter's exercises on many sets of numbers, with their answers and without.

use super::handout::{Exercise, Handout, Set};
use super::student::Student;
use crate::document::{Block, Document, Guess, Kind, Step};
use crate::{format, markable, pack, text};
use std::collections::BTreeSet;
use voronoi_experiments::Settings;
use voronoi_experiments::settings::quoted;

const MOST_EXERCISES: usize = 30;
/// For each exercise. These three fix which numbers a name picks, so they are part of the format.
const MOST_SETS: usize = 100;
const MOST_TRIES: usize = 300;
const TRIES_IN_ALL: usize = 1500;
/// A hand-in holds its handout, and must itself stay within the limit of a file.
const LARGEST_HANDOUT: usize = 800_000;

#[derive(Debug, PartialEq)]
pub struct Assignment {
    pub handout: Handout,
    /// Each exercise on each set of the handout, with its answers.
    exercises: Vec<Vec<Step>>,
    /// A sentence for each exercise that cannot be marked.
    pub left_out: Vec<String>,
}

fn why_unmarked(step: &Step) -> Option<String> {
    let cause = match step.guess {
        Guess::Code => markable(&step.scene).err()?,
        Guess::Search => "A search by hand leaves nothing that can be marked again.".into(),
        _ if step.replies.iter().any(|reply| reply.right) => return None,
        _ => "It has no right: line.".into(),
    };
    Some(format!("{} is left out. {cause}", quoted(&step.title)))
}

/// Words whose arithmetic is worked out, so that they show no formula.
fn worked_out(words: &str) -> String {
    text::fill(words, |name| format!("{{{name}}}"))
}

/// All of a step that shows before it is answered, but for its choices.
fn as_asked(step: &Step, kind: Kind) -> Step {
    let needs_scene = !step.shown(kind, false).is_empty()
        || !matches!(step.guess, Guess::Choice | Guess::Number)
        || worked_out(&step.ask) != text::fill(&step.ask, |_| String::new());
    let scene = if needs_scene { step.scene.clone() } else { Settings::new(step.scene.lab()) };
    Step {
        views: step.views.clone(),
        controls: step.controls.clone(),
        ask: worked_out(&step.ask),
        guess: step.guess,
        hint: worked_out(&step.hint),
        starter: step.starter.clone(),
        ..Step::new(&step.title, scene)
    }
}

fn choices(step: &Step) -> Vec<String> {
    step.replies.iter().filter(|_| step.guess == Guess::Choice).map(|reply| reply.to.clone()).collect()
}

/// What an answer rests on. A mended hint or a wider tolerance leaves it as it was.
fn substance(step: &Step) -> String {
    let asked = as_asked(step, Kind::Exercise);
    [asked.ask, asked.scene.link(), choices(step).join("\n")].join("\n") + "\n"
}

/// The first numbers are those of the chapter's own solution, so they serve only if there are no others.
fn sets(exercise: &Step, tries: usize) -> Vec<Step> {
    let mut seen = BTreeSet::from([substance(exercise)]);
    let others = (1..=tries as u32).filter_map(|set| format::on_numbers_within(exercise, set, 0));
    let others = others.map(|found| found.1).filter(|step| seen.insert(substance(step)));
    Some(Vec::from_iter(others.take(MOST_SETS)))
        .filter(|sets| !sets.is_empty())
        .unwrap_or(vec![exercise.clone()])
}

impl Assignment {
    /// Questions and folded text give answers away, so the handout has neither.
    pub fn new(chapter: &Document) -> Result<Self, String> {
        let (mut blocks, mut marked, mut left_out) = (Vec::new(), Vec::new(), Vec::new());
        let written = |block: &Block| format::write_block(block).trim().to_string();
        for block in &chapter.blocks {
            match block {
                Block::Exercise(step) => match why_unmarked(step) {
                    Some(sentence) => left_out.push(sentence),
                    None => marked.push((blocks.len() + marked.len(), step)),
                },
                Block::Figure(step) => {
                    blocks.push(written(&Block::Figure(as_asked(step, Kind::Figure).into())))
                }
                Block::Heading(_) | Block::Prose(_) | Block::Formula(_) => blocks.push(written(block)),
                Block::Question(_) | Block::Folded { .. } | Block::Slide { .. } => {}
            }
        }
        if !(1..=MOST_EXERCISES).contains(&marked.len()) {
            let need = format!("An assignment needs from 1 to {MOST_EXERCISES} exercises that can be marked");
            return Err(format!("{need}, and this has {}. {}", marked.len(), left_out.join(" "))
                .trim()
                .into());
        }
        let tries = MOST_TRIES.min(TRIES_IN_ALL / marked.iter().filter(|own| own.1.varies()).count().max(1));
        let exercises: Vec<_> = marked.iter().map(|(_, step)| sets(step, tries)).collect();
        let set = |step: &Step| Set {
            text: written(&Block::Exercise(as_asked(step, Kind::Exercise).into())),
            choices: choices(step),
        };
        let asked = |(&(place, _), sets): (&(usize, _), &Vec<Step>)| Exercise {
            place,
            sets: sets.iter().map(set).collect(),
        };
        let whole = chapter.title.clone() + &String::from_iter(exercises.iter().flatten().map(substance));
        let handout = Handout {
            id: format!("{:08x}", pack::hash(&whole)),
            title: chapter.title.clone(),
            blocks,
            exercises: marked.iter().zip(&exercises).map(asked).collect(),
        };
        if handout.file().len() > LARGEST_HANDOUT {
            return Err(format!(
                "A handout holds up to {} kB, with each exercise that varies on {MOST_SETS} sets of numbers. \
                 Put large images in the site’s folder.",
                LARGEST_HANDOUT / 1000
            ));
        }
        Ok(Self { handout, exercises, left_out })
    }

    /// Each exercise on one of its sets, with the number of sets that it has.
    pub fn exercises(&self) -> impl Iterator<Item = (&Step, usize)> {
        self.exercises.iter().map(|sets| (&sets[0], sets.len()))
    }

    /// An exercise, from 0, as a student had it, and with its answers.
    pub fn step(&self, exercise: usize, student: &Student) -> &Step {
        student.pick(exercise, &self.exercises[exercise])
    }
}
