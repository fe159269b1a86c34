//! One symbol at a time, with the channel known.

mod cases;
mod channel;
mod deep;
mod rule;
mod table;

pub use channel::{Arrival, Link, constellation, energy, noise, priors};
pub use deep::Pushed;
pub use rule::{Rule, design};
pub use table::*;

use super::{ClosedForm, Facts, Signalling};
use crate::case::Cases;
use crate::experiment::{Experiment, Measure, Tally, Weighted};
use crate::random::Random;
use crate::settings::common::{DETECTORS, DRAW, MEASURE, SWEEP};
use crate::settings::{Built, Conflict, Defaults, Definition, Lab, Param, Settings, Theory, alphabet};

use crate::theory::{Value, coherent, one_sided};
use channel::SYMBOLS_PER_DRAW;
use voronoi_detectors::Symbol;
use voronoi_detectors::constellation::GrayLabels;
use voronoi_detectors::posterior::Sum;

/// The Cells lab.
pub static LAB: Lab = Lab::new::<Cells>();
pub(super) const FACTS: &dyn Facts = &Cells;

struct Cells;

impl Definition for Cells {
    const KEY: &'static str = "cells";
    const NAME: &'static str = "Cells";
    const TABLE: &'static [Param] = TABLE;
    type Detector = Detector;

    fn defaults(settings: &Settings, defaults: &mut Defaults) {
        alphabet::defaults(settings, defaults);
        // A draw near the middle.
        defaults.give(DRAW, || 2624);
        defaults.give(SWEEP, || default_sweep(settings));
        defaults.offer(SEARCH, || settings.has(PRIORS).then_some(Detector::Map));
        defaults.offer(DETECTORS, || settings.has(PRIORS).then(|| "nearest,map".into()));
    }

    fn check(settings: &Settings) -> Result<(), Conflict> {
        alphabet::check(settings)?;
        let constellation = constellation(settings);
        let size = constellation.points().len();
        check_priors(settings, size).map_err(|reason| Conflict { key: PRIORS.name(), reason })?;
        Conflict::unless(
            settings.get(SOFT) == Soft::None || GrayLabels::of(&constellation).is_some(),
            SOFT.name(),
            || format!("{}, so there are no soft bits.", alphabet::why_no_bits(&constellation)),
        )?;
        Conflict::unless(settings.get(BIT) <= constellation.bits(), BIT.name(), || {
            format!("These points have no bit {}: the last is {}.", settings.get(BIT), constellation.bits())
        })?;
        for key in [PICK, SENT] {
            Conflict::unless(settings.get(key).is_none_or(|place| place < size), key.name(), || {
                format!("{} must be below {size}, the number of points.", key.name())
            })?;
        }
        Conflict::unless(settings.get(Y).len() != 1, Y.name(), || {
            "y must be a real and an imaginary part.".into()
        })
    }

    fn experiment(settings: &Settings, detector: Self::Detector) -> Built {
        let (link, rule) = (Link::of(settings), Rule::of(settings, detector));
        Ok(Box::new(Symbols {
            labels: GrayLabels::of(&link.constellation).filter(|_| settings.get(MEASURE) == Measure::Bit),
            harmless: if rule.0.is_some() { 0.0 } else { 0.2499 * link.constellation.squared_spacing() },
            link,
            rule,
        }))
    }

    fn weighted(settings: &Settings, detector: Self::Detector) -> Option<Box<dyn Experiment>> {
        Some(Box::new(Weighted(Pushed::new(settings, detector)?)))
    }

    fn theory(settings: &Settings, detector: Self::Detector) -> Theory {
        theory(settings, detector)
    }
}

impl Facts for Cells {
    fn is_exact(&self, settings: &Settings, detector: &str) -> bool {
        !settings.has(PRIORS) || detector == Detector::Nearest.name()
    }

    fn signalling(&self, settings: &Settings) -> Signalling {
        Signalling {
            has_complex_fades: noise(settings).fading,
            ..Signalling::uncoded(settings, &constellation(settings))
        }
    }

    fn with_real_noise(&self, settings: &Settings, detector: &str) -> Option<ClosedForm> {
        let (constellation, noise) = (constellation(settings), noise(settings));
        let labels = GrayLabels::of(&constellation).filter(|_| settings.get(MEASURE) == Measure::Bit);
        let harm = |a, b| {
            labels.as_ref().map_or(f64::from(a != b), |labels| {
                f64::from(labels.distance(a, b)) / f64::from(constellation.bits())
            })
        };
        self.is_exact(settings, detector).then(|| ClosedForm {
            rate: one_sided::error_rate(&constellation, &priors(settings), noise, harm),
            clustering: if noise.fading { 2.0 } else { 1.0 },
        })
    }

    fn cases(&self, _: &Settings) -> Option<Box<dyn Cases>> {
        Some(Box::new(cases::Symbols))
    }

    fn closed_form(&self, settings: &Settings, detector: &str) -> Option<ClosedForm> {
        let rate = (LAB.theory)(settings, detector).iter().find(|value| value.label == "theory")?.value;
        // The bits of a symbol share its noise, and its fade.
        let shared = if noise(settings).fading { 2.0 } else { 1.2 };
        Some(ClosedForm {
            rate,
            clustering: if settings.get(MEASURE) == Measure::Bit { shared } else { 1.0 },
        })
    }

