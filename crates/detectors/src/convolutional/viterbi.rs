//! The Viterbi decoder, with two states in each SIMD register.
//!
//! A path's cost is −Σ y·x over its levels x. That orders paths as their squared distances from y do, and for
//! samples of ±1 as their Hamming distances do. A sample of 0 counts for neither bit.

use super::code::{Code, LONGEST_CONSTRAINT, MOST_GENERATORS, level};
use crate::observer::Observer;
use std::ops::Range;
use wide::f64x2;

const MOST_PAIRS: usize = 1 << (LONGEST_CONSTRAINT - 2);
const MOST_WORDS: usize = 1 << MOST_GENERATORS;

/// Where the trace back starts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum End {
    /// The state of least cost.
    Best,
    /// State 0, for a message that is known to end in K − 1 zeros.
    Zero,
}

/// What the observer sees after each stage.
#[derive(Clone, Debug, PartialEq)]
pub struct Stage {
    /// Each state's cost, which is infinite until it is reached.
    pub costs: Vec<f64>,
    /// The state that its survivor came from.
    pub sources: Vec<usize>,
}

/// A decoder. Keep one for many frames: it then allocates nothing.
#[derive(Clone, Debug)]
pub struct Decoder {
    /// It has four states at least, to fill a pair of registers.
    code: Code,
    /// How many of those states stand for one of the caller's.
    copies: usize,
    /// For each four states in a row, the words that leave the first two: by input, and then by state.
    words: [[u8; 4]; MOST_PAIRS / 2],
    /// For each output and word, minus its level, and minus that of the word which leaves two states on.
    signs: [[f64x2; MOST_WORDS]; MOST_GENERATORS],
    /// For each stage and four states entered, a bit for each that is set if the odd source won.
    choices: Vec<u8>,
    decided: Vec<u8>,
    /// How often the last decision has gone through the trellis.
    passes: usize,
}

impl Decoder {
    /// A decoder for one code.
    pub fn new(given: &Code) -> Self {
        let code = given.widened(2);
        let words = std::array::from_fn(|four| {
            [(0, 0), (1, 0), (0, 1), (1, 1)]
                .map(|(odd, input)| code.branch((4 * four + odd) % code.states(), input).1)
        });
        let sign = |word: u8, output: usize| code.bits(word).nth(output).map_or(0.0, |bit| -level(bit));
        let two_on = code.branch(2, 0).1 ^ code.branch(0, 0).1;
        let signs = std::array::from_fn(|output| {
            std::array::from_fn(|word| [sign(word as u8, output), sign(word as u8 ^ two_on, output)].into())
        });
        Self {
            copies: code.states() / given.states(),
            code,
            words,
            signs,
            choices: Vec::new(),
            decided: Vec::new(),
            passes: 0,
        }
    }

    /// The inputs of the path from state 0 that best fits the finite `samples`, n to each input. Ties go
    /// to the lower state.
    ///
    /// For a tail-biting code it is the best path that ends where it began, and `end` has no say. The
    /// observer sees the search from that state.
    pub fn decode(&mut self, samples: &[f64], end: End, observer: &mut impl Observer<Stage>) -> &[u8] {
        self.passes = 0;
        let start = if self.code.is_tailbiting() { self.best_start(samples) } else { 0 };
        let costs = self.search(samples, start..start + 1, observer);
        let costs: &[f64] = bytemuck::cast_slice(&costs);
        let allowed = match end {
            _ if self.code.is_tailbiting() => start..start + 1,
            End::Zero => 0..self.copies,
            End::Best => 0..self.code.states(),
        };
        let cheaper = |best: usize, state: usize| if costs[state] < costs[best] { state } else { best };
        self.trace_back(allowed.fold(start, cheaper));
        &self.decided
    }

    /// How many branches the last decision scored: two from each state, in each stage of each pass.
    pub fn branches(&self) -> u64 {
        (2 * self.code.states() / self.copies * self.decided.len() * self.passes) as u64
    }

