//! The live values that a text names between braces.

use crate::arithmetic;
use voronoi_experiments::Run;
use voronoi_experiments::figures::Reading;
use voronoi_scenes::labs::Row;
use voronoi_scenes::words;

/// The value of a name such as `= 3/16`, to three digits or to as many as stand before the sign.
pub fn computed(name: &str) -> Option<String> {
    let (digits, sum) = name.split_once('=')?;
    let (digits, value) = (
        if digits.is_empty() { 3 } else { digits.parse().ok().filter(|digits| (1..10).contains(digits))? },
        arithmetic::value(sum)?,
    );
    let text = words::significant(value, digits);
    Some(match text.replace('−', "-").parse::<f64>() {
        _ if value.fract() == 0.0 && (0.0..1e13).contains(&value) => words::count(value as u64),
        Ok(rounded) if rounded >= 1000.0 => words::count(rounded as u64),
        Ok(rounded) => words::short(rounded, 12),
        Err(_) => text,
    })
}

/// A line of the Result card by its label.
pub fn of_result(name: &str, result: &[Row]) -> Option<String> {
    // The first format knew the hexagonal code's saving as its gain.
    let label = if name == "Gain" { "Saving" } else { name };
    result
        .iter()
        .find(|row| row.label == label)
        .map(|row| row.value.trim_start_matches(['✓', '✗', ' ']).into())
}

/// A number read off the curves.
pub fn of_curves(reading: Reading, run: &Run) -> Option<String> {
    Some(words::reading(reading, reading.of(run)?))
}

/// Whether a text names any number of the curves.
pub fn reads_curves(text: &str) -> bool {
    ["{rate ", "{work ", "{flops ", "{gap "].iter().any(|start| text.contains(start))
}

/// `text` with each name between braces replaced. Arithmetic is worked out, and `value` gives the rest. Braces
/// within a formula are the formula's own.
pub fn fill(text: &str, mut value: impl FnMut(&str) -> String) -> String {
    let mut part = |part: &str| match part.strip_suffix('}').and_then(|part| part.split_once('{')) {
        Some((before, name)) => format!("{before}{}", computed(name).unwrap_or_else(|| value(name.trim()))),
        None => part.into(),
    };
    let pieces: Vec<&str> = text.split('$').collect();
    let is_formula =
        |place: usize| place % 2 == 1 && place + 1 < pieces.len() && pieces[place].trim() == pieces[place];
    let filled = pieces.iter().enumerate().map(|(place, &piece)| {
        if is_formula(place) {
            piece.into()
        } else {
            piece.split_inclusive('}').map(&mut part).collect::<String>()
        }
    });
    filled.collect::<Vec<_>>().join("$")
}
