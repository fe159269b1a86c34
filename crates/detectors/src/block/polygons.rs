//! The vertex search, in O(T³) (Ryan et al., section V and Table IV).
//!
//! It differs from the printed table where that misses the best block: it uses the boundary 0 and the
//! negative ones, probes on both sides of a vertex, turns the probes away from any boundary that they
//! would run along, and gives collinear PAM samples a line to cross.
//!
//! The printed table has only the positive boundaries, and turns each vertex into the first quadrant.

use super::{GridWall, Origin, Search, Step, coordinate_bound, largest_sample};
use crate::complex::{C64, abs, arg, c64, cis, dot, quarter_turn};
use crate::observer::Observer;
use std::f64::consts::{FRAC_PI_4, PI};

/// The distance from a vertex to its probes, with the largest sample at 1.
const EPSILON: f64 = 1e-7;

/// The parallel lines `dot(normal, λ) = b`, for each b in `offsets`.
struct Family {
    normal: C64,
    offsets: Vec<f64>,
    /// The sample, and whether they bound its imaginary part.
    coordinate: (usize, bool),
}

impl Family {
    fn wall(&self, offset: f64) -> GridWall {
        GridWall { sample: self.coordinate.0, imaginary: self.coordinate.1, offset }
    }
}

pub(super) fn search(search: &mut Search, observer: &mut impl Observer<Step>) {
    let bound = coordinate_bound(&search.constellation, search.y.len());
    let real = search.constellation.is_real();
    let (printed, end) = (search.follows_printed_table(), if search.bounded { bound } else { f64::INFINITY });
    // The region of eq. 20: a square for QAM, a strip for PAM.
    let inside = |p: C64| p.re > 0.0 && p.re < end && (real || (p.im >= 0.0 && p.im < end));
    let families = families(search, bound);
    let nudge = probe_direction(&families) * EPSILON;
    let inverse = search.largest.inv();
    let mut origin_probed = false;
    if printed {
        search.probe(nudge * inverse, observer);
    }
    for (place, first) in families.iter().enumerate() {
        for second in &families[place + 1..] {
            let determinant = dot(quarter_turn(first.normal), second.normal);
            if determinant.abs() <= 1e-13 * abs(first.normal) * abs(second.normal) {
                continue;
            }
            for (a, b) in first.offsets.iter().flat_map(|a| second.offsets.iter().map(move |b| (*a, *b))) {
                // Eq. 21. All pairs of families meet at the origin, which is probed once.
                let vertex = quarter_turn(first.normal * b - second.normal * a) / determinant;
                let vertex = if printed { in_first_quadrant(vertex) } else { vertex };
                if a == 0.0 && b == 0.0 && std::mem::replace(&mut origin_probed, true) {
                    continue;
                }
                for probe in [vertex + nudge, vertex - nudge].into_iter().filter(|&p| inside(p)) {
                    let corner = |search: &Search| Origin::Corner {
                        lambda: search.unscaled(vertex * inverse),
                        walls: [first.wall(a), second.wall(b)],
                    };
                    search.probe_from(probe * inverse, corner, observer);
                }
            }
        }
    }
}

fn in_first_quadrant(mut vertex: C64) -> C64 {
    for _ in 0..3 {
        if vertex.re <= 0.0 || vertex.im < 0.0 {
            vertex = quarter_turn(vertex);
        }
    }
    vertex
}

/// The boundaries of every coordinate, in a plane where the largest sample is 1.
fn families(search: &Search, bound: f64) -> Vec<Family> {
    let axis = search.constellation.axis().expect("the vertex search is for PAM and QAM");
    let largest = largest_sample(&search.y);
    let mut families = Vec::new();
    for (t, sample) in search.y.iter().enumerate() {
        let normal = if t == largest { C64::ONE } else { (sample / search.largest).conj() };
        let boundaries = axis.boundaries().filter(|&b| b > 0.0 || !search.follows_printed_table());
        let offsets: Vec<f64> = boundaries.chain((t == largest).then_some(bound)).collect();
        if !search.constellation.is_real() {
            families.push(Family {
                normal: quarter_turn(normal),
                offsets: offsets.clone(),
                coordinate: (t, true),
            });
        }
        families.push(Family { normal, offsets, coordinate: (t, false) });
    }
    if families.iter().all(|family| family.normal.im.abs() < 1e-3) {
        families.push(Family { normal: C64::I, offsets: vec![0.0], coordinate: (largest, true) });
    }
    families
}

/// The paper's direction (1, 1) unless a boundary runs along it; then the one farthest from all.
fn probe_direction(families: &[Family]) -> C64 {
    let diagonal = cis(FRAC_PI_4);
    if families.iter().all(|family| dot(family.normal, diagonal).abs() >= 1e-3 * abs(family.normal)) {
        return diagonal;
    }
    let mut angles: Vec<f64> = families.iter().map(|f| arg(quarter_turn(f.normal)).rem_euclid(PI)).collect();
    angles.sort_by(f64::total_cmp);
    angles.push(angles[0] + PI);
    let gaps = angles.windows(2).map(|pair| (pair[1] - pair[0], (pair[0] + pair[1]) / 2.0));
    gaps.max_by(|a, b| a.0.total_cmp(&b.0)).map_or(c64(1.0, 1.0), |(_, middle)| cis(middle))
}
