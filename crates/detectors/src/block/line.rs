//! The O(T log T) search for PAM under a real gain (Ryan et al., section IV).

use super::{Search, Step, largest_sample};
use crate::complex::{C64, c64};
use crate::constellation::Constellation;
use crate::observer::Observer;

/// No coordinate of λy exceeds this at the best λ: M + T − 2 for PAM (Theorem 1), and M + 2T − 2 for
/// QAM (Theorem 2).
///
/// # Panics
/// If the constellation is neither.
pub fn coordinate_bound(constellation: &Constellation, length: usize) -> f64 {
    let axis = constellation.axis().expect("the theorems are for PAM and QAM");
    let coordinates = if constellation.is_real() { length } else { 2 * length };
    f64::from(axis.levels) + coordinates as f64 - 2.0
}

/// How far a walk along `direction` goes: to `bound`, or else past the last wall that any sample crosses.
pub(super) fn reach(search: &Search, direction: C64, bound: f64) -> f64 {
    /// A coordinate that moves more slowly than this, beside the largest, runs along its walls.
    const STILL: f64 = 1e-9;
    if search.bounded {
        return bound;
    }
    let speeds = search.y.iter().map(|sample| sample * direction).flat_map(|z| [z.re.abs(), z.im.abs()]);
    let least = STILL * speeds.clone().fold(0.0, f64::max);
    let slowest = speeds.filter(|&speed| speed > least).fold(f64::INFINITY, f64::min);
    bound.max(search.constellation.peak() / slowest)
}

/// Walks the real axis. The samples must be real.
pub(super) fn search(search: &mut Search, observer: &mut impl Observer<Step>) {
    let largest = search.y[largest_sample(&search.y)].re.abs();
    let end = reach(search, C64::ONE, coordinate_bound(&search.constellation, search.y.len()) / largest);
    // λ = 0 lies on every sample's boundary, so start just past it.
    search.walk(c64(1e-6 / largest, 0.0), c64(end, 0.0), None, observer);
}
