//! The Hexagons lab: how a Voronoi code is made, and how its blocks are found.

mod code;

use super::block::{AMBIGUOUS, FAILURE, MISS, PlaneScene};
use super::{Edits, Hunt, Page, Scene, maths, pastes, uses};
use crate::words;
use voronoi_detectors::constellation::hex::RELEVANT_VECTORS;
use voronoi_experiments::Settings;
use voronoi_experiments::labs::{block, hex};

pub static PAGE: Page = Page {
    lab: &hex::LAB,
    title: "Hexagonal codes",
    question: "Hexagons pack best. Can rays find their blocks, with the gain unknown?",
    unit: "block",
    scene,
    hunts: &[FAILURE, MISS, AMBIGUOUS, COUNTER_EXAMPLE],
    matters: |settings, key| match key {
        "rays" => uses(settings, "rays") && !shows_code(settings),
        "search" | "draw" => !shows_code(settings),
        _ => true,
    },
    pastes: &[pastes::BLOCK],
    maths: maths!("hex"),
};

/// Two blocks of C16 that are multiples of each other, though neither repeats one symbol.
const COUNTER_EXAMPLE: Hunt = Hunt {
    label: "Counter-example",
    advice: "",
    finder: |_| {
        let block = [(-1.75).into(), 1.25 - RELEVANT_VECTORS[1]];
        let edits = Edits::default().set("constellation", "hex16").set("block", 2).set("search", "exact");
        let samples = voronoi_experiments::settings::write_list(
            block.iter().flat_map(|z: &voronoi_detectors::C64| [z.re, z.im]),
        );
        Some(Box::new(move |_| Some(edits.clone().set("y", &samples))))
    },
};

fn shows_code(settings: &Settings) -> bool {
    settings.text("picture") == "code"
}

fn scene(settings: &Settings) -> Box<dyn Scene> {
    if shows_code(settings) {
        Box::new(code::Code::new(settings))
    } else {
        Box::new(PlaneScene::new(settings, floor_remark(settings)))
    }
}

fn floor_remark(settings: &Settings) -> Option<String> {
    let (constellation, length) = (settings.constellation(), settings.size("block"));
    if length > 6 || settings.text("ambiguous") == "omit" {
        return None;
    }
    let size = constellation.points().len() as f64;
    let (counted, printed) = (block::floor(constellation, length), (size - 1.0) / size.powi(length as i32));
    let write = |share| block::as_fraction(share).unwrap_or_else(|| words::significant(share, 3));
    (counted > printed * (1.0 + 1e-9)).then(|| {
        format!("The floor is {} by counting, but {} by the paper’s lemmas.", write(counted), write(printed))
    })
}
