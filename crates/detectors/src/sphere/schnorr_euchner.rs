//! The Schnorr–Euchner search. Levels are tried nearest first, so the first that leaves the sphere
//! rules out the rest, and the first point found is that of nulling and cancelling.

use super::Step;
use super::tree::{Fork, Tree, ZigZag};
use crate::observer::Observer;

/// `path` is scratch space.
pub(super) fn search(tree: &mut Tree, path: &mut Vec<(Fork, ZigZag)>, observer: &mut impl Observer<Step>) {
    path.clear();
    let peak = tree.peak;
    let mut fork = tree.fork(tree.top(), 0.0);
    let mut levels = ZigZag::new(fork.centre, peak);
    loop {
        if let Some(metric) = tree.visit(&fork, levels.level, observer)
            && fork.dimension > 0
        {
            path.push((fork, levels));
            fork = tree.fork(fork.dimension - 1, metric);
            levels = ZigZag::new(fork.centre, peak);
            continue;
        }
        loop {
            let Some(above) = path.pop() else { return };
            (fork, levels) = above;
            if levels.advance(peak) {
                break;
            }
        }
        if tree.hits_cap() {
            return;
        }
    }
}
