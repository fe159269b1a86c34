//! Learning ρ through the quantizer, from known symbols sent without noise (section V-C).

use super::Quantizer;
use crate::observer::Observer;

/// What one training symbol told.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Step {
    /// c/X.
    pub symbol: f64,
    /// The quantizer's output for ρc/X.
    pub answer: f64,
    /// The values of ρ that would give that answer.
    pub allowed: [f64; 2],
    /// Those that would give every answer so far.
    pub interval: [f64; 2],
}

/// The `length` symbols c/X of eq. 40, each `ratio` times the one before, with 1 in the middle.
pub fn geometric(ratio: f64, length: usize) -> Vec<f64> {
    (0..length).map(|k| libm::pow(ratio, k as f64 - (length as f64 - 1.0) / 2.0)).collect()
}

/// The symbols c/X of eq. 39, which put the top threshold of two bits on each of `places`.
pub fn aimed_at(places: &[f64]) -> Vec<f64> {
    places.iter().rev().map(|place| 2.0 / 3.0 / place).collect()
}

/// Symbols c/X that tell on which side of each of the rising `squares` ρ² lies: they put the quantizer's top
/// threshold on each root. One more lies past the last, so that no estimate is a root itself.
pub fn separating(quantizer: Quantizer, squares: &[f64]) -> Vec<f64> {
    let top = quantizer.edges(*quantizer.cells().end())[0];
    let places = squares
        .iter()
        .map(|square| square.sqrt())
        .chain([2.0 * squares.last().map_or(0.5, |last| last.sqrt())]);
    places.rev().map(|place| top / place).collect()
}

/// The middle of the values of ρ that fit every answer, or the least if they have no end.
#[inline]
pub fn estimate(quantizer: Quantizer, symbols: &[f64], rho: f64, observer: &mut impl Observer<Step>) -> f64 {
    let (mut low, mut high) = (0.0, f64::INFINITY);
    for &symbol in symbols {
        let cell = quantizer.cell(rho * symbol);
        let allowed = quantizer.edges(cell).map(|edge| edge / symbol);
        low = if allowed[0] > low { allowed[0] } else { low };
        high = if allowed[1] < high { allowed[1] } else { high };
        observer.see(true, || Step {
            symbol,
            answer: quantizer.output(cell),
            allowed,
            interval: [low, high],
        });
    }
    if high.is_finite() { (low + high) / 2.0 } else { low }
}
