//! The error rates of the nearest-point detector when the channel is known.

use super::{integrate, q};
use std::collections::BTreeMap;
use std::f64::consts::{PI, TAU};
use voronoi_detectors::Constellation;
use voronoi_detectors::complex::{dot, quarter_turn};
use voronoi_detectors::constellation::{Axis, Shape, gray};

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
    fn beyond(self, distance: f64) -> f64 {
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
    // Most walls look alike from their points, and are integrated once.
    let mut known = BTreeMap::new();
    let mut total = 0.0;
    for (symbol, &point) in constellation.points().iter().enumerate() {
        for wall in constellation.diagram().walls(symbol) {
            let (distance, foot) =
                (wall.offset - dot(wall.normal, point), dot(quarter_turn(wall.normal), point));
            let [from, to] = wall.span.map(|end| end - foot);
            let shape =
                [distance, from, to].map(|length| (length / constellation.unit() * 1e9).round() as i64);
            let chance = || noise.across(distance, libm::atan2(from, distance), libm::atan2(to, distance));
            total += *known.entry(shape).or_insert_with(chance);
        }
    }
    total / constellation.points().len() as f64
}

/// The exact bit error rate with Gray labels, where there are any.
pub fn bit_error_rate(constellation: &Constellation, noise: Noise) -> Option<f64> {
    match constellation.family()? {
        Shape::Pam(axis) | Shape::Qam(axis) => Some(axis_bit_error_rate(axis, noise, gray)),
        Shape::Psk => Some(psk_bit_error_rate(constellation.points().len() as u8, noise, gray)),
        Shape::Hex { .. } => None,
    }
}

/// Bit labels that are not Gray.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Labelling {
    /// Counting in binary along each axis, or round the circle.
    Natural,
    /// For four points in a square, counting round them.
    Circular,
    /// The mean over all labellings.
    Random,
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
            Some(axis_bit_error_rate(axis, noise, counting))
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

fn axis_bit_error_rate(axis: Axis, noise: Noise, label: fn(u8) -> u8) -> f64 {
    // Each boundary that the noise passes on its way up adds or mends one wrong bit. Down is the mirror image.
    let mut wrong_bits = 0.0;
    for sent in 0..axis.levels {
        let wrong = |level: u8| f64::from((label(sent) ^ label(level)).count_ones());
        for level in sent + 1..axis.levels {
            wrong_bits +=
                2.0 * (wrong(level) - wrong(level - 1)) * noise.beyond(f64::from(2 * (level - sent) - 1));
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
