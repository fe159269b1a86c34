//! A chapter's text while it is being written.

use super::lines::is_step;
use super::{Fault, Line, block, lab, numbered_lines, parts, title, write_block};
use crate::document::{Block, Document, Step};
use crate::fields;
use voronoi_experiments::Lab;
use voronoi_tables::{MOST_BYTES, too_large};

pub(super) const MOST_FAULTS: usize = 20;

/// The document that a saved text would open as, or else the first fault of each block.
pub fn read(text: &str) -> Result<Document, Vec<Fault>> {
    if text.len() > MOST_BYTES {
        return Err(vec![Fault { line: 1, cause: too_large() }]);
    }
    let lines = numbered_lines(text);
    if !has_title(&lines) {
        let line = lines.first().map_or(1, |first| first.0);
        return Err(vec![Fault { line, cause: "the text must begin with chapter: and a title.".into() }]);
    }
    lab::in_its_lab("", &lines, None).map_err(|first| {
        let (mut lab, mut faults) = (None, vec![first]);
        for lines in body(&lines).take(super::limits::MOST_BLOCKS) {
            lab = lab::named_in(lines).or(lab);
            // Until a link names the lab, a fault may be one of the wrong lab's.
            let fault = lab.and_then(|lab| block(lab, lines).err());
            faults.extend(fault.filter(|fault| fault.line > faults[0].line && faults.len() < MOST_FAULTS));
        }
        faults
    })
}

/// What its first line says, whatever faults follow.
pub fn title_of(text: &str) -> String {
    let own = text.lines().find(|line| !line.trim().is_empty()).and_then(title).map(|title| title.1);
    own.filter(|title| !title.is_empty()).unwrap_or("Untitled").chars().take(120).collect()
}

fn has_title(lines: &[Line]) -> bool {
    lines.first().is_some_and(|first| title(first.1).is_some())
}

/// The lines of each block.
pub(super) fn body<'a>(lines: &'a [Line<'a>]) -> impl Iterator<Item = &'a [Line<'a>]> {
    parts(&lines[usize::from(has_title(lines))..])
}

/// The place of the block that holds a line, or that comes last before it.
pub fn block_at(text: &str, line: usize) -> Option<usize> {
    body(&numbered_lines(text)).take_while(|lines| lines[0].0 <= line).count().checked_sub(1)
}

/// `text` with `lab` named in the first step from line `start` on, unless that names its own.
pub fn with_lab_named(text: &str, start: usize, lab: &Lab) -> String {
    let (lines, mut all) = (numbered_lines(text), text.lines().map(String::from).collect::<Vec<_>>());
    if let Some(step) = body(&lines).find(|lines| lines[0].0 >= start && is_step(lines)) {
        let texts: Vec<&str> = step.iter().map(|line| line.1).collect();
        all.splice(step[0].0 - 1..step[step.len() - 1].0, fields::with_lab_named(&texts, lab));
    }
    all.join("\n") + "\n"
}

/// `text` with a figure after the block that holds a line, and the figure's first line. The other steps
/// keep their lab.
pub fn with_figure(text: &str, line: usize, figure: Step) -> (String, usize) {
    let lines = numbered_lines(text);
    let before: Vec<&[Line]> = body(&lines).take_while(|lines| lines[0].0 <= line).collect();
    let end = before.last().and_then(|lines| lines.last()).or(lines.first()).map_or(0, |last| last.0);
    let first = read(text).ok().and_then(|read| Some(read.blocks.iter().find_map(Block::step)?.scene.lab()));
    let inherited = before.iter().rev().find_map(|lines| lab::named_in(lines)).or(first);
    let named = |text: &str, start, lab: Option<&Lab>| {
        lab.map_or(text.into(), |lab| with_lab_named(text, start, lab))
    };
    let text = named(text, end + 1, inherited.filter(|lab| lab.key != figure.scene.lab().key));
    let (mut all, figure) = (text.lines().collect::<Vec<_>>(), write_block(&Block::Figure(figure.into())));
    let gap = all.get(end).filter(|next| !next.trim().is_empty()).map(|_| "");
    all.splice(end..end, figure.lines().chain(gap));
    // The lab of a first step that names none is guessed from the later links.
    let text = named(&(all.join("\n") + "\n"), 1, first);
    let line = end + 2 + text.lines().count() - all.len();
    (text, line)
}
