//! The O(T log T) search for PAM under a real gain (Ryan et al., section IV).

use super::{Search, Step, largest_sample};
use crate::complex::c64;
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

/// Walks the real axis. The samples must be real.
pub(super) fn search(search: &mut Search, observer: &mut impl Observer<Step>) {
    let largest = search.y[largest_sample(&search.y)].re.abs();
    let bound = coordinate_bound(&search.constellation, search.y.len());
    // λ = 0 lies on every sample's boundary, so start just past it.
    search.walk(c64(1e-6 / largest, 0.0), c64(bound / largest, 0.0), None, observer);
}
