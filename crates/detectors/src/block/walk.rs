//! A walk along a segment of the λ plane. Each boundary that it crosses changes one symbol, so each
//! new block is scored in constant time (Ryan et al., eq. 14, 15 and 26).

use super::{Search, Step};
use crate::complex::{C64, dot};
use crate::constellation::{Axis, Shape, Symbol};
use crate::geometry::Diagram;
use crate::observer::Observer;

const PLACE_BITS: u64 = (1 << 20) - 1;

/// The boundaries that a segment crosses.
#[derive(Clone, Debug, Default)]
pub(super) struct Crossings {
    /// The share of the segment walked, with its last bits replaced by a place in `changes`. These
    /// sort as integers, and ties keep their order.
    keys: Vec<u64>,
    /// The sample, and what is added to its symbol (modulo 256).
    changes: Vec<(u32, Symbol)>,
}

impl Crossings {
    pub fn clear(&mut self) {
        self.keys.clear();
        self.changes.clear();
    }

    #[inline]
    pub fn push(&mut self, share: f64, sample: usize, change: Symbol) {
        self.keys.push(share.abs().to_bits() & !PLACE_BITS | self.changes.len() as u64);
        self.changes.push((sample as u32, change));
    }

    /// Drops the crossings from `share` of the segment onwards.
    pub fn cut_at(&mut self, share: f64) {
        self.keys.retain(|&key| key < share.to_bits() & !PLACE_BITS);
    }

    fn share(&self, rank: usize) -> Option<f64> {
        self.keys.get(rank).map(|key| f64::from_bits(key & !PLACE_BITS))
    }

    #[inline]
    fn change(&self, rank: usize) -> (usize, Symbol) {
        let (sample, change) = self.changes[(self.keys[rank] & PLACE_BITS) as usize];
        (sample as usize, change)
    }

    /// One coordinate moves from `start` by `travel`. A step up its axis adds `stride` to the symbol.
    #[inline(always)]
    fn along_axis(&mut self, axis: Axis, start: f64, travel: f64, sample: usize, stride: Symbol) {
        let (first, last) = (axis.nearest(start), axis.nearest(start + travel));
        let change = if last > first { stride } else { stride.wrapping_neg() };
        for below in first.min(last)..first.max(last) {
            self.push((axis.level(below) + 1.0 - start) / travel, sample, change);
        }
    }

    /// A sample moves from `start`, in the cell of `symbol`, by `travel`.
    fn through_cells(
        &mut self,
        diagram: &Diagram,
        mut symbol: Symbol,
        start: C64,
        travel: C64,
        sample: usize,
    ) {
        let mut walked: f64 = 0.0;
        let parallel = 1e-14 * (travel.re.abs() + travel.im.abs());
        loop {
            // The nearest wall ahead, as the fraction room / slope.
            let (mut room, mut slope, mut next) = (1.0, 1.0, symbol);
            for wall in diagram.walls(symbol.into()) {
                let (its_room, its_slope) = (wall.offset - dot(wall.normal, start), dot(wall.normal, travel));
                // Without short-circuiting there is one branch, and it is seldom taken.
                if (its_slope > parallel) & (its_room * slope < room * its_slope) {
                    (room, slope, next) = (its_room, its_slope, wall.beyond as Symbol);
                }
            }
            if next == symbol {
                return;
            }
            walked = walked.max(room / slope);
            self.push(walked, sample, next.wrapping_sub(symbol));
            symbol = next;
        }
    }
}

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
            match self.constellation.shape() {
                Shape::Pam(axis) => self.crossings.along_axis(axis, start.re, travel.re, t, 1),
                Shape::Qam(axis) => {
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
        crossings.keys.sort_unstable();
        let count = crossings.keys.len();
        let mut best_after = None;
        for crossed in 0..=count {
            let midway = || {
                let entered = crossed.checked_sub(1).and_then(|rank| crossings.share(rank));
                from + travel * (entered.unwrap_or(0.0) + crossings.share(crossed).unwrap_or(end)) / 2.0
            };
            if self.score((alpha, beta), midway, observer) {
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
}
