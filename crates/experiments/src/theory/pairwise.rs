//! The pairwise error bound for the quantized receiver (Mohammed et al., eq. 56).

use voronoi_detectors::Symbol;
use voronoi_detectors::quantized::{Quantizer, Rotated};

/// A bound on the chance of preferring `rival` when `sent` was sent, for noise power `noise`. It needs
/// the two to lie in different cells on both axes.
pub fn bound(code: &Rotated, quantizer: Quantizer, [sent, rival]: [Symbol; 2], noise: f64) -> Option<f64> {
    let [x, y] = [sent, rival].map(|symbol| code.points()[usize::from(symbol)]);
    // μ, from x to the first threshold on the way to y, and μ + λ, from x to y.
    let lengths = |from: f64, to: f64| {
        let threshold = quantizer.edges(quantizer.cell(from))[usize::from(to > from)];
        (quantizer.cell(from) != quantizer.cell(to)).then(|| ((threshold - from).abs(), (to - from).abs()))
    };
    let ((margin_1, apart_1), (margin_2, apart_2)) = (lengths(x.re, y.re)?, lengths(x.im, y.im)?);
    let beta = margin_2.min(margin_1 * apart_2 / apart_1) * code.peak();
    let a = noise / (beta * beta);
    let b = a * (apart_2 / apart_1).powi(2);
    let term = |ratio: f64| 1.0 / (1.0 + ratio).sqrt();
    // Where the four terms would cancel, eq. 57 is within a millionth of them.
    Some(if a + b < 1e-6 { 0.375 * a * b } else { (1.0 - term(a) - term(b) + term(a + b)) / 2.0 })
}
