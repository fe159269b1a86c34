//! The Viterbi search, with per-survivor processing. A branch costs the same
//! for any phase memory.

mod compare;
mod quarter_turns;
mod select;
mod survivor;

use super::metric::{Metric, Receiver, ln_bessel_i0};
use super::moves::{Lanes, Moves};
use super::states::States;
use super::{LONGEST_MEMORY, MOST_STATES, MOST_TAPS, Scheme, Step};
use crate::complex::C64;
use crate::observer::Observer;
use survivor::{DEAD, Ring, Survivor, Tag};

/// A sequence detector. Keep one for many frames: it then allocates nothing.
#[derive(Debug)]
pub struct Viterbi {
    scheme: &'static Scheme,
    receiver: Receiver,
    states: States,
    /// The constellation by symbol, with 0 for silence.
    points: Box<[C64; 256]>,
    moves: Moves,
    /// What the earlier symbols add to the new one: the later taps, or for eq. 19 their overlaps.
    echo: Vec<f64>,
    samples: Vec<C64>,
    survivors: Vec<Survivor>,
    next: Vec<Survivor>,
    /// The survivors' metrics.
    metrics: Vec<f64>,
    /// The best metric so far into each state, with its branch's [`Tag`].
    contest: Vec<f64>,
    /// The winning branch for each stage and state.
    winners: Vec<Tag>,
    /// Whether [`quarter_turns`] can do the search, and its survivors if so.
    quarter_turns: bool,
    paths: Vec<quarter_turns::Path>,
    /// For it too: the tags of the four branches from each state.
    tags: Vec<[Lanes; 2]>,
    decided: Vec<u8>,
    branches: u64,
}

impl Viterbi {
    /// A detector for one scheme.
    ///
    /// # Panics
    /// If the receiver passes a limit of this module, or has several taps with two symbols to a step.
    pub fn new(scheme: &'static Scheme, receiver: Receiver) -> Self {
        assert!(receiver.states.is_power_of_two() && receiver.states <= MOST_STATES);
        assert!((2..=LONGEST_MEMORY).contains(&receiver.memory));
        assert!((1..=if scheme.symbols == 1 { MOST_TAPS } else { 1 }).contains(&receiver.taps.len()));
        let matched = receiver.metric == Metric::Ungerboeck;
        let lags = 1..receiver.taps.len();
        let mut viterbi = Self {
            scheme,
            states: States::new(scheme, receiver.states, receiver.metric == Metric::Coherent),
            points: Box::new(std::array::from_fn(|k| scheme.points.get(k).copied().unwrap_or_default())),
            moves: Moves::default(),
            echo: lags.map(|lag| if matched { receiver.overlap(lag) } else { receiver.taps[lag] }).collect(),
            receiver,
            samples: Vec::new(),
            survivors: Vec::new(),
            next: Vec::new(),
            metrics: Vec::new(),
            contest: Vec::new(),
            winners: Vec::new(),
            quarter_turns: false,
            paths: Vec::new(),
            tags: Vec::new(),
            decided: Vec::new(),
            branches: 0,
        };
        viterbi.quarter_turns = viterbi.sends_quarter_turns();
        viterbi
    }

    /// The inputs of the best surviving path, traced back from the end. At a stage whose input is
    /// `known`, only that branch is taken.
    pub fn detect(
        &mut self,
        samples: &[C64],
        known: impl Fn(usize) -> Option<u8>,
        observer: &mut impl Observer<Step>,
    ) -> &[u8] {
        self.start(samples);
        let (squared, length) = (
            |re: Lanes, im: Lanes| (re * re + im * im) * 0.5,
            |re: Lanes, im: Lanes| (re * re + im * im).sqrt(),
        );
        match self.receiver.metric {
            Metric::Correlation if self.quarter_turns => {
                self.run_quarter_turns::<true>(squared, &known, observer)
            }
            Metric::Magnitude if self.quarter_turns => {
                self.run_quarter_turns::<false>(length, &known, observer)
            }
            Metric::Coherent | Metric::Correlation | Metric::Raphaeli => {
                self.run::<true>(squared, &known, observer)
            }
            Metric::Magnitude | Metric::Ungerboeck => self.run::<false>(length, &known, observer),
            Metric::Bessel(noise) => {
                let strength = |length: f64| ln_bessel_i0(length * (2.0 / noise)) * (0.5 * noise);
                self.run::<false>(
                    |re, im| Lanes::from_array(length(re, im).to_array().map(strength)),
                    &known,
                    observer,
                )
            }
        }
        self.trace_back();
        &self.decided
    }

