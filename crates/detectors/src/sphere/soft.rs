//! Max-log soft bits, by a single search of the tree. For each value of each bit it keeps the least metric
//! of a point that has that value. A branch is cut once it can lower none of those, so the result is exact.

use super::MOST_DIMENSIONS;
use super::tree::{Tree, Vector, ZigZag};
use crate::constellation::{Axis, gray};

/// Those of a level of 16-PAM.
const MOST_BITS: usize = 4;

pub(super) struct SoftSearch {
    axis: Axis,
    /// The least metric so far, by dimension, bit and that bit's value.
    least: [[[f64; 2]; MOST_BITS]; MOST_DIMENSIONS],
    /// The greatest of `least` that any levels of the dimensions before this one could lower,
    before: [f64; MOST_DIMENSIONS + 1],
    /// and that the path's own levels could, from this dimension on.
    after: [f64; MOST_DIMENSIONS + 1],
}

impl SoftSearch {
    /// Searches the tree. `start` is any point, and the nearer it is, the less work is left.
    pub fn run(tree: &mut Tree, start: &Vector) -> Self {
        let axis = Axis { levels: tree.peak as u8 + 1 };
        let (least, zeros) = ([[[f64::INFINITY; 2]; MOST_BITS]; MOST_DIMENSIONS], [0.0; MOST_DIMENSIONS + 1]);
        let mut search = Self { axis, least, before: zeros, after: zeros };
        search.seed(tree, start);
        search.descend(tree, tree.top(), 0.0);
        search
    }

    /// For each bit of a dimension, the least metric with a 1 less the least with a 0.
    pub fn gaps(&self, dimension: usize) -> impl Iterator<Item = f64> {
        self.least[dimension][..self.bits()].iter().map(|[zero, one]| one - zero)
    }

    fn bits(&self) -> usize {
        self.axis.bits() as usize
    }

    /// Each bit of a level, from the left, with its value.
    fn label(&self, level: f64) -> impl Iterator<Item = (usize, usize)> + use<> {
        let (bits, label) = (self.bits(), gray(self.axis.index(level)));
        (0..bits).map(move |bit| (bit, usize::from(label >> (bits - 1 - bit) & 1)))
    }

    /// The metric from which a path with this level gains nothing in this dimension.
    fn radius(&self, dimension: usize, level: f64) -> f64 {
        self.label(level).map(|(bit, value)| self.least[dimension][bit][value]).fold(0.0, f64::max)
    }

    /// Scores every point that differs from `start` in one level. No radius is then infinite, and a search
    /// that hits its cap still has a value for each bit.
    fn seed(&mut self, tree: &mut Tree, start: &Vector) {
        let (dimensions, mut rest) = (tree.triangle.dimensions(), tree.triangle.z);
        for (column, level) in tree.triangle.columns.iter().zip(start) {
            rest.iter_mut().zip(column).for_each(|(left, entry)| *left -= entry * level);
        }
        tree.x = *start;
        for (dimension, column) in tree.triangle.columns.iter().enumerate() {
            for level in tree.levels() {
                let miss = |k: usize| (rest[k] - column[k] * (level - start[dimension])).powi(2);
                tree.x[dimension] = level;
                tree.effort.nodes += 1;
                self.take(&tree.x[..dimensions], (0..dimensions).map(miss).sum());
            }
            tree.x[dimension] = start[dimension];
        }
    }

    /// Takes a whole point, which is also the path.
    fn take(&mut self, x: &[f64], metric: f64) {
        for (dimension, &level) in x.iter().enumerate() {
            for (bit, value) in self.label(level) {
                let least = &mut self.least[dimension][bit][value];
                *least = least.min(metric);
            }
            let all = self.least[dimension][..self.bits()].as_flattened().iter().copied();
            self.before[dimension + 1] = all.fold(self.before[dimension], f64::max);
        }
        for (dimension, &level) in x.iter().enumerate().rev() {
            self.after[dimension] = self.after[dimension + 1].max(self.radius(dimension, level));
        }
    }

    fn descend(&mut self, tree: &mut Tree, dimension: usize, above: f64) {
        let fork = tree.fork(dimension, above);
        let mut levels = ZigZag::new(fork.centre, tree.peak);
        while !tree.hits_cap() {
            let (level, metric) = (levels.level(), fork.metric(levels.level()));
            tree.effort.nodes += 1;
            // The levels that are left are farther still.
            if metric >= self.before[dimension + 1].max(self.after[dimension + 1]) {
                return;
            }
            self.after[dimension] = self.after[dimension + 1].max(self.radius(dimension, level));
            if metric < self.before[dimension].max(self.after[dimension]) {
                tree.x[dimension] = level;
                match dimension {
                    0 => self.take(&tree.x[..=tree.top()], metric),
                    _ => self.descend(tree, dimension - 1, metric),
                }
            }
            if !levels.advance(tree.peak) {
                return;
            }
        }
    }
}
