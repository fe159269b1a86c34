//! The grid of channel estimates that Ryan et al. compare with (section VII). Not exact.

use super::{Search, Step};
use crate::complex::{C64, cis};
use crate::constellation::Constellation;
use crate::observer::Observer;
use std::f64::consts::TAU;

/// The phases that the paper tries: 2 for PAM and 4 for QAM, spread over what symmetry leaves open.
pub(super) fn phases(constellation: &Constellation) -> impl ExactSizeIterator<Item = C64> {
    let count = constellation.rotations();
    (0..count).map(move |index| cis(-TAU * index as f64 / (count * count) as f64))
}

/// As many estimates as the vertex search could make without its bounds: the bracketed counts of Table I.
pub(super) fn estimates(constellation: &Constellation, length: usize) -> usize {
    let boundaries = constellation.axis().map_or(1, |axis| usize::from(axis.levels) - 1);
    let per_pair = boundaries * boundaries - 1;
    if constellation.is_real() {
        length * (length - 1) * per_pair / 2 + 2 * (length - 1) * boundaries + 1
    } else {
        length * (2 * length - 1) * per_pair / 2 + 4 * (length - 1) * boundaries + 3
    }
}

pub(super) fn search(search: &mut Search, observer: &mut impl Observer<Step>) {
    let phases: Vec<C64> = phases(&search.constellation).collect();
    let amplitudes = estimates(&search.constellation, search.y.len()).div_ceil(phases.len());
    for k in 1..=amplitudes {
        // Equal steps of the Rayleigh distribution function.
        let gain = (-libm::log(1.0 - k as f64 / (amplitudes + 1) as f64)).sqrt();
        for phase in &phases {
            search.probe(phase / (gain * search.scale), observer);
        }
    }
}
