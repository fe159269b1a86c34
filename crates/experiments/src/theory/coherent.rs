//! The error rates of the nearest-point detector when the channel is known.

use super::{integrate, q};
use crate::settings::Labelling;
use std::collections::BTreeMap;
use std::f64::consts::{PI, TAU};
use voronoi_detectors::complex::{abs, dot, quarter_turn, unit_scale};
use voronoi_detectors::constellation::{Axis, Shape, gray};
use voronoi_detectors::geometry::{Diagram, Wall};
use voronoi_detectors::{C64, Constellation};

/// Noise of power N0, after any fading has been divided out.
#[derive(Clone, Copy, Debug)]
pub struct Noise {
    /// N0.
    pub power: f64,
    /// Whether each symbol has its own Rayleigh gain of unit power.
    pub fading: bool,
}

impl Noise {
    /// The chance that the noise is longer than the root of `squared`.
    fn longer_than(self, squared: f64) -> f64 {
        if self.fading { 1.0 / (1.0 + squared / self.power) } else { libm::exp(-squared / self.power) }
    }

    /// The chance that the noise goes farther than `distance` in one given direction.
    pub fn beyond(self, distance: f64) -> f64 {
        let ratio = distance * distance / self.power;
        if !self.fading {
            return q((2.0 * ratio).sqrt());
        }
        // (1 − √(r/(1+r)))/2, written so that nothing cancels.
        0.5 / (1.0 + ratio + (ratio * (1.0 + ratio)).sqrt())
    }

    /// The chance of crossing a line at `distance` between two angles from its normal (Craig's formula).
    fn across(self, distance: f64, from: f64, to: f64) -> f64 {
        let piece = |a, b| integrate(a, b, |angle| self.longer_than((distance / libm::cos(angle)).powi(2)));
        (if from < 0.0 && to > 0.0 { piece(from, 0.0) + piece(0.0, to) } else { piece(from, to) }) / TAU
    }
}

/// The exact symbol error rate: for every wall of every cell, the chance that the noise crosses it.
pub fn symbol_error_rate(constellation: &Constellation, noise: Noise) -> f64 {
    let size = constellation.points().len();
    error_rate(constellation.points(), constellation.diagram(), &vec![1.0 / size as f64; size], noise)
}

/// The same for any regions, and any chances of being sent.
pub fn error_rate(points: &[C64], regions: &Diagram, priors: &[f64], noise: Noise) -> f64 {
    // Most walls look alike from their points, and are integrated once.
    let (mut known, unit) = (BTreeMap::new(), unit_scale(points.iter().map(|&point| abs(point - points[0]))));
    // Where no cell has a wall, the likeliest point has the whole plane.
    let owner = (0..points.len())
        .all(|k| regions.walls(k).is_empty())
        .then(|| priors.iter().copied().fold(0.0, f64::max));
    let mut total = 0.0;
    for (symbol, (&point, prior)) in points.iter().zip(priors).enumerate() {
        let (mut leaves, mut outside) = (0.0, regions.walls(symbol).is_empty() && owner != Some(*prior));
        for wall in regions.walls(symbol) {
            let (distance, [from, to]) = seen_from(point, wall);
            let [from, to] = if from + to < 0.0 { [-to, -from] } else { [from, to] };
            let shape = [distance.abs(), from, to].map(|length| (length * unit * 1e12).round() as i64);
            let chance = || {
                noise.across(
                    distance.abs(),
                    libm::atan2(from, distance.abs()),
                    libm::atan2(to, distance.abs()),
                )
            };
            // A point that lies outside its own cell is right once the noise has carried it in.
            leaves += *known.entry(shape).or_insert_with(chance) * if distance < 0.0 { -1.0 } else { 1.0 };
            outside |= distance < 0.0;
        }
        total += prior * (leaves + f64::from(u8::from(outside)));
    }
    total
}

/// How far a wall's line is from a point on its inner side, and where it starts and ends from the foot of
/// that distance.
pub(super) fn seen_from(point: C64, wall: &Wall) -> (f64, [f64; 2]) {
    (wall.offset - dot(wall.normal, point), wall.span.map(|end| end - dot(quarter_turn(wall.normal), point)))
}

