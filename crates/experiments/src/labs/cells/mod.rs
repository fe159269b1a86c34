//! One symbol at a time, with the channel known.

mod table;

pub use table::*;

use crate::experiment::{Experiment, Measure, Tally};
use crate::settings::alphabet::CONSTELLATION;
use crate::settings::common::{DRAW, MEASURE, SWEEP};
use crate::settings::{Built, Conflict, Defaults, Definition, Lab, Param, Settings, Theory};

use crate::random::Random;
use crate::theory::Value;
use crate::theory::coherent::{self, Noise};
use voronoi_detectors::constellation::GrayLabels;
use voronoi_detectors::{C64, Constellation, Symbol};

/// The Cells lab.
pub static LAB: Lab = Lab::new::<Cells>();

struct Cells;

impl Definition for Cells {
    const KEY: &'static str = "cells";
    const NAME: &'static str = "Cells";
    const TABLE: &'static [Param] = TABLE;

    type Detector = Detector;

    fn defaults(settings: &Settings, defaults: &mut Defaults) {
        // A draw near the middle.
        defaults.give(DRAW, || 2624);
        defaults.give(SWEEP, || default_sweep(settings));
    }

    fn check(settings: &Settings) -> Result<(), Conflict> {
        let labelled = settings.get(MEASURE) != Measure::Bit
            || GrayLabels::of(settings.get(CONSTELLATION).constellation()).is_some();
        Conflict::unless(labelled, MEASURE.name(), || {
            "Hexagonal codes have no Gray labels, so measure cannot be ber.".into()
        })?;
        Conflict::unless(settings.get(Y).len() != 1, Y.name(), || {
            "y must be a real and an imaginary part.".into()
        })
    }

    fn experiment(settings: &Settings, detector: Self::Detector) -> Built {
        experiment(settings, detector)
    }

    fn theory(settings: &Settings, detector: Self::Detector) -> Theory {
        theory(settings, detector)
    }
}

/// The symbols in one draw. Each is independent of the others.
const SYMBOLS_PER_DRAW: usize = 256;

/// It runs to where the constellation's errors become rare.
fn default_sweep(settings: &Settings) -> String {
    if is_fading(settings) {
        return "0:5:50".into();
    }
    let constellation = settings.get(CONSTELLATION).constellation();
    let end = 10.0 * libm::log10(44.0 * constellation.mean_energy() / constellation.squared_spacing())
        - settings.axis_offset();
    format!("0:2:{}", 2.0 * (end / 2.0).round())
}

/// What is sent.
pub fn constellation(settings: &Settings) -> Constellation {
    settings.get(CONSTELLATION).constellation().clone()
}

/// A detector's error rate by the closed form, if there is one.
pub(crate) fn exact_rate(settings: &Settings, detector: &str) -> Option<f64> {
    (LAB.theory)(settings, detector).iter().find(|value| value.label == "theory").map(|value| value.value)
}

fn is_fading(settings: &Settings) -> bool {
    settings.get(CHANNEL) == Channel::Rayleigh
}

/// The noise that the settings give.
pub fn noise(settings: &Settings) -> Noise {
    Noise {
        power: settings.get(CONSTELLATION).constellation().mean_energy() / settings.snr(),
        fading: is_fading(settings),
    }
}

/// The symbols of one draw, and the noise that each meets with the gain divided out.
struct Burst {
    /// Each symbol is the highest bits of a byte.
    bytes: [u8; SYMBOLS_PER_DRAW],
    added: [C64; SYMBOLS_PER_DRAW],
}

impl Burst {
    const EMPTY: Self = Self { bytes: [0; SYMBOLS_PER_DRAW], added: [C64::ZERO; SYMBOLS_PER_DRAW] };

    fn draw(&mut self, noise: Noise, random: &mut Random) {
        self.bytes.as_chunks_mut().0.iter_mut().for_each(|eight| *eight = random.word().to_le_bytes());
        random.fill_complex_normal(&mut self.added, noise.power.sqrt());
        if noise.fading {
            self.added.iter_mut().for_each(|added| *added /= random.complex_normal());
        }
    }

    /// One symbol, and what was received for it.
    #[inline]
    fn get(&self, constellation: &Constellation, place: usize) -> (Symbol, C64) {
        let symbol = self.bytes[place] >> (8 - constellation.bits());
        (symbol, constellation.point(symbol) + self.added[place])
    }
}

/// `count` random symbols, each with what was received, the gain divided out.
pub fn transmit(
    constellation: &Constellation,
    noise: Noise,
    random: &mut Random,
    count: usize,
) -> Vec<(Symbol, C64)> {
    let (mut all, mut burst) = (Vec::new(), Burst::EMPTY);
    while all.len() < count {
        burst.draw(noise, random);
        all.extend((0..SYMBOLS_PER_DRAW.min(count - all.len())).map(|place| burst.get(constellation, place)));
    }
    all
}

struct Nearest {
    constellation: &'static Constellation,
    noise: Noise,
    /// Present when bits are counted.
    labels: Option<GrayLabels>,
    /// Noise of a squared length under this leaves no cell.
    harmless: f64,
    burst: Burst,
}

fn experiment(settings: &Settings, _detector: Detector) -> Built {
    let constellation = settings.get(CONSTELLATION).constellation();
    let labels = GrayLabels::of(constellation).filter(|_| settings.get(MEASURE) == Measure::Bit);
    Ok(Box::new(Nearest {
        constellation,
        noise: noise(settings),
        labels,
        harmless: 0.2499 * constellation.squared_spacing(),
        burst: Burst::EMPTY,
    }))
}

impl Experiment for Nearest {
    fn trials_per_draw(&self) -> u64 {
        SYMBOLS_PER_DRAW as u64 * if self.labels.is_some() { self.constellation.bits().into() } else { 1 }
    }

    fn cost(&self) -> f64 {
        SYMBOLS_PER_DRAW as f64 * if self.noise.fading { 25.0 } else { 12.0 }
    }

    fn draw(&mut self, random: &mut Random, tally: &mut Tally) {
        self.burst.draw(self.noise, random);
        let (constellation, mut doubtful, mut count) = (self.constellation, [0; SYMBOLS_PER_DRAW], 0);
        for (place, added) in self.burst.added.iter().enumerate() {
            // Every place is stored and only the count chooses, so no jump waits on the noise.
            doubtful[count % SYMBOLS_PER_DRAW] = place as u8;
            count += usize::from(added.norm_sqr() >= self.harmless);
        }
        let (trials, right) =
            (self.trials_per_draw() / SYMBOLS_PER_DRAW as u64, (SYMBOLS_PER_DRAW - count) as u64);
        for &place in &doubtful[..count] {
            let (sent, received) = self.burst.get(constellation, place.into());
            let decided = constellation.nearest(received);
            let errors = self
                .labels
                .as_ref()
                .map_or((decided != sent).into(), |labels| labels.distance(sent, decided));
            tally.count(trials, errors.into());
        }
        tally.blocks += right;
        tally.trials += right * trials;
    }
}

fn theory(settings: &Settings, _detector: Detector) -> Theory {
    let (constellation, noise) = (settings.get(CONSTELLATION).constellation(), noise(settings));
    let rate = match settings.get(MEASURE) {
        Measure::Bit => coherent::bit_error_rate(constellation, noise),
        _ => Some(coherent::symbol_error_rate(constellation, noise)),
    };
    rate.map(|rate| Value::rate("theory", rate)).into_iter().collect()
}
