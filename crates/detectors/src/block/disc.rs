//! A disc of the λ plane, and the walls that a walk from its base can cross.

use crate::complex::{C64, abs, dot, quarter_turn};
use crate::geometry::Wall;

/// A wall that passes the base within this share of the radius is walked on both sides.
pub(super) const TOUCHING: f64 = 1e-7;

/// How far beyond a wall a walk runs, with the largest sample near 1. The best polygon is far wider:
/// were its λ this near a wall, the block across the wall would fit better.
pub(super) const BEYOND: f64 = 1e-9;

#[derive(Clone, Copy, Debug)]
pub(super) struct Disc {
    /// A λ within it that has been scored.
    pub base: C64,
    pub centre: C64,
    pub radius: f64,
}

impl Disc {
    /// The walks within it, just inside those of a cell's `walls` that have the base outside them,
    /// for one sample.
    #[inline]
    pub fn walks(self, sample: C64, walls: &[Wall]) -> impl Iterator<Item = [C64; 2]> {
        let modulus = abs(sample);
        let seen =
            Self { base: self.base * sample, centre: self.centre * sample, radius: self.radius * modulus };
        walls.iter().filter_map(move |wall| {
            let chord = facing_chord(wall, seen)?;
            let (inside, inverse) = (wall.normal * (BEYOND * modulus), sample.inv());
            Some(chord.map(|end| (wall.at(end) - inside) * inverse))
        })
    }
}

/// The stretch of a wall within a disc of its own plane, unless the base is on the cell's side of it.
#[inline]
fn facing_chord(wall: &Wall, Disc { base, centre, radius }: Disc) -> Option<[f64; 2]> {
    let distance = wall.offset - dot(wall.normal, centre);
    if wall.offset - dot(wall.normal, base) > TOUCHING * radius || distance.abs() >= radius {
        return None;
    }
    let middle = dot(quarter_turn(wall.normal), centre);
    let half = (radius * radius - distance * distance).sqrt();
    let chord = [wall.span[0].max(middle - half), wall.span[1].min(middle + half)];
    (chord[0] < chord[1]).then_some(chord)
}
