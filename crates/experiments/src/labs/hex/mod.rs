//! Hexagonal Voronoi codes through an unknown complex gain.

mod table;

pub use table::*;

use super::Facts;
use super::block::cases::{Blocks, drawn};
use super::block::{self, BLOCK, RAYS};
use crate::case::Cases;
use crate::experiment::Experiment;
use crate::settings::alphabet::{CONSTELLATION, Named};
use crate::settings::common::{DETECTORS, counts_misses};
use crate::settings::{Built, Conflict, Defaults, Definition, Lab, Param, Settings, Theory};
use voronoi_detectors::Constellation;

/// The Hexagons lab.
pub static LAB: Lab = Lab::new::<Hexagons>();
pub(super) const FACTS: &dyn Facts = &Hexagons;

struct Hexagons;

impl Definition for Hexagons {
    const KEY: &'static str = "hex";
    const NAME: &'static str = "Hexagons";
    const TABLE: &'static [Param] = TABLE;
    const WORK: &'static str = block::WORK;

    type Detector = block::Detector;

    fn defaults(settings: &Settings, defaults: &mut Defaults) {
        defaults.give(RAYS, || block::constellation(settings).points().len().isqrt() * settings.get(BLOCK));
        block::defaults(settings, defaults);
        defaults.offer(DETECTORS, || counts_misses(settings).then(|| "rays".into()));
    }

    fn check(settings: &Settings) -> Result<(), Conflict> {
        let shift = settings.get(SHIFT);
        let fine = shift.len() != 1 && shift.iter().all(|part| part.abs() <= 2.0);
        Conflict::unless(fine, SHIFT.name(), || "shift must be two numbers within ±2.".into())?;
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

impl Facts for Hexagons {
    fn constellation(&self, settings: &Settings) -> Constellation {
        let sent = match (settings.get(LATTICE), settings.get(CONSTELLATION)) {
            (Lattice::Hexagonal, code) => code,
            (Lattice::Square, Named::Hex16) => Named::Qam16,
            (Lattice::Square, Named::Hex64) => Named::Qam64,
            (Lattice::Square, _) => Named::Qam256,
        };
        sent.constellation().clone()
    }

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
        Some(Box::new(Blocks(|settings| (drawn(settings), settings.but(PICTURE, Picture::Search)))))
    }
}
