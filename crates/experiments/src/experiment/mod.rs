//! What an experiment is, what it counts, and what theory says of it.

mod deepening;
mod tally;
mod weighted;

pub use deepening::Deepening;
pub use tally::Tally;
pub use weighted::{Sampler, Weighted, Weights};

use crate::random::Random;

/// One detector on one channel at one setting.
pub trait Experiment {
    /// How many symbols, bits or blocks one draw counts.
    fn trials_per_draw(&self) -> u64;

    /// A rough cost of one draw in nanoseconds, which sets how deep curves go by default. It is a
    /// formula of the settings, never a measurement, so that a link gives the same counts everywhere.
    fn cost(&self) -> f64;

    /// Draws data, channel and noise, detects, and counts. Every detector of a lab must use `random`
    /// in the same way, so that all see the same draws.
    fn draw(&mut self, random: &mut Random, tally: &mut Tally);
    /// Whether its draws make errors more common than they are, so that only [`Self::weigh`]
    /// gives their rate.
    fn is_weighted(&self) -> bool {
        false
    }
    /// Does as [`Self::draw`]. A weighted experiment also gives that draw's unbiased estimate of
    /// the error rate.
    fn weigh(&mut self, random: &mut Random, tally: &mut Tally) -> Option<f64> {
        self.draw(random, tally);
        None
    }
}

/// What counts as an error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Measure {
    /// A wrong symbol.
    Symbol,
    /// A wrong bit.
    Bit,
    /// A block with anything wrong in it.
    Block,
}

impl Measure {
    /// The trials in a block of `symbols` symbols with `bits` bits each.
    pub fn trials(self, symbols: usize, bits: u32) -> u64 {
        match self {
            Self::Symbol => symbols as u64,
            Self::Bit => symbols as u64 * u64::from(bits),
            Self::Block => 1,
        }
    }

    /// The errors in a block, from the number of wrong bits in each of its symbols.
    #[inline]
    pub fn errors(self, wrong_bits: impl Iterator<Item = u32>) -> u64 {
        match self {
            Self::Symbol => wrong_bits.filter(|&bits| bits > 0).count() as u64,
            Self::Bit => wrong_bits.map(u64::from).sum(),
            Self::Block => wrong_bits.into_iter().any(|bits| bits > 0).into(),
        }
    }
}

/// What theory says at one setting.
#[derive(Clone, Debug, PartialEq)]
pub struct Value {
    /// The name of its line on the chart.
    pub label: String,
    /// The value of `plot` that it belongs with.
    pub plot: &'static str,
    /// The number.
    pub value: f64,
}

impl Value {
    /// An error rate.
    pub fn rate(label: impl Into<String>, value: f64) -> Self {
        Self { label: label.into(), plot: "errors", value }
    }
}
