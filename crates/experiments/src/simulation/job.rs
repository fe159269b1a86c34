//! A stretch of one point's draws, which any worker can run.

use super::{Tally, plan};
use crate::Settings;
use crate::random::Stream;

/// Some consecutive draws of one point.
#[derive(Clone, Copy, Debug, PartialEq)]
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
        let stream = Stream::for_point(settings.whole("seed"), self.x);
        let mut tally = Tally::default();
        (self.first..self.first + self.draws)
            .for_each(|number| experiment.draw(&mut stream.draw(number), &mut tally));
        Ok(tally)
    }

    /// The fields in order, as the page posts them.
    pub fn to_numbers(self) -> [f64; 5] {
        [self.point as f64, self.curve as f64, self.x, self.first as f64, self.draws as f64]
    }

    /// The reverse of [`Self::to_numbers`].
    pub fn from_numbers([point, curve, x, first, draws]: [f64; 5]) -> Self {
        Self { point: point as usize, curve: curve as usize, x, first: first as u64, draws: draws as u64 }
    }
}
