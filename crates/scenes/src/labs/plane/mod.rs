//! The Plane lab: any constellation through an unknown complex gain.

use super::Proportions::Square;
use super::block::{AMBIGUOUS, FAILURE, MISS, PlaneScene, SAMPLES, solid};
use super::{Action, LabUi, Sketch, pastes, starts, uses};
use voronoi_detectors::block::Method;
use voronoi_experiments::labs::block::{self, BOUNDS, CORNERS, Detector, LINES};
use voronoi_experiments::labs::plane;
use voronoi_experiments::settings::constellations;

pub static UI: LabUi = LabUi {
    title: "Plane search",
    question: "Can a receiver find the best block without knowing the channel, and without trying them all?",
    unit: "block",
    hunts: &[FAILURE, AMBIGUOUS, MISS],
    matters: |settings| {
        vec![
            (LINES.name(), uses(settings, Detector::Lines) && !block::constellation(settings).is_real()),
            (BOUNDS.name(), uses(settings, Detector::Lines) || uses(settings, Detector::Polygons)),
            (CORNERS.name(), uses(settings, Detector::Polygons) && !block::constellation(settings).is_real()),
            (block::FLATTEN.name(), solid::shows(settings)),
            (START.key, constellations::is_custom(settings)),
        ]
    },
    actions: &[START],
    dock: &["snr", "block", "flatten"],
    sketches: &[Sketch("turned", Square)],
    pastes: &[SAMPLES, pastes::POINTS],
    refit: solid::refit,
    maths: include_str!("maths.md"),
    starter: |_| include_str!("starter.txt"),
    steered: &[block::LAMBDA.name()],
    viewpoint: &[block::ORBIT.name(), block::FLATTEN.name()],
    deeper_db: |settings| (settings.get(block::CHANNEL) == block::Gain::Rayleigh).then_some(80.0),
    ..LabUi::plain(&plane::LAB, |settings| {
        let alike =
            "Polygons and the exact sweep are two ways to the same best block, so they share one curve.";
        let shares_a_curve = settings.get(block::SEARCH) == Detector::Polygons
            && uses(settings, Detector::Exact)
            && block::searcher(settings).is_exact(Method::Polygons);
        Box::new(PlaneScene::new(
            settings,
            plane::opening_block(settings),
            solid::refusal(settings).or(shares_a_curve.then(|| alike.into())),
        ))
    })
};

const START: Action = starts::menu(starts::start);
