//! The lab's settings.

use crate::labs::block;
use crate::settings::common::{self, BER, CER, PLOT, SER, dragged};
use crate::settings::{Affects, Key, Kind, Param, choices, keys, row};

const LONGEST: usize = 12;

choices! {
    /// What the first symbol is for: parity, with a search of the whole block; or √10, which gives the gain;
    /// or the same, with the receiver told the gain; or parity, with a search that is exact at any length.
    Scheme {
        Parity = "parity" "parity",
        Pilot = "pilot" "pilot",
        Coherent = "coherent" "channel known",
        Exact = "exact" "parity, exact",
    }
}

keys! {
    /// The channel's phase in the picture; by default the drawn one.
    pub PHASE: f64 = row("phase", "Channel phase",
        Kind::Real { range: [-360.0, 360.0], slider: [-180.0, 180.0, 1.0] }, "").unit("°")
        .affects(Affects::Scene).drawn();
    /// The data symbols in place of the drawn ones, each as its four bits read as a number.
    pub DATA: Vec<f64> = dragged("data", "Data", LONGEST - 1);
}

/// The scheme in the picture.
pub const SEARCH: Key<Scheme> = Key::new(&common::search(Scheme::CHOICES, "parity"));

pub(super) const TABLE: &[Param] = &[
    block::length(2, LONGEST, "3").clears(&[]),
    common::snr("Es/N0", [0.0, 40.0], "20", "6:2:22"),
    PHASE.row(),
    SEARCH.row(),
    common::measure(&[BER, CER, SER], "ber").in_view(),
    common::detectors(Scheme::CHOICES, "parity,pilot,coherent"),
    common::axis(&[common::ES_N0, ("block", "Block length")]),
    PLOT.row(),
    DATA.row(),
];
