//! Reads and writes the files of chapters and lessons. docs/lessons.md describes them for lecturers.

use crate::document::{Block, Document, Step};
use crate::fields::{self, NAMES, RUNNING};
use std::sync::Arc;
use voronoi_experiments::settings::{pairs, quoted};
use voronoi_experiments::{Lab, Settings, import, labs};

/// The most steps in a lesson, and the most figures of any kind in a file.
pub const MOST_STEPS: usize = 99;
const MOST_BLOCKS: usize = 1000;

type Line<'a> = (usize, &'a str);

fn title(line: &str) -> Option<&str> {
    fields::split(line, &["chapter", "lesson"]).map(|field| field.1)
}

/// Whether a file is meant as a lesson, whether or not it is a sound one.
pub fn is_lesson(bytes: &[u8]) -> bool {
    let start = import::decode(bytes).unwrap_or_default();
    let mut lines = start.lines().map(str::trim).filter(|line| !line.is_empty());
    lines.next().is_some_and(|first| {
        title(first).is_some()
            || (first.starts_with('#') && lines.any(|line| fields::split(line, &NAMES[..3]).is_some()))
    })
}

/// Whether a file is of the second format, whose links say which lab they are of.
pub fn names_its_labs(bytes: &[u8]) -> bool {
    import::decode(bytes).is_ok_and(|text| title(text.trim_start().lines().next().unwrap_or("")).is_some())
}

/// The lab that a file of the first format is for, if a link in it or the file's name says.
pub fn lab_of(name: &str, bytes: &[u8]) -> Option<&'static Lab> {
    let text = import::decode(bytes).ok()?;
    let links = text.lines().filter_map(|line| fields::split(line.trim(), &["link"]));
    let linked = links.flat_map(|link| pairs(link.1)).find(|pair| pair.0 == "lab").map(|pair| pair.1);
    labs::find(linked.as_deref().or(name.split(|c: char| !c.is_alphabetic()).next())?)
}

/// The document in a file, or what is wrong and on which line. Steps that name no lab are of `lab`.
pub fn read(lab: &'static Lab, bytes: &[u8]) -> Result<Document, String> {
    let text = import::decode(bytes)?;
    let lines: Vec<Line> =
        (1..).zip(text.lines().map(str::trim)).skip_while(|line| line.1.is_empty()).collect();
    let document = match lines.split_first().and_then(|(first, rest)| Some((title(first.1)?, rest))) {
        Some((title, rest)) => Document { title: title.into(), blocks: blocks(lab, rest)? },
        None => Document { title: String::new(), blocks: numbered_steps(lab, &lines)? },
    };
    if document.blocks.is_empty() { Err("It has no steps.".into()) } else { Ok(document) }
}

/// The blocks of a text that has no title line, such as a lab's “The maths”.
pub fn read_blocks(lab: &'static Lab, text: &str) -> Result<Vec<Block>, String> {
    blocks(lab, &(1..).zip(text.lines().map(str::trim)).collect::<Vec<_>>())
}

/// Fills a step from its lines, which may use the first `known` names.
fn step(title: &str, lab: &'static Lab, lines: &[Line], known: usize) -> Result<Step, String> {
    let (mut step, mut last, names) = (Step::new(title.trim(), Settings::new(lab)), "", &NAMES[..known]);
    for &(number, line) in lines.iter().filter(|line| !line.1.is_empty()) {
        match fields::split(line, names) {
            Some((name, value)) => {
                last = name;
                fields::fill(&mut step, name, value, known < NAMES.len())
                    .map_err(|cause| format!("Line {number}: {cause}"))?;
            }
            None if RUNNING.contains(&last) => fields::run_on(&mut step, last, line),
            None => {
                return Err(format!(
                    "Line {number}: {} must begin with one of {}:.",
                    quoted(line),
                    names.join(":, ")
                ));
            }
        }
    }
    Ok(step)
}

fn too_many(line: usize) -> String {
    format!("Line {line}: a file holds up to {MOST_STEPS} steps and {MOST_BLOCKS} paragraphs.")
}

