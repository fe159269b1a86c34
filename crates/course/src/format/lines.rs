//! The lines of a file, and how they fall into blocks.

use super::{FOLDED, KINDS};
use crate::text::fence;

/// Its number from 1, and its text with its indentation.
pub type Line<'a> = (usize, &'a str);

/// From the first that is not empty.
pub fn numbered_lines(text: &str) -> Vec<Line<'_>> {
    (1..).zip(text.lines().map(str::trim_end)).skip_while(|line| line.1.is_empty()).collect()
}

pub fn trimmed<'a>(lines: &[Line<'a>]) -> Vec<Line<'a>> {
    lines.iter().map(|&(number, text)| (number, text.trim_start())).collect()
}

/// The words of a line that begins a section. One of a lower rank is prose.
pub fn heading(line: &str) -> Option<&str> {
    let is_lower = line.starts_with("###") && line.trim_start_matches('#').starts_with(' ');
    line.strip_prefix("##").or(line.strip_prefix("# ")).filter(|_| !is_lower)
}

pub fn is_step(lines: &[Line]) -> bool {
    KINDS.iter().any(|kind| lines[0].1.trim_start().starts_with(kind.0))
}

/// Lines without the indentation of the first, which Markdown would take for code.
pub fn markdown(lines: &[Line]) -> String {
    let indentation = |text: &str| text.chars().take_while(|c| c.is_whitespace()).count();
    let first = lines.first().map_or(0, |line| indentation(line.1));
    let moved = |line: &Line| line.1.chars().skip(first.min(indentation(line.1))).collect::<String>();
    lines.iter().map(moved).collect::<Vec<_>>().join("\n")
}

/// The lines of each block. Blank lines part them, but not within fenced code; and a heading has one line.
pub fn parts<'a>(mut rest: &'a [Line<'a>]) -> impl Iterator<Item = &'a [Line<'a>]> {
    // A fence that is never closed must not swallow the steps after it, nor be looked for again and again.
    let mut fences_close = true;
    std::iter::from_fn(move || {
        rest = &rest[rest.iter().position(|line| !line.1.is_empty())?..];
        let first = rest[0].1.trim_start();
        let is_markdown = !(is_step(rest) || first.starts_with(FOLDED) || first.starts_with("$$"));
        let mut end = 0;
        while let Some(line) = rest.get(end).filter(|line| !line.1.is_empty()) {
            end += 1;
            if first.starts_with("##") || heading(first).is_some() {
                break;
            } else if let Some(opening) = fence(line.1).filter(|_| is_markdown && fences_close) {
                let closes = |line: &Line| fence(line.1) == Some(line.1.trim()) && line.1.contains(opening);
                let length = rest[end..].iter().position(closes);
                fences_close = length.is_some();
                end += length.map_or(0, |length| length + 1);
            }
        }
        rest.split_off(..end)
    })
}
