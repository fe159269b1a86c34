//! The probabilistic search (section IV). A pattern c moves each dimension c_k levels from the one
//! nearest its centre. Its cost Q(c) = Σ (2 r_kk c_k)² does not depend on y, and its metric is at
//! least Q(c)/4 (eq. 14), so patterns are tried in order of cost until that bound passes the best.
//!
//! The list of the paper's appendix lacks the negative shifts; a heap takes its place.
//!
//! The paper assumes independent columns. A dependent one, as with fewer receivers than senders, has
//! r_kk = 0 and no centre. Its dimension is *free*: its shifts count from the level 1, cost nothing, and
//! end with the levels.

use super::tree::{Tree, nearest_odd};
use super::{MOST_DIMENSIONS, Step, nulling};
use crate::observer::Observer;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// Waiting patterns count against the work cap too, which bounds their memory.
const MOST_PATTERNS: usize = 1 << 20;

/// A pattern is the last dimension that it moves, and an earlier pattern for those before.
#[derive(Clone, Copy, Debug)]
struct Pattern {
    parent: u32,
    dimension: u8,
    shift: i32,
}

#[derive(Debug, Default)]
pub(super) struct Patterns {
    all: Vec<Pattern>,
    /// The bits of a cost, which order as the cost does, and a place in `all`.
    waiting: BinaryHeap<Reverse<(u64, u32)>>,
}

impl Patterns {
    fn push(&mut self, cost: f64, pattern: Pattern) {
        self.waiting.push(Reverse((cost.to_bits(), self.all.len() as u32)));
        self.all.push(pattern);
    }

    fn shifts(&self, mut place: u32) -> [i32; MOST_DIMENSIONS] {
        let mut shifts = [0; MOST_DIMENSIONS];
        while place > 0 {
            let Pattern { parent, dimension, shift } = self.all[place as usize];
            shifts[usize::from(dimension)] = shift;
            place = parent;
        }
        shifts
    }
}

pub(super) fn search(tree: &mut Tree, patterns: &mut Patterns, observer: &mut impl Observer<Step>) {
    let dimensions = tree.triangle.dimensions();
    // No pattern that costs more than this is ever reached, so only the cheapest of them is kept.
    let (reach, mut beyond) = (4.0 * nulling::metric(tree) * (1.0 + 1e-9), None);
    let free: [bool; MOST_DIMENSIONS] =
        std::array::from_fn(|k| k < dimensions && tree.triangle.is_dependent(k));
    patterns.all.clear();
    patterns.waiting.clear();
    patterns.push(0.0, Pattern { parent: 0, dimension: 0, shift: 0 });
    while let Some(Reverse((cost, place))) = patterns.waiting.pop() {
        let (cost, shifts) = (f64::from_bits(cost), patterns.shifts(place));
        let within = cost <= 4.0 * tree.bound;
        let step =
            || Step::Pattern { shifts: shifts[..dimensions].to_vec(), cost: tree.unscaled(cost), within };
        observer.see(false, step);
        tree.capped = within && patterns.all.len() > MOST_PATTERNS;
        if !within || tree.hits_cap() {
            return;
        }
        tree.effort.patterns += 1;
        follow(tree, &shifts, &free, observer);

        // Growing only the last dimension moved, or a later one, reaches each pattern once.
        let last_moved = usize::from(patterns.all[place as usize].dimension);
        for (k, shift) in shifts[..dimensions].iter().enumerate().skip(last_moved) {
            let unit = if free[k] { 0.0 } else { (2.0 * tree.triangle.diagonal(k)).powi(2) };
            let raised = cost + unit * f64::from(2 * shift.abs() + 1);
            tree.effort.flops += 3;
            for step in [1, -1].into_iter().filter(|&step| step * shift >= 0) {
                if free[k] && shifted(1.0, shift + step).abs() > tree.peak {
                    continue;
                }
                let parent = if *shift == 0 { place } else { patterns.all[place as usize].parent };
                let pattern = Pattern { parent, dimension: k as u8, shift: shift + step };
                if raised <= reach {
                    patterns.push(raised, pattern);
                } else if beyond.is_none_or(|(least, _)| raised < least) {
                    beyond = Some((raised, pattern));
                }
            }
        }
        if let Some((cost, pattern)) =
            beyond.take_if(|beyond| patterns.waiting.is_empty() && beyond.0 > 4.0 * tree.bound)
        {
            patterns.push(cost, pattern);
        }
    }
}

fn shifted(level: f64, shift: i32) -> f64 {
    level + 2.0 * f64::from(shift)
}

/// Builds the pattern's point, as far as its levels are allowed and inside the sphere.
fn follow(tree: &mut Tree, shifts: &[i32], free: &[bool], observer: &mut impl Observer<Step>) {
    (0..=tree.top()).rev().try_fold(0.0, |above, dimension| {
        let fork = tree.fork(dimension, above);
        let level = shifted(if free[dimension] { 1.0 } else { nearest_odd(fork.centre) }, shifts[dimension]);
        if level.abs() <= tree.peak {
            return tree.visit(&fork, level, observer);
        }
        // Nothing is inside a sphere of radius 0, so this counts a node and prunes it.
        let bound = std::mem::replace(&mut tree.bound, 0.0);
        tree.visit(&fork, level, observer);
        tree.bound = bound;
        None
    });
}
