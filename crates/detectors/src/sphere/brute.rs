//! Exhaustive search: the slow, obvious yardstick.

use super::Step;
use super::tree::Tree;
use crate::observer::Observer;

pub(super) fn search(tree: &mut Tree, observer: &mut impl Observer<Step>) {
    descend(tree, tree.top(), 0.0, observer);
}

fn descend(tree: &mut Tree, dimension: usize, above: f64, observer: &mut impl Observer<Step>) {
    let fork = tree.fork(dimension, above);
    for level in tree.levels() {
        if dimension == 0 {
            tree.visit(&fork, level, observer);
        } else {
            // Only whole points are compared with the best.
            let bound = std::mem::replace(&mut tree.bound, f64::INFINITY);
            tree.visit(&fork, level, observer);
            tree.bound = bound;
            descend(tree, dimension - 1, fork.metric(level), observer);
        }
    }
}
