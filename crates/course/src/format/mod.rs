//! Reads and writes the files of chapters and lessons. docs/lessons.md describes them for lecturers.

pub mod editing;
mod lab;
mod limits;
mod lines;
mod practice;
mod warnings;
mod write;

pub use lab::read_in_its_lab;
pub(crate) use limits::Load;
pub use limits::MOST_STEPS;
pub(crate) use lines::{Line, numbered_lines, parts};
pub use practice::on_numbers;
pub(crate) use practice::on_numbers_within;
pub use warnings::warnings;
pub use write::{write, write_block};

use crate::document::{Block, Document, Guess, Step};
use crate::fields::{self, CODE, NAMES, RUNNING};
use std::sync::Arc;
use voronoi_experiments::settings::quoted;
use voronoi_experiments::{Lab, Settings};

/// What begins a new line of a step's text. Any other line that runs on is joined by a space.
const NEW_LINE: &str = "+:";
const CHAPTER: &str = "chapter";
const LESSON: &str = "lesson";
const FOLDED: &str = "[folded]";
const SLIDE: &str = "[slide]";
const EXERCISE: &str = "[exercise]";

type Kind = (&'static str, fn(Arc<Step>) -> Block);
const KINDS: [Kind; 3] =
    [("[figure]", Block::Figure), ("[question]", Block::Question), (EXERCISE, Block::Exercise)];

#[derive(Clone, Debug, PartialEq)]
pub struct Fault {
    /// From 1.
    pub line: usize,
    pub cause: String,
}

impl From<Fault> for String {
    fn from(fault: Fault) -> Self {
        format!("Line {}: {}", fault.line, fault.cause)
    }
}

/// The kind and the title in a file's first line.
pub(crate) fn title(line: &str) -> Option<(&'static str, &str)> {
    fields::split(line, &[CHAPTER, LESSON])
}

/// Whether a file is meant as a lesson, whether or not it is a sound one.
pub fn is_lesson(bytes: &[u8]) -> bool {
    let start =
        voronoi_tables::decode(&bytes[..bytes.len().min(voronoi_tables::MOST_BYTES)]).unwrap_or_default();
    let mut lines = start.lines().map(str::trim).filter(|line| !line.is_empty());
    lines.next().is_some_and(|first| {
        title(first).is_some()
            || (first.starts_with('#') && lines.any(|line| fields::split(line, &NAMES[..3]).is_some()))
    })
}

/// The document in a file, or what is wrong and on which line. Steps that name no lab are of `lab`.
pub fn read(lab: &'static Lab, bytes: &[u8]) -> Result<Document, String> {
    Ok(document(lab, &numbered_lines(&voronoi_tables::decode(bytes)?))?)
}

fn document(lab: &'static Lab, lines: &[Line]) -> Result<Document, Fault> {
    let document = match lines.split_first().and_then(|(first, rest)| Some((title(first.1)?, rest))) {
        Some(((kind, title), rest)) => {
            Document { title: title.into(), is_chapter: kind == CHAPTER, blocks: blocks(lab, rest)? }
        }
        None => Document::lesson("", numbered_steps(lab, &lines::trimmed(lines))?),
    };
    let empty = || Fault { line: lines.len() + 1, cause: "the file ends, and has no steps.".into() };
    if document.blocks.is_empty() { Err(empty()) } else { Ok(document) }
}

/// The blocks of a text that has no title line, such as a lab's “The maths”.
pub fn read_blocks(lab: &'static Lab, text: &str) -> Result<Vec<Block>, String> {
    Ok(blocks(lab, &numbered_lines(text))?)
}

/// Fills a step from its lines, which may use the first `known` names.
fn plain_step(title: &str, lab: &'static Lab, lines: &[Line], known: usize) -> Result<Step, Fault> {
    let (mut step, mut last, names) = (Step::new(title.trim(), Settings::new(lab)), "", &NAMES[..known]);
    for &(line, text) in lines.iter().filter(|line| !line.1.is_empty()) {
        let of_code = || fields::split(text, &CODE).filter(|_| step.guess == Guess::Code);
        match (fields::split(text, names).or_else(of_code), text.strip_prefix(NEW_LINE)) {
            (Some((name, value)), _) => {
                last = name;
                fields::fill(&mut step, name, value, known < NAMES.len())
                    .map_err(|cause| Fault { line, cause })?;
            }
            (None, _) if CODE.contains(&last) => {
                fields::add_code(&mut step, last, text).map_err(|cause| Fault { line, cause })?
            }
            (None, _) if !RUNNING.contains(&last) => {
                let cause = format!("{} must begin with one of {}:.", quoted(text), names.join(":, "));
                return Err(Fault { line, cause });
            }
            (None, Some(words)) => {
                fields::run_on(&mut step, last, "\n", words.strip_prefix(' ').unwrap_or(words))
            }
            (None, None) => fields::run_on(&mut step, last, " ", text),
        }
    }
    Ok(step)
}

/// The first format: only steps, each begun by `#`, all in one lab.
fn numbered_steps(lab: &'static Lab, lines: &[Line]) -> Result<Vec<Block>, Fault> {
    let mut load = Load::default();
    let one = |(place, lines): (usize, &[Line])| {
        let fault = |cause: String| Fault { line: lines[0].0, cause };
        let title = lines[0].1.strip_prefix('#');
        let title = title.ok_or_else(|| fault("a step must begin with # and its title.".into()))?;
        let step = Step { number: Some(place + 1), ..plain_step(title, lab, &lines[1..], 6)? };
        if step.ask.is_empty() {
            return Err(fault(format!(
                "the step {} has no line that begins with ask:.",
                quoted(&step.title)
            )));
        }
        let block = Block::Question(Arc::new(step));
        load = load.with(&block).map_err(|limit| fault(format!("a file {limit}")))?;
        Ok(block)
    };
    lines.chunk_by(|_, next| !next.1.starts_with('#')).enumerate().map(one).collect()
}

/// A step that names no lab is of the one before it.
fn blocks(mut lab: &'static Lab, lines: &[Line]) -> Result<Vec<Block>, Fault> {
    let (mut blocks, mut load) = (Vec::new(), Load::default());
    for lines in parts(lines) {
        let block = block(lab, lines)?;
        load = load
            .with(&block)
            .map_err(|limit| Fault { line: lines[0].0, cause: format!("a file {limit}") })?;
        lab = block.step().map_or(lab, |step| step.scene.lab());
        blocks.push(block);
    }
    Ok(blocks)
}

pub(crate) fn block(lab: &'static Lab, indented: &[Line]) -> Result<Block, Fault> {
    let lines = &lines::trimmed(indented)[..];
    let (line, first) = lines[0];
    let joined = |lines: &[Line]| lines.iter().map(|line| line.1).collect::<Vec<_>>().join(" ");
    Ok(if let Some((start, kind)) = KINDS.iter().find(|kind| first.starts_with(kind.0)) {
        // A caption may run on until the first field.
        let may_vary = *start == EXERCISE;
        let is_field = |text: &str| {
            fields::split(text, &NAMES).is_some()
                || may_vary && fields::split(text, &[practice::VARY]).is_some()
        };
        let (title, fields) =
            lines.split_at(1 + lines[1..].iter().take_while(|line| !is_field(line.1)).count());
        let title = &joined(title)[start.len()..];
        kind(Arc::new(match may_vary {
            true => practice::exercise(lab, &[&[(line, title)], fields].concat())?,
            false => plain_step(title, lab, fields, NAMES.len())?,
        }))
    } else if first.starts_with(FOLDED) {
        let mut parts = lines.chunk_by(|_, next| !next.1.starts_with(NEW_LINE)).map(joined);
        let title = parts.next().unwrap_or_default()[FOLDED.len()..].trim().into();
        let paragraphs: Vec<String> = parts.map(|part| part[NEW_LINE.len()..].trim().into()).collect();
        Block::Folded { title, text: paragraphs.join("\n") }
    } else if let Some(heading) = lines::heading(first) {
        Block::Heading(heading.trim().into())
    } else if first.starts_with("$$") {
        Block::Formula(joined(lines).trim_matches('$').into())
    } else if let Some(title) = first.strip_prefix(SLIDE).filter(|title| !title.starts_with('(')) {
        Block::Slide { title: title.trim().into(), text: lines::markdown(&indented[1..]) }
    } else if fields::split(first, &NAMES).is_some_and(|(name, _)| first.starts_with(name)) {
        return Err(Fault {
            line,
            cause: format!("a blank line has cut {} off from its step.", quoted(first)),
        });
    } else {
        Block::Prose(lines::markdown(indented))
    })
}
