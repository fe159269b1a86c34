//! How many points are nearer to y than a given one: a sphere search whose sphere never shrinks.

use super::tree::{Tree, Vector};

pub(super) fn count(tree: &mut Tree, levels: &Vector) -> u64 {
    let own = (0..=tree.top()).rev().fold(0.0, |above, dimension| {
        let fork = tree.fork(dimension, above);
        tree.x[dimension] = levels[dimension];
        fork.metric(levels[dimension])
    });
    below(tree, tree.top(), 0.0, own)
}

fn below(tree: &mut Tree, dimension: usize, above: f64, bound: f64) -> u64 {
    let (fork, mut count) = (tree.fork(dimension, above), 0);
    for level in tree.levels().filter(|&level| fork.metric(level) < bound) {
        tree.effort.nodes += 1;
        if tree.hits_cap() {
            break;
        }
        tree.x[dimension] = level;
        count += if dimension == 0 { 1 } else { below(tree, dimension - 1, fork.metric(level), bound) };
    }
    count
}
