//! Several antennas at each end, with the channel known.

mod cases;
mod channel;
mod experiment;
mod method;
mod receiver;
mod rival;
mod table;
mod weak;

pub use channel::{Channel, Vector};
pub use method::{decoder, step_energy, thresholds};
pub use receiver::{Receiver, Workspace};
pub use rival::Rivals;
pub use table::*;

use super::facts::valued;
use super::{ClosedForm, Facts, Signalling};
use crate::case::Cases;
use crate::experiment::{Experiment, Measure};
use crate::settings::alphabet::CONSTELLATION;
use crate::settings::common::{DETECTORS, DRAW, MEASURE, Plot, SNR, counts_misses};
use crate::settings::{Built, Conflict, Defaults, Definition, Lab, Param, Setting, Settings, Theory};

use crate::theory::diversity::Combined;
use crate::theory::{Value, lattice};

/// The Sphere lab.
pub static LAB: Lab = Lab::new::<Sphere>();
pub(super) const FACTS: &dyn Facts = &Sphere;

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
        defaults.offer(DETECTORS, || counts_misses(settings).then(|| "nulling,lll".into()));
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
        experiment::experiment(settings, detector)
    }

    fn weighted(settings: &Settings, detector: Self::Detector) -> Option<Box<dyn Experiment>> {
        experiment::weighted(settings, detector)
    }

    fn theory(settings: &Settings, detector: Self::Detector) -> Theory {
        theory(settings, detector)
    }
}

impl Facts for Sphere {
    fn is_exact(&self, _: &Settings, detector: &str) -> bool {
        use Detector::{Brute, FinckePohst, Probabilistic, SchnorrEuchner};
        matches!(Detector::read(detector), Some(SchnorrEuchner | FinckePohst | Probabilistic | Brute))
    }

    fn other_names(&self, settings: &Settings, detector: &str) -> &'static [&'static str] {
        match Detector::read(detector) {
            _ if self.is_exact(settings, detector) => &["sphere", "sd"],
            Some(Detector::Nulling) => &["sic", "osic", "blast", "vblast", "babai"],
            Some(Detector::Mmse) => &["lmmse"],
            _ => &[],
        }
    }

    fn neighbours(&self, settings: &Settings) -> Vec<(&'static str, String)> {
        [valued(RX, [settings.get(RX) - 1, settings.get(RX) + 1]), valued(TX, [1, 2, 4])].concat()
    }

    fn closed_form(&self, settings: &Settings, detector: &str) -> Option<ClosedForm> {
        let detector = Detector::read(detector).filter(|&detector| detector == Detector::Zf)?;
        let rate = theory(settings, detector).first()?.value;
        // A channel that is nearly singular spoils all the streams at once.
        let shared = settings
            .get(MEASURE)
            .trials(settings.get(TX), settings.get(CONSTELLATION).constellation().bits());
        Some(ClosedForm { rate, clustering: 0.65 + 0.35 * shared as f64 })
    }

    fn cases(&self, _: &Settings) -> Option<Box<dyn Cases>> {
        Some(Box::new(cases::Vectors))
    }

    fn signalling(&self, settings: &Settings) -> Signalling {
        Signalling {
            antennas: settings.get(TX),
            has_complex_fades: !self.constellation(settings).is_real(),
            ..Signalling::uncoded(settings, &self.constellation(settings))
        }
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
