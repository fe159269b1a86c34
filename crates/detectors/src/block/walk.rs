//! A walk along a segment of the λ plane. Each boundary that it crosses changes one symbol, so each
//! new block is scored in constant time (Ryan et al., eq. 14, 15 and 26).

use super::{Origin, Search, Step};
use crate::complex::{C64, dot};
use crate::constellation::{Shape, Symbol};
use crate::observer::Observer;

impl Search {
    /// Scores every block that λ rounds to on its way from `from` to `to`.
    pub(super) fn walk(
        &mut self,
        from: C64,
        to: C64,
        beside: Option<usize>,
        observer: &mut impl Observer<Step>,
    ) {
        self.passes += 1;
        let sums = self.round(from);
        self.crossings.clear();
        for (t, &sample) in self.y.iter().enumerate() {
            let (start, travel) = (from * sample, (to - from) * sample);
            match self.constellation.family() {
                Some(Shape::Pam(axis)) => self.crossings.along_axis(axis, start.re, travel.re, t, 1),
                Some(Shape::Qam(axis)) => {
                    self.crossings.along_axis(axis, start.re, travel.re, t, axis.levels);
                    self.crossings.along_axis(axis, start.im, travel.im, t, 1);
                }
                // A cell is convex, so a sample that ends in its own has crossed nothing.
                _ if self.constellation.nearest(start + travel) == self.x[t] => {}
                _ => self.crossings.through_cells(self.constellation.diagram(), self.x[t], start, travel, t),
            }
        }
        observer.see(false, || Step::Walk { from: self.unscaled(from), to: self.unscaled(to), beside });
        self.follow_crossings(sums, from, to - from, 1.0, observer);
    }

    /// Scores the current block, and the one beyond each listed crossing, up to `end` of `travel`.
    pub(super) fn follow_crossings(
        &mut self,
        (mut alpha, mut beta): (C64, f64),
        from: C64,
        travel: C64,
        end: f64,
        observer: &mut impl Observer<Step>,
    ) {
        let mut crossings = std::mem::take(&mut self.crossings);
        let count = crossings.sort();
        let mut best_after = None;
        for crossed in 0..=count {
            let midway = || {
                let entered = crossed.checked_sub(1).and_then(|rank| crossings.share(rank));
                from + travel * (entered.unwrap_or(0.0) + crossings.share(crossed).unwrap_or(end)) / 2.0
            };
            let origin = |search: &Self| match crossed.checked_sub(1) {
                Some(rank) => search.crossing(crossings.change(rank), from, travel),
                None => Origin::Guess,
            };
            if self.score((alpha, beta), midway, origin, observer) {
                best_after = Some(crossed);
            }
            if crossed < count {
                let (t, change) = crossings.change(crossed);
                let old = self.constellation.point(self.x[t]);
                self.x[t] = self.x[t].wrapping_add(change);
                let new = self.constellation.point(self.x[t]);
                alpha += (new - old).conj() * self.y[t];
                beta += new.norm_sqr() - old.norm_sqr();
            }
        }
        // Copying the block at each improvement would cost O(T²), so walk back to the last one.
        if let Some(crossed) = best_after {
            self.best.copy_from_slice(&self.x);
            for (t, change) in (crossed..count).map(|rank| crossings.change(rank)) {
                self.best[t] = self.best[t].wrapping_sub(change);
            }
        }
        self.crossings = crossings;
    }

    /// The crossing that has just made this change. Its place is worked out afresh, since the list keeps only
    /// enough digits to sort by.
    fn crossing(&self, (sample, change): (usize, Symbol), from: C64, travel: C64) -> Origin {
        let before = self.x[sample].wrapping_sub(change);
        let [old, new] = [before, self.x[sample]].map(|symbol| self.constellation.point(symbol));
        let room = dot(new - old, (new + old) / 2.0 - from * self.y[sample]);
        let share = room / dot(new - old, travel * self.y[sample]);
        Origin::Crossing { lambda: self.unscaled(from + travel * share), sample, before }
    }
}