    fn relabelled(&self, settings: &Settings, labelling: coherent::Labelling) -> Option<ClosedForm> {
        let rate = coherent::relabelled_bit_error_rate(&constellation(settings), noise(settings), labelling)?;
        Some(ClosedForm { rate, clustering: 1.5 })
    }
}

fn check_priors(settings: &Settings, size: usize) -> Result<(), String> {
    let weights = settings.get(PRIORS);
    if weights.is_empty() {
        Ok(())
    } else if weights.len() != size {
        Err(format!("priors needs one weight for each of the {size} points, not {}.", weights.len()))
    } else if let Some(place) = weights.iter().position(|&weight| weight < 0.0) {
        Err(format!("Weight {} of priors is negative, and no chance can be.", place + 1))
    } else if weights.iter().all(|&weight| weight == 0.0) {
        Err("The priors cannot all be 0: some point must be sent.".into())
    } else if energy(settings) < 1e-30 * constellation(settings).mean_energy() {
        Err("These priors send only the origin, which has no energy to set the noise by.".into())
    } else {
        Ok(())
    }
}

/// It runs to where the constellation's errors become rare.
fn default_sweep(settings: &Settings) -> String {
    if settings.get(CHANNEL) == Channel::Rayleigh {
        return "0:5:50".into();
    }
    // The user's own set keeps the sweep of a square of its size, so that the chart stands
    // still under a drag.
    let crowding = match settings.get(alphabet::ALPHABET) {
        alphabet::Alphabet::Named(name) => {
            name.constellation().mean_energy() / name.constellation().squared_spacing()
        }
        alphabet::Alphabet::Custom => alphabet::size(settings) as f64 / 6.0,
    };
    let end = 10.0 * libm::log10(44.0 * crowding) - settings.axis_offset();
    format!("0:2:{}", 2.0 * (end / 2.0).round())
}

impl Soft {
    /// The sum that it stands for.
    pub fn sum(self) -> Option<Sum> {
        match self {
            Self::None => None,
            Self::Exact => Some(Sum::Exact),
            Self::MaxLog => Some(Sum::MaxLog),
        }
    }
}

struct Symbols {
    link: Link,
    rule: Rule,
    /// Present when bits are counted.
    labels: Option<GrayLabels>,
    /// Noise of a squared length under this leaves no cell.
    harmless: f64,
}

impl Experiment for Symbols {
    fn trials_per_draw(&self) -> u64 {
        SYMBOLS_PER_DRAW as u64
            * if self.labels.is_some() { self.link.constellation.bits().into() } else { 1 }
    }

    fn cost(&self) -> f64 {
        let scoring = if self.rule.0.is_some() {
            30.0 + 3.0 * self.link.constellation.points().len() as f64
        } else {
            0.0
        };
        SYMBOLS_PER_DRAW as f64 * (scoring + if self.link.noise.fading { 25.0 } else { 12.0 })
    }

    fn draw(&mut self, random: &mut Random, tally: &mut Tally) {
        self.link.draw(random);
        let (mut doubtful, mut count) = ([0; SYMBOLS_PER_DRAW], 0);
        for (place, added) in self.link.added.iter().enumerate() {
            // Every place is stored and only the count chooses, so no jump waits on the noise.
            doubtful[count % SYMBOLS_PER_DRAW] = place as u8;
            count += usize::from(added.norm_sqr() >= self.harmless);
        }
        let (trials, right) =
            (self.trials_per_draw() / SYMBOLS_PER_DRAW as u64, (SYMBOLS_PER_DRAW - count) as u64);
        for &place in &doubtful[..count] {
            let arrival = self.link.get(place.into());
            let (sent, decided) = (arrival.sent, self.rule.decide(&self.link, arrival));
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

fn theory(settings: &Settings, detector: Detector) -> Theory {
    let (constellation, noise, design) =
        (constellation(settings), noise(settings), design(settings, detector));
    if design.map && noise.fading {
        return Vec::new();
    }
    let labels = GrayLabels::of(&constellation).filter(|_| settings.get(MEASURE) == Measure::Bit);
    let exact = match labels {
        Some(_) => coherent::bit_error_rate(&constellation, noise).filter(|_| !settings.has(PRIORS)),
        None if design.map => Some(design.error_rate(noise)),
        None => Some(coherent::error_rate(&design.points, constellation.diagram(), &design.priors, noise)),
    };
    let harm = |a: usize, b: usize| {
        labels.as_ref().map_or(1.0, |labels| {
            f64::from(labels.distance(a as Symbol, b as Symbol)) / f64::from(constellation.bits())
        })
    };
    let union = (settings.get(UNION) == Shown::Yes)
        .then(|| coherent::union_bound(&design.points, &design.priors, design.map, noise, harm));
    let name = if design.map { "union bound, MAP" } else { "union bound" };
    exact
        .map(|rate| Value::rate("theory", rate))
        .into_iter()
        .chain(union.map(|bound| Value::rate(name, bound)))
        .collect()
}
