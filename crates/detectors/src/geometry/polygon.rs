//! Convex polygons, held as their corners in order.

use crate::complex::{C64, c64, dot, quarter_turn};

/// The upright rectangle with opposite corners `low` and `high`.
pub fn rectangle(low: C64, high: C64) -> Vec<C64> {
    vec![low, c64(high.re, low.im), high, c64(low.re, high.im)]
}

/// The part of `polygon` where `dot(normal, p) ≤ offset` (Sutherland–Hodgman).
pub fn clip(polygon: &[C64], normal: C64, offset: f64) -> Vec<C64> {
    let mut kept = Vec::with_capacity(polygon.len() + 1);
    for (a, b) in sides(polygon) {
        let (over_a, over_b) = (dot(normal, a) - offset, dot(normal, b) - offset);
        if over_a <= 0.0 {
            kept.push(a);
        }
        if (over_a < 0.0 && over_b > 0.0) || (over_a > 0.0 && over_b < 0.0) {
            kept.push(a + (b - a) * (over_a / (over_a - over_b)));
        }
    }
    kept
}

/// Each side, as its two ends.
pub fn sides(polygon: &[C64]) -> impl Iterator<Item = (C64, C64)> + '_ {
    polygon.iter().copied().zip(polygon.iter().copied().cycle().skip(1))
}

/// The area.
pub fn area(polygon: &[C64]) -> f64 {
    sides(polygon).map(|(a, b)| dot(quarter_turn(a - polygon[0]), b - polygon[0])).sum::<f64>().abs() / 2.0
}

/// The mean of the corners, which lies inside.
pub fn middle(polygon: &[C64]) -> C64 {
    polygon.iter().sum::<C64>() / polygon.len().max(1) as f64
}
