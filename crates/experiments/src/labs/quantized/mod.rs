//! Rotated QAM over two fades, through a quantizer.

mod channel;

pub use channel::{Channel, Fades, Knowledge, Transmission};

use super::{Built, Lab, QAM, Theory};
use crate::Settings;
use crate::random::Random;
use crate::settings::common::{self, BER, SER};
use crate::settings::{Affects, Choice, Conflict, Kind, Param, write};
use crate::simulation::{Experiment, Measure, Tally};
use crate::theory::{Value, pairwise};
use voronoi_detectors::Symbol;
use voronoi_detectors::constellation::GrayLabels;
use voronoi_detectors::quantized::matched_angle_deg;

const DETECTORS: &[Choice] = &[("quantized", "quantized"), ("unquantized", "unquantized")];
const PICTURES: &[Choice] = &[("boxes", "Boxes"), ("link", "A fade"), ("training", "Training")];
const RATIOS: &[Choice] = &[
    ("known", "ρ known"),
    ("one", "ρ taken as 1"),
    ("trained", "Geometric training"),
    ("optimal", "Optimal training"),
    ("subset1", "Fig. 7’s first subset"),
    ("subset2", "Fig. 7’s second subset"),
];
const GUIDES: &[Choice] = &[("slopes", "Slopes"), ("bound", "Bound"), ("none", "None")];
const AXES: &[Choice] = &[
    common::ES_N0,
    common::EB_N0,
    ("angle", "Angle"),
    ("bits", "Bits"),
    ("d", "Training ratio d"),
    ("l", "Training length l"),
];

const fn fade(key: &'static str, label: &'static str) -> Param {
    let kind = Kind::Real { range: [0.0, 100.0], slider: [0.0, 2.5, 0.01] };
    Param::new(key, label, kind, "", "The size of one gain in the picture; by default the drawn one.")
        .affects(Affects::Scene)
        .drawn()
        .narrow()
}

/// The Quantizer lab.
pub static LAB: Lab = Lab {
    key: "quantized",
    name: "Quantizer",
    table: &[
        Param::new(
            "picture",
            "Picture",
            Kind::Choice(PICTURES),
            "boxes",
            "The constellation in its boxes, one transmission, or the training.",
        )
        .affects(Affects::Scene)
        .clears(&["view"])
        .suggests("training", "ratio", "trained"),
        Param::new(
            "constellation",
            "Constellation",
            Kind::Choice(&QAM),
            "qam16",
            "The points before rotation.",
        )
        .clears(&["bits", "angle", "s"]),
        Param::new(
            "bits",
            "Bits b",
            Kind::Whole(1, 12),
            "",
            "The quantizer's bits on each axis; by default as many as a symbol has.",
        )
        .swept("2:1:8"),
        Param::new(
            "angle",
            "Angle",
            Kind::Real { range: [0.0, 45.0], slider: [0.0, 45.0, 0.05] },
            "",
            "The rotation; by default the matched angle, atan(1/M).",
        )
        .unit("°")
        .swept("0:2.5:45")
        .clears(&["s"]),
        common::snr("Es/N0", [0.0, 60.0], "25", "10:5:40").clears(&["s"]),
        fade("h1", "Fade |h₁|").clears(&["s"]),
        fade("h2", "Fade |h₂|").clears(&["s"]),
        Param::new(
            "ratio",
            "Ratio ρ",
            Kind::Choice(RATIOS),
            "known",
            "How the decoder comes by ρ = |h₂|/|h₁|.",
        ),
        Param::new(
            "d",
            "Ratio d",
            Kind::Real { range: [1.0, 10.0], slider: [1.0, 3.0, 0.01] },
            "1.57",
            "Each symbol of the geometric training is d times the one before.",
        )
        .swept("1.1:0.1:2.4")
        .narrow(),
        Param::new("l", "Length l", Kind::Whole(1, 41), "9", "The symbols of the geometric training.")
            .swept("1:2:15")
            .narrow(),
        common::search(DETECTORS, "quantized").clears(&[]).folded(),
        common::detectors(DETECTORS, "quantized,unquantized"),
        common::measure(&[BER, SER], "ber"),
        common::axis(AXES),
        Param::new(
            "guides",
            "Guides",
            Kind::Choice(GUIDES),
            "slopes",
            "Lines of diversity 1 and 2, or the paper's pairwise bound, which needs an admissible angle and ρ known.",
        )
        .affects(Affects::Curves)
        .folded(),
        common::dragged("s", "Received pair", 2, "The quantizer's two inputs in place of the drawn ones."),
    ],
    work: "",
    default,
    check,
    experiment,
    theory,
};

