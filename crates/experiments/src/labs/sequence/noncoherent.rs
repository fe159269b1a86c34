//! The half of the lab in which the phase is unknown.

use super::channel::{Channel, Frame, Layout};
use super::detector::Detector;
use super::half::Half;
use super::noncoherent_cases;
use super::table::{
    Algorithm, JITTER, MEMORY, OFFSET, PERIOD, SEARCH, STATES, SYSTEM, System, TAPS, has_isi, has_pilots,
    taps_key,
};
use crate::experiment::{Draw, Experiment, Field, Given, Measure, Tally};
use crate::random::Random;
use crate::settings::case::Case;
use crate::settings::common::{DETECTORS, MEASURE, SNR, SWEEP};
use crate::settings::{
    Built, BuiltSolver, Conflict, Defaults, Drawer, Knowledge, Settings, Value, Values, first_draws, valued,
};
use crate::theory::differential;
use voronoi_detectors::Symbol;
use voronoi_detectors::sequence::Scheme;

pub(super) struct Noncoherent(pub &'static Scheme);

impl Half for Noncoherent {
    fn defaults(&self, settings: &Settings, defaults: &mut Defaults) {
        let plain = || !self.0.is_coded() && !has_pilots(settings);
        defaults.give(MEMORY, || if plain() { 4 } else { 8 });
        defaults.give(STATES, || if self.0.is_coded() || has_isi(settings) { 16 } else { 4 });
        defaults.offer(SEARCH, || has_isi(settings).then_some(Algorithm::Forney));
        defaults.offer(DETECTORS, || match has_isi(settings) {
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
        Conflict::unless(!has_isi(settings) || self.0.symbols == 1, taps_key(settings), || {
            "Coded QPSK sends two symbols a step, and the metrics for interference are for one.".into()
        })
    }

    fn experiment(&self, settings: &Settings, algorithm: Algorithm) -> Built {
        Ok(Box::new(Frames::new(Channel::of(self.0, settings, Layout::SIMULATED), settings, algorithm)?))
    }

    fn theory(&self, settings: &Settings, detector: Algorithm) -> Vec<Value> {
        let still = settings.get(JITTER) == 0.0 && settings.get(OFFSET) == 0.0;
        if has_isi(settings) || settings.get(MEASURE) != Measure::Bit {
            return Vec::new();
        }
        let rate = match (settings.get(SYSTEM), detector) {
            (System::Dbpsk | System::Dqpsk, Algorithm::Coherent) => differential::coherent_psk,
            (System::Dqam16, Algorithm::Coherent) if settings.get(SNR) >= 6.0 => differential::coherent_qam16,
            (System::Dbpsk, Algorithm::Differential) if still => differential::differential_bpsk,
            (System::Dqpsk, Algorithm::Differential) if still => differential::differential_qpsk,
            _ => return Vec::new(),
        };
        vec![Value::exact(rate(settings.snr()))]
    }

    fn neighbours(&self) -> Values {
        valued(MEMORY, [2, 3, 4, 8])
    }

    fn drawer(&self, settings: &Settings, algorithm: Algorithm) -> Result<Drawer, String> {
        let frames = Frames::new(Channel::of(self.0, settings, Layout::SHOWN), settings, algorithm)?;
        Ok(first_draws(Box::new(frames), settings))
    }

    fn stated(&self, settings: &Settings, algorithm: Algorithm) -> Vec<&'static str> {
        let is_coherent = algorithm == Algorithm::Coherent;
        let stated = [
            (SYSTEM.name(), true),
            (MEMORY.name(), !is_coherent && algorithm != Algorithm::Differential),
            (STATES.name(), !is_coherent && !algorithm.is_blockwise()),
            (TAPS.name(), has_isi(settings)),
            (PERIOD.name(), has_pilots(settings)),
        ];
        stated.into_iter().filter_map(|(key, matters)| matters.then_some(key)).collect()
    }

    /// The encoder as two tables, by its state and then its input; and any taps.
    fn knowledge(&self, settings: &Settings) -> Knowledge {
        let scheme = self.0;
        let table = |entry: &dyn Fn(usize, u8) -> Field| {
            let row = |state| Field::List((0..scheme.inputs()).map(|u| entry(state, u as u8)).collect());
            Field::List((0..scheme.states()).map(row).collect())
        };
        let mut known = vec![
            ("next_state", table(&|state, input| Field::Whole(scheme.step(state, input).0.into()))),
            ("sends", table(&|state, input| Field::list(scheme.step(state, input).1, false))),
        ];
        known.extend(
            has_isi(settings).then(|| ("h", Field::reals(Channel::of(scheme, settings, Layout::SHOWN).taps))),
        );
        known
    }

    fn read(&self, case: &mut Case, algorithm: Algorithm) -> Result<Given<'static>, String> {
        noncoherent_cases::read(case, algorithm)
    }

    fn solver(&self, settings: &Settings, algorithm: Algorithm, first: &Given) -> BuiltSolver {
        Ok(Box::new(noncoherent_cases::FrameSearch::new(settings, self.0, algorithm, first)?))
    }

    fn bits_per_symbol(&self, _: &Settings) -> (f64, f64) {
        (f64::from(self.0.bits) / self.0.symbols as f64, libm::log2(self.0.points.len() as f64))
    }
}

fn default_sweep(settings: &Settings) -> Option<&'static str> {
    use System::*;
    Some(match settings.get(SYSTEM) {
        _ if settings.axis().key != SNR.name() => return None,
        _ if has_isi(settings) => "8:2:16",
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
    is_coherent: bool,
    measure: Measure,
    counted: usize,
    frame: Frame,
}

impl Frames {
    fn new(channel: Channel, settings: &Settings, algorithm: Algorithm) -> Result<Self, String> {
        let (detector, is_coherent) = (Detector::of(settings, algorithm)?, algorithm == Algorithm::Coherent);
        let (measure, counted) = (settings.get(MEASURE), channel.counted().count());
        Ok(Self { channel, detector, is_coherent, measure, counted, frame: Frame::default() })
    }
}

impl Experiment for Frames {
    fn trials_per_draw(&self) -> u64 {
        self.measure.trials(self.counted, self.channel.scheme.bits)
    }

    fn cost(&self) -> f64 {
        self.channel.layout.steps() as f64 * (60.0 + self.detector.cost)
    }

    fn send(&mut self, random: &mut Random) {
        self.channel.transmit(random, &mut self.frame);
    }

    fn draws(&self) -> Box<dyn Iterator<Item = Draw> + '_> {
        Box::new([self.channel.draw_of(&self.frame, self.is_coherent)].into_iter())
    }

    fn decide(&mut self, decision: &mut Vec<Symbol>, tally: &mut Tally) {
        self.detector.detect(&self.channel, &self.frame, &mut ()).clone_into(decision);
        tally.work += self.detector.branches();
    }

    fn count(&mut self, decision: &[Symbol], tally: &mut Tally) -> u64 {
        let wrong_bits = |step| self.channel.scheme.wrong_bits(self.frame.inputs[step], decision[step]);
        tally.count(self.trials_per_draw(), self.measure.errors(self.channel.counted().map(wrong_bits)))
    }
}
