//! The Voronoi diagram of a small set of points.

use super::polygon;
use crate::complex::{C64, abs, dot, quarter_turn};

/// One side of a cell. The cell lies where `dot(normal, p) ≤ offset`.
#[derive(Clone, Copy, Debug)]
pub struct Wall {
    /// The unit vector out of the cell.
    pub normal: C64,
    /// The wall's signed distance from the origin.
    pub offset: f64,
    /// The point whose cell lies beyond.
    pub beyond: usize,
    /// Where the wall starts and ends, as arguments of [`Wall::at`]. Either may be infinite.
    pub span: [f64; 2],
}

impl Wall {
    /// The point of the wall's line that is `along` from the point nearest the origin.
    pub fn at(&self, along: f64) -> C64 {
        self.normal * self.offset + quarter_turn(self.normal) * along
    }
}

/// The walls of every point's cell.
///
/// Each wall is found on its own, by cutting a bisector down to the stretch where no third point
/// is nearer. So collinear and cocircular points need no special case. Points that coincide share
/// a cell.
#[derive(Debug)]
pub struct Diagram {
    cells: Vec<Vec<Wall>>,
}

impl Diagram {
    /// The diagram of `points`, in O(n³) time at worst.
    pub fn new(points: &[C64]) -> Self {
        Self::weighted(points, &vec![0.0; points.len()])
    }

    /// The power diagram: a cell is where the squared distance less the point's weight is least. It may be
    /// empty, and then has no walls. So it is for a weight of −∞.
    pub fn weighted(points: &[C64], weights: &[f64]) -> Self {
        let tiny = 1e-11 * points.iter().fold(0.0, |most: f64, &p| most.max(abs(p)));
        let cell = |(&centre, &weight): (&C64, &f64)| {
            if !weight.is_finite() {
                return Vec::new();
            }
            let distance = |k: usize| (points[k] - centre).norm_sqr();
            let others =
                (0..points.len()).filter(|&k| abs(points[k] - centre) > tiny && weights[k].is_finite());
            // Near points rule out far walls soonest. Whole numbers sort fastest, and a rough order will do.
            let mut ranked: Vec<u64> = others.map(|k| distance(k).to_bits() >> 32 << 32 | k as u64).collect();
            ranked.sort_unstable();
            let towards = |k: usize| bisector(centre, points[k], k, weight - weights[k]);
            let bisectors: Vec<Wall> = ranked.iter().map(|&rank| towards(rank as u32 as usize)).collect();
            let mut walls: Vec<Wall> =
                bisectors.iter().filter_map(|wall| cut_down(*wall, &bisectors, tiny)).collect();
            // Searches meet the walls in this order, so their counts of work rest on it.
            walls.sort_by_key(|wall| (distance(wall.beyond).to_bits(), wall.beyond));
            walls
        };
        Self { cells: points.iter().zip(weights).map(cell).collect() }
    }

    /// The walls of one point's cell.
    #[inline]
    pub fn walls(&self, point: usize) -> &[Wall] {
        &self.cells[point]
    }

    /// The part of a point's cell that lies in the convex polygon `frame`.
    pub fn cell(&self, point: usize, frame: &[C64]) -> Vec<C64> {
        let cut = |shape: Vec<C64>, wall: &Wall| polygon::clip(&shape, wall.normal, wall.offset);
        self.walls(point).iter().fold(frame.to_vec(), cut)
    }

    /// Every wall once, whatever the points' scale.
    pub fn all_walls(&self) -> impl Iterator<Item = &Wall> {
        let twice = |point: usize, wall: &Wall| {
            wall.beyond < point && self.cells[wall.beyond].iter().any(|back| back.beyond == point)
        };
        self.cells
            .iter()
            .enumerate()
            .flat_map(move |(point, walls)| walls.iter().filter(move |wall| !twice(point, wall)))
    }

    /// Every wall from the side that faces the origin, and a wall through the origin from both.
    pub fn outward_walls(&self) -> impl Iterator<Item = &Wall> {
        self.cells.iter().flatten().filter(|wall| wall.offset > -1e-6)
    }

    /// Every wall once, seen from the side that faces the origin.
    pub fn edges(&self) -> impl Iterator<Item = &Wall> {
        self.cells.iter().enumerate().flat_map(|(point, walls)| {
            walls
                .iter()
                .filter(move |w| if w.offset.abs() < 1e-12 { point < w.beyond } else { w.offset > 0.0 })
        })
    }
}

fn bisector(centre: C64, other: C64, beyond: usize, advantage: f64) -> Wall {
    let normal = (other - centre) / abs(other - centre);
    let offset = dot(normal, (centre + other) / 2.0) + advantage / (2.0 * abs(other - centre));
    Wall { normal, offset, beyond, span: [f64::NEG_INFINITY, f64::INFINITY] }
}

fn cut_down(mut wall: Wall, bisectors: &[Wall], tiny: f64) -> Option<Wall> {
    let (foot, direction, own) = (wall.at(0.0), quarter_turn(wall.normal), wall.beyond);
    for other in bisectors.iter().filter(|other| other.beyond != own) {
        let (slope, room) = (dot(other.normal, direction), other.offset - dot(other.normal, foot));
        if slope > 1e-12 {
            wall.span[1] = wall.span[1].min(room / slope);
        } else if slope < -1e-12 {
            wall.span[0] = wall.span[0].max(room / slope);
        } else if room < -tiny {
            return None;
        } else if room <= tiny && dot(other.normal, wall.normal) > 0.0 && other.beyond > own {
            // Of walls that coincide, one stays.
            return None;
        }
        if wall.span[1] - wall.span[0] <= tiny {
            return None;
        }
    }
    Some(wall)
}
