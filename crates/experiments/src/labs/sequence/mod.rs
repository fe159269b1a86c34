//! Searches of a trellis. The lab has two halves: sequences through a channel of unknown, wandering phase,
//! and a convolutional code with the phase known.

mod channel;
mod code;
mod coded_cases;
pub mod convolutional;
mod detector;
mod half;
mod noncoherent;
mod noncoherent_cases;
mod table;

pub use channel::{Channel, Frame, Layout};
pub use detector::Detector;
pub use table::*;

use crate::experiment::Given;
use crate::settings::case::Case;
use crate::settings::{
    Built, BuiltSolver, Conflict, Defaults, Definition, Drawer, Fading, Knowledge, Lab, Param, Settings,
    Signalling, Value, Values,
};
use convolutional::Convolutional;
use half::Half;
use noncoherent::Noncoherent;

/// The Trellis lab.
pub static LAB: Lab = Lab::new::<Trellis>();

struct Trellis;

/// The half that the settings choose.
fn half(settings: &Settings) -> Box<dyn Half> {
    match settings.get(SYSTEM).scheme() {
        Some(scheme) => Box::new(Noncoherent(scheme)),
        None => Box::new(Convolutional),
    }
}

impl Definition for Trellis {
    const KEY: &'static str = "sequence";
    const NAME: &'static str = "Trellis";
    const TABLE: &'static [Param] = TABLE;
    const WORK: &'static str = "Branches per frame";

    type Detector = Algorithm;

    fn defaults(settings: &Settings, defaults: &mut Defaults) {
        defaults.offer(SYSTEM, || settings.has(GENERATORS).then_some(System::Convolutional));
        defaults.offer(TAPS, || named_taps(settings));
        if !defaults.asks(SYSTEM) {
            half(settings).defaults(settings, defaults);
        }
    }

    /// A link keeps the values of both halves, so each must be sound whichever is chosen.
    fn check(settings: &Settings) -> Result<(), Conflict> {
        code::checked_code(settings)?;
        Conflict::unless(
            settings.get(TAPS).iter().any(|tap| tap.abs() > 1e-100),
            taps_key(settings),
            || "The taps cannot all be 0.".into(),
        )?;
        let push = settings.get(PUSH);
        let fine = push.is_empty()
            || (push.len() == 3
                && push[0] >= 0.0
                && push[0].fract() == 0.0
                && push.iter().all(|v| v.abs() <= 1000.0));
        Conflict::unless(fine, PUSH.name(), || {
            "push must be a sample's place and two numbers, all within ±1000.".into()
        })?;
        half(settings).check(settings)
    }

    fn experiment(settings: &Settings, detector: Algorithm) -> Built {
        half(settings).experiment(settings, detector)
    }

    fn theory(settings: &Settings, detector: Algorithm) -> Vec<Value> {
        half(settings).theory(settings, detector)
    }

    fn read(case: &mut Case, detector: Algorithm) -> Result<Given<'static>, String> {
        half(&case.settings).read(case, detector)
    }

    fn solver(settings: &mut Settings, detector: Algorithm, first: &Given) -> BuiltSolver {
        half(settings).solver(settings, detector, first)
    }

    fn drawer(settings: &Settings, detector: Algorithm) -> Result<Drawer, String> {
        half(settings).drawer(settings, detector)
    }

    fn stated(settings: &Settings, detector: Algorithm) -> Vec<&'static str> {
        half(settings).stated(settings, detector)
    }

    fn knowledge(settings: &Settings) -> Knowledge {
        half(settings).knowledge(settings)
    }

    fn is_exact(settings: &Settings, detector: Algorithm) -> bool {
        settings.get(SYSTEM) == System::Convolutional && detector == Algorithm::Coherent
    }

    fn other_names(settings: &Settings, detector: Algorithm) -> &'static [&'static str] {
        match detector {
            _ if Self::is_exact(settings, detector) => &["soft"],
            Algorithm::Magnitude => &["noncoherent", "nsd"],
            _ => &[],
        }
    }

    fn neighbours(settings: &Settings) -> Values {
        half(settings).neighbours()
    }

    fn channel(settings: &Settings) -> &'static str {
        match settings.get(SYSTEM) {
            System::Convolutional => "AWGN",
            _ if has_isi(settings) => "ISI, unknown phase",
            _ => Fading::Phase.name(),
        }
    }

    fn signalling(settings: &Settings) -> Signalling {
        let (data_bits, all_bits) = half(settings).bits_per_symbol(settings);
        Signalling { per_bit: true, data_bits, all_bits, energy: 1.0, antennas: 1, has_complex_fades: false }
    }
}

fn named_taps(settings: &Settings) -> Option<Vec<f64>> {
    match settings.get(ISI) {
        IsiChannel::Channel1 => Some(vec![0.3, 0.9, 0.3]),
        IsiChannel::Channel2 => Some(vec![0.408, 0.816, 0.408]),
        IsiChannel::None => None,
    }
}
