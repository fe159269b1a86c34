//! How far a user's curve lies from one of ours.

use voronoi_experiments::Run;
use voronoi_experiments::figures::crossing;
use voronoi_experiments::settings::common::SNR;
use voronoi_experiments::simulation::Point;

/// A gap is sharp if it is known to within so many decibels, or to this share of itself.
const SHARP_DB: f64 = 0.4;
const SHARP_SHARE: f64 = 1.0 / 3.0;

/// How much more SNR the user's detector needs for the same error rate.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Gap {
    /// The rate.
    pub rate: f64,
    /// It is negative if theirs is better.
    pub db: f64,
    /// The half-width of its 95% interval, had the two curves met different draws.
    pub uncertainty_db: f64,
}

impl Gap {
    /// That from curve number `curve` of ours, counted from 0. It is at the lowest round rate where it is
    /// sharp, or else where it is sharpest. There is none if the curves share no rate, or no axis of SNR.
    pub fn between(theirs: &Run, ours: &Run, curve: usize) -> Option<Self> {
        let at = |rate: f64| {
            let (own, other) = (crossing(theirs, 1, rate)?, crossing(ours, curve + 1, rate)?);
            Some(Self { rate, db: own.0 - other.0, uncertainty_db: libm::hypot(own.1, other.1) })
        };
        let decades = (1..12).rev().map(|power| libm::pow(10.0, -f64::from(power)));
        let gaps = decades.flat_map(|decade| [1.0, 2.0, 5.0].map(|times| times * decade)).filter_map(at);
        let blur = |gap: &Self| (gap.uncertainty_db / (SHARP_SHARE * gap.db.abs()).max(SHARP_DB)).max(1.0);
        let best = gaps.min_by(|a, b| blur(a).total_cmp(&blur(b)));
        best.filter(|_| ours.plan().settings.axis().key == SNR.name())
    }
}

/// The farthest point of the axis at which the intervals of the two curves lie apart, as theirs and ours have
/// it. It shows a floor or another slope, which no gap does.
pub fn last_apart<'a>(theirs: &'a Run, ours: &'a Run, curve: usize) -> Option<[&'a Point; 2]> {
    let pair = |own: &'a Point| {
        let other = ours.points().iter().find(|other| other.curve == curve && other.x == own.x)?;
        let [(low, high), (other_low, other_high)] = [own, other].map(Point::interval);
        (own.rate() > 0.0 && other.rate() > 0.0 && (low > other_high || high < other_low))
            .then_some([own, other])
    };
    theirs.points().iter().filter_map(pair).max_by(|a, b| a[0].x.total_cmp(&b[0].x))
}
