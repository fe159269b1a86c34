//! Long sequences through a channel of unknown, wandering phase.

mod channel;
pub mod convolutional;
mod detector;
mod table;

pub use channel::{Channel, Frame, Layout};
pub use detector::Detector;
#[allow(deprecated)]
pub use detector::receiver;
pub use table::*;

use crate::experiment::{Experiment, Measure, Tally};
use crate::settings::common::{DETECTORS, MEASURE, SNR, SWEEP};
use crate::settings::{Built, Conflict, Defaults, Definition, Lab, Param, Settings, Theory};

use crate::random::Random;
use crate::theory::{Value, differential};
use voronoi_detectors::sequence::Scheme;

/// The Trellis lab.
pub static LAB: Lab = Lab::new::<Trellis>();

struct Trellis;

impl Definition for Trellis {
    const KEY: &'static str = "sequence";
    const NAME: &'static str = "Trellis";
    const TABLE: &'static [Param] = TABLE;
    const WORK: &'static str = "Branches per frame";

    type Detector = Algorithm;

    fn defaults(settings: &Settings, defaults: &mut Defaults) {
        defaults.offer(SYSTEM, || settings.has(GENERATORS).then_some(System::Convolutional));
        if defaults.asks(SYSTEM) {
            return;
        }
        if convolutional::is_chosen(settings) {
            defaults.give(MEMORY, || 4);
            defaults.give(STATES, || 4);
            defaults.offer(TAPS, || named_taps(settings));
            return convolutional::defaults(defaults);
        }
        let plain = || !scheme(settings).is_coded() && !has_pilots(settings);
        defaults.give(MEMORY, || if plain() { 4 } else { 8 });
        defaults.give(STATES, || if scheme(settings).is_coded() || has_echoes(settings) { 16 } else { 4 });
        defaults.offer(TAPS, || named_taps(settings));
        defaults.offer(SEARCH, || has_echoes(settings).then_some(Algorithm::Forney));
        defaults.offer(DETECTORS, || match has_echoes(settings) {
            true => Some("forney,coherent".into()),
            false => (!plain()).then(|| "magnitude,coherent".into()),
        });
        defaults.offer(SWEEP, || default_sweep(settings).map(String::from));
        // Where the curves do not use it, the picture's SNR lies on the chart.
        defaults.offer(SNR, || {
            let ends = default_sweep(settings)?
                .rsplit(':')
                .map(|end| end.parse::<f64>().ok())
                .collect::<Option<Vec<_>>>()?;
            (!(ends[2]..=ends[0]).contains(&8.0)).then(|| ((ends[0] + ends[2]) / 2.0).ceil())
        });
    }

    fn check(settings: &Settings) -> Result<(), Conflict> {
        convolutional::check(settings)?;
        let key = if settings.has(TAPS) { TAPS.name() } else { ISI.name() };
        Conflict::unless(settings.get(TAPS).iter().any(|tap| tap.abs() > 1e-100), key, || {
            "The taps cannot all be 0.".into()
        })?;
        Conflict::unless(!has_echoes(settings) || scheme(settings).symbols == 1, key, || {
            "Coded QPSK sends two symbols a step, and the metrics for interference are for one.".into()
        })?;
        let push = settings.get(PUSH);
        let fine = push.is_empty()
            || (push.len() == 3
                && push[0] >= 0.0
                && push[0].fract() == 0.0
                && push.iter().all(|v| v.abs() <= 1000.0));
        Conflict::unless(fine, PUSH.name(), || {
            "push must be a sample's place and two numbers, all within ±1000.".into()
        })
    }

    fn experiment(settings: &Settings, detector: Self::Detector) -> Built {
        if convolutional::is_chosen(settings) {
            convolutional::experiment(settings, detector)
        } else {
            experiment(settings, detector)
        }
    }

    fn theory(settings: &Settings, detector: Self::Detector) -> Theory {
        if convolutional::is_chosen(settings) {
            convolutional::theory(settings, detector)
        } else {
            theory(settings, detector)
        }
    }
}

