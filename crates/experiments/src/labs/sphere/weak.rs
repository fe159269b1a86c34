//! Channels and noise under which one stream of zero forcing is weak, and its noise large.

use super::channel::{Channel, Vector};
use crate::random::Random;
use voronoi_detectors::sphere::linear::{Equaliser, Estimate, Rule};
use voronoi_detectors::{C64, Trace};

/// An equal mixture of the true channel and, for each antenna, one in which what nulling leaves of its column
/// is shrunk, and the noise along that is stretched.
#[derive(Debug)]
pub struct WeakStream {
    equaliser: Equaliser,
    /// The factors on the two powers.
    shrink: f64,
    stretch: f64,
    /// The entries that nulling leaves of a column.
    branches: f64,
    /// 2 where they are real, and so have half the dimensions.
    halves: f64,
}

fn squared(filter: &[C64]) -> f64 {
    filter.iter().map(C64::norm_sqr).sum()
}

impl WeakStream {
    /// For a channel with no fewer receivers than transmitters.
    pub fn new(channel: &Channel) -> Self {
        let branches = (channel.rx - channel.tx + 1) as f64;
        let halves = if channel.constellation.is_real() { 2.0 } else { 1.0 };
        Self {
            equaliser: Equaliser::new(channel.constellation),
            shrink: channel.noise / (channel.noise + halves),
            stretch: 1.0 + branches,
            branches,
            halves,
        }
    }

    fn filters(&mut self, vector: &Vector) -> Vec<Estimate> {
        let mut trace = Trace::new(vector.sent.len());
        let ended = self.equaliser.detect(Rule::ZeroForcing, &vector.gains, &vector.received, &mut trace);
        if ended.is_ok() { trace.steps } else { Vec::new() }
    }

    /// Draws a vector, and gives how much likelier it really is than it is here.
    pub fn transmit(&mut self, channel: &Channel, random: &mut Random, vector: &mut Vector) -> f64 {
        channel.transmit(random, vector);
        let (antenna, sent) = (usize::from(random.symbol(channel.tx + 1)), vector.sent.clone());
        let point = |antenna: usize| channel.constellation.point(sent[antenna]);
        if let Some(Estimate { filter, value, .. }) = self.filters(vector).get(antenna) {
            // What nulling leaves of the column is the conjugate filter over its squared length.
            let (shrink, stretch) = (self.shrink.sqrt() - 1.0, self.stretch.sqrt() - 1.0);
            for (row, left) in filter.iter().map(|weight| weight.conj() / squared(filter)).enumerate() {
                vector.gains[antenna * channel.rx + row] += left * shrink;
                vector.received[row] += left * (point(antenna) * shrink + (value - point(antenna)) * stretch);
            }
        }
        let over_true = |Estimate { antenna, filter, value, .. }: Estimate| {
            let gain = 1.0 / squared(&filter);
            let noise = (value - point(antenna)).norm_sqr() / squared(&filter) / channel.noise;
            let of_gain =
                (gain * (1.0 - 1.0 / self.shrink) - self.branches * libm::log(self.shrink)) / self.halves;
            libm::exp(of_gain + noise * (1.0 - 1.0 / self.stretch) - libm::log(self.stretch) / self.halves)
        };
        let mut trace = Trace::new(channel.tx);
        match self.equaliser.detect(Rule::ZeroForcing, &vector.gains, &vector.received, &mut trace) {
            Ok(_) => (channel.tx + 1) as f64 / (1.0 + trace.steps.into_iter().map(over_true).sum::<f64>()),
            Err(_) => 0.0,
        }
    }
}