/// The union bound: over every pair, the chance that the noise favours the rival, times `cost` for that
/// mistake. With `map`, the priors move the line between the two.
pub fn union_bound(
    points: &[C64],
    priors: &[f64],
    map: bool,
    noise: Noise,
    cost: impl Fn(usize, usize) -> f64,
) -> f64 {
    let mut total = 0.0;
    for (sent, rival) in (0..points.len()).flat_map(|sent| (0..sent).map(move |rival| (sent, rival))) {
        let apart = abs(points[sent] - points[rival]);
        let shift = if map && priors[sent] != priors[rival] {
            noise.power * libm::log(priors[sent] / priors[rival]) / (2.0 * apart)
        } else {
            0.0
        };
        let passes = |distance: f64| {
            if distance < 0.0 { 1.0 - noise.beyond(-distance) } else { noise.beyond(distance) }
        };
        let there = passes(apart / 2.0 + shift);
        total += cost(sent, rival)
            * (priors[sent] * there
                + priors[rival] * if shift == 0.0 { there } else { passes(apart / 2.0 - shift) });
    }
    total
}

/// The exact bit error rate with Gray labels, where there are any.
pub fn bit_error_rate(constellation: &Constellation, noise: Noise) -> Option<f64> {
    match constellation.family()? {
        Shape::Pam(axis) | Shape::Qam(axis) => {
            Some(axis_bit_error_rate(axis, |distance| noise.beyond(distance), gray))
        }
        Shape::Psk => Some(psk_bit_error_rate(constellation.points().len() as u8, noise, gray)),
        Shape::Hex { .. } => None,
    }
}

/// The bit error rate with other labels, where those differ from Gray's.
pub(crate) fn relabelled_bit_error_rate(
    constellation: &Constellation,
    noise: Noise,
    labelling: Labelling,
) -> Option<f64> {
    let (size, counting) = (constellation.points().len(), |number| number);
    match (labelling, constellation.family()?) {
        (Labelling::Natural, Shape::Pam(axis) | Shape::Qam(axis)) if axis.levels > 2 => {
            Some(axis_bit_error_rate(axis, |distance| noise.beyond(distance), counting))
        }
        (Labelling::Natural, Shape::Psk) if size > 2 => Some(psk_bit_error_rate(size as u8, noise, counting)),
        (Labelling::Circular, Shape::Qam(_)) if size == 4 => {
            Some(psk_bit_error_rate(4, Noise { power: noise.power / 2.0, ..noise }, counting))
        }
        (Labelling::Random, _) if size > 4 => {
            Some(symbol_error_rate(constellation, noise) * size as f64 / (2 * size - 2) as f64)
        }
        _ => None,
    }
}

/// `beyond` is the chance that the noise goes farther than a distance in one direction.
pub(super) fn axis_bit_error_rate(axis: Axis, beyond: impl Fn(f64) -> f64, label: fn(u8) -> u8) -> f64 {
    // Each boundary that the noise passes on its way up adds or mends one wrong bit. Down is
    // the mirror image.
    let mut wrong_bits = 0.0;
    for sent in 0..axis.levels {
        let wrong = |level: u8| f64::from((label(sent) ^ label(level)).count_ones());
        for level in sent + 1..axis.levels {
            wrong_bits += 2.0 * (wrong(level) - wrong(level - 1)) * beyond(f64::from(2 * (level - sent) - 1));
        }
    }
    wrong_bits / f64::from(u32::from(axis.levels) * axis.bits())
}

fn psk_bit_error_rate(size: u8, noise: Noise, label: fn(u8) -> u8) -> f64 {
    let wrong = |turns: u8| {
        let bits: u32 = (0..size).map(|sent| (label(sent) ^ label((sent + turns) % size)).count_ones()).sum();
        f64::from(bits) / f64::from(size)
    };
    let past_boundary = |turns: u8| {
        let angle = PI * f64::from(2 * turns - 1) / f64::from(size);
        (wrong(turns) - wrong(turns - 1)) * noise.across(libm::sin(angle), angle - PI / 2.0, PI / 2.0)
    };
    2.0 * (1..=size / 2).map(past_boundary).sum::<f64>() / f64::from(size.ilog2())
}
