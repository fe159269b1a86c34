//! One symbol at a time, with the channel known.

mod cases;
mod channel;
mod deep;
mod experiment;
mod rule;
mod table;

pub use channel::{Arrival, Link, constellation, energy, noise, priors};
pub use deep::Pushed;
pub use experiment::draw_of;
pub use rule::{Rule, design};
pub use table::*;

use crate::experiment::{Field, Given, Measure, Sampler};
use crate::settings::case::Case;
use crate::settings::common::{DETECTORS, DRAW, MEASURE, SWEEP};
use crate::settings::{
    Built, BuiltSolver, ClosedForm, Conflict, Defaults, Definition, Fading, Fault, Guide, Knowledge, Lab,
    Param, Settings, Signalling, Value, constellations,
};
use crate::theory::{coherent, one_sided};
use experiment::Symbols;
use rule::ErrorCount;
use voronoi_detectors::Symbol;
use voronoi_detectors::constellation::GrayLabels;
use voronoi_detectors::posterior::Sum;

/// The Cells lab.
pub static LAB: Lab = Lab::new::<Cells>();

struct Cells;

impl Definition for Cells {
    const KEY: &'static str = "cells";
    const NAME: &'static str = "Cells";
    const TABLE: &'static [Param] = TABLE;
    type Detector = Detector;

    fn defaults(settings: &Settings, defaults: &mut Defaults) {
        constellations::defaults(settings, defaults);
        // A draw near the middle.
        defaults.give(DRAW, || 2624);
        defaults.give(SWEEP, || default_sweep(settings));
        defaults.offer(SEARCH, || settings.has(PRIORS).then_some(Detector::Map));
        defaults.offer(DETECTORS, || settings.has(PRIORS).then(|| "nearest,map".into()));
    }

    fn check(settings: &Settings) -> Result<(), Conflict> {
        constellations::check(settings)?;
        let constellation = constellation(settings);
        let size = constellation.points().len();
        check_priors(settings, size).map_err(|reason| Conflict { key: PRIORS.name(), reason })?;
        Conflict::unless(
            settings.get(SOFT) == Soft::None || GrayLabels::of(&constellation).is_some(),
            SOFT.name(),
            || format!("{}, so there are no soft bits.", constellations::why_no_bits(&constellation)),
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

    fn experiment(settings: &Settings, detector: Detector) -> Built {
        Ok(Box::new(Symbols::new(settings, detector)))
    }

    fn read(case: &mut Case, _: Detector) -> Result<Given<'static>, String> {
        cases::read(case)
    }

    fn solver(settings: &mut Settings, detector: Detector, _: &Given) -> BuiltSolver {
        Ok(Box::new(cases::Slicer::new(settings, detector)))
    }

    fn sampler(settings: &Settings, detector: Detector) -> Option<Box<dyn Sampler>> {
        Some(Box::new(Pushed::new(settings, detector)?))
    }

    fn stated(_: &Settings, _: Detector) -> Vec<&'static str> {
        vec![PRIORS.name()]
    }

    fn knowledge(settings: &Settings) -> Knowledge {
        vec![(PRIORS.name(), Field::reals(priors(settings)))]
    }

    fn theory(settings: &Settings, detector: Detector) -> Vec<Value> {
        let (noise, design, errors) = (noise(settings), design(settings, detector), ErrorCount::of(settings));
        let union = (settings.get(UNION) == Shown::Yes && !(design.map && noise.fading)).then(|| {
            let cost = |a: usize, b: usize| errors.share(a as Symbol, b as Symbol);
            let bound = coherent::union_bound(&design.points, &design.priors, design.map, noise, cost);
            match design.map {
                true => Value::rate(Guide::Bound, "union bound, MAP", bound),
                false => Value::rate(Guide::Nearby, "union bound", bound),
            }
        });
        exact_rate(settings, detector).map(Value::exact).into_iter().chain(union).collect()
    }

    fn closed_form(settings: &Settings, detector: Detector, fault: Option<Fault>) -> Option<ClosedForm> {
        let (constellation, noise) = (constellation(settings), noise(settings));
        let (rate, clustering) = match fault {
            None if settings.get(MEASURE) != Measure::Bit => (exact_rate(settings, detector)?, 1.0),
            // The bits of a symbol share its noise, and its fade.
            None => (exact_rate(settings, detector)?, if noise.fading { 2.0 } else { 1.2 }),
            Some(Fault::Labels(labelling)) => {
                (coherent::relabelled_bit_error_rate(&constellation, noise, labelling)?, 1.5)
            }
            Some(Fault::RealNoise) => {
                let errors = Self::is_exact(settings, detector).then(|| ErrorCount::of(settings))?;
                let rate = one_sided::error_rate(&constellation, &priors(settings), noise, |a, b| {
                    errors.share(a, b)
                });
                (rate, if noise.fading { 2.0 } else { 1.0 })
            }
        };
        Some(ClosedForm { rate, clustering })
    }

    fn is_exact(settings: &Settings, detector: Detector) -> bool {
        !settings.has(PRIORS) || detector == Detector::Nearest
    }

    fn channel(settings: &Settings) -> &'static str {
        if settings.get(CHANNEL) == Channel::Rayleigh { Fading::Rayleigh.name() } else { "AWGN" }
    }

    fn signalling(settings: &Settings) -> Signalling {
        Signalling::uncoded(settings, &constellation(settings), settings.get(CHANNEL) == Channel::Rayleigh)
    }
}

fn exact_rate(settings: &Settings, detector: Detector) -> Option<f64> {
    let (constellation, noise, design) =
        (constellation(settings), noise(settings), design(settings, detector));
    match ErrorCount::of(settings).labels {
        Some(_) => coherent::bit_error_rate(&constellation, noise).filter(|_| !settings.has(PRIORS)),
        None if design.map => (!noise.fading).then(|| design.error_rate(noise)),
        None => Some(coherent::error_rate(&design.points, constellation.diagram(), &design.priors, noise)),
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
    let crowding = match settings.get(constellations::POINT_SET) {
        constellations::PointSet::Named(name) => {
            name.constellation().mean_energy() / name.constellation().squared_spacing()
        }
        constellations::PointSet::Custom => constellations::size(settings) as f64 / 6.0,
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
