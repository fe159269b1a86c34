//! A user's points, with the trials that each may be taken to rest on.

use crate::import::Measured;

/// A point with no counts is taken to rest on this many errors, the usual rule.
const USUAL_ERRORS: f64 = 100.0;
/// Their scatter may show up to so many times fewer.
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
    infer_trials(&mut measured);
    let rates = || measured.iter().map(|point| point.rate).filter(|&rate| rate > 0.0);
    let least = rates().fold(1.0, f64::min);
    // Most simulators also stop at some number of trials, which leaves the rarest errors the fewest.
    let usual = |rate: f64| {
        (USUAL_ERRORS / if rate < 1e-3 && rate < 3.0 * least { 10.0 } else { 1.0 } / rate).min(1e300)
    };
    let implied = fewest_trials(&measured, least, rates().map(usual).fold(0.0, f64::max));
    let point = |&Measured { x, rate, rounding, trials, .. }: &Measured| {
        let (trials, basis) = match trials {
            Some(trials) => (trials, Basis::Counted),
            None if rate > 0.0 => (usual(rate), Basis::Assumed),
            None => (implied, Basis::AtLeast),
        };
        Point { x, rate, rounding, trials, basis }
    };
    measured.iter().map(point).collect()
}

/// The same points, with the last few resting on a handful of errors unless they have counts.
pub(super) fn with_ragged_tail(points: &[Point]) -> Vec<Point> {
    let last = points.iter().rposition(|point| point.rate > 0.0).map_or(0, |place| place + 1);
    let mut ragged = points.to_vec();
    // No simulator runs fewer trials where errors are rarer, though those before may be fewer than assumed.
    let least =
        points.get((last - last / 3).wrapping_sub(1)).map_or(0.0, |before| before.trials / MOST_SCATTER);
    for point in ragged[last - last / 3..].iter_mut().filter(|point| point.basis == Basis::Assumed) {
        (point.trials, point.basis) = (least.max(1.5 / point.rate).min(1e300), Basis::Counted);
    }
    ragged
}

/// The fewest trials of which every rate could be a whole count, up to `most`.
fn fewest_trials(points: &[Measured], least: f64, most: f64) -> f64 {
    let is_whole = |trials: f64, point: &Measured| {
        (point.rate * trials - (point.rate * trials).round()).abs() <= trials * point.rounding + 1e-6
    };
    let tried =
        (0..10_000).map(|more| (1.0 / least).round() + f64::from(more)).take_while(|&trials| trials < most);
    let mut last = 0.0;
    for trials in tried {
        last = trials;
        if points.iter().all(|point| is_whole(trials, point)) {
            break;
        }
    }
    last
}

/// Where the rates are all whole counts over one number of trials, and that is no coincidence, fills it in.
fn infer_trials(points: &mut [Measured]) {
    let Some(least) =
        points.iter().filter(|point| point.rate > 0.0).min_by(|a, b| a.rate.total_cmp(&b.rate)).copied()
    else {
        return;
    };
    let fits = |errors: &u32| {
        // Most people choose a round number, which is then known exactly.
        let rough = f64::from(*errors) / least.rate;
        let unit = libm::pow(10.0, libm::log10(rough).floor() - 1.0);
        let is_round = ((rough / unit).round() * unit / rough - 1.0).abs() <= least.rounding / least.rate;
        let (trials, doubt, mut chance) = if is_round {
            ((rough / unit).round() * unit, 0.0, 5.0)
        } else {
            (rough, least.rounding / least.rate, 50.0)
        };
        for point in points.iter().filter(|point| point.rate > least.rate) {
            let slack = trials * (point.rounding + point.rate * doubt) + 1e-6;
            if (point.rate * trials - (point.rate * trials).round()).abs() > slack {
                return false;
            }
            chance *= (2.0 * slack).min(1.0);
        }
        chance < 0.02
    };
    if points.iter().all(|point| point.trials.is_none())
        && let Some(errors) = (1..=50).find(fits)
    {
        points.iter_mut().for_each(|point| point.trials = Some(f64::from(errors) / least.rate));
    }
}
