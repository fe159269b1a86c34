//! Several antennas at each end, with the channel known.

mod channel;
mod method;

pub use channel::{Channel, Vector};
pub use method::{decoder, method, step_energy, thresholds};

use super::{Built, Lab, PAM_AND_QAM, Theory};
use crate::Settings;
use crate::random::Random;
use crate::settings::common::{self, BER, SER};
use crate::settings::{Choice, Conflict, Kind, Param, write};
use crate::simulation::{Experiment, Measure, Tally};
use crate::theory::{Value, lattice};
use voronoi_detectors::constellation::GrayLabels;
use voronoi_detectors::sphere::{Decoder, Ending, Method};

/// The most antennas at each end.
pub const MOST_ANTENNAS: usize = 32;

const DETECTORS: &[Choice] = &[
    ("schnorr-euchner", "Schnorr–Euchner"),
    ("nulling", "nulling"),
    ("lll", "LLL"),
    ("layered", "layered"),
    ("fincke-pohst", "Fincke–Pohst"),
    ("probabilistic", "probabilistic"),
    ("brute", "brute force"),
];
const ORDERINGS: &[Choice] = &[("none", "Unordered"), ("norm", "By norm"), ("sorted", "Sorted QR")];
const TUNINGS: &[Choice] = &[("fixed", "Fixed"), ("table2", "Table II"), ("table3", "Table III")];
const PLOTS: &[Choice] = &[
    ("errors", "Errors"),
    ("work", "Nodes"),
    ("flops", "Flops"),
    ("exponent", "Complexity exponent"),
    ("patterns", "Patterns"),
];

const fn chance(key: &'static str, label: &'static str, default: &'static str, help: &'static str) -> Param {
    Param::new(key, label, Kind::Real { range: [0.1, 15.0], slider: [0.5, 8.0, 0.1] }, default, help)
        .folded()
        .narrow()
}

const fn antennas(
    key: &'static str,
    label: &'static str,
    default: &'static str,
    help: &'static str,
) -> Param {
    Param::new(key, label, Kind::Whole(1, MOST_ANTENNAS as u64), default, help)
        .clears(&["h", "y", "view"])
        .narrow()
}

/// The Sphere lab.
pub static LAB: Lab = Lab {
    key: "sphere",
    name: "Sphere",
    table: &[
        Param::new(
            "constellation",
            "Constellation",
            Kind::Choice(&PAM_AND_QAM),
            "pam4",
            "What each antenna sends. PAM has a real channel and real noise.",
        )
        .clears(&["h", "y"]),
        antennas("tx", "Senders N", "2", "The transmit antennas: the columns of H.").swept("2:2:12"),
        antennas(
            "rx",
            "Receivers M",
            "",
            "The receive antennas: the rows of H. By default as many as transmit.",
        )
        .swept("2:1:8"),
        common::snr("SNR per antenna", [0.0, 40.0], "15", "5:5:35").clears(&["y"]),
        common::search(DETECTORS, "schnorr-euchner").clears(&[]),
        Param::new(
            "ordering",
            "Ordering",
            Kind::Choice(ORDERINGS),
            "sorted",
            "The order of the columns: as given, by norm as in the paper, or by sorted QR.",
        ),
        Param::new(
            "radius",
            "First sphere",
            Kind::Real { range: [1e-6, 1e9], slider: [0.1, 20.0, 0.1] },
            "4",
            "The squared radius that `fincke-pohst` starts with, over the mean squared noise.",
        )
        .unit("× noise")
        .swept("0.5,1,2,4,8,16"),
        Param::new(
            "tuning",
            "Layers’ tuning",
            Kind::Choice(TUNINGS),
            "fixed",
            "Whether the defaults of `pu`, `pm` and `pb` follow the SNR as in one of the paper's tables.",
        )
        .folded()
        .clears(&["pu", "pm", "pb"]),
        chance(
            "pu",
            "−log P_U",
            "3",
            "`layered` trusts a dimension whose rounding fails less often than P_U.",
        )
        .swept("1:1:6")
        .in_view(),
        chance(
            "pl",
            "−log P_L",
            "2",
            "It tries every level where noise crosses the whole constellation more often than P_L.",
        ),
        chance(
            "pm",
            "−log P_M",
            "3",
            "It stops at a metric so low that a wrong point has it with the chance P_M.",
        )
        .swept("1:1:7")
        .in_view(),
        chance("pb", "−log P_B", "5", "Its first sphere misses the sent point with the chance P_B."),
        Param::new(
            "cap",
            "Work cap",
            Kind::Count(1, 20_000_000),
            "1000000",
            "The nodes after which a search gives up, and is counted as capped.",
        )
        .folded(),
        common::detectors(DETECTORS, "schnorr-euchner,nulling,lll"),
        common::measure(&[SER, BER, ("cer", "Vector")], "ser"),
        common::axis(&[
            ("snr", "SNR"),
            ("tx", "Transmitters"),
            ("rx", "Receivers"),
            ("radius", "First sphere"),
            ("pu", "P_U"),
            ("pm", "P_M"),
        ]),
        common::plot(PLOTS),
        common::dragged(
            "h",
            "Channel",
            2 * MOST_ANTENNAS * MOST_ANTENNAS,
            "H in place of the drawn one, row after row. With QAM each entry is a real and an imaginary part.",
        ),
        common::dragged(
            "y",
            "Received vector",
            2 * MOST_ANTENNAS,
            "y in place of the drawn one, written as `h` is.",
        ),
    ],
    work: "Nodes per vector",
    default,
    check,
    experiment,
    theory,
};

