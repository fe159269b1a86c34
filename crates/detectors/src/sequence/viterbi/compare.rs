//! Extends every survivor by every input, and keeps the best metric into each state.

use super::Viterbi;
use super::survivor::{DEAD, Tag, echo_at};
use crate::complex::C64;
use crate::observer::Observer;
use crate::sequence::moves::{Lanes, MOST_MOVES};
use crate::sequence::{MOST_STATES, Metric, Step};

impl Viterbi {
    /// `strength` takes the real and imaginary parts of two sums at once. Where it is |A|²/2, a branch adds
    /// Re(A*r) + |r|²/2, which is `LINEAR` in A. Unless `PAIRS` is 0, it is how many pairs of branches leave
    /// a state, side by side, and their loop unrolls.
    #[inline(never)]
    pub(super) fn add_and_compare<const LINEAR: bool, const ECHO: bool, const PAIRS: usize>(
        &mut self,
        stage: usize,
        known: Option<u8>,
        best: f64,
        strength: &impl Fn(Lanes, Lanes) -> Lanes,
        observer: &mut impl Observer<Step>,
    ) {
        let half = if PAIRS > 0 { PAIRS } else { self.scheme.inputs() / 2 };
        let side_by_side = PAIRS > 0 || (self.states.side_by_side && known.is_none());
        let (metric, all_pairs) = (self.receiver.metric, &self.moves.pairs[..MOST_MOVES]);
        let contest = &mut self.contest[..2 * MOST_STATES];
        let mut alive = 0;
        for (from, ((&carried, survivor), &so_far)) in
            self.states.carried.iter().zip(&self.survivors).zip(&self.metrics).enumerate()
        {
            if so_far == DEAD {
                continue;
            }
            let [mut re, mut im] = survivor.reference.as_array().map(Lanes::splat);
            let (mut base, mut echo) = (Lanes::splat(so_far - best), C64::ZERO);
            if !LINEAR {
                base -= strength(re, im);
            } else if metric == Metric::Raphaeli {
                base += strength(re, im);
            }
            if ECHO {
                echo = echo_at(&self.echo, &self.points, &survivor.symbols, stage);
                let term = self.samples[stage] * echo.conj();
                if LINEAR {
                    base += Lanes::splat(term.re - echo.norm_sqr() / 2.0);
                } else if metric != Metric::Ungerboeck {
                    (re, im, base) = (re + term.re, im + term.im, base - echo.norm_sqr() / 2.0);
                }
            }
            let (first, origin) = (survivor.moves % MOST_MOVES / 2, Lanes::splat(Tag::leaving(from)));
            let score = |k: usize| {
                let pair = &all_pairs[first + k];
                let penalty =
                    if ECHO { pair.penalty + self.moves.overlap(first + k, echo) } else { pair.penalty };
                let [term_re, term_im] = pair.term;
                let gain =
                    if LINEAR { re * term_re + im * term_im } else { strength(re + term_re, im + term_im) };
                (base - penalty + gain) & Lanes::splat(Tag::KEPT) | origin | pair.inputs
            };
            let mut report = |to: usize, input: usize, metric: f64| {
                observer.see(false, || Step::Branch { from, to, input: input as u8, metric })
            };
            alive += 1;
            if side_by_side {
                let leaders = contest[usize::from(carried) % MOST_STATES..][..2 * half].as_chunks_mut().0;
                for (k, leaders) in leaders.iter_mut().enumerate() {
                    let entries = score(k);
                    *leaders = Lanes::from_array(*leaders).fast_max(entries).to_array();
                    (0..2).for_each(|lane| {
                        report(usize::from(carried) + 2 * k + lane, 2 * k + lane, entries.to_array()[lane])
                    });
                }
                continue;
            }
            for (k, edges) in
                self.states.edges[survivor.moves..][..2 * half].as_chunks::<2>().0.iter().enumerate()
            {
                for (edge, entry) in edges.iter().zip(score(k).to_array()) {
                    if known.is_none_or(|input| input == edge.input) {
                        let to = usize::from(carried | edge.fresh) % MOST_STATES;
                        contest[to] = Lanes::splat(contest[to]).fast_max(Lanes::splat(entry)).to_array()[0];
                        report(to, edge.input.into(), entry);
                    }
                }
            }
        }
        self.branches += alive << if known.is_some() { 0 } else { self.scheme.bits };
    }
}
