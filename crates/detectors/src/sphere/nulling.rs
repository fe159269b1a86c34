//! Nulling and cancelling (eq. 7, with each level clamped before it is cancelled). Not exact.

use super::Step;
use super::tree::{Tree, ZigZag};
use crate::observer::Observer;

pub(super) fn search(tree: &mut Tree, observer: &mut impl Observer<Step>) {
    tree.bound = f64::INFINITY;
    (0..=tree.top()).rev().try_fold(0.0, |above, dimension| {
        let fork = tree.fork(dimension, above);
        tree.visit(&fork, ZigZag::new(fork.centre, tree.peak).level(), observer)
    });
}

/// The metric of its point, which bounds the closest. It leaves the tree as it was, but for the path.
pub(super) fn metric(tree: &mut Tree) -> f64 {
    let (before, best) = ((tree.bound, tree.found, tree.effort), tree.best);
    search(tree, &mut ());
    let metric = tree.bound;
    ((tree.bound, tree.found, tree.effort), tree.best) = (before, best);
    metric
}
