//! The values of ρ² that matter to the decoder (section V-B).

use super::{Quantizer, Rotated};
use crate::complex::{C64, c64};
use crate::constellation::Axis;

/// Q⁺ without 0, rising: every ratio of two differences of squared distances along an axis of the matched
/// constellation. No decision changes at any other ρ². The work grows as M⁸.
pub fn candidates(axis: Axis) -> Vec<f64> {
    let count = i32::from(axis.levels).pow(2);
    let mut differences: Vec<i32> = (0..count).flat_map(|a| (0..a).map(move |b| a * a - b * b)).collect();
    differences.sort();
    differences.dedup();
    let ratios_of = |&top| differences.iter().map(move |&bottom| f64::from(top) / f64::from(bottom));
    distinct(differences.iter().flat_map(ratios_of).collect())
}

/// The values of ρ², rising, at which the decision for the output `r` changes.
pub fn changes_at(code: &Rotated, r: C64) -> Vec<f64> {
    // Each point's metric is a line in ρ². Follow the lowest from ρ² = 0, as it gets ever flatter.
    let lines: Vec<_> =
        code.points().iter().map(|x| ((r.re - x.re).powi(2), (r.im - x.im).powi(2))).collect();
    let mut lowest = lines.iter().copied().fold(lines[0], |a, b| if b.0 < a.0 { b } else { a });
    let mut changes = Vec::new();
    loop {
        let flatter = lines.iter().filter(|line| line.1 < lowest.1 - 1e-13);
        let meetings = flatter.map(|&line| ((line.0 - lowest.0) / (lowest.1 - line.1), line));
        let Some((ratio, line)) = meetings.min_by(|a, b| a.0.total_cmp(&b.0)) else {
            return distinct(changes);
        };
        changes.extend((line.0 - lowest.0 > 1e-13).then_some(ratio));
        lowest = line;
    }
}

/// The values of ρ², rising, at which the decision changes for any output. The work grows as 4ᵇM².
pub fn changes(code: &Rotated, quantizer: Quantizer) -> Vec<f64> {
    // The outputs r and −r change together.
    let outputs = quantizer.cells().filter(|&first| first >= 0).flat_map(|first| {
        quantizer.cells().map(move |second| c64(quantizer.output(first), quantizer.output(second)))
    });
    distinct(outputs.flat_map(|r| changes_at(code, r)).collect())
}

fn distinct(mut values: Vec<f64>) -> Vec<f64> {
    values.sort_by(f64::total_cmp);
    values.dedup_by(|later, earlier| *later <= *earlier * (1.0 + 1e-10));
    values
}
