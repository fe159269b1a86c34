//! Our decision on a draw, with the means to judge another.

use super::TIE;
use super::draw::Alphabet;
use serde_json::{Map, Value};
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
    /// What `detect` says beside `x`. Its `metric` is the score, unless it is here.
    pub(crate) more: Map<String, Value>,
}

impl Solution {
    pub(crate) fn least(
        x: Vec<Symbol>,
        alphabet: Alphabet,
        score: impl Fn(&[Symbol]) -> Option<f64> + Send + Sync + 'static,
    ) -> Self {
        Self { x, alphabet, score: Box::new(score), greatest_wins: false, more: Map::new() }
    }

    pub(crate) fn greatest(
        x: Vec<Symbol>,
        alphabet: Alphabet,
        score: impl Fn(&[Symbol]) -> Option<f64> + Send + Sync + 'static,
    ) -> Self {
        Self { greatest_wins: true, ..Self::least(x, alphabet, score) }
    }

    pub(crate) fn saying(mut self, key: &str, value: impl Into<Value>) -> Self {
        self.more.insert(key.into(), value.into());
        self
    }

    /// Whether the search hit its work cap, so that `x` is only the best that it found.
    pub fn is_capped(&self) -> bool {
        self.more.contains_key("capped")
    }

    /// The symbols that some entries stand for, and their score, if they are a codeword.
    pub fn codeword(&self, entries: &[C64]) -> Option<(Vec<u8>, f64)> {
        let symbols: Vec<u8> =
            entries.iter().map(|&entry| self.alphabet.symbol(entry)).collect::<Option<_>>()?;
        (self.score)(&symbols).map(|score| (symbols, score))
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
