//! The Viterbi search, with each survivor carrying what its state leaves out. A branch costs the same
//! for any phase memory.

use super::metric::{Metric, Receiver, ln_bessel_i0};
use super::scheme::Move;
use super::states::States;
use super::{LONGEST_MEMORY, MOST_STATES, MOST_TAPS, Scheme, Step};
use crate::complex::{C64, abs, dot};
use crate::observer::Observer;

/// A survivor's symbols are kept in a ring of this many.
const RING: usize = LONGEST_MEMORY + MOST_TAPS;
/// Stands for the silence before the first symbol.
const SILENCE: u8 = u8::MAX;
/// The metric of a state that no path has reached.
const DEAD: f64 = f64::MIN;

#[derive(Clone, Copy, Debug)]
struct Survivor {
    /// A.
    reference: C64,
    symbols: [u8; RING],
    metric: f64,
    /// Where its encoder state's moves start in the scheme's table.
    moves: usize,
}

/// What a stage's branches with one label share.
#[derive(Clone, Copy, Debug, Default)]
struct Label {
    /// The part of r that the new symbols make.
    term: C64,
    /// Half their energy, where the metric takes that away.
    penalty: f64,
    /// What meets the echo of the earlier symbols.
    point: C64,
}

/// A sequence detector. Keep one for many frames: it then allocates nothing.
#[derive(Debug)]
pub struct Viterbi {
    scheme: &'static Scheme,
    receiver: Receiver,
    states: States,
    /// The constellation by symbol, with 0 for silence.
    points: Box<[C64; 256]>,
    labels: Box<[Label; 256]>,
    /// What the earlier symbols add to the new one: the later taps, or for eq. 19 their overlaps.
    echo: Vec<f64>,
    samples: Vec<C64>,
    survivors: Vec<Survivor>,
    next: Vec<Survivor>,
    /// The best metric into each state, with the number of its branch in place of its last bits.
    contest: Vec<f64>,
    /// The winning branch for each stage and state.
    winners: Vec<u16>,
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
        Self {
            scheme,
            states: States::new(scheme, receiver.states, receiver.metric == Metric::Coherent),
            points: Box::new(std::array::from_fn(|k| scheme.points.get(k).copied().unwrap_or_default())),
            labels: Box::new([Label::default(); 256]),
            echo: lags.map(|lag| if matched { receiver.overlap(lag) } else { receiver.taps[lag] }).collect(),
            receiver,
            samples: Vec::new(),
            survivors: Vec::new(),
            next: Vec::new(),
            contest: Vec::new(),
            winners: Vec::new(),
            decided: Vec::new(),
            branches: 0,
        }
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
        match self.receiver.metric {
            Metric::Coherent => self.run(|sum| sum.re, &known, observer),
            Metric::Magnitude | Metric::Ungerboeck => self.run(abs, &known, observer),
            Metric::Correlation | Metric::Raphaeli => self.run(|sum| sum.norm_sqr() * 0.5, &known, observer),
            Metric::Bessel(noise) => {
                self.run(|sum| ln_bessel_i0(abs(sum) * (2.0 / noise)) * (0.5 * noise), &known, observer)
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
            state = (self.states.carried[state] | self.states.fresh[place]).into();
            state
        };
        inputs.iter().map(advance).collect()
    }

    fn start(&mut self, samples: &[C64]) {
        self.samples.clear();
        self.samples.extend(self.receiver.filter(samples));
        let dead = Survivor { reference: C64::ZERO, symbols: [SILENCE; RING], metric: DEAD, moves: 0 };
        for survivors in [&mut self.survivors, &mut self.next] {
            survivors.clear();
            survivors.resize(self.receiver.states, dead);
        }
        self.survivors[0].metric = 0.0;
        self.contest.resize(self.receiver.states, DEAD);
        self.winners.resize(samples.len() / self.scheme.symbols * self.receiver.states, 0);
        self.branches = 0;

        let (shape, energy) = (self.receiver.shaping()[0], self.receiver.taps[0].powi(2));
        let energy = match self.receiver.metric {
            Metric::Correlation | Metric::Raphaeli => 0.0,
            Metric::Ungerboeck => self.receiver.overlap(0),
            _ => energy * self.scheme.symbols as f64,
        };
        for (label, place) in
            self.labels.iter_mut().zip(0..self.scheme.points.len().pow(self.scheme.symbols as u32))
        {
            let point = self.points[usize::from(self.scheme.symbol(place as u8, 0))];
            *label =
                Label { term: C64::ZERO, penalty: energy * point.norm_sqr() / 2.0, point: point * shape };
        }
    }

    fn run(
        &mut self,
        strength: impl Fn(C64) -> f64,
        known: &impl Fn(usize) -> Option<u8>,
        observer: &mut impl Observer<Step>,
    ) {
        let mut best = 0.0;
        for stage in 0..self.samples.len() / self.scheme.symbols {
            let inputs = known(stage).map_or(0..self.scheme.inputs(), |u| usize::from(u)..usize::from(u) + 1);
            self.tabulate(stage);
            best = if self.echo.is_empty() {
                self.add_and_compare::<false>(stage, inputs, best, &strength, observer);
                self.select::<false>(stage, observer)
            } else {
                self.add_and_compare::<true>(stage, inputs, best, &strength, observer);
                self.select::<true>(stage, observer)
            };
            observer.see(false, || Step::Stage);
        }
    }

