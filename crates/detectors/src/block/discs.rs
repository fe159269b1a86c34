//! The sweep, confined to where a better block can be.
//!
//! A block that beats the best so far leaves less of y unexplained, so it puts the largest sample within
//! that residual of h·c, where c is its symbol. For each c those λ form a disc, which holds the base
//! λ = c/y that the sweep has already scored. Going straight from the base to the best λ, the largest
//! sample stays in the cell of c, and the last wall crossed is a side of the best polygon. So it is
//! enough to walk just beyond the other samples' walls, where they lie in both the disc and that cell.

use super::sweep::BEYOND;
use super::{Search, Step};
use crate::complex::{C64, abs, dot, quarter_turn};
use crate::constellation::Symbol;
use crate::geometry::Wall;
use crate::observer::Observer;

/// A wall that passes the base within this share of the radius is walked on both sides.
const TOUCHING: f64 = 1e-7;

#[derive(Clone, Copy)]
struct Disc {
    base: C64,
    centre: C64,
    radius: f64,
}

/// Scratch space.
#[derive(Debug, Default)]
pub(super) struct Nearby {
    /// The walls in a disc, each with its sample and with its normal away from the base.
    walls: Vec<(usize, Wall)>,
    cells: Vec<Symbol>,
}

/// The centre and radius of the disc for the point 1, if the best block so far is good enough to have one.
#[inline]
pub(super) fn unit_disc(search: &Search, energy: f64) -> Option<(C64, f64)> {
    let residual = (energy - search.best_metric).max(0.0).sqrt() + 1e-5;
    let room = search.largest.norm_sqr() - residual * residual;
    (room > 0.0).then(|| (search.largest.conj() / room, residual / room))
}

pub(super) fn search(search: &mut Search, largest: usize, energy: f64, observer: &mut impl Observer<Step>) {
    let mut nearby = std::mem::take(&mut search.nearby);
    for rank in 0..search.representatives.leaders().len() {
        let symbol = search.representatives.leaders()[rank];
        let point = search.constellation.point(symbol);
        let (centre, radius) = unit_disc(search, energy).expect("the residual only shrinks");
        let disc = Disc { base: point / search.largest, centre: centre * point, radius: radius * abs(point) };
        let hopeful = nearby.gather(search, largest, point, disc, energy - search.best_metric);
        observer.see(false, || Step::Disc {
            centre: search.unscaled(disc.centre),
            radius: disc.radius * search.scale,
            hopeful,
        });
        for &(t, wall) in nearby.walls.iter().filter(|_| hopeful) {
            let (beyond, inverse) = (wall.normal * (BEYOND * abs(search.y[t])), search.y[t].inv());
            let ends = wall.span.map(|end| (wall.at(end) + beyond) * inverse);
            if let Some([from, to]) = within_cell(search, symbol, ends) {
                search.walk(from, to, Some(t), observer);
            }
        }
    }
    search.nearby = nearby;
}

/// The part of a segment of the λ plane that keeps the largest sample in the cell of `symbol`.
#[inline]
fn within_cell(search: &Search, symbol: Symbol, [from, to]: [C64; 2]) -> Option<[C64; 2]> {
    let (start, travel) = (from * search.largest, (to - from) * search.largest);
    let (mut enter, mut leave) = (0.0, 1.0);
    for wall in search.constellation.diagram().walls(symbol.into()) {
        let (room, slope) = (wall.offset + TOUCHING - dot(wall.normal, start), dot(wall.normal, travel));
        match (room < slope * enter, room < slope * leave) {
            (true, true) => return None,
            (true, false) => enter = room / slope,
            (false, true) => leave = room / slope,
            (false, false) => {}
        }
    }
    Some([enter, leave].map(|share| from + (to - from) * share))
}

impl Nearby {
    /// Lists the walls in a disc. A sample with none keeps one symbol throughout, and as soon as those
    /// samples alone leave more than `residual`, the disc is given up.
    #[inline]
    fn gather(&mut self, search: &Search, largest: usize, point: C64, disc: Disc, residual: f64) -> bool {
        self.walls.clear();
        let (mut alpha, mut beta) = (point.conj() * search.largest, point.norm_sqr());
        let mut excess = search.largest.norm_sqr() - residual - 1e-9;
        for (t, &sample) in search.y.iter().enumerate().filter(|&(t, _)| t != largest) {
            let (before, base) = (self.walls.len(), disc.base * sample);
            let symbol = search.constellation.nearest(base);
            self.add_walls(
                search,
                t,
                symbol,
                Disc { base, centre: disc.centre * sample, radius: disc.radius * abs(sample) },
            );
            if self.walls.len() == before {
                let fixed = search.constellation.point(symbol);
                (alpha, beta, excess) =
                    (alpha + fixed.conj() * sample, beta + fixed.norm_sqr(), excess + sample.norm_sqr());
                if excess * beta > alpha.norm_sqr() {
                    return false;
                }
            }
        }
        true
    }

    /// Adds the chords of a sample's walls in a disc of its own plane, whose base is in the cell of `symbol`.
    #[inline]
    fn add_walls(&mut self, search: &Search, t: usize, symbol: Symbol, Disc { base, centre, radius }: Disc) {
        let walls = &mut self.walls;
        let mut add = |wall: &Wall| {
            let distance = wall.offset - dot(wall.normal, centre);
            if distance.abs() >= radius || wall.offset - dot(wall.normal, base) < -TOUCHING * radius {
                return false;
            }
            let (middle, half) =
                (dot(quarter_turn(wall.normal), centre), (radius * radius - distance * distance).sqrt());
            let span = [wall.span[0].max(middle - half), wall.span[1].min(middle + half)];
            if span[0] < span[1] {
                walls.push((t, Wall { span, ..*wall }));
            }
            span[0] <= span[1] + TOUCHING * radius
        };
        if let Some(axis) = search.constellation.axis() {
            // One straight boundary stands for all the walls along it.
            let span = [f64::NEG_INFINITY, f64::INFINITY];
            let parts = [(C64::ONE, centre.re), (C64::I, centre.im)];
            for &(normal, part) in &parts[..if search.constellation.is_real() { 1 } else { 2 }] {
                for offset in (axis.nearest(part - radius)..axis.nearest(part + radius))
                    .map(|below| axis.level(below) + 1.0)
                {
                    add(&Wall { normal, offset, beyond: 0, span });
                    add(&Wall { normal: -normal, offset: -offset, beyond: 0, span });
                }
            }
            return;
        }
        self.cells.clear();
        self.cells.push(symbol);
        let mut done = 0;
        while let Some(&cell) = self.cells.get(done) {
            for wall in search.constellation.diagram().walls(cell.into()) {
                if add(wall) && !self.cells.contains(&(wall.beyond as Symbol)) {
                    self.cells.push(wall.beyond as Symbol);
                }
            }
            done += 1;
        }
    }
}
