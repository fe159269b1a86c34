//! The live values that a text names between braces.

use voronoi_experiments::Run;
use voronoi_experiments::figures::Reading;
use voronoi_scenes::labs::Row;
use voronoi_scenes::words;

/// The label that a name stands for. The first format knew the hexagonal code's saving as its gain.
pub(crate) fn label(name: &str) -> &str {
    if name == "Gain" { "Saving" } else { name }
}

/// A line of the Result card by its label.
pub fn of_result(name: &str, result: &[Row]) -> Option<String> {
    result
        .iter()
        .find(|row| row.label == label(name))
        .map(|row| row.value.trim_start_matches(['✓', '✗', ' ']).into())
}

/// A number read off the curves, once it has earned a digit.
pub fn of_curves(reading: Reading, run: &Run) -> Option<String> {
    let (value, uncertainty) = reading.with_uncertainty(run)?;
    match reading {
        _ if uncertainty >= value.abs() && !run.is_finished() => None,
        // With no errors, the interval runs up from 0.
        Reading::Rate(..) if value == 0.0 => {
            Some(format!("under {}", words::significant(2.0 * uncertainty, 1)))
        }
        _ => Some(words::reading(reading, value, uncertainty)),
    }
}

/// Whether a text names any number of the curves.
pub fn reads_curves(text: &str) -> bool {
    ["{rate ", "{work ", "{flops ", "{gap "].iter().any(|start| text.contains(start))
}
