//! PAM and QAM after maximal-ratio combining of Rayleigh branches. Each stream of zero forcing is such a
//! link, with rx − tx + 1 branches.

use super::coherent::axis_bit_error_rate;
use super::integrate;
use std::f64::consts::{FRAC_PI_2, FRAC_PI_4, PI};
use voronoi_detectors::Constellation;
use voronoi_detectors::constellation::gray;

/// A link whose branches each have a gain of unit power and noise of power `noise`. With PAM both are real.
#[derive(Clone, Copy, Debug)]
pub struct Combined<'a> {
    /// PAM or QAM.
    pub constellation: &'a Constellation,
    /// The branches.
    pub branches: usize,
    /// N0.
    pub noise: f64,
}

impl Combined<'_> {
    /// Craig's form of Q, averaged over the gains, up to the angle `end`: π/2 for Q, and π/4 for Q².
    fn craig(self, distance: f64, end: f64) -> f64 {
        let halves = if self.constellation.is_real() { 2.0 } else { 1.0 };
        let mean = |angle: f64| {
            libm::pow(
                1.0 + halves * (distance / libm::sin(angle)).powi(2) / self.noise,
                -(self.branches as f64) / halves,
            )
        };
        (integrate(0.0, end / 16.0, mean) + integrate(end / 16.0, end, mean)) / PI
    }

    /// The exact symbol error rate.
    pub fn symbol_error_rate(self) -> Option<f64> {
        let walls = 2.0 - 2.0 / f64::from(self.constellation.axis()?.levels);
        let one_axis = walls * self.craig(1.0, FRAC_PI_2);
        Some(if self.constellation.is_real() {
            one_axis
        } else {
            2.0 * one_axis - walls * walls * self.craig(1.0, FRAC_PI_4)
        })
    }

    /// The exact bit error rate with Gray labels.
    pub fn bit_error_rate(self) -> Option<f64> {
        Some(axis_bit_error_rate(
            self.constellation.axis()?,
            |distance| self.craig(distance, FRAC_PI_2),
            gray,
        ))
    }
}
