//! The boundaries that a segment of the λ plane crosses, in order.

use crate::complex::{C64, dot};
use crate::constellation::{Axis, Symbol};
use crate::geometry::Diagram;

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

    /// Puts them in the order in which they are crossed, and says how many there are.
    #[inline]
    pub fn sort(&mut self) -> usize {
        self.keys.sort_unstable();
        self.keys.len()
    }

    pub fn share(&self, rank: usize) -> Option<f64> {
        self.keys.get(rank).map(|key| f64::from_bits(key & !PLACE_BITS))
    }

    #[inline]
    pub fn change(&self, rank: usize) -> (usize, Symbol) {
        let (sample, change) = self.changes[(self.keys[rank] & PLACE_BITS) as usize];
        (sample as usize, change)
    }

    /// One coordinate moves from `start` by `travel`. A step up its axis adds `stride` to the symbol.
    #[inline(always)]
    pub fn along_axis(&mut self, axis: Axis, start: f64, travel: f64, sample: usize, stride: Symbol) {
        let (first, last) = (axis.nearest(start), axis.nearest(start + travel));
        let change = if last > first { stride } else { stride.wrapping_neg() };
        for below in first.min(last)..first.max(last) {
            self.push((axis.level(below) + 1.0 - start) / travel, sample, change);
        }
    }

    /// A sample moves from `start`, in the cell of `symbol`, by `travel`.
    pub fn through_cells(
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
