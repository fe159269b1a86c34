//! PAM through an unknown real gain.

mod table;

use table::TABLE;

use super::block;
use super::block::cases::{Blocks, drawn};
use super::{Facts, Fading};
use crate::case::Cases;
use crate::experiment::Experiment;
use crate::settings::common::DRAW;
use crate::settings::{Built, Conflict, Defaults, Definition, Lab, Param, Settings, Theory};

/// The Line lab.
pub static LAB: Lab = Lab::new::<Line>();
pub(super) const FACTS: &dyn Facts = &Line;

struct Line;

impl Definition for Line {
    const KEY: &'static str = "line";
    const NAME: &'static str = "Line";
    const TABLE: &'static [Param] = TABLE;
    const WORK: &'static str = block::WORK;

    type Detector = block::Detector;

    fn defaults(settings: &Settings, defaults: &mut Defaults) {
        // A draw whose line crosses several cells at a slant.
        defaults.give(DRAW, || 2440);
        block::defaults(settings, defaults);
    }

    fn check(settings: &Settings) -> Result<(), Conflict> {
        block::check(settings)
    }

    fn experiment(settings: &Settings, detector: Self::Detector) -> Built {
        block::experiment(settings, detector)
    }

    fn weighted(settings: &Settings, detector: Self::Detector) -> Option<Box<dyn Experiment>> {
        block::weighted(settings, detector)
    }

    fn theory(settings: &Settings, detector: Self::Detector) -> Theory {
        block::theory(settings, detector)
    }
}

impl Facts for Line {
    fn is_exact(&self, settings: &Settings, detector: &str) -> bool {
        block::is_exact(settings, detector)
    }

    fn other_names(&self, settings: &Settings, detector: &str) -> &'static [&'static str] {
        block::other_names(settings, detector)
    }

    fn neighbours(&self, settings: &Settings) -> Vec<(&'static str, String)> {
        block::neighbours(settings)
    }

    fn cases(&self, _: &Settings) -> Option<Box<dyn Cases>> {
        Some(Box::new(Blocks(|settings| (drawn(settings), settings.clone()))))
    }

    fn fading(&self, _: &Settings) -> Fading {
        Fading::Real
    }
}
