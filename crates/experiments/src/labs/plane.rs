//! PAM and QAM through an unknown complex gain.

use super::block::{self, BRUTE, Block, COHERENT, Channel, LONGEST};
use super::{Lab, PAM_AND_QAM};
use crate::Settings;
use crate::settings::common::{self, BER, CER, SER};
use crate::settings::{Choice, Kind, Param};
use voronoi_detectors::block::{Method, Search, best_lambda};
use voronoi_detectors::{C64, c64};

const DETECTORS: &[Choice] = &[
    ("exact", "exact sweep"),
    ("polygons", "polygons"),
    ("lines", "lines"),
    ("grid", "grid"),
    ("qbr", "QBR"),
    BRUTE,
    COHERENT,
];
const CHANNELS: &[Choice] = &[("rayleigh", "Rayleigh"), ("phase", "Phase only")];

/// The Plane lab.
pub static LAB: Lab = Lab {
    key: "plane",
    name: "Plane",
    table: &[
        block::constellation(&PAM_AND_QAM, "qam16"),
        block::length(1, LONGEST, "3"),
        common::snr("Es/N0", [0.0, 60.0], "20", "0:5:40"),
        common::search(DETECTORS, "polygons"),
        Param::new("lines", "Lines", Kind::Whole(1, 64), "4", "How many lines `lines` walks for QAM.")
            .swept("1:1:8"),
        Param::new(
            "channel",
            "Channel",
            Kind::Choice(CHANNELS),
            "rayleigh",
            "A Gaussian gain, or one of modulus 1. The receiver knows neither.",
        )
        .folded(),
        common::detectors(DETECTORS, "exact,coherent"),
        common::measure(&[CER, SER, BER], "cer"),
        common::axis(&[common::ES_N0, common::EB_N0, ("block", "Block length"), ("lines", "Lines")]),
        block::PLOT,
        block::SAMPLES,
        block::LAMBDA,
    ],
    work: block::WORK,
    default: block::default,
    check: block::check,
    experiment: block::experiment,
    theory: block::theory,
};

/// The samples of Fig. 2 in Ryan, Collings and Clarkson.
pub const FIGURE_2: [C64; 3] = [c64(-0.1076, -0.4728), c64(-0.7002, -0.0968), c64(-1.1228, 0.4955)];

/// The paper's example, if the settings leave the lab on it. The paper gives only the samples, so they
/// are read as their best block plus noise, and that noise follows the SNR from the default on.
pub fn opening_block(settings: &Settings) -> Option<Block> {
    let defaults = Settings::new(&LAB);
    let keys = ["constellation", "block", "channel", "seed", "draw"];
    if settings.lab().key != LAB.key || keys.iter().any(|key| settings.text(key) != defaults.text(key)) {
        return None;
    }
    let qam = settings.constellation();
    let sent = Search::new(qam).detect(Method::Sweep, &FIGURE_2, &mut ()).to_vec();
    let gain = best_lambda(qam, &sent, &FIGURE_2).inv();
    let growth = Channel::new(settings).deviation / Channel::new(&defaults).deviation - 1.0;
    let received = FIGURE_2.iter().zip(&sent).map(|(y, &x)| y + (y - gain * qam.point(x)) * growth).collect();
    Some(Block { sent, gain, received })
}
