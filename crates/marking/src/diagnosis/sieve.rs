//! Narrows many hypotheses down to a few, spending little on those that are plainly wrong.

use super::fit::{Expected, Fit, Rates};
use super::hypothesis::Hypothesis;
use super::oracle::{Effort, Oracle, Wait};
use super::points::Point;
use super::shift::Shift;

/// A trial of all that are left, at a few of the points.
struct Heat {
    points: usize,
    errors: u64,
    /// The nominal nanoseconds for all together.
    cost: f64,
    /// How many of those that must be simulated go on.
    kept: usize,
}

const HEATS: [Heat; 2] = [
    Heat { points: 2, errors: 100, cost: 4e8, kept: 16 },
    Heat { points: 4, errors: 500, cost: 5e8, kept: 4 },
];
const FINAL_ERRORS: u64 = 3000;
const FINAL_COST: f64 = 1.5e9;
const SLOPE_ERRORS: u64 = 1000;
const SLOPE_COST: f64 = 2e8;

/// A hypothesis, with its rates at all of the points.
#[derive(Clone)]
pub(super) struct Tested {
    pub hypothesis: Hypothesis,
    pub rates: Rates,
    pub fit: Fit,
}

impl Tested {
    pub fn new(hypothesis: Hypothesis, rates: Rates, points: &[Point]) -> Self {
        Self { fit: Fit::of(points, &rates), hypothesis, rates }
    }

    pub fn misfit(&self) -> f64 {
        self.fit.misfit() + self.hypothesis.handicap
    }

    pub fn is_exact(&self) -> bool {
        self.rates.iter().flatten().all(|ours| ours.trials.is_infinite())
    }
}

/// `count` of some items, evenly spread from the first to the last.
pub(super) fn spread<T: Copy>(items: &[T], count: usize) -> Vec<T> {
    let count = count.min(items.len());
    (0..count).map(|k| items[k * (items.len() - 1) / (count - 1).max(1)]).collect()
}

/// The points that tell hypotheses apart at the least cost: with many errors, but not near one half.
fn cheapest(points: &[Point]) -> Vec<Point> {
    let within = |low: f64, high: f64| {
        points.iter().copied().filter(|point| (low..high).contains(&point.rate)).collect::<Vec<_>>()
    };
    let telling = [within(2e-3, 0.3), within(2e-3, 2.0)].into_iter().find(|those| those.len() > 1);
    telling.unwrap_or_else(|| points.iter().copied().take(2).collect())
}

fn test(
    oracle: &mut Oracle,
    all: Vec<Hypothesis>,
    points: &[Point],
    effort: Effort,
) -> Result<Vec<Tested>, Wait> {
    let places: Vec<f64> = points.iter().map(|point| point.x).collect();
    let tested = |hypothesis| {
        let rates = oracle.rates(&hypothesis, &places, 0.0, effort);
        Tested::new(hypothesis, rates, points)
    };
    let all = all.into_iter().map(tested).collect();
    oracle.ready().map(|()| all)
}

/// Those that may fit, and the first `sure` whether or not they do, in the order given. The last round goes
/// on to the errors and the trials of `least`.
pub(super) fn sift(
    oracle: &mut Oracle,
    mut all: Vec<Hypothesis>,
    sure: usize,
    points: &[Point],
    least: [u64; 2],
) -> Result<Vec<Tested>, Wait> {
    let (cheap, mut simulated) = (cheapest(points), all.len());
    for heat in &HEATS {
        if all.len() <= sure || (heat.kept > HEATS[1].kept && all.len() <= heat.kept) {
            continue;
        }
        let few = spread(&cheap, heat.points);
        let tested = test(oracle, all, &few, Effort::shared(heat.errors, heat.cost, simulated * few.len()))?;
        let is_open =
            |tested: &Tested| tested.rates.iter().all(Option::is_some) && tested.fit.chance() > 1e-5;
        let mut misfits: Vec<f64> = tested
            .iter()
            .filter(|tested| is_open(tested) && !tested.is_exact())
            .map(Tested::misfit)
            .collect();
        misfits.sort_by(f64::total_cmp);
        let worst = misfits.get(heat.kept - 1).copied().unwrap_or(f64::INFINITY);
        let goes_on = |(place, tested): &(usize, Tested)| {
            *place < sure || (is_open(tested) && (tested.is_exact() || tested.misfit() <= worst))
        };
        let left: Vec<Tested> = tested.into_iter().enumerate().filter(goes_on).map(|pair| pair.1).collect();
        simulated = left.iter().filter(|tested| !tested.is_exact()).count();
        all = left.into_iter().map(|tested| tested.hypothesis).collect();
    }
    let effort = Effort::shared(FINAL_ERRORS.max(least[0]), FINAL_COST, simulated * points.len());
    test(oracle, all, points, Effort { trials: least[1], ..effort })
}

/// How far the points lie from each of some curves.
pub(super) fn shifts(oracle: &mut Oracle, curves: &[Tested], points: &[Point]) -> Result<Vec<Shift>, Wait> {
    /// Slopes are taken towards more errors, which are cheap, and where curves are less steep.
    const STEP_DB: f64 = 2.0;
    let places: Vec<f64> = points.iter().map(|point| point.x).collect();
    let effort = Effort::shared(SLOPE_ERRORS, SLOPE_COST, curves.len() * points.len());
    let shift = |tested: &Tested| {
        let step_db = if tested.is_exact() { 0.25 } else { STEP_DB };
        let quieter = oracle.rates(&tested.hypothesis, &places, -step_db, effort);
        let slope = |(here, there): (&Option<_>, Option<_>)| {
            let [here, there]: [Expected; 2] = [(*here)?, there?];
            let uncertainty =
                ((1.0 - here.rate) / here.errors() + (1.0 - there.rate) / there.errors()).sqrt();
            Some((libm::log(there.rate / here.rate) - uncertainty) / step_db)
                .filter(|slope| slope.is_finite() && *slope > 0.0)
        };
        let slopes: Vec<f64> =
            tested.rates.iter().zip(quieter).map(|pair| slope(pair).unwrap_or(0.0)).collect();
        Shift::of(points, &tested.rates, &slopes)
    };
    let all = curves.iter().map(shift).collect();
    oracle.ready().map(|()| all)
}
