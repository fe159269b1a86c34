//! The quantization-based receiver that Ryan et al. compare with (section VII). Not exact.

use super::{Search, Step, brute, grid};
use crate::complex::dot;
use crate::constellation::{Constellation, Symbol};
use crate::observer::Observer;

/// The symbols, grouped by amplitude.
fn rings(constellation: &Constellation) -> Vec<Vec<Symbol>> {
    let energy = |symbol: &Symbol| constellation.point(*symbol).norm_sqr().round() as u32;
    let mut symbols: Vec<Symbol> = constellation.symbols().collect();
    symbols.sort_by_key(energy);
    symbols.chunk_by(|a, b| energy(a) == energy(b)).map(<[Symbol]>::to_vec).collect()
}

pub(super) fn candidates(constellation: &Constellation, length: usize) -> f64 {
    grid::phases(constellation).len() as f64 * (rings(constellation).len() as f64).powi(length as i32)
}

pub(super) fn search(search: &mut Search, observer: &mut impl Observer<Step>) {
    let constellation = &search.constellation.clone();
    let rings = rings(constellation);
    for phase in grid::phases(constellation) {
        // With the phase and the amplitude assumed, each sample picks the point nearest in angle.
        let pick = |sample, ring: &Vec<Symbol>| {
            let fit = |symbol: Symbol| dot(constellation.point(symbol), phase * sample);
            ring.iter().fold(ring[0], |best, &symbol| if fit(symbol) > fit(best) { symbol } else { best })
        };
        let picks: Vec<Vec<Symbol>> =
            search.y.iter().map(|&z| rings.iter().map(|ring| pick(z, ring)).collect()).collect();
        brute::enumerate(search, &|t| picks[t].iter().copied(), observer);
    }
}
