//! The lab's settings.

use crate::labs::block::{self, Detector, LAMBDA, LONGEST};
use crate::settings::common::{self, BER, CER, PLOT, SER};
use crate::settings::constellations::{Named, PAM, constellation};
use crate::settings::{Choice, Param};

const DETECTORS: &[Choice] =
    &[(Detector::Exact.name(), "line search"), Detector::Brute.choice(), Detector::Coherent.choice()];

pub(super) const TABLE: &[Param] = &[
    constellation(PAM, Named::Pam8).clears(&["lambda"]),
    block::length(1, LONGEST, "2"),
    common::snr("Es/N0", [0.0, 60.0], "35", "0:5:60"),
    block::search(DETECTORS, "exact"),
    block::PICTURE.row(),
    block::FLATTEN.row(),
    block::ORBIT.row(),
    block::BOUNDS.row(),
    common::detectors(DETECTORS, "exact,coherent"),
    common::measure(&[CER, SER, BER], "cer"),
    common::axis(block::AXES),
    PLOT.row(),
    Param {
        help: "Real received samples in place of the drawn ones.",
        ..common::dragged("y", "Samples", LONGEST)
    },
    LAMBDA.row(),
    block::SENT.row(),
    common::GAIN.row(),
    common::TURNS.row(),
];