    /// The state of the best closed path. A search from all states at once bounds each one's cost from
    /// below, so few need a search of their own.
    fn best_start(&mut self, samples: &[f64]) -> usize {
        let bounds = self.search(samples, 0..self.code.states(), &mut ());
        let bounds: &[f64] = bytemuck::cast_slice(&bounds);
        let mut states: Vec<usize> = (0..self.code.states()).collect();
        states.sort_by(|&a, &b| bounds[a].total_cmp(&bounds[b]));
        let (mut best, mut least) = (0, f64::INFINITY);
        for state in states {
            if bounds[state] >= least {
                break;
            }
            let cost = self.search(samples, state..state + 1, &mut ())[state / 2].to_array()[state % 2];
            if cost < least {
                (best, least) = (state, cost);
            }
        }
        best
    }

    /// Each state's cost at the end, over the paths from any of `starts`.
    fn search(
        &mut self,
        samples: &[f64],
        starts: Range<usize>,
        observer: &mut impl Observer<Stage>,
    ) -> [f64x2; MOST_PAIRS] {
        self.passes += 1;
        // With constant sizes the loops unroll, which the commonest codes repay.
        match (self.code.outputs(), self.code.states() / 4) {
            (2, 1) => self.forward(samples, starts, 2, 1, observer),
            (2, 4) => self.forward(samples, starts, 2, 4, observer),
            (outputs, fours) => self.forward(samples, starts, outputs, fours, observer),
        }
    }

    #[inline(always)]
    fn forward(
        &mut self,
        samples: &[f64],
        starts: Range<usize>,
        outputs: usize,
        fours: usize,
        observer: &mut impl Observer<Stage>,
    ) -> [f64x2; MOST_PAIRS] {
        let [mut before, mut after] = [[f64x2::splat(f64::INFINITY); MOST_PAIRS]; 2];
        bytemuck::cast_slice_mut::<_, f64>(&mut before)[starts].fill(0.0);
        let (mut old, mut new, mut branches) = (&mut before, &mut after, [f64x2::ZERO; MOST_WORDS]);
        self.choices.resize(samples.len() / outputs * fours, 0);
        for (stage, choices) in samples.chunks_exact(outputs).zip(self.choices.chunks_exact_mut(fours)) {
            for (word, branch) in branches[..1 << outputs].iter_mut().enumerate() {
                let term = |output: usize| self.signs[output][word] * f64x2::splat(stage[output]);
                *branch = (1..outputs).fold(term(0), |sum, output| sum + term(output));
            }
            for (four, (choice, words)) in choices.iter_mut().zip(&self.words).enumerate() {
                let [even, odd] = f64x2::transpose([old[2 * four], old[2 * four + 1]]);
                let branch = |place: usize| branches[usize::from(words[place]) % MOST_WORDS];
                let (low, high) = ([even + branch(0), odd + branch(1)], [even + branch(2), odd + branch(3)]);
                (new[four], new[four + fours]) = (low[0].fast_min(low[1]), high[0].fast_min(high[1]));
                *choice =
                    (low[1].simd_lt(low[0]).to_bitmask() | high[1].simd_lt(high[0]).to_bitmask() << 2) as u8;
            }
            std::mem::swap(&mut old, &mut new);
            observer.see(true, || {
                let costs: &[f64] = bytemuck::cast_slice(&old[..2 * fours]);
                let cheaper =
                    |best: usize, state: usize| if costs[state] < costs[best] { state } else { best };
                let winner = |first: usize| (first..first + self.copies).fold(first, cheaper);
                let winners = (0..costs.len()).step_by(self.copies).map(winner);
                let (costs, sources) = winners
                    .map(|state| (costs[state], source(&self.code, choices, state) / self.copies))
                    .unzip();
                Stage { costs, sources }
            });
        }
        *old
    }

    fn trace_back(&mut self, mut state: usize) {
        let (top, states) = (self.code.memory() - 1, self.code.states());
        self.decided.resize(self.choices.len() / (states / 4), 0);
        for (input, choices) in self.decided.iter_mut().zip(self.choices.chunks_exact(states / 4)).rev() {
            *input = (state >> top) as u8;
            state = source(&self.code, choices, state);
        }
    }
}

/// The state that the survivor into `state` came from, by one stage's `choices`.
#[inline(always)]
fn source(code: &Code, choices: &[u8], state: usize) -> usize {
    let (newest, rest) = (state >> (code.memory() - 1), state & (code.states() / 2 - 1));
    rest << 1 | usize::from(choices[rest >> 1] >> (2 * newest + (rest & 1)) & 1)
}
