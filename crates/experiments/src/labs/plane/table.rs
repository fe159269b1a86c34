//! The lab's settings.

use crate::labs::block::{self, BLOCK, Detector, LAMBDA, Y};
use crate::settings::common::{self, BER, CER, MISS, PLOT, SER};
use crate::settings::constellations::{CUSTOM, Named, PAM, POINTS, PSK, QAM, constellation, joined};
use crate::settings::{Choice, Param};

const ALPHABETS: &[Choice] = &joined::<13>(&[PAM, QAM, PSK, &[CUSTOM]]);
const DETECTORS: &[Choice] = &[
    Detector::Exact.choice(),
    Detector::Polygons.choice(),
    Detector::Lines.choice(),
    Detector::Grid.choice(),
    Detector::Qbr.choice(),
    Detector::Brute.choice(),
    Detector::Coherent.choice(),
];

pub(super) const TABLE: &[Param] = &[
    constellation(ALPHABETS, Named::Qam16).clears(&["lambda"]),
    POINTS.row(),
    BLOCK.row().narrow(),
    common::snr("Es/N0", [0.0, 60.0], "20", "0:5:40").narrow(),
    block::search(DETECTORS, "polygons"),
    block::LINES.row(),
    block::PICTURE.row(),
    block::FLATTEN.row(),
    block::ORBIT.row(),
    block::CHANNEL.row(),
    block::BOUNDS.row(),
    block::CORNERS.row(),
    common::detectors(DETECTORS, "exact,coherent"),
    common::measure_or_miss(&[CER, SER, BER, MISS], "cer"),
    common::axis(&[common::ES_N0, common::EB_N0, ("block", "Block length"), ("lines", "Lines")]),
    PLOT.row(),
    Y.row(),
    LAMBDA.row(),
    block::SENT.row(),
    common::GAIN.row(),
    common::TURN.row(),
    common::TURNS.row(),
];
