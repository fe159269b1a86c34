//! The live values that a lesson's text names between braces.

use crate::labs::Row;
use crate::words;
use voronoi_experiments::Run;
use voronoi_experiments::figures::Reading;

/// A line of the Result card by its label, or a number read off the curves.
pub fn value(name: &str, result: &[Row], run: &Run) -> Option<String> {
    match Reading::parse(name) {
        Some(reading) => Some(words::reading(reading, reading.of(run)?)),
        None => result
            .iter()
            .find(|row| row.label == name)
            .map(|row| row.value.trim_start_matches(['✓', '✗', ' ']).into()),
    }
}

/// `text` with each name between braces replaced.
pub fn fill(text: &str, mut value: impl FnMut(&str) -> String) -> String {
    let part = |part: &str| match part.strip_suffix('}').and_then(|part| part.split_once('{')) {
        Some((before, name)) => format!("{before}{}", value(name.trim())),
        None => part.into(),
    };
    text.split_inclusive('}').map(part).collect()
}
