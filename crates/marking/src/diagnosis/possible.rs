//! Whether any receiver could have a curve.

use super::fit::{Expected, deviation};
use super::flat::guessing_rate;
use super::points::Point;
use super::sieve::Tested;
use voronoi_experiments::Settings;
use voronoi_experiments::settings::common::SNR;

/// In standard deviations.
const PLAINLY: f64 = 5.0;
/// How many times bursts may raise the variance of a user's count.
const BURSTS: f64 = 10.0;

fn is_above(point: &Point, rate: f64, trials: f64) -> bool {
    deviation(point, &Expected { rate, trials, clustering: BURSTS }).z > PLAINLY
}

/// Why no receiver has these points, going by their shape alone. `point` is one of ours.
pub(super) fn objection(points: &[Point], point: &Settings) -> Option<&'static str> {
    let rises_from = |(place, before): (usize, &Point)| {
        points[place..].iter().any(|later| is_above(later, 1.5 * before.rate, before.trials / BURSTS))
    };
    let guessing = guessing_rate(point);
    if points.iter().all(|point| point.rate >= 0.99 * guessing) {
        Some("No receiver has this curve: it is nowhere better than guessing.")
    } else if points.iter().any(|point| is_above(point, guessing, f64::INFINITY)) {
        Some("No receiver has this curve: it lies above guessing.")
    } else if point.axis().key == SNR.name() && points.iter().enumerate().any(rises_from) {
        Some("No receiver has this curve: it rises with the SNR.")
    } else {
        None
    }
}

/// Whether the points lie plainly below a curve anywhere.
pub(super) fn beat(ours: &Tested, points: &[Point]) -> bool {
    let each =
        points.iter().zip(&ours.rates).filter_map(|(point, ours)| Some(deviation(point, ours.as_ref()?).z));
    let below: Vec<f64> = each.filter(|&z| z < 0.0).collect();
    below.iter().map(|z| z * z).sum::<f64>() > PLAINLY * PLAINLY || below.len() == points.len()
}
