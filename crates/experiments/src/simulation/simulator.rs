//! How one point of a curve is found.

use crate::Settings;
use crate::experiment::{Experiment, Sampler};
use crate::settings::common::{ESTIMATOR, Estimator, SNR, counts_misses};

/// Past this SNR, rounding would swamp the noise that a weighted draw places.
const DEEPEST_DB: f64 = 200.0;

/// What runs a point's draws.
pub enum Simulator {
    /// Its errors are counted.
    Counted(Box<dyn Experiment>),
    /// Its draws make errors more common than they are, and weigh them back.
    Weighted(Box<dyn Sampler>),
}

impl Simulator {
    /// That of a detector, with the settings' estimator where it has a method; or why there can be none.
    pub fn new(settings: &Settings, detector: &str) -> Result<Self, String> {
        let experiment = (settings.lab().experiment)(settings, detector)?;
        let weighs = settings.get(ESTIMATOR) == Estimator::Importance
            && settings.get(SNR) <= DEEPEST_DB
            && !counts_misses(settings);
        let sampler = weighs.then(|| (settings.lab().sampler)(settings, detector)).flatten();
        Ok(sampler.map_or(Self::Counted(experiment), Self::Weighted))
    }

    /// Whether it is [`Self::Weighted`].
    pub fn is_weighted(&self) -> bool {
        matches!(self, Self::Weighted(_))
    }

    /// How many symbols, bits or blocks one draw counts.
    pub fn trials_per_draw(&self) -> u64 {
        match self {
            Self::Counted(experiment) => experiment.trials_per_draw(),
            Self::Weighted(sampler) => sampler.group() * sampler.trials(),
        }
    }

    /// The nominal cost of one draw in nanoseconds.
    pub fn cost(&self) -> f64 {
        match self {
            Self::Counted(experiment) => experiment.cost(),
            Self::Weighted(sampler) => sampler.group() as f64 * sampler.cost(),
        }
    }
}
