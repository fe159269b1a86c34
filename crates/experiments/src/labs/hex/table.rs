//! The lab's settings.

use crate::labs::block::{self, BLOCK, Detector, LAMBDA, Y};
use crate::settings::common::{self, CER, MISS, PLOT, SER, dragged};
use crate::settings::constellations::{HEX, Named, constellation};
use crate::settings::{Affects, Choice, Kind, Param, choices, keys, row};

const DETECTORS: &[Choice] = &[
    Detector::Rays.choice(),
    Detector::Exact.choice(),
    Detector::Brute.choice(),
    Detector::Coherent.choice(),
];

choices! {
    /// What the picture shows.
    Picture {
        Search = "search" "The search",
        Code = "code" "The code",
    }
}

choices! {
    /// The grid that the points lie on.
    Lattice {
        Hexagonal = "hexagonal" "Hexagonal",
        Square = "square" "Square QAM",
    }
}

keys! {
    /// `square` sends square QAM with as many points, to compare with. Its four turns are not counted as
    /// errors, though telling them apart would cost two bits of each block.
    pub LATTICE: Lattice =
        row("lattice", "Grid", Kind::Choice(Lattice::CHOICES), "hexagonal").folded().clears(&["lambda"]);
    /// How a block is found, or how the code is made.
    pub PICTURE: Picture = row("picture", "Picture", Kind::Choice(Picture::CHOICES), "search")
        .affects(Affects::Scene).clears(&["view"]);
    /// The translation t in the picture of the code. The detectors keep the paper's.
    pub SHIFT: Vec<f64> = dragged("shift", "Translation", 2);
    /// How far every other row is shifted in the course’s picture of packing, in spacings.
    pub NEST: f64 =
        row("nest", "Shift of the rows", Kind::Real { range: [0.0, 1.0], slider: [0.0, 1.0, 0.01] }, "0.5")
            .affects(Affects::View).hidden();
}

pub(super) const TABLE: &[Param] = &[
    PICTURE.row(),
    constellation(HEX, Named::Hex16).clears(&["lambda", "shift"]),
    BLOCK.row().narrow(),
    common::snr("Es/N0", [0.0, 60.0], "25", "0:5:50").narrow(),
    block::search(DETECTORS, "rays"),
    block::RAYS.row(),
    block::AMBIGUOUS.row(),
    LATTICE.row(),
    block::WEIGH.row(),
    common::detectors(DETECTORS, "exact,rays,coherent"),
    common::measure_or_miss(&[SER, CER, MISS], "ser"),
    common::axis(&[common::ES_N0, common::EB_N0, ("block", "Block length"), ("rays", "Rays")]),
    PLOT.row(),
    Y.row(),
    LAMBDA.row(),
    SHIFT.row(),
    common::GAIN.row(),
    common::TURN.row(),
    NEST.row(),
    common::TURNS.row(),
];
