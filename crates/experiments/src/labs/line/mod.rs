//! PAM through an unknown real gain.

mod table;

use super::block::BlockLab;
use crate::settings::common::DRAW;
use crate::settings::{Defaults, Fading, Lab, Param, Settings};
use table::TABLE;

/// The Line lab.
pub static LAB: Lab = Lab::new::<Line>();

struct Line;

impl BlockLab for Line {
    const KEY: &'static str = "line";
    const NAME: &'static str = "Line";
    const TABLE: &'static [Param] = TABLE;

    fn own_defaults(_: &Settings, defaults: &mut Defaults) {
        // A draw whose line crosses several cells at a slant.
        defaults.give(DRAW, || 2440);
    }

    fn gain(_: &Settings) -> Fading {
        Fading::Real
    }
}
