//! A detector for draws from anywhere: a line of JSON, a test vector or a user's arrays.

use super::draw::Alphabet;
use serde_json::Value;
use std::borrow::Cow;
use voronoi_detectors::{C64, Symbol};

/// What a receiver has of one draw. Its numbers are finite, and a list that it lacks is empty.
#[derive(Clone, Debug, Default)]
pub struct Given<'a> {
    /// The samples.
    pub y: Cow<'a, [C64]>,
    /// The gain, or the channel matrix row after row.
    pub h: Cow<'a, [C64]>,
    /// The first inputs of a frame.
    pub known: Cow<'a, [C64]>,
    /// The variance of a complex noise sample, in place of the one that `snr` sets.
    pub n0: Option<f64>,
    /// The ratio of two fades.
    pub rho: Option<f64>,
}

impl Given<'_> {
    pub(crate) fn samples(y: Vec<C64>) -> Self {
        Self { y: y.into(), ..Self::default() }
    }
}

/// A decision, and what comes with it.
#[derive(Clone, Debug, Default)]
pub struct Found {
    /// The decision.
    pub x: Vec<Symbol>,
    /// Its metric.
    pub metric: f64,
    /// What [`Lab::work`](crate::Lab::work) names, in a lab that counts it.
    pub work: Option<u64>,
    /// Whether the search hit its work cap, in a lab that has one.
    pub capped: Option<bool>,
    /// With `soft`, log P(0) − log P(1) for each bit of each entry of `x`.
    pub llr: Vec<f64>,
}

/// A detector that is ready for many draws of one shape.
pub trait Solver: Send {
    /// What the symbols of a decision stand for.
    fn alphabet(&self) -> Alphabet;

    /// Writes our answer over the last one.
    fn solve(&mut self, given: &Given, found: &mut Found) -> Result<(), String>;

    /// What the detector makes least, or greatest. It is `None` for what is no codeword.
    fn score(&mut self, given: &Given, x: &[Symbol]) -> Option<f64>;

    /// Whether a greater score is a better one.
    fn greatest_wins(&self) -> bool {
        false
    }

    /// Whether its answers depend on the noise beside the power of `h`, and not only its work.
    fn weighs_noise(&self) -> bool {
        false
    }

    /// Any further field of `detect`'s answer.
    fn remark(&self, _: &Given) -> Option<(&'static str, Value)> {
        None
    }
}

impl Found {
    /// Refuses an answer that has overflowed.
    #[inline]
    pub fn check(&self) -> Result<(), String> {
        if !self.metric.is_finite() {
            Err("The metric is too large to write; scale the input down.".into())
        } else if self.llr.iter().any(|ratio| !ratio.is_finite()) {
            Err("A soft bit is too large to write: y is too far out for this noise, or priors of 0 leave it \
                 only one value."
                .into())
        } else {
            Ok(())
        }
    }
}

/// Whether no number has an imaginary part.
#[inline]
pub fn are_real(numbers: &[C64]) -> bool {
    numbers.iter().all(|z| z.im == 0.0)
}
