//! Monte Carlo runs.

mod csv;
mod job;
mod plan;
mod run;
mod tally;

pub use job::Job;
pub use plan::{Curve, HARD_LIMIT, Plan, Stopping};
pub use run::{Point, Run, Stopped};
pub use tally::Tally;

use crate::Settings;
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
    /// The value of `measure`.
    pub fn of(settings: &Settings) -> Self {
        match &*settings.text("measure") {
            "ber" => Self::Bit,
            "cer" => Self::Block,
            _ => Self::Symbol,
        }
    }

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
