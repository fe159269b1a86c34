//! An encoder as a table, with its constellation.

use super::codes::{CODES, Code, Context};
use crate::complex::C64;
use crate::constellation::mean_energy;
use std::sync::OnceLock;

/// What the encoder does with one input in one of its states.
#[derive(Clone, Copy, Debug)]
pub(super) struct Move {
    pub label: u8,
    pub next: u8,
}

/// A way to turn inputs into channel symbols of unit mean energy.
#[derive(Debug)]
pub struct Scheme {
    /// Bits in an input.
    pub bits: u32,
    /// Channel symbols for each input: 1 or 2.
    pub symbols: usize,
    /// The phases that its differential encoder has; 1 if there is none.
    pub phases: usize,
    /// The constellation.
    pub points: Vec<C64>,
    /// The bits of the earlier inputs that the encoder reads, the newest input lowest.
    pub(super) remembered: u8,
    /// By encoder state, then by input. An encoder state is its remembered bits times `phases`, plus q.
    pub(super) moves: Vec<Move>,
    data: Vec<u8>,
}

impl Scheme {
    /// The names of all schemes.
    pub fn names() -> impl Iterator<Item = &'static str> {
        CODES.iter().map(|code| code.name)
    }

    /// The scheme with one of the [`Self::names`]. It is built on first use.
    pub fn named(name: &str) -> Option<&'static Self> {
        static BUILT: [OnceLock<Scheme>; CODES.len()] = [const { OnceLock::new() }; CODES.len()];
        let place = Self::names().position(|known| known == name)?;
        Some(BUILT[place].get_or_init(|| Self::build(&CODES[place])))
    }

    fn build(code: &Code) -> Self {
        let inputs = || 0..1u8 << code.bits;
        let states = (0..=code.remembered).flat_map(|past| (0..code.phases).map(move |q| (past, q)));
        let act = |context: Context| {
            let (label, q) = (code.send)(context);
            Move {
                label,
                next: ((context.past << code.bits | context.u) & code.remembered) * code.phases + q,
            }
        };
        let points = (code.points)();
        Self {
            bits: code.bits,
            symbols: code.symbols,
            phases: code.phases.into(),
            points: points.iter().map(|point| point / mean_energy(&points).sqrt()).collect(),
            remembered: code.remembered,
            moves: states.flat_map(|(past, q)| inputs().map(move |u| act(Context { u, past, q }))).collect(),
            data: inputs().map(code.data).collect(),
        }
    }

    /// How many values an input takes.
    #[inline]
    pub fn inputs(&self) -> usize {
        1 << self.bits
    }

    /// Whether the encoder adds redundancy.
    pub fn is_coded(&self) -> bool {
        self.remembered != 0
    }

    /// Whether all points have the same energy.
    pub fn is_psk(&self) -> bool {
        self.points.len() <= 8
    }

    /// The states that a coherent receiver needs to be optimal on a channel with `taps` taps.
    pub fn coherent_states(&self, taps: usize) -> f64 {
        let echoes = libm::pow(self.inputs() as f64, (taps - 1) as f64);
        let encoder = if self.is_coded() { self.phases << self.remembered.count_ones() } else { 1 };
        echoes * encoder as f64
    }

    /// The data bits in which two inputs differ.
    #[inline]
    pub fn wrong_bits(&self, a: u8, b: u8) -> u32 {
        (self.data[usize::from(a)] ^ self.data[usize::from(b)]).count_ones()
    }

    /// The place in [`Self::points`] of symbol `k` of the step with this label.
    #[inline]
    pub(super) fn symbol(&self, label: u8, k: usize) -> u8 {
        match (self.symbols, k) {
            (1, _) => label,
            (_, 0) => label / 4,
            _ => label % 4,
        }
    }

    /// How many states the encoder has.
    pub fn states(&self) -> usize {
        self.moves.len() >> self.bits
    }

    /// The state that an input leads to, and the channel symbols that it sends.
    pub fn step(&self, state: usize, input: u8) -> (u8, impl Iterator<Item = C64>) {
        let Move { label, next } = self.moves[state << self.bits | usize::from(input)];
        (next, (0..self.symbols).map(move |k| self.points[usize::from(self.symbol(label, k))]))
    }

    /// The channel symbols for these inputs, from the encoder's zero state.
    pub fn encode(&self, inputs: &[u8]) -> impl Iterator<Item = C64> + use<> {
        let mut sent = Vec::new();
        self.encode_into(inputs, &mut sent);
        sent.into_iter()
    }

    /// The same, in place of what `sent` holds.
    pub fn encode_into(&self, inputs: &[u8], sent: &mut Vec<C64>) {
        sent.resize(inputs.len() * self.symbols, C64::ZERO);
        for k in 0..self.symbols {
            let mut state = 0;
            for (step, &input) in sent.chunks_exact_mut(self.symbols).zip(inputs) {
                let Move { label, next } = self.moves[state << self.bits | usize::from(input)];
                (step[k], state) = (self.points[usize::from(self.symbol(label, k))], next.into());
            }
        }
    }
}