fn default(settings: &Settings, key: &str) -> Option<String> {
    let fades = || Fades::for_scene(settings).0;
    match key {
        "bits" => Some(settings.constellation().bits().to_string()),
        "angle" => settings.constellation().axis().map(|axis| write(matched_angle_deg(axis))),
        "h1" => Some(format!("{:.2}", fades().0[0])),
        "h2" => Some(format!("{:.2}", fades().0[1])),
        _ => None,
    }
}

fn check(settings: &Settings) -> Result<(), Conflict> {
    let theorem_holds = settings.text("ratio") != "optimal" || settings.constellation().bits() == 2;
    Conflict::unless(theorem_holds, "ratio", || {
        "The optimal training of Theorem 5.3 is for 4-QAM only.".into()
    })?;
    Conflict::unless(settings.numbers("s").len() != 1, "s", || "s must be two numbers.".into())
}

struct Pairs {
    channel: Channel,
    measure: Measure,
    labels: GrayLabels,
}

fn experiment(settings: &Settings, detector: &str) -> Built {
    let labels = GrayLabels::of(settings.constellation()).expect("QAM has Gray labels");
    Ok(Box::new(Pairs { channel: Channel::new(settings, detector), measure: Measure::of(settings), labels }))
}

impl Experiment for Pairs {
    fn trials_per_draw(&self) -> u64 {
        self.measure.trials(2, 2 * self.channel.code.axis().bits())
    }

    fn cost(&self) -> f64 {
        let training =
            if let Knowledge::Trained(symbols) = &self.channel.knowledge { symbols.len() } else { 0 };
        110.0 + 15.0 * f64::from(self.channel.code.axis().levels) + 12.0 * training as f64
    }

    /// Two complex symbols. Their real parts make one pair and their imaginary parts another, and both
    /// pairs meet the same two fades.
    fn draw(&mut self, random: &mut Random, tally: &mut Tally) {
        let fades = Fades::draw(random);
        let (rho, bits) = (self.channel.believed_ratio(fades, &mut ()), self.channel.code.axis().bits());
        let mut wrong = [0, 0];
        for _ in 0..2 {
            let Transmission { sent, input } = self.channel.transmit(random, fades);
            let decided = self.channel.code.decode(self.channel.output(input), rho);
            let spoiled = self.labels.label(sent) ^ self.labels.label(decided);
            wrong[0] += (spoiled >> bits).count_ones();
            wrong[1] += (spoiled % (1 << bits)).count_ones();
        }
        tally.count(self.trials_per_draw(), self.measure.errors(wrong.into_iter()));
    }
}

fn theory(settings: &Settings, detector: &str) -> Theory {
    match &*settings.text("guides") {
        "slopes" if settings.axis().key == "snr" => {
            // Only their slopes mean anything. They are placed on either side of the curves.
            let snr = libm::pow(10.0, (settings.number("snr") - settings.axis_offset()) / 10.0);
            vec![Value::rate("slope 1", 12.0 / snr), Value::rate("slope 2", 2.0 / (snr * snr))]
        }
        "bound" if detector == "quantized" && settings.text("ratio") == "known" => {
            bounds(settings).unwrap_or_default()
        }
        _ => Vec::new(),
    }
}

/// Eq. 56 for the worst pair, and summed as in eq. 44 with each pair weighted by the errors it makes.
fn bounds(settings: &Settings) -> Option<Theory> {
    let (channel, qam) = (Channel::new(settings, "quantized"), settings.constellation());
    let (labels, side) = (GrayLabels::of(qam)?, qam.axis()?.levels);
    // The real and the imaginary pair can each spoil a symbol.
    let weight = |a: Symbol, b: Symbol| u32::from(a / side != b / side) + u32::from(a % side != b % side);
    let bitwise = Measure::of(settings) == Measure::Bit;
    let (mut worst, mut union) = (0.0_f64, 0.0);
    // The pairs x and −x have the same bounds.
    let half = qam.points().len() / 2;
    for (sent, rival) in
        qam.symbols().take(half).flat_map(|a| qam.symbols().filter(move |&b| b != a).map(move |b| (a, b)))
    {
        let bound = pairwise::bound(&channel.code, channel.quantizer?, [sent, rival], channel.noise)?;
        let share = if bitwise {
            f64::from(labels.distance(sent, rival)) / f64::from(qam.bits())
        } else {
            weight(sent, rival).into()
        };
        (worst, union) = (worst.max(bound), union + bound * share / half as f64);
    }
    Some(vec![Value::rate("pairwise bound, worst pair", worst), Value::rate("union of the bounds", union)])
}
