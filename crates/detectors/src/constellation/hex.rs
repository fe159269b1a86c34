//! Voronoi codes cut from the hexagonal lattice A2 (McKilliam et al., eq. 1).

use crate::complex::{C64, c64, dot};

const ROW_HEIGHT: f64 = 0.866_025_403_784_438_6;

/// The six lattice points across the sides of the hexagon H round the origin.
pub const RELEVANT_VECTORS: [C64; 6] = [
    c64(1.0, 0.0),
    c64(0.5, ROW_HEIGHT),
    c64(-0.5, ROW_HEIGHT),
    c64(-1.0, 0.0),
    c64(-0.5, -ROW_HEIGHT),
    c64(0.5, -ROW_HEIGHT),
];

/// The points a + bω + `shift` with |a| and |b| up to `reach`, where ω = e^{iπ/3}.
pub fn lattice(reach: i32, shift: C64) -> impl Iterator<Item = C64> {
    let point = move |a: i32, b: i32| RELEVANT_VECTORS[1] * f64::from(b) + f64::from(a) + shift;
    (-reach..=reach).flat_map(move |a| (-reach..=reach).map(move |b| point(a, b)))
}

/// The r² points of (A2 + `shift`) ∩ rH, for a shift of a few units at most.
pub fn voronoi_code(r: u8, shift: C64) -> Vec<C64> {
    // Of two points on opposite sides of the rim exactly one must count. An oblique nudge picks it.
    let nudge = c64(1e-9, 0.37e-9);
    let inside = |&p: &C64| RELEVANT_VECTORS.iter().all(|&g| dot(g, p + nudge) < f64::from(r) / 2.0);
    lattice(i32::from(r) + 4, shift).filter(inside).collect()
}

/// The translation that the paper gives the code of r² points: 1/4, 3/8 and 7/16 for r = 4, 8 and 16.
pub fn paper_shift(r: u8) -> C64 {
    c64(0.5 - 1.0 / f64::from(r), 0.0)
}
