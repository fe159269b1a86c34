//! Several antennas at each end, with the channel known.

mod channel;
mod method;
mod receiver;
mod table;

pub use channel::{Channel, Vector};
#[allow(deprecated)]
pub use method::method;
pub use method::{decoder, step_energy, thresholds};
pub use receiver::{Receiver, Workspace};
pub use table::*;

use crate::experiment::{Experiment, Measure, Tally};
use crate::settings::alphabet::CONSTELLATION;
use crate::settings::common::{DRAW, MEASURE, Plot, SNR};
use crate::settings::{Built, Conflict, Defaults, Definition, Lab, Param, Settings, Theory};

use crate::random::Random;
use crate::theory::diversity::Combined;
use crate::theory::{Value, lattice};
use voronoi_detectors::constellation::GrayLabels;
use voronoi_detectors::sphere::Ending;

/// The Sphere lab.
pub static LAB: Lab = Lab::new::<Sphere>();

struct Sphere;

impl Definition for Sphere {
    const KEY: &'static str = "sphere";
    const NAME: &'static str = "Sphere";
    const TABLE: &'static [Param] = TABLE;
    const WORK: &'static str = "Nodes per vector";

    type Detector = Detector;

    fn defaults(settings: &Settings, defaults: &mut Defaults) {
        // The tables' exponents, continued in a straight line beyond the SNRs that they list.
        let tuned = |extra: [f64; 2], least: f64| {
            let exponent = match settings.get(TUNING) {
                Tuning::Table2 => (settings.get(SNR) / 3.0 - 3.0 + extra[0]).max(least),
                Tuning::Table3 => settings.get(SNR) / 2.0 - 9.0 + extra[1],
                Tuning::Fixed => return None,
            };
            Some(exponent.clamp(1.0, 15.0))
        };
        // A draw on which nulling misses, so that the sphere is seen to shrink.
        defaults.give(DRAW, || 83568);
        defaults.give(RX, || settings.get(TX));
        defaults.offer(PU, || tuned([0.0, 0.0], 3.5));
        defaults.offer(PM, || tuned([1.0, 0.0], 0.0));
        defaults.offer(PB, || tuned([2.0, 2.0], 0.0));
    }

    fn check(settings: &Settings) -> Result<(), Conflict> {
        let rows =
            settings.get(RX) * if settings.get(CONSTELLATION).constellation().is_real() { 1 } else { 2 };
        [(H, rows * settings.get(TX)), (Y, rows)].into_iter().try_for_each(|(key, wanted)| {
            let given = settings.get(key).len();
            Conflict::unless(given == 0 || given == wanted, key.name(), || {
                format!("{} must hold {wanted} numbers for these antennas, not {given}.", key.name())
            })
        })
    }

    fn experiment(settings: &Settings, detector: Self::Detector) -> Built {
        experiment(settings, detector)
    }

    fn theory(settings: &Settings, detector: Self::Detector) -> Theory {
        theory(settings, detector)
    }
}

struct Search {
    channel: Channel,
    receiver: Receiver,
    workspace: Workspace,
    measure: Measure,
    labels: GrayLabels,
    vector: Vector,
    nodes: f64,
}

fn experiment(settings: &Settings, detector: Detector) -> Built {
    let channel = Channel::new(settings);
    let receiver = detector.receiver(settings, channel.noise)?;
    Ok(Box::new(Search {
        nodes: method::likely_nodes(settings, &channel, receiver),
        labels: GrayLabels::of(channel.constellation).expect("PAM and QAM have Gray labels"),
        workspace: Workspace::new(channel.constellation, decoder(settings)),
        measure: settings.get(MEASURE),
        vector: Vector::default(),
        channel,
        receiver,
    }))
}

impl Experiment for Search {
    fn trials_per_draw(&self) -> u64 {
        self.measure.trials(self.channel.tx, self.channel.constellation.bits())
    }

    fn cost(&self) -> f64 {
        let (tx, rx) = (self.channel.tx as f64, self.channel.rx as f64);
        500.0 + tx * rx * (20.0 + 2.0 * tx) + self.nodes * (25.0 + tx)
    }

    fn draw(&mut self, random: &mut Random, tally: &mut Tally) {
        self.channel.transmit(random, &mut self.vector);
        let (ending, effort) =
            self.workspace.detect(self.receiver, &self.vector.gains, &self.vector.received);
        tally.capped += u64::from(ending == Ending::Capped);
        tally.work += effort.nodes;
        tally.flops += effort.flops;
        tally.patterns += effort.patterns;
        let wrong_bits = |(&sent, &point)| {
            let constellation = self.channel.constellation;
            if constellation.point(sent) == point {
                0
            } else {
                self.labels.distance(sent, constellation.nearest(point))
            }
        };
        tally.count(
            self.trials_per_draw(),
            self.measure.errors(self.vector.sent.iter().zip(&self.workspace.decision).map(wrong_bits)),
        );
    }
}

fn theory(settings: &Settings, detector: Detector) -> Theory {
    let Channel { tx, rx, noise, constellation } = Channel::new(settings);
    if detector == Detector::Zf && rx >= tx {
        let stream = Combined { constellation, branches: rx - tx + 1, noise };
        let rate = match settings.get(MEASURE) {
            Measure::Symbol => stream.symbol_error_rate(),
            Measure::Bit => stream.bit_error_rate(),
            Measure::Block => None,
        };
        return rate.map(|rate| Value::rate("theory", rate)).into_iter().collect();
    }
    if detector != Detector::Probabilistic
        || settings.get(ORDERING) != Order::None
        || constellation.is_real()
        || rx < tx
    {
        return Vec::new();
    }
    let label = format!("predicted, steps up to {}", lattice::LARGEST_STEP);
    vec![Value { label, plot: Plot::Patterns.name(), value: lattice::mean_patterns(tx, rx, noise) }]
}
