//! Long sequences through a channel of unknown, wandering phase.

mod channel;
mod detector;

pub use channel::{Channel, Frame, Layout};
pub use detector::{Detector, receiver};

use super::{Built, Lab, Theory};
use crate::Settings;
use crate::random::Random;
use crate::settings::common::{self, BER, SER};
use crate::settings::{Affects, Choice, Conflict, Kind, Param};
use crate::simulation::{Experiment, Measure, Tally};
use crate::theory::{Value, differential};
use voronoi_detectors::sequence::{LONGEST_MEMORY, MOST_STATES, MOST_TAPS, Scheme};

const SCHEMES: &[Choice] = &[
    ("dbpsk", "2-DPSK"),
    ("dqpsk", "4-DPSK"),
    ("dpsk8", "8-DPSK"),
    ("dqam16", "16-DQAM"),
    ("dqam64", "64-DQAM"),
    ("coded-qpsk", "Coded QPSK"),
    ("coded-qpsk-ri", "Coded QPSK, invariant"),
    ("tcm-qam16", "TCM 16-QAM"),
    ("tcm-qam16-ri", "TCM 16-QAM, invariant"),
    ("tcm-psk8", "TCM 8-PSK"),
    ("tcm-psk8-ri", "TCM 8-PSK, invariant"),
    ("pilot-qpsk", "QPSK with pilots"),
    ("pilot-qam16", "16-QAM with pilots"),
];
const DETECTORS: &[Choice] = &[
    ("magnitude", "magnitude"),
    ("differential", "differential"),
    ("msdd", "blocks (MSDD)"),
    ("correlation", "correlation"),
    ("bessel", "Bessel"),
    ("forney", "Forney"),
    ("ungerboeck", "Ungerboeck"),
    ("raphaeli", "Raphaeli"),
    ("coherent", "phase known"),
];
const ECHOES: &[Choice] = &[("none", "None"), ("channel1", "Channel 1"), ("channel2", "Channel 2")];
const AXES: &[Choice] = &[
    ("snr", "Eb/N0"),
    ("memory", "Phase memory"),
    ("states", "States"),
    ("jitter", "Jitter"),
    ("offset", "Offset"),
    ("period", "Pilot period"),
];

/// The Trellis lab.
pub static LAB: Lab = Lab {
    key: "sequence",
    name: "Trellis",
    table: &[
        Param::new("scheme", "System", Kind::Choice(SCHEMES), "dqpsk", "The encoder and its constellation.").clears(&["states", "push"]),
        Param::new("period", "Pilot period", Kind::Whole(2, 64), "8", "With pilots, one symbol in this many is known. Their energy is charged to Eb.").swept("2,4,8,16,32,64"),
        Param::new("memory", "Memory N", Kind::Whole(2, LONGEST_MEMORY as u64), "", "The channel symbols in the window, the new ones included; by default 4, or 8 with a code or pilots.").swept("2,3,4,5,6,8,10,12,16").narrow(),
        Param::new("states", "States S", Kind::PowerOfTwo(MOST_STATES as u64), "", "The states of the trellis; 1 is decision feedback. By default 4, or 16 with a code or interference; `coherent` then takes all that it needs.").swept("1,4,16,64").narrow(),
        common::snr("Eb/N0", [0.0, 30.0], "8", "2:1:9"),
        Param::new("jitter", "Jitter", Kind::Real { range: [0.0, 180.0], slider: [0.0, 20.0, 0.5] }, "0", "The deviation of the phase's random step from one symbol to the next.").unit("°").swept("0:2:14").narrow(),
        Param::new("offset", "Offset", Kind::Real { range: [-0.5, 0.5], slider: [0.0, 0.04, 0.001] }, "0", "The phase's steady drift, in turns a symbol.").swept("0:0.005:0.03").narrow(),
        common::search(DETECTORS, "magnitude").clears(&[]),
        Param::new("isi", "Interference", Kind::Choice(ECHOES), "none", "One of the paper's two channels, which sets the default of `taps`.").folded().clears(&["taps"]),
        Param::new("taps", "Taps", Kind::Numbers { most: MOST_TAPS, largest: 1e6 }, "1", "The channel's whitened taps. They are scaled to unit energy.").folded().clears(&["isi"]),
        common::detectors(DETECTORS, "magnitude,differential,coherent"),
        common::measure(&[BER, SER], "ber"),
        common::axis(AXES),
        common::plot(&[("errors", "Errors"), ("work", "Work")]),
        Param::new("jump", "Phase jump", Kind::Real { range: [-360.0, 360.0], slider: [-180.0, 180.0, 5.0] }, "0", "A sudden turn of the phase halfway through the picture's frame.").unit("°").affects(Affects::Scene).folded().drawn(),
        Param::new("survivor", "Survivor", Kind::Count(0, MOST_STATES as u64 - 1), "", "The state whose survivor the close-ups show; by default the best.").affects(Affects::View).hidden().drawn(),
        common::dragged("push", "Pushed sample", 3, "A sample's place in the picture's frame, and the real and imaginary parts that it is moved by."),
    ],
    work: "Branches per frame",
    default,
    check,
    experiment,
    theory,
};

