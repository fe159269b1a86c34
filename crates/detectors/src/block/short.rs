//! The best short block of square QAM, for a caller that does not watch the search.
//!
//! The sweep's discs and walks cost more than they save when there are few samples. This builds blocks a
//! symbol at a time, the largest sample first. As in [`rivals`](super::rivals), part of a block leaves no
//! more unexplained than the whole, which leaves each sample a small disc of points to try.

use super::{Search, largest_sample};
use crate::complex::{C64, c64};
use crate::constellation::{Axis, Shape};

/// A longer block can have too many parts that fit well. For 4-QAM, the sweep is as fast.
const LONGEST: usize = 4;
/// Covers rounding in the residual, with the largest sample near 1.
const SLACK: f64 = 1e-9;

/// The axis of the points, if the samples that are loaded suit this search.
pub(super) fn suits(search: &Search) -> Option<Axis> {
    let Some(Shape::Qam(axis)) = search.constellation.family() else { return None };
    (axis.levels > 2 && (2..=LONGEST).contains(&search.y.len()) && search.largest != C64::ZERO)
        .then_some(axis)
}

struct Builder<'a> {
    search: &'a mut Search,
    axis: Axis,
    /// The samples' places, in the order in which they get their symbols.
    order: [usize; LONGEST],
    /// The energy of the samples after each of those.
    later: [f64; LONGEST],
}

pub(super) fn search(search: &mut Search, axis: Axis) {
    let (largest, length) = (largest_sample(&search.y), search.y.len());
    let mut order = [0, 1, 2, 3];
    (order[largest], order[0]) = (0, largest);
    let mut later = [0.0; LONGEST];
    for depth in (1..length).rev() {
        later[depth - 1] = later[depth] + search.y[order[depth]].norm_sqr();
    }
    let count = search.representatives.leaders().len();
    // The largest sample most often has an outer point, and a good block early rules out more.
    let outer = search.representatives.leaders()[count - 1];
    search.probe(search.constellation.point(outer) * search.largest.inv(), &mut ());
    let mut builder = Builder { search, axis, order, later };
    for rank in (0..count).rev() {
        let search = &mut *builder.search;
        search.x[largest] = search.representatives.leaders()[rank];
        let point = search.constellation.point(search.x[largest]);
        let sums = (point.conj() * search.largest, point.norm_sqr());
        builder.extend(1, sums);
    }
}

impl Builder<'_> {
    /// Tries each symbol for the sample at `depth` that could be part of a better block.
    fn extend(&mut self, depth: usize, (alpha, beta): (C64, f64)) {
        let (axis, t) = (self.axis, self.order[depth % LONGEST]);
        let (sample, later) = (self.search.y[t], self.later[depth % LONGEST]);
        // With x, the part's metric |α + x̄y|² / (β + |x|²) must reach `needed`. Those x fill a disc.
        let needed = self.search.best_metric - later - SLACK;
        let excess = needed - sample.norm_sqr();
        let (centre, radius) = match excess > SLACK {
            true => (
                alpha.conj() * sample / excess,
                ((alpha.norm_sqr() - excess * beta) * needed).sqrt() / excess,
            ),
            false => (C64::ZERO, f64::INFINITY),
        };
        let within =
            |centre: f64| axis.nearest(centre - radius + 1.0)..axis.nearest(centre + radius - 1.0) + 1;
        for across in within(centre.re) {
            for up in within(centre.im) {
                let point = c64(axis.level(across), axis.level(up));
                let sums = (alpha + point.conj() * sample, beta + point.norm_sqr());
                if sums.0.norm_sqr() < needed * sums.1 {
                    continue;
                }
                self.search.x[t] = across * axis.levels + up;
                if depth + 1 == self.search.y.len() {
                    self.search.offer(sums, &mut ());
                } else {
                    self.extend(depth + 1, sums);
                }
            }
        }
    }
}
