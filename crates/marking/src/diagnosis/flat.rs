//! Mistakes that leave a curve flat, which need no simulation of their own.

use super::causes::{COIN_FLIPS, FLOOR, NO_NOISE};
use super::finding::{Finding, Outcome};
use super::fit::{Expected, independent_trials};
use super::points::{Basis, Point};
use super::sieve::Tested;
use voronoi_experiments::settings::Settings;
use voronoi_experiments::settings::common::MEASURE;
use voronoi_experiments::simulation::Measure;

/// The finding on points that have no errors at all, beside whichever of `ours` would have the fewest.
pub(super) fn without_errors(ours: &[Tested], points: &[Point]) -> Option<Finding> {
    /// A true curve would have had none once in a hundred times.
    const TOO_MANY_TO_MISS: f64 = 4.6;
    let expected = |ours: &&Tested| -> f64 {
        let each = points.iter().zip(&ours.rates).filter_map(|(point, ours)| Some((point, (*ours)?)));
        each.map(|(point, ours)| ours.rate * independent_trials(point, &ours)).sum()
    };
    let lowest = ours.iter().min_by(|a, b| expected(a).total_cmp(&expected(b)));
    let lowest = lowest.filter(|_| points.iter().all(|point| point.rate == 0.0))?;
    Some(if expected(&lowest) > TOO_MANY_TO_MISS {
        Finding::new(
            &ours[0].hypothesis.beside,
            Outcome::Differs,
            "It has no errors where ours are common",
            "",
        )
        .because(&[vec![NO_NOISE.claim()]])
    } else {
        Finding::new(
            &lowest.hypothesis.beside,
            Outcome::Unsettled,
            "It has no errors at all, which a short run could give here.",
            "Add points at a lower SNR, and give the trials in the file. If errors still never come, check \
             that the noise is added.",
        )
    })
}

/// The error rate of guesses. That of blocks is nearly 1.
pub(super) fn guessing_rate(point: &Settings) -> f64 {
    match point.get(MEASURE) {
        Measure::Bit => 0.5,
        Measure::Symbol => 1.0 - libm::exp2(-(point.lab().signalling)(point).all_bits),
        Measure::Block | Measure::Miss => 1.0,
    }
}

/// The curves of guessing and of a floor, where the points could be evidence of them. `point` is one of ours.
pub(super) fn suspects(plain: &Tested, points: &[Point], point: &Settings) -> Vec<Tested> {
    let guessing = |rate: f64| {
        // Data that are out of step may still be a little alike.
        let rates = vec![Some(Expected { rate, trials: 1e4, clustering: 1.0 }); points.len()];
        Tested::new(plain.hypothesis.claiming(&COIN_FLIPS, 0.0), rates, points)
    };
    let guesses = [0.5]
        .into_iter()
        .chain((point.get(MEASURE) == Measure::Symbol).then(|| guessing_rate(point)))
        .filter(|_| points.len() > 1)
        .map(guessing);
    guesses.chain(floor(plain, points)).collect()
}

/// It takes two points that follow our curve, and two that stay level while ours falls away.
fn floor(plain: &Tested, points: &[Point]) -> Option<Tested> {
    let pairs: Vec<(&Point, Expected)> = points
        .iter()
        .zip(&plain.rates)
        .map(|(point, ours)| Some((point, (*ours)?)))
        .collect::<Option<_>>()?;
    let is_raised = |(point, ours): &(&Point, Expected)| point.rate > 1.5 * (ours.rate + 1.0 / ours.trials);
    let (level, following): (Vec<_>, Vec<_>) = pairs.iter().copied().partition(is_raised);
    let [(_, first), .., (_, last)] = level[..] else { return None };
    let trials: f64 = level.iter().map(|(point, _)| point.trials).sum();
    let height =
        level.iter().map(|(point, ours)| point.trials / trials * (point.rate - ours.rate)).sum::<f64>();
    // A last stray error or two is level too. Points with no counts may be just that, unless they are
    // several.
    let errors = |(point, ours): &(&Point, Expected)| {
        if point.basis == Basis::Assumed { 7.0 } else { point.rate * point.trials / ours.clustering }
    };
    let above = following.iter().filter(|(_, ours)| ours.rate > height).count();
    let raised = |&(_, ours): &(_, Expected)| {
        let rate = ours.rate + height * (1.0 - ours.rate);
        // The constant adds nothing to our own uncertainty.
        let share = ((ours.rate + 1.0 / ours.trials) / rate).clamp(1e-9, 1.0);
        Some(Expected { rate, trials: ours.trials / share, ..ours })
    };
    (above >= 2 && level.iter().map(errors).sum::<f64>() >= 20.0 && last.rate <= first.rate / 2.5).then(
        || Tested::new(plain.hypothesis.claiming(&FLOOR, 4.0), pairs.iter().map(raised).collect(), points),
    )
}