    #[inline]
    fn tabulate(&mut self, stage: usize) {
        let size = self.scheme.points.len();
        if self.scheme.symbols == 1 {
            let sample = self.samples[stage];
            return self.labels[..size].iter_mut().for_each(|label| label.term = sample * label.point.conj());
        }
        let (first, second) = (self.samples[2 * stage], self.samples[2 * stage + 1]);
        for (place, label) in self.labels[..16].iter_mut().enumerate() {
            label.term = first * label.point.conj() + second * self.points[place % 4].conj();
        }
    }

    /// What the symbols before symbol `n` of a path add to it.
    #[inline]
    fn echo_at(&self, symbols: &[u8; RING], n: usize) -> C64 {
        let earlier = |lag: usize| self.points[usize::from(symbols[(n + RING - lag) % RING])];
        self.echo.iter().zip(1..).map(|(tap, lag)| earlier(lag) * tap).sum()
    }

    /// The bits of a metric that give way to the number of a branch.
    #[inline]
    fn branch_mask(&self) -> u64 {
        (self.receiver.states << self.scheme.bits) as u64 - 1
    }

    #[inline]
    fn add_and_compare<const ECHO: bool>(
        &mut self,
        stage: usize,
        inputs: std::ops::Range<usize>,
        best: f64,
        strength: &impl Fn(C64) -> f64,
        observer: &mut impl Observer<Step>,
    ) {
        let (mask, bits, metric) = (self.branch_mask(), self.scheme.bits, self.receiver.metric);
        self.contest.fill(DEAD);
        for (from, survivor) in
            self.survivors.iter().enumerate().filter(|(_, survivor)| survivor.metric > DEAD)
        {
            let (mut reference, mut base, mut echo) = (survivor.reference, survivor.metric - best, C64::ZERO);
            if metric != Metric::Raphaeli {
                base -= strength(reference);
            }
            if ECHO {
                echo = self.echo_at(&survivor.symbols, stage);
                if metric != Metric::Ungerboeck {
                    reference += self.samples[stage] * echo.conj();
                    base -= echo.norm_sqr() / 2.0;
                }
            }
            let moves = survivor.moves + inputs.start..survivor.moves + inputs.end;
            let (carried, fresh) = (self.states.carried[from], &self.states.fresh[moves.clone()]);
            for ((act, fresh), input) in self.scheme.moves[moves].iter().zip(fresh).zip(inputs.clone()) {
                let (label, to) = (&self.labels[usize::from(act.label)], usize::from(carried | fresh));
                let penalty = if ECHO { label.penalty + dot(label.point, echo) } else { label.penalty };
                let metric = base - penalty + strength(reference + label.term);
                observer.see(false, || Step::Branch { from, to, input: input as u8, metric });
                // With its number inside it, a branch is compared and selected by one maximum.
                let entry = f64::from_bits(metric.to_bits() & !mask | (from << bits | input) as u64);
                let leader = &mut self.contest[to];
                *leader = if *leader < entry { entry } else { *leader };
            }
            self.branches += inputs.len() as u64;
        }
    }

    /// Makes each state's winner its survivor, and returns the best metric.
    #[inline]
    fn select<const ECHO: bool>(&mut self, stage: usize, observer: &mut impl Observer<Step>) -> f64 {
        let (mask, scheme, count) = (self.branch_mask(), self.scheme, self.receiver.states);
        let shaped = ECHO && self.receiver.metric != Metric::Ungerboeck;
        let (first, coherent) = (stage * scheme.symbols, self.receiver.metric == Metric::Coherent);
        // The symbols that leave the window, as many as enter it, each with its sample.
        let leaving = |k: usize| (first + scheme.symbols + k).checked_sub(self.receiver.memory);
        let leaving = [0, 1].map(|k| leaving(k).filter(|_| k < scheme.symbols).map(|n| (n, self.samples[n])));
        let (mut next, mut best) = (std::mem::take(&mut self.next), DEAD);
        for (state, (survivor, &metric)) in next.iter_mut().zip(&self.contest).enumerate() {
            survivor.metric = metric;
            if metric == DEAD {
                continue;
            }
            let branch = (metric.to_bits() & mask) as usize;
            let (from, input) = (branch >> scheme.bits, branch % scheme.inputs());
            let parent = &self.survivors[from];
            let Move { label, next } = scheme.moves[parent.moves + input];
            survivor.moves = usize::from(next) << scheme.bits;
            survivor.symbols = parent.symbols;
            (0..scheme.symbols).for_each(|k| survivor.symbols[(first + k) % RING] = scheme.symbol(label, k));
            if !coherent {
                let mut reference = parent.reference + self.labels[usize::from(label)].term;
                if shaped {
                    reference += self.samples[first] * self.echo_at(&survivor.symbols, first).conj();
                }
                for &(n, sample) in leaving.iter().flatten() {
                    let point = self.points[usize::from(survivor.symbols[n % RING])];
                    let point = if ECHO { point * self.receiver.shaping()[0] } else { point };
                    reference -= sample
                        * if shaped { point + self.echo_at(&survivor.symbols, n) } else { point }.conj();
                }
                survivor.reference = reference;
            }
            self.winners[stage * count + state] = branch as u16;
            best = if best < metric { metric } else { best };

            observer.see(false, || Step::Survivor { state, from, input: input as u8, metric });
        }
        self.next = std::mem::replace(&mut self.survivors, next);
        best
    }

    fn trace_back(&mut self) {
        let metric = |state: usize| self.survivors[state].metric;
        let mut state =
            (0..self.survivors.len()).fold(0, |best, k| if metric(k) > metric(best) { k } else { best });
        self.decided.clear();
        for winners in self.winners.chunks_exact(self.receiver.states).rev() {
            let branch = usize::from(winners[state]);
            self.decided.push((branch % self.scheme.inputs()) as u8);
            state = branch >> self.scheme.bits;
        }
        self.decided.reverse();
    }
}
