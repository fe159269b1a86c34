//! The same search for DQPSK without echoes, where four states lead to the same four.
//!
//! Each such group is compared in registers, and a path's symbols fit one word. The arithmetic is that of
//! `compare` and `select`, to the last bit; a test holds it to them.

use super::Viterbi;
use super::select::reference_of;
use super::survivor::{DEAD, Tag};
use crate::complex::C64;
use crate::observer::Observer;
use crate::sequence::moves::Lanes;
use crate::sequence::scheme::Move;
use crate::sequence::{MOST_STATES, Step};
use std::array::from_fn;

#[derive(Clone, Copy, Debug)]
pub(super) struct Path {
    /// The real and imaginary parts of A.
    reference: Lanes,
    metric: f64,
    /// Two bits for each symbol, the newest lowest.
    symbols: u64,
}

const UNREACHED: Path = Path { reference: Lanes::ZERO, metric: DEAD, symbols: 0 };

/// x·c* for each point c, as real and imaginary parts.
#[inline(always)]
fn terms(x: C64, points: &[[Lanes; 2]; 4]) -> [Lanes; 4] {
    let (sample, turned) = (Lanes::from_array([x.re, x.im]), Lanes::from_array([x.im, -x.re]));
    from_fn(|k| sample * points[k][0] + turned * points[k][1])
}

impl Viterbi {
    /// Whether each input turns the last of four symbols on, and a state is the last inputs.
    pub(super) fn sends_quarter_turns(&self) -> bool {
        let turns = |(place, made): (usize, &Move)| {
            made.label == made.next && usize::from(made.label) == (place / 4 + place) % 4
        };
        (self.scheme.bits, self.scheme.symbols, self.scheme.moves.len()) == (2, 1, 16)
            && self.scheme.moves.iter().enumerate().all(turns)
            && self.receiver.taps == [1.0]
            && self.receiver.states >= 4
    }

