//! The nearest point of a constellation that has no slicing rule.

use super::Symbol;
use crate::complex::{C64, abs, c64, dot};
use crate::geometry::Diagram;

const SIDE: usize = 128;

/// A table of tiles gives a first guess. Unless its whole tile lies in one cell, the guess then crosses
/// Voronoi walls until none is in the way.
#[derive(Debug)]
pub(super) struct Locator {
    /// Each tile's guess, and whether it is sure.
    guesses: Vec<(Symbol, bool)>,
    tiles_per_unit: f64,
}

impl Locator {
    pub fn new(points: &[C64], diagram: &Diagram) -> Self {
        let reach = 1.5 * points.iter().fold(0.0, |most: f64, &p| most.max(abs(p)));
        let tiles_per_unit = SIDE as f64 / (2.0 * reach);
        let edge = |tile: usize| tile as f64 / tiles_per_unit - reach;
        let mut last = 0;
        let corner = |place: usize| {
            last = descend(diagram, last, c64(edge(place / SIDE), edge(place % SIDE)));
            last
        };
        let corners: Vec<Symbol> = (0..SIDE * SIDE).map(corner).collect();
        // The outermost tiles also stand for all that lies beyond them.
        let guess = |tile: usize| {
            let inner = [tile / SIDE, tile % SIDE].iter().all(|place| (1..SIDE - 1).contains(place));
            (
                corners[tile],
                inner && [1, SIDE, SIDE + 1].iter().all(|step| corners[tile + step] == corners[tile]),
            )
        };
        Self { guesses: (0..SIDE * SIDE).map(guess).collect(), tiles_per_unit }
    }

    #[inline(never)]
    pub fn nearest(&self, diagram: &Diagram, z: C64) -> Symbol {
        let tile = |v: f64| {
            ((v * self.tiles_per_unit + (SIDE / 2) as f64) as i32).clamp(0, SIDE as i32 - 1) as usize
        };
        let (guess, sure) = self.guesses[tile(z.re) * SIDE + tile(z.im)];
        if sure { guess } else { descend(diagram, guess, z) }
    }
}

#[inline]
fn descend(diagram: &Diagram, start: Symbol, z: C64) -> Symbol {
    let mut point = usize::from(start);
    // Each move gets nearer; the bound only stops rounding from circling a vertex for ever.
    for _ in 0..=Symbol::MAX {
        match diagram.walls(point).iter().find(|wall| dot(wall.normal, z) > wall.offset) {
            Some(wall) => point = wall.beyond,
            None => break,
        }
    }
    point as Symbol
}
