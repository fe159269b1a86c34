//! The lab's settings.

use crate::settings::common::{self, BER, SER, dragged};
use crate::settings::constellations::QAM;
use crate::settings::{Affects, Choice, Key, Kind, Param, choices, keys, row};

choices! {
    /// The receiver's front end.
    Detector {
        Quantized = "quantized" "quantized",
        Unquantized = "unquantized" "unquantized",
    }
}

choices! {
    /// What the picture shows.
    Picture {
        Boxes = "boxes" "Boxes",
        Link = "link" "A fade",
        Training = "training" "Training",
    }
}

choices! {
    /// How the decoder comes by ρ.
    Ratio {
        Known = "known" "ρ known",
        One = "one" "ρ taken as 1",
        Trained = "trained" "Geometric training",
        Optimal = "optimal" "Optimal training",
        Subset1 = "subset1" "Fig. 7’s first subset",
        Subset2 = "subset2" "Fig. 7’s second subset",
    }
}

choices! {
    /// The lines drawn beside the curves.
    Guides {
        Slopes = "slopes" "Slopes",
        Bound = "bound" "Bound",
        None = "none" "None",
    }
}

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

keys! {
    /// The constellation in its boxes, one transmission, or the training.
    pub PICTURE: Picture = row("picture", "Picture", Kind::Choice(Picture::CHOICES), "boxes")
        .affects(Affects::Scene).clears(&["view"]).suggests("training", "ratio", "trained");
    /// The quantizer's bits on each axis; by default as many as a symbol has.
    pub BITS: u32 = row("bits", "Bits b", Kind::Whole(1, 12), "").swept("2:1:8");
    /// The rotation; by default the matched angle, atan(1/M).
    pub ANGLE: f64 = row("angle", "Angle", Kind::Real { range: [0.0, 45.0], slider: [0.0, 45.0, 0.05] }, "")
        .unit("°").swept("0:2.5:45");
    /// How the decoder comes by ρ = |h₂|/|h₁|.
    pub RATIO: Ratio = row("ratio", "Ratio ρ", Kind::Choice(Ratio::CHOICES), "known");
    /// Each symbol of the geometric training is d times the one before.
    pub TRAINING_RATIO: f64 =
        row("d", "Ratio d", Kind::Real { range: [1.0, 10.0], slider: [1.0, 3.0, 0.01] }, "1.57")
            .swept("1.1:0.1:2.4").narrow();
    /// The symbols of the geometric training.
    pub TRAINING_LENGTH: usize = row("l", "Length l", Kind::Whole(1, 41), "9").swept("1:2:15").narrow();
    /// Lines of diversity 1 and 2, or the paper's pairwise bound, which needs an admissible angle and ρ
    /// known.
    pub GUIDES: Guides =
        row("guides", "Guides", Kind::Choice(Guides::CHOICES), "slopes").affects(Affects::Curves).folded();
    /// The quantizer's two inputs in place of the drawn ones.
    pub PAIR: Vec<f64> = dragged("s", "Received pair", 2);
    /// When the first symbol is sent in the course’s picture of interleaving.
    pub MOMENT: Option<f64> =
        row("moment", "Time of the symbol", Kind::Real { range: [0.0, 0.6], slider: [0.0, 0.6, 0.002] }, "")
            .affects(Affects::View).hidden();
}

/// The first fade in the picture.
pub const H1: Key<f64> = Key::new(&fade("h1", "Fade |h₁|"));
/// The second.
pub const H2: Key<f64> = Key::new(&fade("h2", "Fade |h₂|"));
/// The receiver in the picture.
pub const SEARCH: Key<Detector> = Key::new(&common::search(Detector::CHOICES, "quantized").folded());

pub(super) const TABLE: &[Param] = &[
    PICTURE.row(),
    Param::new("constellation", "Constellation", Kind::Choice(QAM), "qam16", "The points before rotation."),
    BITS.row(),
    ANGLE.row(),
    common::snr("Es/N0", [0.0, 60.0], "25", "10:5:40"),
    H1.row(),
    H2.row(),
    RATIO.row(),
    TRAINING_RATIO.row(),
    TRAINING_LENGTH.row(),
    SEARCH.row(),
    common::detectors(Detector::CHOICES, "quantized,unquantized"),
    common::measure(&[BER, SER], "ber"),
    common::axis(AXES),
    GUIDES.row(),
    PAIR.row(),
    MOMENT.row(),
];