    /// See [`Self::add_and_compare`] for `LINEAR` and `strength`.
    #[inline(never)]
    pub(super) fn run_quarter_turns<const LINEAR: bool>(
        &mut self,
        strength: impl Fn(Lanes, Lanes) -> Lanes,
        known: &impl Fn(usize) -> Option<u8>,
        observer: &mut impl Observer<Step>,
    ) {
        let (count, memory, groups) = (self.receiver.states, self.receiver.memory, self.receiver.states / 4);
        let points = from_fn(|k| [self.points[k].re, self.points[k].im].map(Lanes::splat));
        let energies: [Lanes; 4] =
            from_fn(|k| [k, (k + 1) % 4].map(|k| self.points[k].norm_sqr() / 2.0).into());
        let inputs: [Lanes; 2] = [[0, 1], [2, 3]].map(|pair| pair.map(f64::from_bits).into());
        if self.tags.is_empty() {
            self.tags.extend(
                (0..MOST_STATES).map(|from| inputs.map(|pair| pair | Lanes::splat(Tag::leaving(from)))),
            );
        }
        let tags = &self.tags[..MOST_STATES];
        self.paths.resize(2 * MOST_STATES, UNREACHED);
        let [paths, next] = self.paths.as_chunks_mut::<MOST_STATES>().0 else { unreachable!() };
        let (mut paths, mut next, mut best, mut branches) = (paths, next, 0.0, 0);
        paths[..count].fill(UNREACHED);
        paths[0].metric = 0.0;
        let mut all_alive = false;
        for (stage, winners) in self.winners.chunks_exact_mut(count).enumerate() {
            let entering = terms(self.samples[stage], &points);
            let oldest = (stage + 1).checked_sub(memory).map_or(C64::ZERO, |n| self.samples[n]);
            let (leaving, known) = (terms(oldest, &points), known(stage));
            // Pair k holds the symbols k and k + 1.
            let pairs: [[Lanes; 4]; 6] = from_fn(|k| {
                let k = k % 4;
                let [re, im] = Lanes::transpose([entering[k], entering[(k + 1) % 4]]);
                [re, im, if LINEAR { (re * re + im * im) * -0.5 } else { energies[k] }, Lanes::ZERO]
            });
            let score = |from: usize, path: &Path| -> [Lanes; 2] {
                let [re, im] = path.reference.as_array().map(Lanes::splat);
                let mut base = Lanes::splat(path.metric - best);
                if !LINEAR {
                    base -= strength(re, im);
                }
                let row = &pairs[path.symbols as usize % 4..][..3];
                from_fn(|k| {
                    let [term_re, term_im, penalty, _] = row[2 * k];
                    let gain = if LINEAR {
                        re * term_re + im * term_im
                    } else {
                        strength(re + term_re, im + term_im)
                    };
                    (base - penalty + gain) & Lanes::splat(Tag::KEPT) | tags[from % MOST_STATES][k]
                })
            };
            let is_open = |input: usize| known.is_none_or(|known| usize::from(known) == input);
            if observer.is_listening() {
                for (from, path) in paths[..count].iter().enumerate().filter(|(_, path)| path.metric != DEAD)
                {
                    for input in (0..4).filter(|&input| is_open(input)) {
                        let to = (4 * from + input) % count;
                        let metric = score(from, path)[input / 2].to_array()[input % 2];
                        observer.see(false, || Step::Branch { from, to, input: input as u8, metric });
                    }
                }
            }
            let (mut highest, mut alive) = (Lanes::splat(DEAD), 0);
            for (group, (winners, next)) in
                winners.as_chunks_mut::<4>().0.iter_mut().zip(next.as_chunks_mut::<4>().0).enumerate()
            {
                let mut leaders = [Lanes::splat(DEAD); 2];
                let sources: [usize; 4] = from_fn(|k| (group + k * groups) % MOST_STATES);
                let better = |a: [Lanes; 2], b: [Lanes; 2]| from_fn(|k| a[k].fast_max(b[k]));
                if all_alive {
                    let entries = |k: usize| score(sources[k], &paths[sources[k]]);
                    (leaders, alive) =
                        (better(better(entries(0), entries(1)), better(entries(2), entries(3))), alive + 4);
                } else {
                    for from in sources.into_iter().filter(|&from| paths[from].metric != DEAD) {
                        (leaders, alive) = (better(leaders, score(from, &paths[from])), alive + 1);
                    }
                }
                if known.is_some() {
                    let kept = |input: usize| {
                        if is_open(input) { leaders[input / 2].to_array()[input % 2] } else { DEAD }
                    };
                    leaders = from_fn(|k| [kept(2 * k), kept(2 * k + 1)].into());
                }
                highest = highest.fast_max(leaders[0].fast_max(leaders[1]));
                let ([m0, m1], [m2, m3]) = (leaders[0].to_array(), leaders[1].to_array());
                let mut keep = |input: usize, metric: f64| {
                    let tag = Tag::of(metric);
                    let parent = &paths[tag.from()];
                    let symbol = (parent.symbols as usize + input) % 4;
                    let reference = parent.reference + entering[symbol]
                        - leaving[(parent.symbols >> (2 * (memory - 2))) as usize % 4];
                    winners[input] = tag;
                    next[input] = Path { reference, metric, symbols: parent.symbols << 2 | symbol as u64 };
                    if metric != DEAD {
                        let (state, from) = (4 * group + input, tag.from());
                        observer.see(false, || Step::Survivor {
                            state,
                            from,
                            input: input as u8,
                            metric,
                            reference: reference_of(reference),
                        });
                    }
                };
                // As a loop, these four would go through memory.
                keep(0, m0);
                keep(1, m1);
                keep(2, m2);
                keep(3, m3);
            }
            best = highest.fast_max(Lanes::splat(highest.as_array()[1])).as_array()[0];
            branches += if known.is_some() { alive } else { 4 * alive };
            all_alive = known.is_none() && alive == count as u64;
            std::mem::swap(&mut paths, &mut next);
            observer.see(false, || Step::Stage);
        }
        self.metrics.iter_mut().zip(&paths[..count]).for_each(|(metric, path)| *metric = path.metric);
        self.branches = branches;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::complex::cis;
    use crate::observer::Trace;
    use crate::sequence::{LONGEST_MEMORY, Metric, Receiver, Scheme};

    #[test]
    fn it_takes_the_steps_of_the_general_search() {
        let samples: Vec<C64> =
            (0..60).map(f64::from).map(|k| cis(k * k * 0.37) * (1.0 + 0.5 * cis(k).re)).collect();
        let known = |stage: usize| (stage < 3 || stage.is_multiple_of(11)).then_some((stage % 4) as u8);
        for (states, memory) in [(4, 2), (8, 5), (16, 4), (64, LONGEST_MEMORY)] {
            for metric in [Metric::Correlation, Metric::Magnitude] {
                let run = |quick: bool| {
                    let receiver = Receiver { metric, memory, states, taps: vec![1.0] };
                    let mut viterbi = Viterbi::new(Scheme::named("dqpsk").unwrap(), receiver);
                    let mut trace = Trace::new(1 << 20);
                    assert!(viterbi.quarter_turns);
                    viterbi.quarter_turns = quick;
                    let decided = viterbi.detect(&samples, known, &mut trace).to_vec();
                    (decided, viterbi.branches(), trace.steps)
                };
                assert!(run(true) == run(false), "{states} states, memory {memory}, {metric:?}");
            }
        }
    }
}
