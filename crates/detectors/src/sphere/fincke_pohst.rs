//! The Fincke–Pohst search: the levels that fit in a sphere, from the lowest up. The sphere shrinks to
//! each point found; an empty one doubles its squared radius and is searched again.

use super::Step;
use super::tree::{Tree, ZigZag};
use crate::observer::Observer;

/// With the largest entry near 1, a smaller squared radius is lost in rounding.
const SMALLEST: f64 = 1e-32;

pub(super) fn search(tree: &mut Tree, squared_radius: f64, observer: &mut impl Observer<Step>) {
    tree.bound = (squared_radius * tree.squared_scale).max(SMALLEST);
    while !tree.found && !tree.hits_cap() {
        observer.see(false, || Step::Sphere(tree.unscaled(tree.bound)));
        descend(tree, tree.top(), 0.0, observer);
        if !tree.found {
            tree.bound *= 2.0;
        }
    }
}

fn descend(tree: &mut Tree, dimension: usize, above: f64, observer: &mut impl Observer<Step>) {
    let fork = tree.fork(dimension, above);
    let mut tried = false;
    for level in tree.levels() {
        // The method works out the ends of this interval, and never tries what lies outside.
        if fork.metric(level) >= tree.bound {
            continue;
        }
        tried = true;
        if tree.hits_cap() {
            return;
        }
        if let Some(metric) = tree.visit(&fork, level, observer)
            && dimension > 0
        {
            descend(tree, dimension - 1, metric, observer);
        }
    }
    if !tried {
        // An empty interval counts as one node: its nearest level, which does not fit.
        tree.visit(&fork, ZigZag::new(fork.centre, tree.peak).level(), observer);
    }
}
