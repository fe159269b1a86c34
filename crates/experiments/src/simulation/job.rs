//! A stretch of one point's draws, which any worker can run with any detector.

use super::{Simulator, plan};
use crate::Settings;
use crate::experiment::{Draw, Experiment, Tally};
use crate::random::{Random, Stream};
use crate::settings::CurveSpec;
use crate::settings::common::{SEARCH, SEED};
use serde::{Deserialize, Serialize};
use voronoi_detectors::Symbol;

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

impl Job {
    /// Sends the draws, decides them with our detector, and counts.
    pub fn run(&self, settings: &Settings) -> Result<Counts, String> {
        let (mut counts, mut decision) = (Counts::default(), Vec::new());
        let Counts { tally, estimates } = &mut counts;
        match self.simulator(settings)? {
            Simulator::Counted(mut experiment) => {
                for mut random in self.generators(settings) {
                    experiment.run(&mut random, &mut decision, tally);
                }
            }
            Simulator::Weighted(mut sampler) => {
                estimates.extend(self.generators(settings).map(|mut random| {
                    let group = sampler.group();
                    (0..group).map(|_| sampler.sample(&mut random, &mut decision, tally)).sum::<f64>()
                        / group as f64
                }))
            }
        }
        Ok(counts)
    }

    /// The same draws, for a detector that is not ours.
    pub fn send(&self, settings: &Settings) -> Result<Vec<Draw>, String> {
        let (mut experiment, mut draws) = (self.experiment(settings)?, Vec::new());
        for mut random in self.generators(settings) {
            experiment.send(&mut random);
            draws.extend(experiment.draws());
        }
        Ok(draws)
    }

    /// Counts a decision for each draw of [`Self::send`], as ours are counted. Where there is none, all that
    /// the draw counts is wrong.
    pub fn count(&self, settings: &Settings, decisions: &[Option<Vec<Symbol>>]) -> Result<Counts, String> {
        let (mut experiment, mut counts) = (self.experiment(settings)?, Counts::default());
        let mut decisions = decisions.iter().enumerate();
        for mut random in self.generators(settings) {
            experiment.send(&mut random);
            let (mut joined, mut lost, mut tally) = (Vec::new(), 0, Tally::default());
            for Draw { sent, alphabet, .. } in experiment.draws() {
                let (place, decision) = decisions.next().ok_or("There are fewer decisions than draws.")?;
                lost += u64::from(decision.is_none());
                let (decision, length, size) =
                    (decision.as_ref().unwrap_or(&sent), sent.len(), alphabet.count());
                if decision.len() != length || decision.iter().any(|&symbol| usize::from(symbol) >= size) {
                    return Err(format!("Decision {place} must be {length} symbols, each below {size}."));
                }
                joined.extend(decision);
            }
            experiment.count(&joined, &mut tally);
            counts.tally += tally.spoiled(lost);
        }
        decisions.next().map_or(Ok(counts), |_| Err("There are more decisions than draws.".into()))
    }

    /// The settings that its draws are made with. `search` is its detector.
    pub fn settings(&self, settings: &Settings) -> Result<Settings, String> {
        let curve = self.spec(settings)?;
        Ok(plan::point(settings, &curve, self.x).but(SEARCH, curve.detector))
    }

    fn spec(&self, settings: &Settings) -> Result<CurveSpec, String> {
        settings.curves().into_iter().nth(self.curve).ok_or("There is no such curve.".into())
    }

    fn generators(&self, settings: &Settings) -> impl Iterator<Item = Random> + use<> {
        let stream = Stream::for_point(settings.get(SEED), self.x);
        (self.first..self.first + self.draws).map(move |number| stream.draw(number))
    }

    fn simulator(&self, settings: &Settings) -> Result<Simulator, String> {
        plan::simulator(settings, &self.spec(settings)?, self.x)
    }

    fn experiment(&self, settings: &Settings) -> Result<Box<dyn Experiment>, String> {
        match self.simulator(settings)? {
            Simulator::Counted(experiment) => Ok(experiment),
            Simulator::Weighted(_) => {
                Err("The weights hold for our detector alone. Set estimator=count.".into())
            }
        }
    }
}
