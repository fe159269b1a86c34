//! Any constellation through an unknown complex gain.

mod table;

use super::block::{self, BLOCK, Block, BlockLab, CHANNEL, Channel};
use crate::settings::common::{DETECTORS, DRAW, SEED, counts_misses};
use crate::settings::constellations::{self, CONSTELLATION, POINT_SET};
use crate::settings::{Conflict, Defaults, Fading, Lab, Param, Settings};
use table::TABLE;
use voronoi_detectors::block::{Method, Search, best_lambda};
use voronoi_detectors::{C64, c64};

/// The Plane lab.
pub static LAB: Lab = Lab::new::<Plane>();

struct Plane;

impl BlockLab for Plane {
    const KEY: &'static str = "plane";
    const NAME: &'static str = "Plane";
    const TABLE: &'static [Param] = TABLE;

    fn own_defaults(settings: &Settings, defaults: &mut Defaults) {
        constellations::defaults(settings, defaults);
        defaults.offer(DETECTORS, || counts_misses(settings).then(|| "lines,grid".into()));
        defaults.offer(block::SEARCH, || match settings.get(POINT_SET) {
            constellations::PointSet::Named(name) if name.constellation().axis().is_some() => None,
            _ => Some(block::Detector::Exact),
        });
    }

    fn gain(settings: &Settings) -> Fading {
        match settings.get(CHANNEL) {
            block::Gain::Rayleigh => Fading::Rayleigh,
            block::Gain::Phase => Fading::Phase,
        }
    }

    fn own_check(settings: &Settings) -> Result<(), Conflict> {
        constellations::check(settings)
    }

    fn opening_block(settings: &Settings) -> Option<Block> {
        opening_block(settings)
    }
}

/// The samples of Fig. 2 in Ryan, Collings and Clarkson.
pub(crate) const FIGURE_2: [C64; 3] = [c64(-0.1076, -0.4728), c64(-0.7002, -0.0968), c64(-1.1228, 0.4955)];

/// The paper's example, if the settings leave the lab on it. The paper gives only the samples, so they
/// are read as their best block plus noise, and that noise follows the SNR from the default on.
pub fn opening_block(settings: &Settings) -> Option<Block> {
    let defaults = Settings::new(&LAB);
    let keys = [CONSTELLATION.name(), BLOCK.name(), CHANNEL.name(), SEED.name(), DRAW.name()];
    if settings.lab().key != LAB.key
        || LAB.params().any(|row| keys.contains(&row.key) && settings.in_force(row) != defaults.in_force(row))
    {
        return None;
    }
    let qam = settings.get(CONSTELLATION).constellation();
    let sent = Search::new(qam).detect(Method::Sweep, &FIGURE_2, &mut ()).to_vec();
    let gain = best_lambda(qam, &sent, &FIGURE_2).inv();
    let growth = Channel::of(settings).deviation / Channel::of(&defaults).deviation - 1.0;
    let received = FIGURE_2.iter().zip(&sent).map(|(y, &x)| y + (y - gain * qam.point(x)) * growth).collect();
    Some(Block { sent, gain, received })
}
