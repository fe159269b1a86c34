//! The half of the lab in which the phase is unknown.

use super::channel::{Channel, Frame, Layout};
use super::detector::Detector;
use super::half::Half;
use super::noncoherent_cases::Sequences;
use super::table::{
    Algorithm, JITTER, MEMORY, OFFSET, SEARCH, STATES, SYSTEM, System, has_echoes, has_pilots, taps_key,
};
use crate::case::Cases;
use crate::experiment::{Experiment, Measure, Tally};
use crate::labs::facts::valued;
use crate::random::Random;
use crate::settings::common::{DETECTORS, MEASURE, SNR, SWEEP};
use crate::settings::{Built, Conflict, Defaults, Settings, Theory};
use crate::theory::{Value, differential};
use voronoi_detectors::sequence::Scheme;

pub(super) struct Noncoherent(pub &'static Scheme);

impl Half for Noncoherent {
    fn defaults(&self, settings: &Settings, defaults: &mut Defaults) {
        let plain = || !self.0.is_coded() && !has_pilots(settings);
        defaults.give(MEMORY, || if plain() { 4 } else { 8 });
        defaults.give(STATES, || if self.0.is_coded() || has_echoes(settings) { 16 } else { 4 });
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

    fn check(&self, settings: &Settings) -> Result<(), Conflict> {
        Conflict::unless(!has_echoes(settings) || self.0.symbols == 1, taps_key(settings), || {
            "Coded QPSK sends two symbols a step, and the metrics for interference are for one.".into()
        })
    }

    fn experiment(&self, settings: &Settings, detector: Algorithm) -> Built {
        let channel = Channel::of(self.0, settings, Layout::SIMULATED);
        let (detector, counted) = (Detector::of(settings, detector)?, channel.counted().count());
        Ok(Box::new(Frames {
            channel,
            detector,
            measure: settings.get(MEASURE),
            counted,
            frame: Frame::default(),
        }))
    }

    fn theory(&self, settings: &Settings, detector: Algorithm) -> Theory {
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

    fn neighbours(&self) -> Vec<(&'static str, String)> {
        valued(MEMORY, [2, 3, 4, 8])
    }

    fn cases(&self) -> Box<dyn Cases> {
        Box::new(Sequences(self.0))
    }

    fn bits_per_symbol(&self, _: &Settings) -> (f64, f64) {
        (f64::from(self.0.bits) / self.0.symbols as f64, libm::log2(self.0.points.len() as f64))
    }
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