    /// How many branches the last search scored.
    pub fn branches(&self) -> u64 {
        self.branches
    }

    /// The state that a path is in after each of its inputs.
    pub fn states_along(&self, inputs: &[u8]) -> Vec<usize> {
        let (mut state, mut encoder) = (0, 0);
        let advance = |&input: &u8| {
            let place = encoder << self.scheme.bits | usize::from(input);
            encoder = self.scheme.moves[place].next.into();
            state = (self.states.carried[state] | self.states.edges[place].fresh).into();
            state
        };
        inputs.iter().map(advance).collect()
    }

    /// The tables are made here, since many detectors are built only to be asked their cost.
    fn start(&mut self, samples: &[C64]) {
        if self.survivors.is_empty() {
            self.moves = Moves::new(self.scheme, &self.receiver);
        }
        self.samples.clear();
        match self.receiver.metric {
            Metric::Ungerboeck => self.samples.extend(self.receiver.filter(samples)),
            _ => self.samples.extend_from_slice(samples),
        }
        // The coherent metric is the correlation with a reference of 1.
        let reference = Lanes::from_array([(self.receiver.metric == Metric::Coherent).into(), 0.0]);
        let newborn = Survivor { reference, symbols: Ring::SILENT, moves: 0 };
        for (survivors, metrics) in
            [(&mut self.survivors, &mut self.metrics), (&mut self.next, &mut self.contest)]
        {
            survivors.resize(MOST_STATES, newborn);
            metrics.resize(2 * MOST_STATES, DEAD);
            metrics[..self.receiver.states].fill(DEAD);
        }
        (self.survivors[0], self.metrics[0]) = (newborn, 0.0);
        self.winners.resize(samples.len() / self.scheme.symbols * self.receiver.states, Tag::default());
        self.branches = 0;
    }

    /// See [`Self::add_and_compare`] for `LINEAR` and `strength`.
    fn run<const LINEAR: bool>(
        &mut self,
        strength: impl Fn(Lanes, Lanes) -> Lanes,
        known: &impl Fn(usize) -> Option<u8>,
        observer: &mut impl Observer<Step>,
    ) {
        let (mut best, width) = (0.0, self.scheme.symbols);
        let squared = LINEAR && self.receiver.metric != Metric::Coherent;
        for stage in 0..self.samples.len() / width {
            self.moves.correlate(&self.samples[stage * width..][..width], squared);
            let known = known(stage);
            if !self.echo.is_empty() {
                self.add_and_compare::<LINEAR, true, 0>(stage, known, best, &strength, observer);
            } else if self.scheme.bits == 2 && self.states.side_by_side && known.is_none() {
                self.add_and_compare::<LINEAR, false, 2>(stage, None, best, &strength, observer);
            } else {
                self.add_and_compare::<LINEAR, false, 0>(stage, known, best, &strength, observer);
            }
            match (self.echo.is_empty(), width) {
                (true, 1) => self.select::<false, 1>(stage, observer),
                (true, _) => self.select::<false, 2>(stage, observer),
                (false, _) => self.select::<true, 1>(stage, observer),
            }
            best = self.end_stage();
            observer.see(false, || Step::Stage);
        }
    }

    fn trace_back(&mut self) {
        let metric = |state: usize| self.metrics[state];
        let mut state =
            (0..self.receiver.states).fold(0, |best, k| if metric(k) > metric(best) { k } else { best });
        self.decided.clear();
        for winners in self.winners.chunks_exact(self.receiver.states).rev() {
            self.decided.push(winners[state].input() as u8);
            state = winners[state].from();
        }
        self.decided.reverse();
    }
}
