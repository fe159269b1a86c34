//! The lab of a file whose first step names none.

use super::{Fault, Line, document, numbered_lines, title};
use crate::document::{Block, Document};
use crate::text::fill;
use crate::{fields, values};
use voronoi_experiments::Lab;
use voronoi_experiments::labs::{self, LABS};
use voronoi_experiments::settings::pairs;
use voronoi_scenes::labs::LabUi;

/// The steps whose results are looked at. Each costs a search in each lab.
const MOST_SEARCHED: usize = 4;

/// The document in a file, read in the lab that has its keys, pictures and results. Among labs that suit it
/// alike, one that the file's name begins with comes first, and then the one that is `open`.
pub fn read_in_its_lab(name: &str, bytes: &[u8], open: Option<&'static Lab>) -> Result<Document, String> {
    Ok(in_its_lab(name, &numbered_lines(&voronoi_tables::decode(bytes)?), open)?)
}

fn linked(link: &str) -> Option<&'static Lab> {
    labs::find(&pairs(link).into_iter().find(|pair| pair.0 == "lab")?.1)
}

fn links<'a>(lines: &[Line<'a>]) -> impl Iterator<Item = &'a str> {
    lines.iter().filter_map(|line| Some(fields::split(line.1, &["link"])?.1))
}

/// The first lab that a link among these lines names.
pub fn named_in(lines: &[Line]) -> Option<&'static Lab> {
    links(lines).find_map(linked)
}

pub fn in_its_lab(name: &str, lines: &[Line], open: Option<&'static Lab>) -> Result<Document, Fault> {
    // A file of the first format is all of one lab, which any link may name.
    let is_first_format = lines.first().is_none_or(|first| title(first.1).is_none());
    let anywhere = named_in(lines);
    let stated = if is_first_format { anywhere } else { links(lines).next().and_then(linked) };
    if let Some(lab) = stated {
        return document(lab, lines);
    }
    let named = name.split(|c: char| !c.is_alphabetic()).next().and_then(labs::find);
    best_reading(lines, [anywhere, named, open].into_iter().flatten().collect())
}

/// If no lab can read it, the fault is that of the one which got farthest.
fn best_reading(lines: &[Line], likely: Vec<&'static Lab>) -> Result<Document, Fault> {
    let mut labs = LABS.to_vec();
    labs.sort_by_key(|lab| likely.iter().position(|other| other.key == lab.key).unwrap_or(usize::MAX));
    let (mut documents, mut faults) = (Vec::new(), Vec::new());
    for lab in labs {
        match document(lab, lines) {
            Ok(document) => documents.push(document),
            Err(fault) => faults.push(fault),
        }
    }
    let farthest = || faults.into_iter().rev().max_by_key(|fault| fault.line).expect("there are labs");
    documents.into_iter().min_by_key(missing_results).ok_or_else(farthest)
}

/// How many of the lines of the Result card that its first answers name are not there.
fn missing_results(document: &Document) -> usize {
    let steps = document.blocks.iter().filter_map(Block::step).filter(|step| step.answer.contains('{'));
    let mut missing = 0;
    for step in steps.take(MOST_SEARCHED) {
        let result = (LabUi::of(step.scene.lab()).scene)(&step.answered(step.scene.clone())).result();
        fill(&step.answer, |name| {
            missing += usize::from(values::of_result(name, &result).is_none());
            String::new()
        });
    }
    missing
}