fn named_taps(settings: &Settings) -> Option<Vec<f64>> {
    match settings.get(ISI) {
        Echoes::Channel1 => Some(vec![0.3, 0.9, 0.3]),
        Echoes::Channel2 => Some(vec![0.408, 0.816, 0.408]),
        Echoes::None => None,
    }
}

/// The scheme that the settings name.
///
/// # Panics
/// If they name a [`convolutional`] code.
pub fn scheme(settings: &Settings) -> &'static Scheme {
    Scheme::named(settings.get(SYSTEM).name()).expect("every other system is a scheme")
}

/// Whether the channel mixes neighbouring symbols.
pub fn has_echoes(settings: &Settings) -> bool {
    settings.get(TAPS).len() > 1
}

/// Whether the scheme relies on pilots, and not on differential encoding or a code.
pub fn has_pilots(settings: &Settings) -> bool {
    matches!(settings.get(SYSTEM), System::PilotQpsk | System::PilotQam16)
}

fn default_sweep(settings: &Settings) -> Option<&'static str> {
    use System::*;
    Some(match settings.get(SYSTEM) {
        _ if settings.axis().key != SNR.name() => return None,
        _ if has_echoes(settings) => "8:2:16",
        Dpsk8 | Dqam16 | PilotQam16 => "6:1:13",
        Dqam64 => "10:1:17",
        CodedQpsk | CodedQpskRi => "1:0.5:4.5",
        TcmPsk8 | TcmPsk8Ri => "3:0.5:6.5",
        TcmQam16 | TcmQam16Ri => "5:0.5:8.5",
        Dbpsk | Dqpsk | PilotQpsk | Convolutional => return None,
    })
}

struct Frames {
    channel: Channel,
    detector: Detector,
    measure: Measure,
    counted: usize,
    frame: Frame,
}

fn experiment(settings: &Settings, detector: Algorithm) -> Built {
    let channel = Channel::new(settings, Layout::SIMULATED);
    let (detector, counted) = (Detector::of(settings, detector)?, channel.counted().count());
    Ok(Box::new(Frames {
        channel,
        detector,
        measure: settings.get(MEASURE),
        counted,
        frame: Frame::default(),
    }))
}

impl Experiment for Frames {
    fn trials_per_draw(&self) -> u64 {
        self.measure.trials(self.counted, self.channel.scheme.bits)
    }

    fn cost(&self) -> f64 {
        self.channel.layout.steps() as f64 * (60.0 + self.detector.cost)
    }

    fn draw(&mut self, random: &mut Random, tally: &mut Tally) {
        self.channel.transmit(random, &mut self.frame);
        let (trials, scheme) = (self.trials_per_draw(), self.channel.scheme);
        let decided = self.detector.detect(&self.channel, &self.frame, &mut ());
        let wrong_bits =
            self.channel.counted().map(|step| scheme.wrong_bits(self.frame.inputs[step], decided[step]));
        tally.count(trials, self.measure.errors(wrong_bits));
        tally.work += self.detector.branches();
    }
}

fn theory(settings: &Settings, detector: Algorithm) -> Theory {
    let still = settings.get(JITTER) == 0.0 && settings.get(OFFSET) == 0.0;
    if has_echoes(settings) || settings.get(MEASURE) != Measure::Bit {
        return Vec::new();
    }
    let rate = match (settings.get(SYSTEM), detector) {
        (System::Dbpsk | System::Dqpsk, Algorithm::Coherent) => differential::coherent_psk,
        (System::Dqam16, Algorithm::Coherent) if settings.get(SNR) >= 6.0 => differential::coherent_qam16,
        (System::Dbpsk, Algorithm::Differential) if still => differential::differential_bpsk,
        (System::Dqpsk, Algorithm::Differential) if still => differential::differential_qpsk,
        _ => return Vec::new(),
    };
    vec![Value::rate("theory", rate(settings.snr()))]
}
