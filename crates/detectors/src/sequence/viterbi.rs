//! The Viterbi search, with each survivor carrying what its state leaves out. A branch costs the same
//! for any phase memory.

use super::metric::{Metric, Receiver, ln_bessel_i0};
use super::pair::{Lanes, Pair};
use super::states::{Edge, States};
use super::{LONGEST_MEMORY, MOST_STATES, MOST_TAPS, Scheme, Step};
use crate::complex::C64;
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

/// A sequence detector. Keep one for many frames: it then allocates nothing.
#[derive(Debug)]
pub struct Viterbi {
    scheme: &'static Scheme,
    receiver: Receiver,
    states: States,
    /// The constellation by symbol, with 0 for silence.
    points: Box<[C64; 256]>,
    /// The scheme's moves, two at a time.
    pairs: Vec<Pair>,
    /// What the earlier symbols add to the new one: the later taps, or for eq. 19 their overlaps.
    echo: Vec<f64>,
    samples: Vec<C64>,
    survivors: Vec<Survivor>,
    next: Vec<Survivor>,
    /// The best metric into each state, with the number of its branch in place of its last bits. One
    /// maximum then compares and selects, with no jump for the processor to guess.
    contest: Box<[f64; MOST_STATES]>,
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
            pairs: Pair::table(scheme, &receiver),
            echo: lags.map(|lag| if matched { receiver.overlap(lag) } else { receiver.taps[lag] }).collect(),
            receiver,
            samples: Vec::new(),
            survivors: Vec::new(),
            next: Vec::new(),
            contest: Box::new([DEAD; MOST_STATES]),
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
            Metric::Coherent => self.run(|re, _| re, &known, observer),
            Metric::Magnitude | Metric::Ungerboeck => {
                self.run(|re, im| (re * re + im * im).sqrt(), &known, observer)
            }
            Metric::Correlation | Metric::Raphaeli => {
                self.run(|re, im| (re * re + im * im) * 0.5, &known, observer)
            }
            Metric::Bessel(noise) => {
                let strength = |length: f64| ln_bessel_i0(length * (2.0 / noise)) * (0.5 * noise);
                self.run(
                    |re, im| Lanes::from_array((re * re + im * im).sqrt().to_array().map(strength)),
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
            encoder = self.states.edges[place].next.into();
            state = (self.states.carried[state] | self.states.edges[place].fresh).into();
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
        self.winners.resize(samples.len() / self.scheme.symbols * self.receiver.states, 0);
        self.branches = 0;
    }

    /// `strength` takes the real and imaginary parts of two sums at once.
    fn run(
        &mut self,
        strength: impl Fn(Lanes, Lanes) -> Lanes,
        known: &impl Fn(usize) -> Option<u8>,
        observer: &mut impl Observer<Step>,
    ) {
        let (mut best, width) = (0.0, self.scheme.symbols);
        for stage in 0..self.samples.len() / width {
            let samples = &self.samples[stage * width..][..width];
            self.pairs.iter_mut().for_each(|pair| pair.correlate(samples));
            best = if self.echo.is_empty() {
                self.add_and_compare::<false>(stage, known(stage), best, &strength, observer);
                if width == 1 {
                    self.select::<false, 1>(stage, observer)
                } else {
                    self.select::<false, 2>(stage, observer)
                }
            } else {
                self.add_and_compare::<true>(stage, known(stage), best, &strength, observer);
                self.select::<true, 1>(stage, observer)
            };
            observer.see(false, || Step::Stage);
        }
    }

    /// The bits of a metric that give way to the number of a branch.
    #[inline]
    fn branch_mask(&self) -> u64 {
        (self.receiver.states << self.scheme.bits) as u64 - 1
    }

    #[inline(never)]
    fn add_and_compare<const ECHO: bool>(
        &mut self,
        stage: usize,
        known: Option<u8>,
        best: f64,
        strength: &impl Fn(Lanes, Lanes) -> Lanes,
        observer: &mut impl Observer<Step>,
    ) {
        let bits_of = |word: u64| Lanes::splat(f64::from_bits(word));
        let (kept_bits, bits, metric) =
            (bits_of(!self.branch_mask()), self.scheme.bits, self.receiver.metric);
        let (half, side_by_side) = (self.scheme.inputs() / 2, self.states.side_by_side && known.is_none());
        let (contest, mut alive) = (&mut *self.contest, 0);
        for (from, (survivor, &carried)) in self.survivors.iter().zip(&self.states.carried).enumerate() {
            if survivor.metric == DEAD {
                continue;
            }
            let [mut re, mut im] = [survivor.reference.re, survivor.reference.im].map(Lanes::splat);
            let (mut base, mut echo) = (Lanes::splat(survivor.metric - best), C64::ZERO);
            if metric != Metric::Raphaeli {
                base -= strength(re, im);
            }
            if ECHO {
                echo = echo_at(&self.echo, &self.points, &survivor.symbols, stage);
                if metric != Metric::Ungerboeck {
                    let term = self.samples[stage] * echo.conj();
                    (re, im, base) = (re + term.re, im + term.im, base - echo.norm_sqr() / 2.0);
                }
            }
            let (pairs, origin) = (&self.pairs[survivor.moves / 2..][..half], bits_of((from << bits) as u64));
            let score = |pair: &Pair| {
                let penalty = if ECHO { pair.penalty + pair.overlap(echo) } else { pair.penalty };
                (base - penalty + strength(re + pair.term[0], im + pair.term[1])) & kept_bits
                    | origin
                    | pair.inputs
            };
            let mut report = |to: usize, input: usize, metric: f64| {
                observer.see(false, || Step::Branch { from, to, input: input as u8, metric })
            };
            alive += 1;
            if side_by_side {
                let leaders = contest[carried.into()..][..2 * half].as_chunks_mut().0;
                for (k, (pair, leaders)) in pairs.iter().zip(leaders).enumerate() {
                    let entries = score(pair);
                    *leaders = Lanes::from_array(*leaders).fast_max(entries).to_array();
                    (0..2).for_each(|lane| {
                        report(usize::from(carried) + 2 * k + lane, 2 * k + lane, entries.to_array()[lane])
                    });
                }
                continue;
            }
            for (pair, edges) in pairs.iter().zip(self.states.edges[survivor.moves..].as_chunks::<2>().0) {
                for (edge, entry) in edges.iter().zip(score(pair).to_array()) {
                    if known.is_none_or(|input| input == edge.input) {
                        let to = usize::from(carried | edge.fresh) % MOST_STATES;
                        contest[to] = Lanes::splat(contest[to]).fast_max(Lanes::splat(entry)).to_array()[0];
                        report(to, edge.input.into(), entry);
                    }
                }
            }
        }
        self.branches += alive << if known.is_some() { 0 } else { bits };
    }

    /// Makes each state's winner its survivor, and returns the best metric. A step has `WIDTH` symbols.
    #[inline(never)]
    fn select<const ECHO: bool, const WIDTH: usize>(
        &mut self,
        stage: usize,
        observer: &mut impl Observer<Step>,
    ) -> f64 {
        let (mask, bits, count) = (self.branch_mask(), self.scheme.bits, self.receiver.states);
        let (shaped, first) = (ECHO && self.receiver.metric != Metric::Ungerboeck, stage * WIDTH);
        // The symbols that leave the window, as many as enter it, each with its sample. Early on they are silence.
        let leaving: [(usize, C64); WIDTH] = std::array::from_fn(|k| {
            let n = first + WIDTH + k + RING - self.receiver.memory;
            (n, n.checked_sub(RING).map_or(C64::ZERO, |n| self.samples[n]))
        });
        let (coherent, shape) = (self.receiver.metric == Metric::Coherent, self.receiver.shaping()[0]);
        let (points, pairs, parents, edges) =
            (&*self.points, &self.pairs[..], &self.survivors[..], &self.states.edges[..]);
        let (winners, mut best) = (&mut self.winners[stage * count..][..count], Lanes::splat(DEAD));
        for (state, ((survivor, leader), winner)) in
            self.next.iter_mut().zip(&mut *self.contest).zip(winners).enumerate()
        {
            let metric = std::mem::replace(leader, DEAD);
            if metric == DEAD {
                survivor.metric = DEAD;
                continue;
            }
            let branch = (metric.to_bits() & mask) as usize;
            let from = branch >> bits;
            let parent = &parents[from];
            let place = parent.moves + (branch - (from << bits));
            let Edge { label, next, input, .. } = edges[place];
            (survivor.metric, survivor.moves, survivor.symbols) =
                (metric, usize::from(next) << bits, parent.symbols);
            for k in 0..WIDTH {
                survivor.symbols[(first + k) % RING] =
                    if WIDTH == 1 { label } else { [label / 4, label % 4][k] };
            }
            if !coherent {
                let mut reference = parent.reference + pairs[place / 2].term_of(place % 2);
                if shaped {
                    reference +=
                        self.samples[first] * echo_at(&self.echo, points, &survivor.symbols, first).conj();
                }
                for (n, sample) in leaving {
                    let mut point =
                        points[usize::from(if WIDTH == 1 { parent } else { &*survivor }.symbols[n % RING])];
                    if shaped {
                        point = point * shape + echo_at(&self.echo, points, &survivor.symbols, n);
                    }
                    reference -= sample * point.conj();
                }
                survivor.reference = reference;
            }
            (*winner, best) = (branch as u16, best.fast_max(Lanes::splat(metric)));
            observer.see(false, || Step::Survivor { state, from, input, metric });
        }
        std::mem::swap(&mut self.survivors, &mut self.next);
        best.to_array()[0]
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

/// What the symbols before symbol `n` of a path add to it.
#[inline]
fn echo_at(echo: &[f64], points: &[C64; 256], symbols: &[u8; RING], n: usize) -> C64 {
    echo.iter().zip(1..).map(|(tap, lag)| points[usize::from(symbols[(n + RING - lag) % RING])] * tap).sum()
}
