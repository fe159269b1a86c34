//! Any constellation through an unknown complex gain.

mod table;

use table::TABLE;

use super::block::cases::{Blocks, drawn};
use super::block::{self, BLOCK, Block, CHANNEL, Channel};
use super::{Facts, Fading};
use crate::case::Cases;
use crate::experiment::Experiment;
use crate::settings::alphabet::{self, ALPHABET, CONSTELLATION};
use crate::settings::common::{DETECTORS, DRAW, SEED, counts_misses};
use crate::settings::{Built, Conflict, Defaults, Definition, Lab, Param, Settings, Theory};

use voronoi_detectors::block::{Method, Search, best_lambda};
use voronoi_detectors::{C64, c64};

/// The Plane lab.
pub static LAB: Lab = Lab::new::<Plane>();
pub(super) const FACTS: &dyn Facts = &Plane;

struct Plane;

impl Definition for Plane {
    const KEY: &'static str = "plane";
    const NAME: &'static str = "Plane";
    const TABLE: &'static [Param] = TABLE;
    const WORK: &'static str = block::WORK;

    type Detector = block::Detector;

    fn defaults(settings: &Settings, defaults: &mut Defaults) {
        block::defaults(settings, defaults);
        alphabet::defaults(settings, defaults);
        defaults.offer(DETECTORS, || counts_misses(settings).then(|| "lines,grid".into()));
        defaults.offer(block::SEARCH, || match settings.get(ALPHABET) {
            alphabet::Alphabet::Named(name) if name.constellation().axis().is_some() => None,
            _ => Some(block::Detector::Exact),
        });
    }

    fn check(settings: &Settings) -> Result<(), Conflict> {
        alphabet::check(settings)?;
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

impl Facts for Plane {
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
        Some(Box::new(Blocks(|settings| {
            (opening_block(settings).unwrap_or_else(|| drawn(settings)), settings.clone())
        })))
    }

    fn fading(&self, settings: &Settings) -> Fading {
        match settings.get(CHANNEL) {
            block::Gain::Rayleigh => Fading::Rayleigh,
            block::Gain::Phase => Fading::Phase,
        }
    }
}

/// The samples of Fig. 2 in Ryan, Collings and Clarkson.
pub const FIGURE_2: [C64; 3] = [c64(-0.1076, -0.4728), c64(-0.7002, -0.0968), c64(-1.1228, 0.4955)];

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
