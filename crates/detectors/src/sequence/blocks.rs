//! Multiple-symbol differential detection (Divsalar, Simon, "Multiple-Symbol Differential Detection of
//! MPSK"). Blocks of two samples make it the classical differential detector.
//!
//! Each block maximises |Σ x c*| − Σ |c|²/2. Neighbouring blocks share a sample, and with QAM its point
//! within the quadrant is the one that the earlier block decided.

use super::Scheme;
use crate::complex::{C64, abs};

/// A block detector for a differential scheme without a code.
#[derive(Debug)]
pub struct BlockDetector {
    scheme: &'static Scheme,
    /// For each sample of the block, the most that it and those after it could add.
    headroom: Vec<f64>,
    /// The inputs being tried and the best so far, each with the label that it sends.
    tried: Vec<(u8, u8)>,
    best: Vec<(u8, u8)>,
    best_metric: f64,
    decided: Vec<u8>,
    branches: u64,
}

impl BlockDetector {
    /// A detector for blocks of `length` samples, at least 2. At worst a block tries every input.
    pub fn new(scheme: &'static Scheme, length: usize) -> Self {
        let (tried, headroom) = (vec![(0, 0); length - 1], vec![0.0; length]);
        Self {
            scheme,
            headroom,
            best: tried.clone(),
            tried,
            best_metric: 0.0,
            decided: Vec::new(),
            branches: 0,
        }
    }

    /// All inputs, of which the first are `known`. At least one must be.
    pub fn detect(&mut self, samples: &[C64], known: &[u8]) -> &[u8] {
        self.decided.clear();
        self.decided.extend(known);
        self.branches = 0;
        let act = |state: u8, &input: &u8| {
            self.scheme.moves[usize::from(state) << self.scheme.bits | usize::from(input)]
        };
        let (last, before) = known.split_last().expect("a first sample is known");
        let mut shared = act(before.iter().fold(0, |state, input| act(state, input).next), last).label;

        for start in (known.len()..samples.len()).step_by(self.tried.len()) {
            let block = &samples[start..samples.len().min(start + self.tried.len())];
            self.headroom[block.len()] = 0.0;
            for (k, sample) in block.iter().enumerate().rev() {
                let quadrant = &self.scheme.points[..self.scheme.points.len() / self.scheme.phases];
                let gains = quadrant.iter().map(|&c| abs(sample * c) - c.norm_sqr() / 2.0);
                self.headroom[k] = self.headroom[k + 1] + gains.fold(f64::MIN, f64::max);
            }
            self.best_metric = f64::MIN;
            let sum = samples[start - 1] * self.scheme.points[usize::from(shared)].conj();
            self.extend(block, 0, shared, sum, 0.0);
            self.decided.extend(self.best[..block.len()].iter().map(|choice| choice.0));
            shared = self.best[block.len() - 1].1;
        }
        &self.decided
    }

    /// How many inputs the last search tried.
    pub fn branches(&self) -> u64 {
        self.branches
    }

    /// Tries every input for sample `k` that could still beat the best, the most promising first.
    fn extend(&mut self, block: &[C64], k: usize, last: u8, sum: C64, penalty: f64) {
        let scheme = self.scheme;
        let phase = usize::from(last) * scheme.phases / scheme.points.len();
        let extended = |input: usize| {
            let label = scheme.moves[phase << scheme.bits | input].label;
            let point = scheme.points[usize::from(label)];
            let (sum, penalty) = (sum + block[k] * point.conj(), penalty + point.norm_sqr() / 2.0);
            (abs(sum) - penalty, label, sum, penalty)
        };
        self.branches += scheme.inputs() as u64;
        let scores = (0..scheme.inputs()).map(|input| (extended(input).0, input));
        let first = scores.fold((f64::MIN, 0), |best, next| if next.0 > best.0 { next } else { best }).1;
        let is_last = k + 1 == block.len();
        for input in (0..if is_last { 1 } else { scheme.inputs() }).map(|rank| rank ^ first) {
            let (metric, label, sum, penalty) = extended(input);
            if metric + self.headroom[k + 1] <= self.best_metric {
                continue;
            }
            self.tried[k] = (input as u8, label);
            if is_last {
                self.best_metric = metric;
                self.best.copy_from_slice(&self.tried);
            } else {
                self.extend(block, k + 1, label, sum, penalty);
            }
        }
    }
}
