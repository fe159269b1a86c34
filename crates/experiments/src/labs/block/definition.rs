//! The definition of any lab that searches for a block through an unknown gain.

use super::channel::{Block, Channel};
use super::experiment::{Blocks, sampler};
use super::floor::{LONGEST_WITH_FLOOR, as_fraction, floor};
use super::table::{self, BLOCK, Detector, LINES, RAYS, constellation, neighbours, omits_ambiguous};
use super::{cases, searcher};
use crate::experiment::{Given, Measure, Sampler};
use crate::settings::case::Case;
use crate::settings::common::{DRAW, MEASURE, TURNS, Turns};
use crate::settings::{
    Built, BuiltSolver, Conflict, Defaults, Definition, Drawer, Fading, Guide, Param, Settings, Value,
    Values, constellations,
};
use voronoi_detectors::Constellation;
use voronoi_detectors::block::Method;

/// The parts of a [`Definition`] in which such labs differ.
pub(crate) trait BlockLab {
    const KEY: &'static str;
    const NAME: &'static str;
    const TABLE: &'static [Param];

    fn own_defaults(settings: &Settings, defaults: &mut Defaults);
    fn gain(settings: &Settings) -> Fading;

    fn own_check(_: &Settings) -> Result<(), Conflict> {
        Ok(())
    }

    fn points(settings: &Settings) -> Constellation {
        constellations::of(settings)
    }

    /// What stands in place of draw 0.
    fn opening_block(_: &Settings) -> Option<Block> {
        None
    }

    fn own_showing(settings: &Settings) -> Settings {
        settings.clone()
    }
}

pub fn scene_block(settings: &Settings) -> Block {
    Channel::of(settings).scene_block(settings, settings.get(DRAW))
}

impl<Own: BlockLab> Definition for Own {
    const KEY: &'static str = <Own as BlockLab>::KEY;
    const NAME: &'static str = <Own as BlockLab>::NAME;
    const TABLE: &'static [Param] = <Own as BlockLab>::TABLE;
    const WORK: &'static str = table::WORK;
    const NEEDS_N0: bool = false;

    type Detector = Detector;

    fn defaults(settings: &Settings, defaults: &mut Defaults) {
        table::defaults(settings, defaults);
        Own::own_defaults(settings, defaults);
    }

    fn check(settings: &Settings) -> Result<(), Conflict> {
        Own::own_check(settings)?;
        table::check(settings)
    }

    fn experiment(settings: &Settings, detector: Detector) -> Built {
        Ok(Box::new(Blocks::new(settings, detector)?))
    }

    fn read(case: &mut Case, detector: Detector) -> Result<Given<'static>, String> {
        case.check()?;
        cases::read(case, detector == Detector::Coherent)
    }

    fn solver(settings: &mut Settings, detector: Detector, first: &Given) -> BuiltSolver {
        cases::solver(settings, detector, first)
    }

    fn sampler(settings: &Settings, detector: Detector) -> Option<Box<dyn Sampler>> {
        sampler(settings, detector)
    }

    fn drawer(settings: &Settings, detector: Detector) -> Result<Drawer, String> {
        let (channel, opening) = (Channel::of(settings), Own::opening_block(&settings.but(DRAW, 0)));
        let settings = settings.clone();
        Ok(Box::new(move |number| {
            let own = opening.as_ref().filter(|_| number == 0).cloned();
            let block = own.unwrap_or_else(|| channel.scene_block(&settings, number));
            channel.draw_of(&block, detector == Detector::Coherent)
        }))
    }

    fn showing(settings: &Settings) -> Settings {
        Own::own_showing(settings)
    }

    fn stated(_: &Settings, detector: Detector) -> Vec<&'static str> {
        match detector {
            Detector::Lines => vec![LINES.name()],
            Detector::Rays => vec![RAYS.name()],
            _ => Vec::new(),
        }
    }

    fn theory(settings: &Settings, detector: Detector) -> Vec<Value> {
        let floorless = detector == Detector::Coherent
            || settings.get(TURNS) == Turns::Counted
            || omits_ambiguous(settings)
            || constellations::is_custom(settings);
        if floorless
            || matches!(settings.get(MEASURE), Measure::Bit | Measure::Miss)
            || settings.get(BLOCK) > LONGEST_WITH_FLOOR
        {
            return Vec::new();
        }
        let floor = floor(&constellation(settings), settings.get(BLOCK));
        let fraction = as_fraction(floor).filter(|_| settings.axis().key != BLOCK.name());
        let label =
            fraction.map_or("ambiguity floor".into(), |fraction| format!("ambiguity floor, {fraction}"));
        if floor > 0.0 { vec![Value::rate(Guide::Nearby, label, floor)] } else { Vec::new() }
    }

    fn is_exact(settings: &Settings, detector: Detector) -> bool {
        match detector {
            Detector::Polygons => searcher(settings).is_exact(Method::Polygons),
            other => matches!(other, Detector::Exact | Detector::Brute),
        }
    }

    fn other_names(settings: &Settings, detector: Detector) -> &'static [&'static str] {
        match detector {
            _ if Self::is_exact(settings, detector) => &["glrt", "noncoherent", "blind"],
            Detector::Coherent => &["csi", "genie", "known"],
            _ => &[],
        }
    }

    fn neighbours(settings: &Settings) -> Values {
        neighbours(settings)
    }

    fn constellation(settings: &Settings) -> Constellation {
        Own::points(settings)
    }

    fn fading(settings: &Settings) -> Fading {
        Own::gain(settings)
    }
}
