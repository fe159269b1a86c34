//! The live values that a text names between braces.

use voronoi_experiments::Run;
use voronoi_experiments::figures::Reading;
use voronoi_scenes::labs::Row;
use voronoi_scenes::words;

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
