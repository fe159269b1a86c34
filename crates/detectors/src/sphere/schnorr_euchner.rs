//! The Schnorr–Euchner search. Levels are tried nearest first, so the first that leaves the sphere
//! rules out the rest, and the first point found is that of nulling and cancelling.
//!
//! When that point is much farther than the noise should reach, its sphere holds a great many branches.
//! So, as in the paper's simulations, a smaller sphere is tried first, and grown while it is empty.

use super::Step;
use super::tree::{Fork, Tree, ZigZag};
use crate::observer::Observer;

const GROWTH: f64 = 1.6;
/// The noise that was expected almost never leaves this many spheres empty.
const PATIENCE: usize = 3;
/// So the next is at least this share of the first point's, however little noise was expected. Any sooner, a
/// bad first point would make the work of an easy vector large.
const LEAST_SHARE: f64 = 0.05;

/// `likely` is a squared radius that the closest point is seldom beyond. `path` is scratch space.
pub(super) fn search(
    tree: &mut Tree,
    likely: f64,
    path: &mut Vec<(Fork, ZigZag)>,
    observer: &mut impl Observer<Step>,
) {
    path.clear();
    let (mut first, mut tried) = (f64::INFINITY, f64::INFINITY);
    for empty in 1.. {
        descend(tree, path, observer, |tree, observer| {
            first = tree.bound;
            tried = first.min((likely * tree.squared_scale).max(0.0));
            if tried < first {
                tree.bound = tried;
                observer.see(false, || Step::Sphere(tree.unscaled(tried)));
            }
        });
        if tree.bound < tried || tried >= first || tree.capped {
            return;
        }
        let least = if empty < PATIENCE { 0.0 } else { LEAST_SHARE * first };
        tried = first.min((tried * GROWTH).max(least).max(f64::MIN_POSITIVE));
        tree.bound = tried;
        observer.see(false, || Step::Sphere(tree.unscaled(tried)));
    }
}

/// Searches the sphere once. `on_first_point` is called if the tree had none before.
#[inline]
fn descend<O: Observer<Step>>(
    tree: &mut Tree,
    path: &mut Vec<(Fork, ZigZag)>,
    observer: &mut O,
    on_first_point: impl FnOnce(&mut Tree, &mut O),
) {
    let (peak, mut on_first_point) = (tree.peak, (!tree.found).then_some(on_first_point));
    let mut fork = tree.fork(tree.top(), 0.0);
    let mut levels = ZigZag::new(fork.centre, peak);
    loop {
        match tree.visit(&fork, levels.level(), observer) {
            Some(metric) if fork.dimension > 0 => {
                path.push((fork, levels));
                fork = tree.fork(fork.dimension - 1, metric);
                levels = ZigZag::new(fork.centre, peak);
                continue;
            }
            Some(_) => {
                if let Some(call) = on_first_point.take() {
                    call(tree, observer);
                }
            }
            None => {}
        }
        loop {
            let Some(above) = path.pop() else { return };
            (fork, levels) = above;
            if fork.above < tree.bound && levels.advance(peak) {
                break;
            }
        }
        if tree.hits_cap() {
            return;
        }
    }
}
