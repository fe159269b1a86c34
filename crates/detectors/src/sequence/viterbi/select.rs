//! Makes the winning branch into each state its survivor, and slides that survivor's window on.

use super::Viterbi;
use super::survivor::{DEAD, RING, Ring, Tag, echo_at};
use crate::complex::C64;
use crate::observer::Observer;
use crate::sequence::moves::{Lanes, MOST_MOVES};
use crate::sequence::{MOST_STATES, Metric, Step};

fn lanes(z: C64) -> Lanes {
    Lanes::from_array([z.re, z.im])
}

pub(super) fn reference_of(lanes: Lanes) -> C64 {
    C64::new(lanes.as_array()[0], lanes.as_array()[1])
}

impl Viterbi {
    /// A step has `WIDTH` symbols. A state that no path has reached gets a survivor of no meaning.
    #[inline(never)]
    pub(super) fn select<const ECHO: bool, const WIDTH: usize>(
        &mut self,
        stage: usize,
        observer: &mut impl Observer<Step>,
    ) {
        let (count, first) = (self.receiver.states, stage * WIDTH);
        let shaped = ECHO && self.receiver.metric != Metric::Ungerboeck;
        // The symbols that leave the window, as many as enter it. Each has its sample x, and −ix.
        let leaving: [(usize, [Lanes; 2]); WIDTH] = std::array::from_fn(|k| {
            let n = first + WIDTH + k + RING - self.receiver.memory;
            let sample = n.checked_sub(RING).map_or(C64::ZERO, |n| self.samples[n]);
            (n, [lanes(sample), Lanes::from_array([sample.im, -sample.re])])
        });
        let (coherent, shape) = (self.receiver.metric == Metric::Coherent, self.receiver.shaping()[0]);
        let (points, moves, parents) =
            (&*self.points, &self.moves.taken[..MOST_MOVES], &self.survivors[..MOST_STATES]);
        let winners = &mut self.winners[stage * count..][..count];
        for (state, ((winner, survivor), &metric)) in
            winners.iter_mut().zip(&mut self.next).zip(&self.contest).enumerate()
        {
            let tag = Tag::of(metric);
            let parent = &parents[tag.from()];
            let taken = &moves[(parent.moves + tag.input()) % MOST_MOVES];
            (*winner, survivor.moves) = (tag, taken.next as usize);
            survivor.symbols.copy_from(&parent.symbols);
            for k in 0..WIDTH {
                let symbol = if WIDTH == 1 { taken.label } else { [taken.label / 4, taken.label % 4][k] };
                survivor.symbols.set(first + k, symbol);
            }
            if !coherent {
                let mut reference = parent.reference + taken.term;
                if shaped {
                    let echo = echo_at(&self.echo, points, &survivor.symbols, first);
                    reference += lanes(self.samples[first] * echo.conj());
                }
                for (n, [sample, turned]) in leaving {
                    let ring: &Ring = if WIDTH == 1 { &parent.symbols } else { &survivor.symbols };
                    let mut point = points[ring.get(n)];
                    if shaped {
                        point = point * shape + echo_at(&self.echo, points, &survivor.symbols, n);
                    }
                    reference -= sample * point.re + turned * point.im;
                }
                survivor.reference = reference;
            }
            if metric != DEAD {
                observer.see(false, || Step::Survivor {
                    state,
                    from: tag.from(),
                    input: tag.input() as u8,
                    metric,
                    reference: reference_of(survivor.reference),
                });
            }
        }
        std::mem::swap(&mut self.survivors, &mut self.next);
    }

    /// Makes the contest's metrics those of the survivors, clears it, and returns the best.
    #[inline]
    pub(super) fn end_stage(&mut self) -> f64 {
        std::mem::swap(&mut self.metrics, &mut self.contest);
        let (mut best, length) = (Lanes::splat(DEAD), self.receiver.states.max(2));
        for (metrics, leaders) in
            self.metrics[..length].as_chunks().0.iter().zip(self.contest.as_chunks_mut().0)
        {
            (best, *leaders) = (best.fast_max(Lanes::from_array(*metrics)), [DEAD; 2]);
        }
        best.fast_max(Lanes::splat(best.as_array()[1])).as_array()[0]
    }
}
