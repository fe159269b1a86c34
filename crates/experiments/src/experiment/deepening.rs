//! Gains that are often deep, with the weight that makes up for it.

use crate::random::Random;
use voronoi_detectors::C64;

/// Neighbouring parts differ in power by at most this factor, unless that would take too many.
const STEP: f64 = 6.0;
const MOST_PARTS: f64 = 16.0;

/// An equal mixture of Gaussian gains, whose powers run from 1 down to where errors are common. One part is
/// the true distribution, so no weight exceeds the number of parts.
#[derive(Clone, Debug)]
pub struct Deepening {
    powers: Vec<f64>,
    real: bool,
}

impl Deepening {
    /// `critical_power` is the power of a gain at which the noise reaches the nearest wall.
    pub fn new(critical_power: f64, real: bool) -> Self {
        let steps = (-libm::log(critical_power) / libm::log(STEP)).ceil().clamp(1.0, MOST_PARTS - 1.0);
        Self {
            powers: (0..=steps as u32)
                .map(|part| libm::pow(critical_power.min(1.0), f64::from(part) / steps))
                .collect(),
            real,
        }
    }

    /// A gain, and how much likelier it really is than it is here.
    #[inline]
    pub fn draw(&self, random: &mut Random) -> (C64, f64) {
        let power = self.powers[usize::from(random.symbol(self.powers.len()))];
        let gain = if self.real { random.normal().into() } else { random.complex_normal() } * power.sqrt();
        let over_true = |power: &f64| match gain.norm_sqr() * (1.0 - 1.0 / power) {
            ..-200.0 => 0.0,
            exponent if self.real => libm::exp(exponent / 2.0) / power.sqrt(),
            exponent => libm::exp(exponent) / power,
        };
        (gain, self.powers.len() as f64 / self.powers.iter().map(over_true).sum::<f64>())
    }
}
