//! The union bound on the bit error rate of a convolutional code. `ebn0` is a ratio of powers.

use super::q;
use voronoi_detectors::convolutional::Code;

/// The weights that are summed, past the free distance.
const WEIGHTS: usize = 48;

/// The bound for soft or `hard` decisions. There is none where the sum has not settled, as at a low SNR.
pub fn union_bound(code: &Code, ebn0: f64, hard: bool) -> Option<f64> {
    let per_sample = 2.0 * ebn0 / code.samples_per_input();
    let pairwise = |weight: usize| {
        if hard { outvoted(weight, q(per_sample.sqrt())) } else { q((weight as f64 * per_sample).sqrt()) }
    };
    let spectrum = code.spectrum(code.lightest_detour().0 as usize + WEIGHTS)?;
    let terms: Vec<f64> =
        spectrum.iter().enumerate().map(|(weight, detours)| detours.wrong_bits * pairwise(weight)).collect();
    let (total, last): (f64, f64) = (terms.iter().sum(), terms.iter().rev().take(4).sum());
    (last <= 1e-3 * total).then_some(total)
}

/// The chance that most of `count` bits are flipped. A tie counts half.
fn outvoted(count: usize, flip: f64) -> f64 {
    let (mut ways, mut total) = (1.0, 0.0);
    for kept in 0..=count / 2 {
        total += ways
            * flip.powi((count - kept) as i32)
            * (1.0 - flip).powi(kept as i32)
            * if 2 * kept == count { 0.5 } else { 1.0 };
        ways *= (count - kept) as f64 / (kept + 1) as f64;
    }
    total
}