/// The scheme that the settings name.
pub fn scheme(settings: &Settings) -> &'static Scheme {
    Scheme::named(&settings.text("scheme")).expect("every choice is a scheme")
}

/// Whether the channel mixes neighbouring symbols.
pub fn has_echoes(settings: &Settings) -> bool {
    settings.text("taps").contains(',')
}

/// Whether the scheme relies on pilots, and not on differential encoding or a code.
pub fn has_pilots(settings: &Settings) -> bool {
    settings.text("scheme").starts_with("pilot")
}

fn default(settings: &Settings, key: &str) -> Option<String> {
    let plain = || !scheme(settings).is_coded() && !has_pilots(settings);
    Some(
        match key {
            "memory" => {
                if plain() {
                    "4"
                } else {
                    "8"
                }
            }
            "states" => {
                if scheme(settings).is_coded() || has_echoes(settings) {
                    "16"
                } else {
                    "4"
                }
            }
            "taps" if settings.text("isi") == "channel1" => "0.3,0.9,0.3",
            "taps" if settings.text("isi") == "channel2" => "0.408,0.816,0.408",
            "search" if has_echoes(settings) => "forney",
            "detectors" if has_echoes(settings) => "forney,coherent",
            "detectors" if !plain() => "magnitude,coherent",
            "sweep" if settings.axis().key == "snr" => {
                match (&*settings.text("scheme"), has_echoes(settings)) {
                    (_, true) => "8:2:16",
                    ("dpsk8" | "dqam16" | "pilot-qam16", _) => "6:1:13",
                    ("dqam64", _) => "10:1:17",
                    ("coded-qpsk" | "coded-qpsk-ri", _) => "1:0.5:4.5",
                    ("tcm-psk8" | "tcm-psk8-ri", _) => "3:0.5:6.5",
                    ("tcm-qam16" | "tcm-qam16-ri", _) => "5:0.5:8.5",
                    _ => return None,
                }
            }
            _ => return None,
        }
        .into(),
    )
}

fn check(settings: &Settings) -> Result<(), Conflict> {
    let key = if settings.given("taps").is_some() { "taps" } else { "isi" };
    Conflict::unless(settings.numbers("taps").iter().any(|tap| tap.abs() > 1e-100), key, || {
        "The taps cannot all be 0.".into()
    })?;
    Conflict::unless(!has_echoes(settings) || scheme(settings).symbols == 1, key, || {
        "Coded QPSK sends two symbols a step, and the metrics for interference are for one.".into()
    })?;
    let push = settings.numbers("push");
    let fine = push.is_empty()
        || (push.len() == 3
            && push[0] >= 0.0
            && push[0].fract() == 0.0
            && push.iter().all(|v| v.abs() <= 1000.0));
    Conflict::unless(fine, "push", || {
        "push must be a sample's place and two numbers, all within ±1000.".into()
    })
}

struct Frames {
    channel: Channel,
    detector: Detector,
    measure: Measure,
    counted: usize,
    frame: Frame,
}

fn experiment(settings: &Settings, detector: &str) -> Built {
    let channel = Channel::new(settings, Layout::SIMULATED);
    let (detector, counted) = (Detector::new(settings, detector)?, channel.counted().count());
    Ok(Box::new(Frames {
        channel,
        detector,
        measure: Measure::of(settings),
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

fn theory(settings: &Settings, detector: &str) -> Theory {
    let still = settings.number("jitter") == 0.0 && settings.number("offset") == 0.0;
    if has_echoes(settings) || Measure::of(settings) != Measure::Bit {
        return Vec::new();
    }
    let rate = match (&*settings.text("scheme"), detector) {
        ("dbpsk" | "dqpsk", "coherent") => differential::coherent_psk,
        ("dqam16", "coherent") if settings.number("snr") >= 6.0 => differential::coherent_qam16,
        ("dbpsk", "differential") if still => differential::differential_bpsk,
        ("dqpsk", "differential") if still => differential::differential_qpsk,
        _ => return Vec::new(),
    };
    vec![Value::rate("theory", rate(settings.snr()))]
}
