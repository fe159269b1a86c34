//! Search in a basis reduced by Lenstra, Lenstra and Lovász's method. The allowed levels form no box in
//! that basis, so the whole lattice is searched and the answer clamped. Not exact.

use super::tree::{Fork, Tree, Triangle, Vector, ZigZag};
use super::{MOST_DIMENSIONS, Step, schnorr_euchner};
use crate::observer::Observer;

/// Lovász's δ.
const DELTA: f64 = 0.75;
/// Only rounding could need more. The search is right in any basis.
const MOST_SWAPS: usize = 20_000;

/// Whether each column has a part outside the span of those before it, beyond rounding.
pub(super) fn has_full_rank(triangle: &Triangle) -> bool {
    !(0..triangle.dimensions()).any(|k| triangle.is_dependent(k))
}

#[derive(Debug)]
pub(super) struct Reduction {
    reduced: Triangle,
    /// Each column of the reduced basis, as whole multiples of the given ones.
    columns: Vec<Vector>,
}

impl Reduction {
    pub fn new() -> Self {
        Self { reduced: Triangle::empty(), columns: Vec::new() }
    }

    pub fn search(
        &mut self,
        tree: &mut Tree,
        path: &mut Vec<(Fork, ZigZag)>,
        observer: &mut impl Observer<Step>,
    ) {
        let dimensions = tree.triangle.dimensions();
        self.reduced.columns.clone_from(&tree.triangle.columns);
        self.reduced.z = tree.triangle.z;
        // Odd levels in one basis are not odd in the other, so both are measured from the point of all ones.
        self.shift_origin(-1.0);
        self.reduce(observer);
        self.shift_origin(1.0);
        self.reduced.invert_diagonal();

        let peak = std::mem::replace(&mut tree.peak, 1e8);
        std::mem::swap(&mut tree.triangle, &mut self.reduced);
        schnorr_euchner::search(tree, f64::INFINITY, path, observer);
        std::mem::swap(&mut tree.triangle, &mut self.reduced);
        tree.peak = peak;

        let level = |k: usize| {
            self.columns.iter().zip(tree.best).fold(1.0, |sum, (column, x)| sum + column[k] * (x - 1.0))
        };
        observer.see(true, || Step::Unclamped((0..dimensions).map(level).collect()));
        tree.best =
            std::array::from_fn(|k| if k < dimensions { ZigZag::new(level(k), peak).level() } else { 0.0 });
    }

    fn shift_origin(&mut self, level: f64) {
        let Triangle { columns, z, .. } = &mut self.reduced;
        for (k, column) in columns.iter().enumerate() {
            z.iter_mut().zip(&column[..=k]).for_each(|(z, entry)| *z += level * entry);
        }
    }

    fn reduce(&mut self, observer: &mut impl Observer<Step>) {
        let dimensions = self.reduced.dimensions();
        self.columns.clear();
        self.columns.extend(
            (0..dimensions).map(|k| std::array::from_fn::<_, MOST_DIMENSIONS, _>(|j| f64::from(j == k))),
        );
        let (mut k, mut swaps) = (1, 0);
        while k < dimensions && swaps < MOST_SWAPS {
            if (0..k).rev().fold(false, |changed, earlier| self.shorten(k, earlier) | changed) {
                observer.see(false, || self.step(false));
            }
            let r = &self.reduced.columns;
            if DELTA * r[k - 1][k - 1].powi(2) > r[k][k - 1].powi(2) + r[k][k].powi(2) {
                self.swap(k);
                observer.see(false, || self.step(true));
                (k, swaps) = ((k - 1).max(1), swaps + 1);
            } else {
                k += 1;
            }
        }
    }

    fn step(&self, swapped: bool) -> Step {
        // Only a plane's basis can be drawn, and a large one would swamp the record.
        let size = Some(self.columns.len()).filter(|&size| size <= 2).unwrap_or(0);
        Step::Basis {
            swapped,
            columns: self.columns[..size].iter().map(|column| column[..size].to_vec()).collect(),
        }
    }

    /// Takes from column `k` the nearest whole multiple of an earlier one, and says if that is not 0.
    fn shorten(&mut self, k: usize, earlier: usize) -> bool {
        let r = &mut self.reduced.columns;
        let multiple = (r[k][earlier] / r[earlier][earlier]).round_ties_even();
        if multiple == 0.0 || !multiple.is_finite() {
            return false;
        }
        (0..=earlier).for_each(|j| r[k][j] -= multiple * r[earlier][j]);
        (0..r.len()).for_each(|j| self.columns[k][j] -= multiple * self.columns[earlier][j]);
        true
    }

    /// Swaps columns k − 1 and k, and reflects their two rows to make R triangular again.
    fn swap(&mut self, k: usize) {
        let Triangle { columns: r, z, .. } = &mut self.reduced;
        self.columns.swap(k - 1, k);
        r.swap(k - 1, k);
        let length = (r[k - 1][k - 1].powi(2) + r[k - 1][k].powi(2)).sqrt();
        let (cos, sin) = (r[k - 1][k - 1] / length, r[k - 1][k] / length);
        for column in r[k - 1..].iter_mut().chain([z]) {
            let (a, b) = (column[k - 1], column[k]);
            (column[k - 1], column[k]) = (cos * a + sin * b, sin * a - cos * b);
        }
        r[k - 1][k] = 0.0;
    }
}
