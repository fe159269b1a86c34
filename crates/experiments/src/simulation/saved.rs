//! A point's counts, in a form that can be stored.

use crate::experiment::{Tally, Weights};
use serde::{Deserialize, Serialize};

/// What a point has counted. [`Run::resumed`](super::Run::resumed) goes on from it.
///
/// It is written as nested lists, since a store holds thousands: the draws, the tallies at the ends of some
/// batches, and the weights.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Saved(u64, Vec<[u64; 9]>, Option<Weights>);

impl Saved {
    /// The last of `tallies` is that of all the draws.
    pub(super) fn new(draws: u64, tallies: &[Tally], weights: Option<Weights>) -> Self {
        Self(draws, tallies.iter().map(|&tally| tally.fields()).collect(), weights)
    }

    pub(super) fn parts(&self) -> (u64, Vec<Tally>, Weights) {
        (self.0, self.1.iter().copied().map(Tally::from_fields).collect(), self.2.unwrap_or_default())
    }
}
