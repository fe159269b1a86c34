//! What the Line, Plane, Pilots and Hexagons labs share.

mod channel;
mod marker;
mod table;

pub use channel::{Block, Channel};
pub use marker::Marker;
pub use table::*;

use crate::experiment::{Experiment, Measure, Tally};
use crate::random::Random;
use crate::settings::common::MEASURE;
use crate::settings::{Built, Settings, Theory, alphabet, detector};
use crate::theory::Value;
use std::collections::BTreeMap;
use std::sync::Mutex;
use voronoi_detectors::block::ambiguity::Representatives;
use voronoi_detectors::block::{Method, Search, round};

use voronoi_detectors::{Constellation, Symbol};

/// Each symbol at least halves the floor, so beyond this it is far under any chart.
const LONGEST_WITH_FLOOR: usize = 60;

/// The most [`Method::effort`] allowed to a search whose cost grows faster than T² log T.
const MOST_EFFORT: f64 = 5e6;

impl Detector {
    /// The search that it stands for, or why it cannot run. `None` is the coherent detector.
    pub fn method(self, settings: &Settings) -> Result<Option<Method>, String> {
        let method = match self {
            Self::Coherent => return Ok(None),
            Self::Exact if is_real(settings) => return Ok(Some(Method::Line)),
            Self::Exact => return Ok(Some(Method::Sweep)),
            Self::Polygons | Self::Lines | Self::Grid | Self::Qbr
                if constellation(settings).axis().is_none() =>
            {
                return Err(format!("{} is for PAM and QAM; exact takes any points.", self.name()));
            }
            Self::Lines => return Ok(Some(Method::Lines(settings.get(LINES)))),
            Self::Rays => return Ok(Some(Method::Rays(settings.get(RAYS)))),
            Self::Polygons => Method::Polygons,
            Self::Grid => Method::Grid,
            Self::Qbr => Method::Qbr,
            Self::Brute => Method::Brute,
        };
        let longest = longest_block(method, &constellation(settings));
        if settings.get(BLOCK) > longest {
            return Err(format!(
                "With this constellation, {} is limited to a block length of {longest}.",
                self.name()
            ));
        }
        Ok(Some(method))
    }
}

/// The search that a detector's name stands for.
#[deprecated = "use `Detector::method`"]
pub fn method(settings: &Settings, name: &str) -> Result<Option<Method>, String> {
    detector::<Detector>(name)?.method(settings)
}

/// The longest block that one of the slower searches will take.
pub fn longest_block(method: Method, constellation: &Constellation) -> usize {
    (1..=LONGEST).take_while(|&length| method.effort(constellation, length) <= MOST_EFFORT).count()
}

struct Noncoherent {
    channel: Channel<Constellation>,
    method: Option<Method>,
    search: Search,
    marker: Marker,
    block: Block,
    decided: Vec<Symbol>,
}

pub(super) fn experiment(settings: &Settings, detector: Detector) -> Built {
    let channel = Channel::of(settings);
    let (search, marker) =
        (Search::new(&channel.constellation), Marker::new(&channel.constellation, settings.get(MEASURE)));
    let method = detector.method(settings)?;
    Ok(Box::new(Noncoherent {
        channel,
        method,
        search,
        marker,
        block: Block::default(),
        decided: Vec::new(),
    }))
}

impl Experiment for Noncoherent {
    fn trials_per_draw(&self) -> u64 {
        self.marker.measure.trials(self.channel.length, self.channel.constellation.bits())
    }

    fn cost(&self) -> f64 {
        let effort =
            self.method.map_or(0.0, |method| method.effort(&self.channel.constellation, self.channel.length));
        50.0 + 30.0 * self.channel.length as f64 + 15.0 * effort
    }

    fn draw(&mut self, random: &mut Random, tally: &mut Tally) {
        self.channel.transmit(random, &mut self.block);
        let Block { sent, gain, received } = &self.block;
        self.decided.clear();
        match self.method {
            Some(method) => self.decided.extend_from_slice(self.search.find(method, received, None)),
            None => self.decided.extend(round(&self.channel.constellation, gain.inv(), received)),
        }
        tally.work += self.search.scored().max(1);
        let errors = self.marker.align(sent, &mut self.decided);
        tally.count(self.trials_per_draw(), errors);
    }
}

/// The share of blocks that ambiguity alone gets wrong. Each is enumerated once.
pub fn floor(constellation: &Constellation, length: usize) -> f64 {
    static KNOWN: Mutex<BTreeMap<([usize; 3], bool), f64>> = Mutex::new(BTreeMap::new());
    let key = ([constellation.points().len(), constellation.rotations(), length], constellation.is_real());
    let mut known = KNOWN.lock().unwrap_or_else(|poisoned| poisoned.into_inner());
    *known.entry(key).or_insert_with(|| Representatives::new(constellation).floor(length))
}

/// A share of blocks as a fraction in lowest terms, if that is short.
pub fn as_fraction(share: f64) -> Option<String> {
    let denominator = (0..=24).map(|power| f64::from(1 << power)).find(|d| (share * d).fract() == 0.0)?;
    Some(if denominator == 1.0 {
        share.to_string()
    } else {
        format!("{}/{denominator}", share * denominator)
    })
}

pub(super) fn theory(settings: &Settings, detector: Detector) -> Theory {
    let floorless =
        detector == Detector::Coherent || omits_ambiguous(settings) || alphabet::is_custom(settings);
    if floorless || settings.get(MEASURE) == Measure::Bit || settings.get(BLOCK) > LONGEST_WITH_FLOOR {
        return Vec::new();
    }
    let floor = floor(&constellation(settings), settings.get(BLOCK));
    let fraction = as_fraction(floor).filter(|_| settings.axis().key != BLOCK.name());
    let label = fraction.map_or("ambiguity floor".into(), |fraction| format!("ambiguity floor, {fraction}"));
    if floor > 0.0 { vec![Value::rate(label, floor)] } else { Vec::new() }
}