fn default(settings: &Settings, key: &str) -> Option<String> {
    // The tables' exponents, continued in a straight line beyond the SNRs that they list.
    let tuned = |extra: [f64; 2]| {
        let (snr_db, table) = (settings.number("snr"), settings.text("tuning"));
        let exponent = match &*table {
            "table2" => (snr_db / 3.0 - 3.0 + extra[0]).max(if key == "pu" { 3.5 } else { 0.0 }),
            "table3" => snr_db / 2.0 - 9.0 + extra[1],
            _ => return None,
        };
        Some(write(exponent.clamp(1.0, 15.0)))
    };
    match key {
        // A draw on which nulling misses, so that the sphere is seen to shrink.
        "draw" => Some("83568".into()),
        "rx" => Some(settings.text("tx").into()),
        "pu" => tuned([0.0, 0.0]),
        "pm" => tuned([1.0, 0.0]),
        "pb" => tuned([2.0, 2.0]),
        _ => None,
    }
}

fn check(settings: &Settings) -> Result<(), Conflict> {
    let rows = settings.size("rx") * if settings.constellation().is_real() { 1 } else { 2 };
    [("h", rows * settings.size("tx")), ("y", rows)].into_iter().try_for_each(|(key, wanted)| {
        let given = settings.given(key).map_or(wanted, |list| list.split(',').count());
        Conflict::unless(given == wanted, key, || {
            format!("{key} must hold {wanted} numbers for these antennas, not {given}.")
        })
    })
}

struct Search {
    channel: Channel,
    method: Method,
    decoder: Decoder,
    measure: Measure,
    labels: GrayLabels,
    vector: Vector,
    nodes: f64,
}

fn experiment(settings: &Settings, detector: &str) -> Built {
    let channel = Channel::new(settings);
    let method = method(settings, detector, channel.noise)?;
    Ok(Box::new(Search {
        nodes: method::likely_nodes(settings, &channel, method),
        labels: GrayLabels::of(channel.constellation).expect("PAM and QAM have Gray labels"),
        decoder: decoder(settings),
        measure: Measure::of(settings),
        vector: Vector::default(),
        channel,
        method,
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
        self.decoder.load(&self.vector.gains, &self.vector.received);
        tally.capped += u64::from(self.decoder.search(self.method, &mut ()) == Ending::Capped);
        let effort = self.decoder.effort();
        tally.work += effort.nodes;
        tally.flops += effort.flops;
        tally.patterns += effort.patterns;
        let wrong_bits = |(column, point)| {
            let sent: u8 = self.vector.sent[column];
            let constellation = self.channel.constellation;
            if constellation.point(sent) == point {
                0
            } else {
                self.labels.distance(sent, constellation.nearest(point))
            }
        };
        tally.count(self.trials_per_draw(), self.measure.errors(self.decoder.decided().map(wrong_bits)));
    }
}

fn theory(settings: &Settings, detector: &str) -> Theory {
    let Channel { tx, rx, noise, constellation } = Channel::new(settings);
    if detector != "probabilistic"
        || settings.text("ordering") != "none"
        || constellation.is_real()
        || rx < tx
    {
        return Vec::new();
    }
    let label = format!("predicted, steps up to {}", lattice::LARGEST_STEP);
    vec![Value { label, plot: "patterns", value: lattice::mean_patterns(tx, rx, noise) }]
}
