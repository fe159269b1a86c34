//! The Hexagons lab: how a Voronoi code is made, and how its blocks are found.

mod code;

use super::Proportions::{Rem, Square};
use super::block::{AMBIGUOUS, FAILURE, MISS, PlaneScene, SAMPLES, refit};
use super::{Edits, Hunt, LabUi, Scene, Sketch, uses};
use crate::words;
use voronoi_detectors::constellation::hex::RELEVANT_VECTORS;
use voronoi_experiments::Settings;
use voronoi_experiments::labs::block::{self, BLOCK, Detector, RAYS, SEARCH, Y};
use voronoi_experiments::labs::hex::{self, LATTICE, Lattice, PICTURE, Picture};
use voronoi_experiments::settings::common::DRAW;
use voronoi_experiments::settings::constellations::{CONSTELLATION, Named};
use voronoi_experiments::settings::parts;

pub static UI: LabUi = LabUi {
    title: "Hexagonal codes",
    question: "Hexagons pack best. Can rays find their best block?",
    unit: "block",
    hunts: &[FAILURE, MISS, AMBIGUOUS, COUNTER_EXAMPLE],
    matters: |settings| {
        let searching = !shows_code(settings);
        vec![
            (RAYS.name(), searching && uses(settings, Detector::Rays)),
            (SEARCH.name(), searching),
            (DRAW.name(), searching),
            (LATTICE.name(), searching),
        ]
    },
    dock: &["snr", "block", "rays"],
    sketches: &[Sketch("packing", Rem([25, 16])), Sketch("walk", Square)],
    pastes: &[SAMPLES],
    refit,
    maths: include_str!("maths.md"),
    starter: |_| include_str!("starter.txt"),
    steered: &[block::LAMBDA.name()],
    deeper_db: |_| Some(80.0),
    ..LabUi::plain(&hex::LAB, scene)
};

/// Two blocks of C16 that are multiples of each other, though neither repeats one symbol.
const COUNTER_EXAMPLE: Hunt = Hunt {
    label: "Counter-example",
    help: "Shows two blocks that tie although neither repeats a symbol, which the paper takes to be \
           impossible.",
    advice: "",
    finder: |_| {
        let block = [(-1.75).into(), 1.25 - RELEVANT_VECTORS[1]];
        let edits = Edits::default()
            .set(CONSTELLATION, Named::Hex16)
            .clear(LATTICE)
            .set(BLOCK, 2)
            .set(SEARCH, Detector::Exact)
            .set(Y, parts(block));
        Some(Box::new(move |_| Some(edits.clone())))
    },
};

fn shows_code(settings: &Settings) -> bool {
    settings.get(PICTURE) == Picture::Code
}

fn scene(settings: &Settings) -> Box<dyn Scene> {
    if shows_code(settings) {
        Box::new(code::Code::new(settings))
    } else {
        Box::new(PlaneScene::new(settings, None, floor_remark(settings)))
    }
}

fn floor_remark(settings: &Settings) -> Option<String> {
    let (constellation, length) = (settings.get(CONSTELLATION).constellation(), settings.get(BLOCK));
    if length > 6 || settings.get(LATTICE) == Lattice::Square || block::omits_ambiguous(settings) {
        return None;
    }
    let size = constellation.points().len() as f64;
    let (counted, printed) = (block::floor(constellation, length), (size - 1.0) / size.powi(length as i32));
    let write = |share| block::as_fraction(share).unwrap_or_else(|| words::significant(share, 3));
    (counted > printed * (1.0 + 1e-9)).then(|| {
        format!("The floor is {} by counting, but {} by the paper’s lemmas.", write(counted), write(printed))
    })
}
