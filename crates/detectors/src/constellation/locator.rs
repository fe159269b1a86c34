//! The nearest point of a constellation that has no slicing rule.

use super::Symbol;
use crate::complex::{C64, abs, c64, dot};
use crate::geometry::Diagram;

const SIDE: usize = 48;

/// A coarse table gives a first guess, which then crosses Voronoi walls until none is in the way.
#[derive(Debug)]
pub(super) struct Locator {
    guesses: Vec<Symbol>,
    tiles_per_unit: f64,
}

impl Locator {
    pub fn new(points: &[C64], diagram: &Diagram) -> Self {
        let reach = 1.5 * points.iter().fold(0.0, |most: f64, &p| most.max(abs(p)));
        let tiles_per_unit = SIDE as f64 / (2.0 * reach);
        let centre = |tile: usize| (tile as f64 + 0.5) / tiles_per_unit - reach;
        let guess = |tile: usize| descend(diagram, 0, c64(centre(tile / SIDE), centre(tile % SIDE)));
        Self { guesses: (0..SIDE * SIDE).map(guess).collect(), tiles_per_unit }
    }

    #[inline]
    pub fn nearest(&self, diagram: &Diagram, z: C64) -> Symbol {
        let tile = |v: f64| ((v * self.tiles_per_unit + (SIDE / 2) as f64) as usize).min(SIDE - 1);
        descend(diagram, self.guesses[tile(z.re) * SIDE + tile(z.im)], z)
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
