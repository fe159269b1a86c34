//! The layered search (section V). Not exact.
//!
//! The paper gives its patterns no signs and no last tier. Here a corrected dimension tries its second
//! and third nearest levels, and at most two are corrected at once.

use super::Step;
use super::tree::{Tree, ZigZag};
use crate::observer::Observer;

const LAST_TIER: usize = 2;

/// The four squared lengths that steer the search.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Thresholds {
    /// T_U: a dimension with r_kk² at least this is reliable.
    pub reliable: f64,
    /// T_L: one with less than this is weak.
    pub weak: f64,
    /// V_th: a point with a metric under this is taken at once.
    pub good_enough: f64,
    /// r_U: the squared radius to start with.
    pub radius: f64,
}

/// How far a dimension is trusted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Layer {
    /// It takes its nearest level.
    Reliable,
    /// It may be corrected.
    Ordinary,
    /// It tries every level.
    Weak,
}

impl Thresholds {
    /// The layer of a dimension with this r_kk².
    pub fn layer(&self, squared_diagonal: f64) -> Layer {
        if squared_diagonal >= self.reliable {
            Layer::Reliable
        } else if squared_diagonal < self.weak {
            Layer::Weak
        } else {
            Layer::Ordinary
        }
    }
}

struct Search<'a> {
    tree: &'a mut Tree,
    thresholds: Thresholds,
    /// Bit k is set if dimension k is ordinary.
    ordinary: u64,
}

pub(super) fn search(tree: &mut Tree, thresholds: Thresholds, observer: &mut impl Observer<Step>) {
    tree.bound = thresholds.radius * tree.squared_scale;
    observer.see(false, || Step::Sphere(thresholds.radius));
    let mut search = Search { tree, thresholds, ordinary: 0 };
    let top = search.tree.top();
    search.ordinary = (0..=top).map(|k| u64::from(search.layer(k) == Layer::Ordinary) << k).sum();
    for tier in 0..=LAST_TIER.min(search.ordinary.count_ones() as usize) {
        observer.see(false, || Step::Tier(tier));
        if search.descend(top, 0.0, tier, observer) {
            return;
        }
    }
}

impl Search<'_> {
    fn layer(&self, dimension: usize) -> Layer {
        self.thresholds.layer(self.tree.unscaled(self.tree.triangle.diagonal(dimension).powi(2)))
    }

    /// Tries the paths that make exactly `corrections` more, and says whether the search is over.
    fn descend(
        &mut self,
        dimension: usize,
        above: f64,
        corrections: usize,
        observer: &mut impl Observer<Step>,
    ) -> bool {
        let (fork, peak) = (self.tree.fork(dimension, above), self.tree.peak);
        let nearest = ZigZag::new(fork.centre, peak);
        let by_distance = std::iter::successors(Some(nearest), |&before| {
            let mut next = before;
            next.advance(peak).then_some(next)
        });
        // Each group is some levels in order of distance, and the corrections left after them.
        let room_below = (self.ordinary & ((1 << dimension) - 1)).count_ones() as usize >= corrections;
        let groups = match self.layer(dimension) {
            Layer::Weak => [(0..usize::MAX, corrections), (0..0, 0)],
            Layer::Ordinary if corrections > 0 => {
                [(1..3, corrections - 1), (0..room_below.into(), corrections)]
            }
            _ => [(0..1, corrections), (0..0, 0)],
        };
        for (ranks, left) in groups {
            for choice in by_distance.clone().take(ranks.end).skip(ranks.start) {
                if self.tree.hits_cap() {
                    return true;
                }
                let Some(metric) = self.tree.visit(&fork, choice.level(), observer) else { break };
                let over = match dimension {
                    0 => self.tree.unscaled(metric) < self.thresholds.good_enough,
                    _ => self.descend(dimension - 1, metric, left, observer),
                };
                if over {
                    return true;
                }
            }
        }
        false
    }
}
