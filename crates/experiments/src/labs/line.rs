//! PAM through an unknown real gain.

use super::block::{self, BRUTE, COHERENT, LONGEST};
use super::{Lab, PAM};
use crate::settings::Choice;
use crate::settings::common::{self, BER, CER, SER};

const DETECTORS: &[Choice] = &[("exact", "line search"), BRUTE, COHERENT];

/// A draw whose line crosses several cells at a slant.
const OPENING_DRAW: &str = "2440";

/// The Line lab.
pub static LAB: Lab = Lab {
    key: "line",
    name: "Line",
    table: &[
        block::constellation(&PAM, "pam8"),
        block::length(1, LONGEST, "2"),
        common::snr("Es/N0", [0.0, 60.0], "35", "0:5:60"),
        common::search(DETECTORS, "exact"),
        common::detectors(DETECTORS, "exact,coherent"),
        common::measure(&[CER, SER, BER], "cer"),
        common::axis(block::AXES),
        block::PLOT,
        common::dragged("y", "Samples", LONGEST, "Real received samples in place of the drawn ones."),
        block::LAMBDA,
    ],
    work: block::WORK,
    default: |settings, key| {
        if key == "draw" { Some(OPENING_DRAW.into()) } else { block::default(settings, key) }
    },
    check: block::check,
    experiment: block::experiment,
    theory: block::theory,
};
