//! Whether two sets of rates differ by more than chance.

use crate::import::Measured;
use crate::theory::gamma;

/// Each of the two tests accuses a correct curve about this often.
const FALSE_ALARMS: f64 = 0.003;
const MOST_BIAS: f64 = 3.0;
/// A point with no counts is taken to rest on this many errors, the usual rule,
const USUAL_ERRORS: f64 = 100.0;
/// but its scatter may show that it has up to so many times fewer.
const MOST_SCATTER: f64 = 4.0;
/// Rates within this share of each other are the same for any use.
const CLOSE_ENOUGH: f64 = 0.005;

/// Our rate at one of their points.
#[derive(Clone, Copy, Debug)]
pub(super) struct Expected {
    pub rate: f64,
    /// How many independent trials it is as good as; infinite for a closed form.
    pub trials: f64,
    /// How many times errors in bursts raise the variance of anyone's count.
    pub clustering: f64,
}

pub(super) struct Fit {
    /// χ².
    pub squares: f64,
    points: f64,
    /// Whether chance could have left the deviations so large, and so much to one side.
    is_chance: bool,
    /// The variance of a deviation: 1 with counts, and else as their scatter round a straight line suggests.
    variance: f64,
}

fn chance_of(squares: f64, points: f64) -> f64 {
    if points > 0.0 { gamma::tails(points / 2.0, squares / 2.0).1 } else { 1.0 }
}

impl Fit {
    pub fn of(theirs: &[Measured], ours: &[Option<Expected>]) -> Self {
        let least = theirs.iter().map(|point| point.rate).filter(|&rate| rate > 0.0).fold(1.0, f64::min);
        let deviations: Vec<f64> = theirs
            .iter()
            .zip(ours)
            .filter_map(|(point, ours)| Some(deviation(point, ours.as_ref()?, least)))
            .collect();
        let (points, squares) = (deviations.len() as f64, deviations.iter().map(|z| z * z).sum::<f64>());
        let bias = deviations.iter().sum::<f64>() / points.sqrt();
        if theirs.iter().all(|point| point.trials.is_some()) {
            let is_chance = bias.abs() < MOST_BIAS && chance_of(squares, points) > FALSE_ALARMS;
            return Self { squares, points, is_chance, variance: 1.0 };
        }
        let moment: f64 =
            (0..).zip(&deviations).map(|(k, z)| (f64::from(k) - (points - 1.0) / 2.0) * z).sum();
        let tilt = moment / (points * (points * points - 1.0) / 12.0).max(0.5).sqrt();
        let (scatter, freedom) = ((squares - bias * bias - tilt * tilt).max(0.0), (points - 2.0).max(0.0));
        let variance = ((scatter + 4.0) / (freedom + 2.0)).clamp(1.0, MOST_SCATTER);
        let is_chance = bias.abs() < MOST_BIAS * variance.sqrt()
            && chance_of(squares / MOST_SCATTER, points) > FALSE_ALARMS;
        Self { squares, points, is_chance, variance }
    }

    /// Whether there is no ground to say that they differ.
    pub fn holds(&self) -> bool {
        self.points > 0.0 && self.is_chance
    }

    /// Whether they fit well enough to name a cause: chance does worse at least this `often`.
    pub fn is_close(&self, often: f64) -> bool {
        self.holds() && chance_of(self.squares / self.variance, self.points) > often
    }
}

/// Their count less ours in standard deviations, on Anscombe's scale, which suits a few errors too.
fn deviation(theirs: &Measured, ours: &Expected, least_rate: f64) -> f64 {
    // Most simulators also stop at some number of trials, which leaves the rarest errors the fewest.
    let errors =
        if theirs.rate < 1e-3 && theirs.rate < 3.0 * least_rate { USUAL_ERRORS / 10.0 } else { USUAL_ERRORS };
    let assumed = if theirs.rate > 0.0 { errors / theirs.rate } else { 1.0 / least_rate };
    let trials = theirs.trials.unwrap_or(assumed) / ours.clustering;
    let slack = theirs.rounding + CLOSE_ENOUGH * theirs.rate;
    let rate = ours.rate.clamp(theirs.rate - slack, theirs.rate + slack);
    let angle =
        |rate: f64, more: f64| libm::asin(((rate * trials + more) / (trials + 2.0 * more)).sqrt().min(1.0));
    let difference = angle(rate, 0.375) - angle(ours.rate, if rate == ours.rate { 0.375 } else { 0.125 });
    2.0 * difference / (1.0 / (trials + 0.5) + 1.0 / ours.trials).sqrt()
}

/// Whether points that give no counts are as near ours as a handful of errors each would leave them.
pub(super) fn only_few_errors_explain(theirs: &[Measured], ours: &[Option<Expected>]) -> bool {
    let near = |(point, ours): (&Measured, &Option<Expected>)| {
        point.trials.is_none()
            && (point.rate == 0.0 || ours.is_none_or(|ours| (0.1..10.0).contains(&(point.rate / ours.rate))))
    };
    theirs.iter().zip(ours).all(near)
}

/// Where the rates are all whole counts over one number of trials, and that is no coincidence, fills it in.
pub(super) fn infer_trials(points: &mut [Measured]) {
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
        chance < 0.1
    };
    if points.iter().all(|point| point.trials.is_none())
        && let Some(errors) = (1..=50).find(fits)
    {
        points.iter_mut().for_each(|point| point.trials = Some(f64::from(errors) / least.rate));
    }
}
