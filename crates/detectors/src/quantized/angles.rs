//! Which rotations suit a quantizer (section IV).

use super::{Quantizer, Rotated};
use crate::constellation::Axis;

/// atan(1/M), at which the projections are evenly spaced.
pub fn matched_angle_deg(axis: Axis) -> f64 {
    libm::atan(1.0 / f64::from(axis.levels)).to_degrees()
}

/// atan(2)/2, which has the largest product distance.
pub fn algebraic_angle_deg() -> f64 {
    libm::atan(2.0).to_degrees() / 2.0
}

/// How a constellation lies in the quantizer's boxes.
#[derive(Clone, Debug)]
pub struct Criteria {
    /// For each point, whether another lies in its box. Criterion I is that none does.
    pub shares_box: Vec<bool>,
    /// For each point, whether another lies in its row or column. Criterion II is that none does.
    pub shares_strip: Vec<bool>,
    /// Criterion III: every point is an output of the quantizer, to a thousandth of a cell.
    pub matched: bool,
}

impl Criteria {
    /// The criteria for one constellation and quantizer.
    pub fn new(code: &Rotated, quantizer: Quantizer) -> Self {
        let boxes: Vec<_> =
            code.points().iter().map(|x| (quantizer.cell(x.re), quantizer.cell(x.im))).collect();
        let shared = |same: fn(&(i32, i32), &(i32, i32)) -> bool| {
            boxes.iter().map(|own| boxes.iter().filter(|other| same(own, other)).count() > 1).collect()
        };
        let slack = 2e-3 / f64::from(quantizer.gaps());
        Self {
            shares_box: shared(|a, b| a == b),
            shares_strip: shared(|a, b| a.0 == b.0 || a.1 == b.1),
            matched: code.points().iter().all(|&x| (quantizer.pair(x) - x).l1_norm() < 2.0 * slack),
        }
    }
}

/// The open intervals of tan θ, within 0 to 1, in which Criterion II holds. Each end is one division
/// of whole numbers.
///
/// With t = tan θ, a projection is (u₁ + u₂t) / ((M − 1)(1 + t)). It moves one way as t grows, so the
/// sweep lists where each crosses a threshold, and keeps count of the points in each cell. Both axes
/// have the same projections, and x and −x lie in mirrored cells, so half of one axis is enough.
pub fn admissible_tangents(axis: Axis, quantizer: Quantizer) -> Vec<[f64; 2]> {
    let (peak, gaps) = (i32::from(axis.levels) - 1, quantizer.gaps());
    let folded = |cell: i32| cell.max(-cell - 1) as usize;
    let mut occupants = vec![0u32; (gaps as usize).div_ceil(2)];
    let mut crossings: Vec<(f64, u16, u16)> = Vec::new();
    for (u1, u2) in (1..=peak).step_by(2).flat_map(|u1| (-peak..=peak).step_by(2).map(move |u2| (u1, u2))) {
        // u₁L is odd, so no point starts on a threshold.
        let mut cell = (u1 * gaps).div_euclid(2 * peak);
        occupants[folded(cell)] += 1;
        let direction = (u2 - u1).signum();
        if direction == 0 {
            continue;
        }
        loop {
            let threshold = 2 * peak * (cell + i32::from(direction > 0));
            let tangent = f64::from(threshold - u1 * gaps) / f64::from(u2 * gaps - threshold);
            if !(0.0..1.0).contains(&tangent) {
                break;
            }
            crossings.push((tangent, folded(cell) as u16, folded(cell + direction) as u16));
            cell += direction;
        }
    }
    crossings.sort_by(|a, b| a.0.total_cmp(&b.0));

    let mut crowded = occupants.iter().filter(|&&count| count > 1).count();
    let (mut intervals, mut opened) = (Vec::new(), (crowded == 0).then_some(0.0));
    for together in crossings.chunk_by(|a, b| a.0 == b.0) {
        for &(_, from, to) in together {
            crowded -= usize::from(occupants[usize::from(from)] == 2);
            occupants[usize::from(from)] -= 1;
            occupants[usize::from(to)] += 1;
            crowded += usize::from(occupants[usize::from(to)] == 2);
        }
        match crowded {
            0 => opened = opened.or(Some(together[0].0)),
            _ => intervals.extend(opened.take().map(|start| [start, together[0].0])),
        }
    }
    intervals.extend(opened.map(|start| [start, 1.0]));
    intervals
}
