//! Importance sampling: draw where errors are common, run the real detector, and weigh each error back.

use super::Tally;
use crate::random::Random;
use serde::{Deserialize, Serialize};
use voronoi_detectors::Symbol;

/// Draws one symbol, block or vector at a time. Its weights hold for our detector alone.
pub trait Sampler {
    /// How many make one draw of a curve. The cheaper they are, the more.
    fn group(&self) -> u64;
    /// The symbols, bits or blocks that one counts.
    fn trials(&self) -> u64;
    /// A rough cost of one in nanoseconds.
    fn cost(&self) -> f64;
    /// Counts one as it came, and gives its unbiased estimate of the error rate.
    fn sample(&mut self, random: &mut Random, decision: &mut Vec<Symbol>, tally: &mut Tally) -> f64;
}

/// The 97.5% point of Student's t. It is a little too large for few degrees of freedom.
pub fn student_t(freedom: f64) -> f64 {
    1.96 + 2.4 / freedom + 8.4 / (freedom * freedom)
}

/// The mean and spread of the draws' estimates. They are added in the draws' order, whoever ran them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Weights {
    draws: f64,
    mean: f64,
    /// The root of the sum of squared deviations. Their squares could underflow.
    spread: f64,
}

impl Weights {
    /// Adds one draw's estimate, by Welford's method.
    pub fn add(&mut self, estimate: f64) {
        let deviation = estimate - self.mean;
        self.draws += 1.0;
        self.mean += deviation / self.draws;
        self.spread = libm::hypot(self.spread, deviation * (1.0 - 1.0 / self.draws).sqrt());
    }

    /// The estimated error rate.
    pub fn rate(&self) -> f64 {
        self.mean.clamp(0.0, 1.0)
    }

    /// The 95% interval, given the raw counts of the same draws.
    pub fn interval(&self, raw: &Tally) -> (f64, f64) {
        /// With fewer raw errors, the estimates say too little of their own spread.
        const FEW_ERRORS: u64 = 50;
        let (rate, freedom) = (self.rate(), self.draws - 1.0);
        if freedom < 1.0 || rate == 0.0 {
            return (0.0, 1.0);
        }
        // The second part allows for a kind of sample that is too rare to have come up yet.
        let half =
            student_t(freedom) * self.spread / (self.draws * freedom).sqrt() + rate * 2.0 / raw.blocks as f64;
        let (low, high) =
            if (1..FEW_ERRORS).contains(&raw.errors) { raw.interval() } else { (raw.rate(), raw.rate()) };
        let scaled = |end: f64| if raw.errors == 0 { rate } else { rate * end / raw.rate() };
        ((rate - half).min(scaled(low)).max(0.0), (rate + half).max(scaled(high)).min(1.0))
    }
}
