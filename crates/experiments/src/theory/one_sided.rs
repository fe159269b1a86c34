//! The error rate of the nearest point when only the real part has noise, as in a common mistake.

use super::coherent::Noise;
use std::f64::consts::TAU;
use voronoi_detectors::complex::{cis, dot};
use voronoi_detectors::{C64, Constellation, Symbol};

/// The mean `cost` of taking one point for another. The noise then moves a point along one line, which a
/// fade turns at random.
pub(crate) fn error_rate(
    constellation: &Constellation,
    priors: &[f64],
    noise: Noise,
    cost: impl Fn(Symbol, Symbol) -> f64,
) -> f64 {
    let (count, first) = if noise.fading { (16, 0.5) } else { (2, 0.0) };
    let along = |sent: Symbol, direction: C64| {
        let (start, mut cell, mut total) = (constellation.point(sent), sent, 0.0);
        // Each wall that is crossed changes the cost, for all the noise that goes beyond it.
        while let Some((distance, next)) = next_wall(constellation, cell, start, direction) {
            total += (cost(sent, next) - cost(sent, cell)) * noise.beyond(distance);
            cell = next;
        }
        total
    };
    let directions = || (0..count).map(move |k| cis(TAU * (f64::from(k) + first) / f64::from(count)));
    let of_point = |(sent, prior): (Symbol, &f64)| {
        prior * directions().map(|direction| along(sent, direction)).sum::<f64>()
    };
    constellation.symbols().zip(priors).map(of_point).sum::<f64>() * 2.0 / f64::from(count)
}

/// How far from `start` a ray leaves a cell, and for which. It only ever enters cells that lie further on.
fn next_wall(
    constellation: &Constellation,
    cell: Symbol,
    start: C64,
    direction: C64,
) -> Option<(f64, Symbol)> {
    let here = constellation.point(cell);
    let crossing = |other: Symbol| {
        let there = constellation.point(other);
        let gain = dot(there - here, direction);
        (gain > 1e-9 * constellation.unit())
            .then(|| (((there - start).norm_sqr() - (here - start).norm_sqr()) / (2.0 * gain), other))
    };
    constellation.symbols().filter_map(crossing).min_by(|a, b| a.0.total_cmp(&b.0))
}
