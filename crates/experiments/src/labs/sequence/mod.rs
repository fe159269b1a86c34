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

use super::{Facts, Signalling};
use crate::case::Cases;
use crate::settings::{Built, Conflict, Defaults, Definition, Lab, Param, Setting, Settings, Theory};
use convolutional::Convolutional;
use half::Half;
use noncoherent::Noncoherent;

/// The Trellis lab.
pub static LAB: Lab = Lab::new::<Trellis>();
pub(super) const FACTS: &dyn Facts = &Trellis;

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

    fn experiment(settings: &Settings, detector: Self::Detector) -> Built {
        half(settings).experiment(settings, detector)
    }

    fn theory(settings: &Settings, detector: Self::Detector) -> Theory {
        half(settings).theory(settings, detector)
    }
}

impl Facts for Trellis {
    fn is_exact(&self, settings: &Settings, detector: &str) -> bool {
        settings.get(SYSTEM) == System::Convolutional && detector == Algorithm::Coherent.name()
    }

    fn other_names(&self, settings: &Settings, detector: &str) -> &'static [&'static str] {
        match Algorithm::read(detector) {
            _ if self.is_exact(settings, detector) => &["soft"],
            Some(Algorithm::Magnitude) => &["noncoherent", "nsd"],
            _ => &[],
        }
    }

    fn neighbours(&self, settings: &Settings) -> Vec<(&'static str, String)> {
        half(settings).neighbours()
    }

    fn cases(&self, settings: &Settings) -> Option<Box<dyn Cases>> {
        Some(half(settings).cases())
    }

    fn signalling(&self, settings: &Settings) -> Signalling {
        let (data_bits, all_bits) = half(settings).bits_per_symbol(settings);
        Signalling { per_bit: true, data_bits, all_bits, energy: 1.0, antennas: 1, has_complex_fades: false }
    }
}

fn named_taps(settings: &Settings) -> Option<Vec<f64>> {
    match settings.get(ISI) {
        Echoes::Channel1 => Some(vec![0.3, 0.9, 0.3]),
        Echoes::Channel2 => Some(vec![0.408, 0.816, 0.408]),
        Echoes::None => None,
    }
}
