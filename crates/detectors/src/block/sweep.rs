//! The exact boundary sweep, in O(T² log T).
//!
//! The samples' Voronoi walls cut the λ plane into polygons, one for each block that λy can round to.
//! Going straight from the origin to the best λ, the last wall crossed is a side of the best polygon.
//! So it is enough to visit the polygons at the origin, and then walk just beyond every wall that is
//! no farther out than the best λ can be. When a first guess fits well, [`discs`] narrows that down,
//! and for a long block [`tiles`] does.

use super::disc::BEYOND;
use super::{Search, Step, discs, largest_sample, tiles};
use crate::complex::{C64, abs, c64, cis, quarter_turn};
use crate::constellation::Shape;
use crate::geometry::Wall;
use crate::observer::Observer;
use std::f64::consts::TAU;

/// Discs overlap, and chop the walls into more walks. They pay while their areas sum to less than this
/// many times the area within reach.
const DISC_SHARE: f64 = 1.5;

/// With more samples than this, it pays to fit the gain of the first guess and round again.
const FEW_SAMPLES: usize = 4;

/// A rationed search can rest after this many of a sample's walls.
const WALLS_IN_A_PART: usize = 64;

pub(super) fn search(search: &mut Search, observer: &mut impl Observer<Step>) {
    if search.constellation.family() == Some(Shape::Psk) {
        return turn_through_one_sector(search, observer);
    }
    let energy = search.y.iter().map(C64::norm_sqr).sum();
    if search.progress.parts_done == 0 {
        begin(search, energy, observer);
    }
    if search.in_discs {
        return discs::search(search, largest_sample(&search.y), energy, observer);
    }
    let whole = search.confined.is_some() || search.constellation.axis().is_some();
    let pieces = if whole {
        1
    } else {
        search.constellation.diagram().outward_walls().count().div_ceil(WALLS_IN_A_PART).max(1)
    };
    while let Some(part) = search.next_part(search.y.len() * pieces) {
        let t = part / pieces;
        if let Some(disc) = search.confined {
            let (constellation, sample) = (search.constellation.clone(), search.y[t]);
            let cells = constellation.symbols().map(|symbol| constellation.diagram().walls(symbol.into()));
            cells
                .flat_map(|walls| disc.walks(sample, walls))
                .for_each(|[from, to]| search.walk(from, to, Some(t), observer));
            continue;
        }
        match search.constellation.axis() {
            // By symmetry the walls Re = 2, 4, … stand for all.
            Some(axis) => {
                let span = [f64::NEG_INFINITY, f64::INFINITY];
                let walls = axis.boundaries().filter(|&b| b > 0.0);
                let walls = walls.map(|offset| Wall { normal: C64::ONE, offset, beyond: 0, span });
                follow_walls(search, t, walls, energy, observer);
            }
            None => {
                let constellation = search.constellation.clone();
                let walls = constellation.diagram().outward_walls().skip(part % pieces * WALLS_IN_A_PART);
                follow_walls(search, t, walls.take(WALLS_IN_A_PART).copied(), energy, observer);
            }
        }
    }
}

/// The walls of PSK all run through the origin, so only the phase of λ matters, and by symmetry only one
/// sector of that (Mackenthun, "A Fast Algorithm for Multiple-Symbol Differential Detection of MPSK").
fn turn_through_one_sector(search: &mut Search, observer: &mut impl Observer<Step>) {
    let (size, mut from) = (search.constellation.points().len(), search.largest.inv());
    // One chord across half a turn would meet the origin.
    let turn = cis(TAU / size.max(4) as f64);
    for _ in 0..4usize.div_ceil(size) {
        search.walk(from, from * turn, None, observer);
        from *= turn;
    }
}

/// Makes the first guesses. Unless those confine the search to discs, it visits the polygons at the origin.
fn begin(search: &mut Search, energy: f64, observer: &mut impl Observer<Step>) {
    // A good block early tightens every bound.
    let (inverse, mut spread) = (search.largest.inv(), 0.0);
    for rank in 0..search.representatives.leaders().len() {
        let point = search.constellation.point(search.representatives.leaders()[rank]);
        search.probe(point * inverse, observer);
        spread += point.norm_sqr() * search.constellation.rotations() as f64;
    }
    if search.y.len() > FEW_SAMPLES {
        search.refit(observer);
    }
    // A filter can pass a block whose polygon is far from its own λ, so it gets the whole sweep.
    let discs_are_smaller =
        |(_, radius): (C64, f64)| spread * radius * radius < DISC_SHARE * reach(search, energy).powi(2);
    search.in_discs =
        search.filter.is_none() && discs::unit_disc(search, energy).is_some_and(discs_are_smaller);
    // With a symmetry, the best λ has copies that no one disc holds.
    let tiled = !search.in_discs
        && search.y.len() >= tiles::FEWEST_SAMPLES
        && search.filter.is_none()
        && search.constellation.rotations() == 1;
    search.confined =
        tiled.then(|| tiles::confine(search, energy, reach(search, energy), observer)).flatten();
    match search.constellation.axis() {
        _ if search.in_discs || search.confined.is_some() => {}
        // By symmetry one side of a square round the origin stands for all.
        Some(_) => {
            let mut corner = c64(0.9, -0.9) / search.largest;
            for _ in 0..4 / search.constellation.rotations() {
                search.walk(corner, quarter_turn(corner), None, observer);
                corner = quarter_turn(corner);
            }
        }
        // The origin lies inside one polygon, or on walls that are walked on both sides.
        None => search.probe(C64::ZERO, observer),
    }
}

fn follow_walls(
    search: &mut Search,
    t: usize,
    walls: impl Iterator<Item = Wall>,
    energy: f64,
    observer: &mut impl Observer<Step>,
) {
    let sample = search.y[t];
    let modulus = abs(sample);
    for wall in walls {
        let radius = reach(search, energy) * modulus;
        if wall.offset >= radius {
            continue;
        }
        let half_chord = (radius * radius - wall.offset * wall.offset).sqrt();
        let (start, end) = (wall.span[0].max(-half_chord), wall.span[1].min(half_chord));
        if start < end {
            let (beyond, inverse) = (wall.normal * (BEYOND * modulus), sample.inv());
            search.walk(
                (wall.at(start) + beyond) * inverse,
                (wall.at(end) + beyond) * inverse,
                Some(t),
                observer,
            );
        }
    }
}

/// A bound on |λ| for any block that is at least as good as the best so far.
#[inline]
fn reach(search: &Search, energy: f64) -> f64 {
    let (peak, best) = (search.constellation.peak(), search.best_metric.max(1e-9));
    // |λ|² = ‖x‖² / metric.
    let by_energy = peak * (search.y.len() as f64 / best).sqrt();
    // The largest sample must be within the whole residual of x/λ.
    let clearance = abs(search.largest) - (energy - best).max(0.0).sqrt() - 1e-5;
    if clearance > 0.0 { by_energy.min(peak / clearance) } else { by_energy }
}
