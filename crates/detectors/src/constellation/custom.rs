//! What a set of the user's own points must satisfy, and the symmetry that it has.

use crate::complex::{C64, abs, cis};
use std::f64::consts::TAU;

/// The most points in a constellation.
pub const MOST_POINTS: usize = 256;
/// Points that are nearer than this share of the largest modulus count as one.
const LEAST_GAP: f64 = 1e-7;

/// The largest modulus and the least distance, if the points make a constellation.
pub(super) fn check(points: &[C64]) -> Result<(f64, f64), String> {
    if !(2..=MOST_POINTS).contains(&points.len()) {
        return Err(format!("A constellation needs from 2 to {MOST_POINTS} points, not {}.", points.len()));
    }
    let largest = points.iter().fold(0.0, |most: f64, point| most.max(point.l1_norm()));
    if points.iter().any(|point| !point.is_finite()) || largest > 2e100 || (largest > 0.0 && largest < 1e-100)
    {
        return Err("The largest point must have a size between 1e-100 and 1e100.".into());
    }
    let peak = points.iter().fold(0.0, |most: f64, &point| most.max(abs(point)));
    let mut spacing = f64::MAX;
    for (second, &point) in points.iter().enumerate() {
        for (first, &other) in points[..second].iter().enumerate() {
            spacing = spacing.min(abs(point - other));
            if spacing <= LEAST_GAP * peak {
                return Err(format!(
                    "Points {} and {} coincide, so no receiver could tell them apart.",
                    first + 1,
                    second + 1
                ));
            }
        }
    }
    Ok((peak, spacing))
}

/// How many rotations take every point to within `slack` of a point.
pub(super) fn rotations(points: &[C64], slack: f64) -> usize {
    let moving = points.iter().filter(|&&point| abs(point) > slack).count();
    let fits = |count: usize| {
        let turn = cis(TAU / count as f64);
        points.iter().all(|point| points.iter().any(|&other| abs(point * turn - other) <= slack))
    };
    (2..=moving).rev().find(|&count| moving.is_multiple_of(count) && fits(count)).unwrap_or(1)
}
