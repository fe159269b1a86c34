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

impl Job {
    /// Runs the draws.
    pub fn run(&self, settings: &Settings) -> Result<Tally, String> {
        let curves = settings.curves();
        let mut experiment =
            plan::experiment(settings, curves.get(self.curve).ok_or("There is no such curve.")?, self.x)?;
        let stream = Stream::for_point(settings.get(SEED), self.x);
        let mut tally = Tally::default();
        (self.first..self.first + self.draws)
            .for_each(|number| experiment.draw(&mut stream.draw(number), &mut tally));
        Ok(tally)
    }
}
