//! A user's points, with the trials that each may be taken to rest on.

use super::digits::{USUAL_ERRORS, common_trials, fewest_errors, fewest_trials};
use crate::import::Measured;

/// The scatter of points with no counts may show up to so many times fewer errors than the usual.
pub(super) const MOST_SCATTER: f64 = 4.0;

/// How the trials behind a point are known.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Basis {
    Counted,
    /// By the usual rule, which may be out by a few times.
    Assumed,
    /// It has no errors and no counts, so they are only a lower bound.
    AtLeast,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Point {
    pub x: f64,
    pub rate: f64,
    /// The most by which printing moved the rate.
    pub rounding: f64,
    pub trials: f64,
    pub basis: Basis,
}

/// The points in rising order.
pub(super) fn prepare(measured: &[Measured]) -> Vec<Point> {
    let mut measured = measured.to_vec();
    measured.sort_by(|a, b| a.x.total_cmp(&b.x));
    let rates = || measured.iter().map(|point| point.rate).filter(|&rate| rate > 0.0);
    let least = rates().fold(1.0, f64::min);
    // Most simulators also stop at some number of trials, which leaves the rarest errors the fewest.
    let usual = |rate: f64| {
        (USUAL_ERRORS / if rate < 1e-3 && rate < 3.0 * least { 10.0 } else { 1.0 } / rate).min(1e300)
    };
    let implied = fewest_trials(&measured, least, rates().map(usual).fold(0.0, f64::max));
    let common = common_trials(&measured);
    let point = |&Measured { x, rate, rounding, trials, .. }: &Measured| {
        let (trials, basis) = match (trials, common) {
            (Some(trials), _) => (trials, Basis::Counted),
            (None, Some(common)) if rate <= common.up_to_rate => {
                (common.trials_at(rate, &measured), Basis::Counted)
            }
            (None, Some(common)) => (usual(rate).min(common.trials), Basis::Assumed),
            (None, None) if rate > 0.0 => (usual(rate), Basis::Assumed),
            (None, None) => (implied, Basis::AtLeast),
        };
        Point { x, rate, rounding, trials, basis }
    };
    measured.iter().map(point).collect()
}

/// The same points by the other usual rule, which runs as many trials at each; unless all have counts.
pub(super) fn with_equal_trials(points: &[Point]) -> Option<Vec<Point>> {
    let most = points.iter().filter(|point| point.rate > 0.0).map(|point| point.trials).fold(0.0, f64::max);
    let equal = |&point: &Point| match point.basis {
        Basis::Assumed => Point { trials: most, ..point },
        _ => point,
    };
    points.iter().any(|point| point.basis == Basis::Assumed).then(|| points.iter().map(equal).collect())
}

/// The same points, with the last few resting on as few errors as their digits allow, unless they have
/// counts.
pub(super) fn with_ragged_tail(points: &[Point]) -> Vec<Point> {
    let last = points.iter().rposition(|point| point.rate > 0.0).map_or(0, |place| place + 1);
    let mut ragged = points.to_vec();
    // No simulator runs fewer trials where errors are rarer, though those before may be fewer than assumed.
    let least =
        points.get((last - last / 3).wrapping_sub(1)).map_or(0.0, |before| before.trials / MOST_SCATTER);
    for point in ragged[last - last / 3..].iter_mut().filter(|point| point.basis == Basis::Assumed) {
        let errors = fewest_errors(point.rate, point.rounding).max(1.5);
        (point.trials, point.basis) = (least.max(errors / point.rate).min(1e300), Basis::Counted);
    }
    ragged
}
