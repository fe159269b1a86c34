//! A stretch of one point's draws, which any worker can run.

use super::plan;
use crate::Settings;
use crate::experiment::Tally;
use crate::random::Stream;
use crate::settings::common::SEED;
use serde::{Deserialize, Serialize};

/// Some consecutive draws of one point.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Job {
    /// The point's place in [`Run::points`](super::Run::points).
    pub point: usize,
    /// The curve's place in `detectors`.
    pub curve: usize,
    /// The place on the axis.
    pub x: f64,
    /// The number of the first draw.
    pub first: u64,
    /// How many draws.
    pub draws: u64,
}

/// What a job found.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Counts {
    /// The raw counts.
    pub tally: Tally,
    /// For a weighted point, each draw's estimate of the rate.
    pub estimates: Vec<f64>,
}

impl From<Tally> for Counts {
    fn from(tally: Tally) -> Self {
        Self { tally, estimates: Vec::new() }
    }
}

impl Job {
    /// Runs the draws, and gives their raw counts.
    pub fn run(&self, settings: &Settings) -> Result<Tally, String> {
        Ok(self.counts(settings)?.tally)
    }

    /// Runs the draws.
    pub fn counts(&self, settings: &Settings) -> Result<Counts, String> {
        let curves = settings.curves();
        let mut experiment =
            plan::experiment(settings, curves.get(self.curve).ok_or("There is no such curve.")?, self.x)?;
        let stream = Stream::for_point(settings.get(SEED), self.x);
        let mut tally = Tally::default();
        let estimates = (self.first..self.first + self.draws)
            .filter_map(|number| experiment.weigh(&mut stream.draw(number), &mut tally))
            .collect();
        Ok(Counts { tally, estimates })
    }
}
