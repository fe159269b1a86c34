//! Our decision on a draw, with the means to judge another.

use super::TIE;
use super::draw::Alphabet;
use voronoi_detectors::{C64, Constellation, Symbol};

/// What a detector makes least, or greatest. It is `None` for what is no codeword.
type Score = Box<dyn Fn(&[Symbol]) -> Option<f64> + Send + Sync>;

/// A detector's decision, with the means to judge another.
pub struct Solution {
    /// The decision.
    pub x: Vec<Symbol>,
    /// What its symbols stand for.
    pub alphabet: Alphabet,
    /// The metric of any decision.
    pub score: Score,
    /// Whether a greater metric is a better one.
    pub greatest_wins: bool,
    /// Whether the search hit its work cap, so that `x` is only the best that it found.
    pub is_capped: bool,
}

impl Solution {
    /// The symbols that some entries stand for, and their score, if they are a codeword.
    pub fn codeword(&self, entries: &[C64]) -> Option<(Vec<u8>, f64)> {
        let symbols: Vec<u8> =
            entries.iter().map(|&entry| self.alphabet.symbol(entry)).collect::<Option<_>>()?;
        let score = (symbols.len() == self.x.len()).then(|| (self.score)(&symbols))??;
        Some((symbols, score))
    }

    /// Whether they are the decision, or a codeword that ties with it.
    pub fn accepts(&self, entries: &[C64]) -> bool {
        let is_same =
            entries.iter().map(|&entry| self.alphabet.symbol(entry)).eq(self.x.iter().copied().map(Some));
        let ties = || {
            let scores = self.codeword(entries).zip((self.score)(&self.x));
            scores.is_some_and(|((_, theirs), ours)| (theirs - ours).abs() <= TIE * ours.abs())
        };
        is_same || ties()
    }
}

/// ‖y − gain·x‖².
pub fn squared_distance(constellation: &Constellation, x: &[Symbol], gain: C64, y: &[C64]) -> f64 {
    x.iter().zip(y).map(|(&symbol, sample)| (gain * constellation.point(symbol) - sample).norm_sqr()).sum()
}
