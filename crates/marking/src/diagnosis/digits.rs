//! What the digits of rates say of the counts behind them: a rate is a whole count over a whole count.

use crate::import::Measured;

/// The errors at which a simulator usually stops. A point with no counts is taken to rest on them.
pub(super) const USUAL_ERRORS: f64 = 100.0;

fn is_whole(count: f64, slack: f64) -> bool {
    (count - count.round()).abs() <= slack + 1e-6
}

/// The fewest errors that could give a rate, up to the usual number.
pub(super) fn fewest_errors(rate: f64, rounding: f64) -> f64 {
    let mut tried = (1..USUAL_ERRORS as u32).map(f64::from);
    tried.find(|errors| is_whole(errors / rate, errors / rate * rounding / rate)).unwrap_or(USUAL_ERRORS)
}

/// The fewest trials of which every rate could be a whole count, up to `most`. `least` is the lowest rate.
pub(super) fn fewest_trials(points: &[Measured], least: f64, most: f64) -> f64 {
    let tried =
        (0..10_000).map(|more| (1.0 / least).round() + f64::from(more)).take_while(|&trials| trials < most);
    let suits =
        |trials: &f64| points.iter().all(|point| is_whole(point.rate * trials, point.rounding * trials));
    tried.clone().find(suits).or_else(|| tried.last()).unwrap_or(0.0)
}

/// One number of trials that the lower rates of a curve share.
#[derive(Clone, Copy)]
pub(super) struct Common {
    pub trials: f64,
    /// A higher rate may have stopped sooner, at some number of errors, or has too few digits to tell.
    pub up_to_rate: f64,
}

impl Common {
    /// The trials behind one of those rates. If it and all above it are whole counts of fewer, they may have
    /// stopped sooner, after whole frames.
    pub fn trials_at(self, rate: f64, points: &[Measured]) -> f64 {
        let higher = points.iter().filter(|point| (rate..=self.up_to_rate).contains(&point.rate));
        let shared = higher
            .map(|point| (point.rate * self.trials).round() as u64)
            .fold(self.trials.round() as u64, num_integer::gcd);
        (self.trials / shared.max(1) as f64).max(USUAL_ERRORS / rate).min(self.trials)
    }
}

/// The trials of which the lower rates are whole counts, if that is no coincidence and none are given.
pub(super) fn common_trials(points: &[Measured]) -> Option<Common> {
    let mut rising: Vec<&Measured> = points.iter().filter(|point| point.rate > 0.0).collect();
    rising.sort_by(|a, b| a.rate.total_cmp(&b.rate));
    rising.dedup_by_key(|point| point.rate);
    let (least, higher) =
        rising.split_first().filter(|_| points.iter().all(|point| point.trials.is_none()))?;
    let with_errors = |errors: u32| {
        // Most people choose a round number, which is then known exactly.
        let rough = f64::from(errors) / least.rate;
        let unit = libm::pow(10.0, libm::log10(rough).floor() - 1.0);
        let is_round = ((rough / unit).round() * unit / rough - 1.0).abs() <= least.rounding / least.rate;
        let (trials, uncertainty, candidates) = if is_round {
            ((rough / unit).round() * unit, 0.0, 5.0)
        } else {
            (rough, least.rounding / least.rate, 50.0)
        };
        let slack = |point: &Measured| trials * (point.rounding + point.rate * uncertainty);
        let fits = |point: &&Measured| is_whole(point.rate * trials, slack(point));
        let short_of_errors = higher.partition_point(|point| point.rate * trials < USUAL_ERRORS - 0.5);
        let sharing =
            [higher, &higher[..short_of_errors]].into_iter().find(|those| those.iter().all(fits))?;
        let telling = sharing.iter().filter(|point| slack(point) < 0.3);
        let chance: f64 = telling.clone().map(|point| 2.0 * slack(point)).product();
        let up_to_rate = telling.map(|point| point.rate).fold(least.rate, f64::max);
        (candidates * chance < 0.02).then_some(Common { trials, up_to_rate })
    };
    (1..=50).find_map(with_errors)
}
