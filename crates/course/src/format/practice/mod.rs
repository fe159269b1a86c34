//! Exercises whose numbers vary. Each set of numbers is written into the exercise's lines, which are then
//! read as any other step's.

mod names;
mod pool;

use super::{Fault, Line, plain_step};
use crate::arithmetic;
use crate::document::{Guess, Step};
use crate::fields::{self, NAMES, RUNNING};
use names::{Names, Value};
use pool::Pools;
use voronoi_experiments::Lab;
use voronoi_experiments::random::Stream;
use voronoi_experiments::settings::quoted;

pub const VARY: &str = "vary";
const LET: &str = "let";
const NEED: &str = "need";
/// With these limits, a search for a sound set ends soon.
const LONGEST: usize = 8000;
pub(super) const MOST_TRIES: u32 = 400;

#[derive(Default)]
struct Recipe<'a> {
    pools: Pools,
    /// The `let:` and `need:` lines, by their names.
    rules: Vec<(&'static str, Line<'a>)>,
    /// The title, and the lines that any step may have.
    text: Vec<Line<'a>>,
}

impl<'a> Recipe<'a> {
    /// Its own lines count only outside running text, where no earlier format allowed them.
    fn read(lines: &[Line<'a>]) -> Result<Self, Fault> {
        let (mut recipe, mut is_running) = (Self { text: vec![lines[0]], ..Self::default() }, false);
        for &(line, text) in &lines[1..] {
            match fields::split(text, &[VARY, LET, NEED]).filter(|_| !is_running) {
                Some((VARY, value)) => recipe.pools.add(value).map_err(|cause| Fault { line, cause })?,
                Some((name, value)) => recipe.rules.push((name, (line, value))),
                None => {
                    is_running =
                        fields::split(text, &NAMES).map_or(is_running, |own| RUNNING.contains(&own.0));
                    recipe.text.push((line, text));
                }
            }
        }
        Ok(recipe)
    }

    fn step(&self, lab: &'static Lab, set: u32) -> Result<Step, Fault> {
        let mut names = self.pools.draw(set);
        for &(rule, (line, text)) in &self.rules {
            let outcome = if rule == LET { define(&mut names, text) } else { require(&names, text) };
            outcome.map_err(|cause| Fault { line, cause })?;
        }
        let texts = names.written_into(self.text.iter().map(|line| line.1));
        let lines: Vec<Line> = self.text.iter().zip(&texts).map(|(line, text)| (line.0, &**text)).collect();
        plain_step(lines[0].1, lab, &lines[1..], NAMES.len())
    }
}

fn worked_out(names: &Names, written: &str) -> Result<f64, String> {
    let sum = names.in_arithmetic(written.trim());
    let cause = || match names.unmarked_in(&sum) {
        _ if sum.contains('@') => "an @ is followed by no name of a line above".into(),
        _ if sum.matches('(').count() != sum.matches(')').count() => "its brackets do not match".into(),
        Some(name) => format!("{name} needs an @ before it"),
        None => "it is no arithmetic, or has no value".into(),
    };
    arithmetic::value(&sum).ok_or_else(|| format!("{} cannot be worked out: {}.", quoted(&sum), cause()))
}

/// Takes `p = 2 * @q`, or `z = complex(@re; @im)`.
fn define(names: &mut Names, text: &str) -> Result<(), String> {
    let (name, sum) = text.split_once('=').ok_or("let: must be like “let: ratio = 10^(@snr/10)”.")?;
    let parts = sum.trim().strip_prefix("complex(").and_then(|rest| rest.strip_suffix(')')?.split_once(';'));
    let value = match parts {
        Some((re, im)) => Value::Complex(worked_out(names, re)?, worked_out(names, im)?),
        None => Value::Number(worked_out(names, sum)?),
    };
    names.add(name.trim(), value)
}

/// Takes `a < b`, or a longer chain.
fn require(names: &Names, text: &str) -> Result<(), String> {
    let sides: Vec<f64> = text.split('<').map(|side| worked_out(names, side)).collect::<Result<_, _>>()?;
    match sides.is_sorted_by(|a, b| a < b) {
        _ if sides.len() < 2 => Err("need: must be like “need: 0.1 < @p < 0.9”.".into()),
        true => Ok(()),
        false => Err(format!("The first numbers do not meet {}.", quoted(text))),
    }
}

/// The exercise of a title and its lines, on its first numbers.
pub fn exercise(lab: &'static Lab, lines: &[Line]) -> Result<Step, Fault> {
    let recipe = Recipe::read(lines)?;
    let fault = |cause: String| Err(Fault { line: lines[0].0, cause });
    if recipe.pools.is_empty() {
        return plain_step(lines[0].1, lab, &lines[1..], NAMES.len());
    } else if lines.iter().map(|line| line.1.len()).sum::<usize>() > LONGEST {
        return fault(format!("an exercise with vary: holds up to {LONGEST} characters."));
    }
    let first = recipe.step(lab, 0)?;
    let texts: Vec<&str> = lines.iter().map(|line| line.1.trim()).collect();
    Ok(Step { recipe: fields::with_lab_named(&texts, first.scene.lab()), ..first })
}

/// An exercise on set number `set`, or on the next sound one, with that set's number. Set 0 is the one in its
/// file, and none comes again until all have been seen.
pub fn on_numbers(exercise: &Step, set: u32) -> Option<(u32, Step)> {
    on_numbers_within(exercise, set, MOST_TRIES)
}

/// The same, with no more than `tries` sets passed over.
pub fn on_numbers_within(exercise: &Step, set: u32, tries: u32) -> Option<(u32, Step)> {
    if set == 0 || !exercise.varies() {
        return (set == 0).then(|| (0, exercise.clone()));
    }
    let lines: Vec<Line> = exercise.recipe.iter().map(|text| (0, &**text)).collect();
    let recipe = Recipe::read(&lines).ok()?;
    let sound = |set: u32| {
        let mut step = recipe.step(exercise.scene.lab(), set).ok().filter(Step::tells_its_replies_apart)?;
        if step.guess == Guess::Choice && !step.replies.is_empty() {
            let by = Stream::for_scene(set.into()).draw(0).word() % step.replies.len() as u64;
            step.replies.rotate_left(by as usize);
        }
        (step.scene.lab().key == exercise.scene.lab().key).then_some((set, step))
    };
    (set..=set.saturating_add(tries)).find_map(sound)
}