/// The first format: only steps, each begun by `#`, all in one lab.
fn numbered_steps(lab: &'static Lab, lines: &[Line]) -> Result<Vec<Block>, String> {
    let one = |(place, lines): (usize, &[Line])| {
        let title = lines[0]
            .1
            .strip_prefix('#')
            .ok_or_else(|| format!("Line {}: a step must begin with # and its title.", lines[0].0))?;
        let step = Step { number: Some(place + 1), ..step(title, lab, &lines[1..], 6)? };
        match step.ask.is_empty() {
            true => Err(format!("The step {} has no line that begins with ask:.", quoted(&step.title))),
            false if place == MOST_STEPS => Err(too_many(lines[0].0)),
            false => Ok(Block::Question(Arc::new(step))),
        }
    };
    lines.chunk_by(|_, next| !next.1.starts_with('#')).enumerate().map(one).collect()
}

/// Blocks with blank lines between. A step that names no lab is of the one before it.
fn blocks(mut lab: &'static Lab, lines: &[Line]) -> Result<Vec<Block>, String> {
    type Kind = (&'static str, fn(Arc<Step>) -> Block);
    const KINDS: [Kind; 3] =
        [("[figure]", Block::Figure), ("[question]", Block::Question), ("[exercise]", Block::Exercise)];
    let (mut blocks, mut steps) = (Vec::new(), 0);
    for lines in lines.split(|line| line.1.is_empty()).filter(|lines| !lines.is_empty()) {
        let (number, first) = lines[0];
        let joined = |lines: &[Line]| lines.iter().map(|line| line.1).collect::<Vec<_>>().join(" ");
        blocks.push(if let Some((start, kind)) = KINDS.iter().find(|kind| first.starts_with(kind.0)) {
            // A caption may run on until the first field.
            let (title, fields) = lines.split_at(
                1 + lines[1..].iter().take_while(|line| fields::split(line.1, &NAMES).is_none()).count(),
            );
            let step = step(&joined(title)[start.len()..], lab, fields, NAMES.len())?;
            (lab, steps) = (step.scene.lab(), steps + 1);
            kind(Arc::new(step))
        } else if let Some(heading) = first.strip_prefix("##") {
            Block::Heading(heading.trim().into())
        } else if first.starts_with("$$") {
            Block::Formula(joined(lines).trim_matches('$').into())
        } else if first.starts_with("- ") {
            Block::List(
                lines
                    .chunk_by(|_, next| !next.1.starts_with("- "))
                    .map(|item| joined(item)[2..].into())
                    .collect(),
            )
        } else if fields::split(first, &NAMES).is_some_and(|(name, _)| first.starts_with(name)) {
            return Err(format!("Line {number}: a blank line has cut {} off from its step.", quoted(first)));
        } else {
            Block::Paragraph(joined(lines))
        });
        if steps > MOST_STEPS || blocks.len() > MOST_BLOCKS {
            return Err(too_many(number));
        }
    }
    Ok(blocks)
}

/// The file of a lesson with these steps. It holds their titles, scenes, controls, questions and answers.
pub fn write(title: &str, steps: &[Step]) -> String {
    let line = |text: &str| {
        text.split(|c: char| c.is_whitespace() || c.is_control())
            .filter(|word| !word.is_empty())
            .collect::<Vec<_>>()
            .join(" ")
    };
    let one = |step: &Step| {
        let then =
            step.then.iter().map(|(key, value)| format!("{key}={value}")).collect::<Vec<_>>().join("&");
        let fields = [
            ("link", step.scene.link()),
            ("controls", step.controls.join(" ")),
            ("ask", line(&step.ask)),
            ("then", then),
            ("answer", line(&step.answer)),
        ];
        let given = fields
            .into_iter()
            .filter(|field| !field.1.is_empty())
            .map(|(name, value)| format!("{name}: {value}\n"));
        format!("\n[question] {}\n{}", line(&step.title), given.collect::<String>())
    };
    format!("lesson: {}\n{}", line(title), steps.iter().map(one).collect::<String>())
}
