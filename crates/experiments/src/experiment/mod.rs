//! Sending, deciding and counting: the three steps of every lab's experiment.

mod deepening;
mod draw;
mod solution;
mod solver;
mod tally;
mod weighted;

pub use deepening::Deepening;
pub use draw::{Alphabet, Draw, Field};
pub use solution::{Solution, squared_distance};
pub use solver::{Found, Given, Solver, are_real};
pub use tally::Tally;
pub use weighted::{Sampler, Weights, student_t};

use crate::random::Random;
use voronoi_detectors::Symbol;

/// One detector on one channel at one setting. Any other detector can take the place of [`Self::decide`].
pub trait Experiment {
    /// How many symbols, bits or blocks one [`Self::send`] counts.
    fn trials_per_draw(&self) -> u64;

    /// A rough cost of one [`Self::run`] in nanoseconds, which sets how deep curves go by default. It is a
    /// formula of the settings, never a measurement, so that a link gives the same counts everywhere.
    fn cost(&self) -> f64;

    /// Draws data, channel and noise. Every detector of a lab must use `random` in the same way, so that all
    /// see the same draws.
    fn send(&mut self, random: &mut Random);

    /// What was last sent. It is one draw, or several where each is only a symbol or two.
    fn draws(&self) -> Box<dyn Iterator<Item = Draw> + '_>;

    /// Replaces `decision` with ours on those draws, one after another, and adds the work to `tally`.
    fn decide(&mut self, decision: &mut Vec<Symbol>, tally: &mut Tally);

    /// Adds anyone's decision on them to `tally`, and returns its errors.
    fn count(&mut self, decision: &[Symbol], tally: &mut Tally) -> u64;

    /// All three steps, with our detector.
    fn run(&mut self, random: &mut Random, decision: &mut Vec<Symbol>, tally: &mut Tally) -> u64 {
        self.send(random);
        self.decide(decision, tally);
        self.count(decision, tally)
    }
}

/// Two metrics this close, as a share of either, are a tie and no miss.
pub const TIE: f64 = 1e-9;

/// What counts as an error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Measure {
    /// A wrong symbol.
    Symbol,
    /// A wrong bit.
    Bit,
    /// A block with anything wrong in it.
    Block,
    /// A decision that fits the samples worse than that of an exact search, whatever was sent.
    Miss,
}

impl Measure {
    /// The trials in a block of `symbols` symbols with `bits` bits each.
    pub fn trials(self, symbols: usize, bits: u32) -> u64 {
        match self {
            Self::Symbol => symbols as u64,
            Self::Bit => symbols as u64 * u64::from(bits),
            Self::Block | Self::Miss => 1,
        }
    }

    /// The errors in a block, from the number of wrong bits in each of its symbols.
    #[inline]
    pub fn errors(self, wrong_bits: impl Iterator<Item = u32>) -> u64 {
        match self {
            Self::Symbol => wrong_bits.filter(|&bits| bits > 0).count() as u64,
            Self::Bit => wrong_bits.map(u64::from).sum(),
            Self::Block | Self::Miss => wrong_bits.into_iter().any(|bits| bits > 0).into(),
        }
    }
}
