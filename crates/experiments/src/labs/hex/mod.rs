//! Hexagonal Voronoi codes through an unknown complex gain.

mod table;

pub use table::*;

use super::block::{self, BLOCK, BlockLab, RAYS};
use crate::settings::common::{DETECTORS, counts_misses};
use crate::settings::constellations::{CONSTELLATION, Named};
use crate::settings::{Conflict, Defaults, Fading, Lab, Param, Settings};
use voronoi_detectors::Constellation;

/// The Hexagons lab.
pub static LAB: Lab = Lab::new::<Hexagons>();

struct Hexagons;

impl BlockLab for Hexagons {
    const KEY: &'static str = "hex";
    const NAME: &'static str = "Hexagons";
    const TABLE: &'static [Param] = TABLE;

    fn own_defaults(settings: &Settings, defaults: &mut Defaults) {
        defaults.give(RAYS, || block::constellation(settings).points().len().isqrt() * settings.get(BLOCK));
        defaults.offer(DETECTORS, || counts_misses(settings).then(|| "rays".into()));
    }

    fn gain(_: &Settings) -> Fading {
        Fading::Rayleigh
    }

    fn own_check(settings: &Settings) -> Result<(), Conflict> {
        let shift = settings.get(SHIFT);
        let fine = shift.len() != 1 && shift.iter().all(|part| part.abs() <= 2.0);
        Conflict::unless(fine, SHIFT.name(), || "shift must be two numbers within ±2.".into())
    }

    fn points(settings: &Settings) -> Constellation {
        let sent = match (settings.get(LATTICE), settings.get(CONSTELLATION)) {
            (Lattice::Hexagonal, code) => code,
            (Lattice::Square, Named::Hex16) => Named::Qam16,
            (Lattice::Square, Named::Hex64) => Named::Qam64,
            (Lattice::Square, _) => Named::Qam256,
        };
        sent.constellation().clone()
    }

    fn own_showing(settings: &Settings) -> Settings {
        settings.but(PICTURE, Picture::Search)
    }
}
