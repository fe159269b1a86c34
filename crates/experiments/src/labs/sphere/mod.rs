//! Several antennas at each end, with the channel known.

mod cases;
mod channel;
mod experiment;
mod forcing;
mod method;
mod receiver;
mod rival;
mod table;
mod weak;

pub use channel::{Channel, Vector, given_gains, is_fixed, numbers};
pub use method::{decoder, step_energy, thresholds};
pub use receiver::{Receiver, Workspace};
pub use rival::Rivals;
pub use table::*;

use crate::experiment::{Given, Sampler};
use crate::settings::case::Case;
use crate::settings::common::{AXIS, DETECTORS, DRAW, MEASURE, Plot, SNR, counts_misses};
use crate::settings::constellations::CONSTELLATION;
use crate::settings::{
    Built, BuiltSolver, ClosedForm, Conflict, Defaults, Definition, Fading, Fault, Guide, Lab, Param,
    Settings, Signalling, Value, Values, valued,
};
use crate::theory::lattice;
use experiment::Search;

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
        defaults.offer(DETECTORS, || counts_misses(settings).then(|| "nulling,lll".into()));
        defaults.offer(CHANNEL, || {
            let counts_antennas = [TX.name(), RX.name()].contains(&&*settings.text_of(AXIS));
            (settings.has(H) && !counts_antennas).then_some(Gains::Fixed)
        });
        defaults.give(RX, || settings.get(TX));
        defaults.offer(PU, || tuned([0.0, 0.0], 3.5));
        defaults.offer(PM, || tuned([1.0, 0.0], 0.0));
        defaults.offer(PB, || tuned([2.0, 2.0], 0.0));
    }

    fn check(settings: &Settings) -> Result<(), Conflict> {
        let rows =
            settings.get(RX) * if settings.get(CONSTELLATION).constellation().is_real() { 1 } else { 2 };
        Conflict::unless(settings.has(H) || !is_fixed(settings), CHANNEL.name(), || {
            "channel=fixed needs a channel matrix: paste or drag one, or give h.".into()
        })?;
        [(H, rows * settings.get(TX)), (Y, rows)].into_iter().try_for_each(|(key, wanted)| {
            let given = settings.get(key).len();
            Conflict::unless(given == 0 || given == wanted, key.name(), || {
                format!("{} must hold {wanted} numbers for these antennas, not {given}.", key.name())
            })
        })
    }

    fn idle(settings: &Settings) -> Option<&'static str> {
        (!is_fixed(settings)).then_some(H.name())
    }

    fn channel(settings: &Settings) -> &'static str {
        match Self::constellation(settings).is_real() {
            _ if is_fixed(settings) => "your fixed H",
            true => "Rayleigh (real H)",
            false => Fading::Rayleigh.name(),
        }
    }

    fn experiment(settings: &Settings, detector: Detector) -> Built {
        Ok(Box::new(Search::new(settings, detector)?))
    }

    fn read(case: &mut Case, _: Detector) -> Result<Given<'static>, String> {
        cases::read(case)
    }

    fn solver(settings: &mut Settings, detector: Detector, first: &Given) -> BuiltSolver {
        Ok(Box::new(cases::VectorSearch::new(settings, detector, first)?))
    }

    fn sampler(settings: &Settings, detector: Detector) -> Option<Box<dyn Sampler>> {
        experiment::sampler(settings, detector)
    }

    fn stated(_: &Settings, detector: Detector) -> Vec<&'static str> {
        match detector {
            Detector::Zf | Detector::Mmse | Detector::MmseSic | Detector::Brute => Vec::new(),
            Detector::KBest => vec![ORDERING.name(), K.name()],
            Detector::Layered => {
                vec![ORDERING.name(), CAP.name(), PU.name(), PL.name(), PM.name(), PB.name()]
            }
            _ => vec![ORDERING.name(), CAP.name()],
        }
    }

    fn theory(settings: &Settings, detector: Detector) -> Vec<Value> {
        let Channel { tx, rx, noise, constellation, .. } = Channel::new(settings);
        let is_predicted = settings.get(ORDERING) == Order::None && !constellation.is_real() && rx >= tx;
        if detector == Detector::Probabilistic && is_predicted && !is_fixed(settings) {
            let label = format!("predicted, steps up to {}", lattice::LARGEST_STEP);
            let value = lattice::mean_patterns(tx, rx, noise);
            return vec![Value { label, guide: Guide::Nearby, plot: Plot::Patterns, value }];
        }
        Self::closed_form(settings, detector, None)
            .map(|exact| Value::exact(exact.rate))
            .into_iter()
            .collect()
    }

    fn closed_form(settings: &Settings, detector: Detector, fault: Option<Fault>) -> Option<ClosedForm> {
        if detector != Detector::Zf || fault.is_some() {
            return None;
        }
        let (channel, measure) = (Channel::of_curves(settings), settings.get(MEASURE));
        let (rate, trials) = (
            forcing::error_rate(&channel, measure)?,
            measure.trials(channel.tx, channel.constellation.bits()),
        );
        // A channel that is nearly singular spoils all the streams at once.
        Some(ClosedForm { rate, clustering: 0.65 + 0.35 * trials as f64 })
    }

    fn is_exact(_: &Settings, detector: Detector) -> bool {
        use Detector::{Brute, FinckePohst, Probabilistic, SchnorrEuchner};
        matches!(detector, SchnorrEuchner | FinckePohst | Probabilistic | Brute)
    }

    fn other_names(settings: &Settings, detector: Detector) -> &'static [&'static str] {
        match detector {
            _ if Self::is_exact(settings, detector) => &["sphere", "sd"],
            Detector::Nulling => &["sic", "osic", "blast", "vblast", "babai"],
            Detector::Mmse => &["lmmse"],
            _ => &[],
        }
    }

    fn neighbours(settings: &Settings) -> Values {
        [valued(RX, [settings.get(RX) - 1, settings.get(RX) + 1]), valued(TX, [1, 2, 4])].concat()
    }

    fn signalling(settings: &Settings) -> Signalling {
        let constellation = Self::constellation(settings);
        let has_complex_fades = !constellation.is_real() && !is_fixed(settings);
        let uncoded = Signalling::uncoded(settings, &constellation, has_complex_fades);
        Signalling { antennas: settings.get(TX), ..uncoded }
    }
}
