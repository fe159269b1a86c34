//! Hexagonal Voronoi codes through an unknown complex gain.

use super::block::{self, BRUTE, COHERENT, LONGEST};
use super::{HEX, Lab};
use crate::Settings;
use crate::settings::common::{self, CER, SER};
use crate::settings::{Affects, Choice, Conflict, Kind, Param};

const DETECTORS: &[Choice] = &[("rays", "rays"), ("exact", "exact sweep"), BRUTE, COHERENT];
const PICTURES: &[Choice] = &[("search", "The search"), ("code", "The code")];
const AMBIGUOUS: &[Choice] = &[("send", "Sent"), ("omit", "Left out")];

/// The Hexagons lab.
pub static LAB: Lab = Lab {
    key: "hex",
    name: "Hexagons",
    table: &[
        Param::new("picture", "Picture", Kind::Choice(PICTURES), "search", "How a block is found, or how the code is made.").affects(Affects::Scene).clears(&["view"]),
        block::constellation(&HEX, "hex16").clears(&["lambda", "shift"]),
        block::length(1, LONGEST, "3").narrow(),
        common::snr("Es/N0", [0.0, 60.0], "25", "0:5:50").narrow(),
        common::search(DETECTORS, "rays"),
        Param::new("rays", "Rays", Kind::Whole(1, 1600), "", "How many rays `rays` walks; by default the paper's r × block length.").swept("2:2:24"),
        Param::new("ambiguous", "Ambiguous blocks", Kind::Choice(AMBIGUOUS), "send", "`omit` sends only the least energetic of blocks that are multiples of each other. Es stays that of the whole constellation.").folded(),
        common::detectors(DETECTORS, "exact,rays,coherent"),
        common::measure(&[SER, CER], "ser"),
        common::axis(&[common::ES_N0, common::EB_N0, ("block", "Block length"), ("rays", "Rays")]),
        block::PLOT,
        block::SAMPLES,
        block::LAMBDA,
        common::dragged("shift", "Translation", 2, "The translation t in the picture of the code. The detectors keep the paper's."),
    ],
    work: block::WORK,
    default,
    check,
    experiment: block::experiment,
    theory: block::theory,
};

fn default(settings: &Settings, key: &str) -> Option<String> {
    let rays = || (settings.constellation().points().len().isqrt() * settings.size("block")).to_string();
    if key == "rays" { Some(rays()) } else { block::default(settings, key) }
}

fn check(settings: &Settings) -> Result<(), Conflict> {
    let shift = settings.numbers("shift");
    let fine = shift.len() != 1 && shift.iter().all(|part| part.abs() <= 2.0);
    Conflict::unless(fine, "shift", || "shift must be two numbers within ±2.".into())?;
    block::check(settings)
}
