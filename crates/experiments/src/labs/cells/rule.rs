//! From a detector's name to its decisions, and from those to errors.

use super::channel::{Arrival, Link, constellation, priors};
use super::table::Detector;
use crate::experiment::Measure;
use crate::settings::Settings;
use crate::settings::common::MEASURE;
use crate::theory::design::Design;
use voronoi_detectors::Symbol;
use voronoi_detectors::constellation::GrayLabels;
use voronoi_detectors::posterior::Posterior;

/// The points and priors of the settings, as one detector uses them. With equal priors MAP is the
/// nearest point.
pub fn design(settings: &Settings, detector: Detector) -> Design {
    let priors = priors(settings);
    let map = detector == Detector::Map && priors.iter().any(|&prior| prior != priors[0]);
    Design { points: constellation(settings).points().to_vec(), priors, map }
}

/// How a detector decides.
#[derive(Debug)]
pub struct Rule(pub(super) Option<Posterior>);

impl Rule {
    /// The rule of one detector.
    pub fn of(settings: &Settings, detector: Detector) -> Self {
        let design = design(settings, detector);
        Self(design.map.then(|| Posterior::new(&constellation(settings), &design.priors)))
    }

    /// The symbol decided for what came over `link`.
    #[inline]
    pub fn decide(&self, link: &Link, arrival: Arrival) -> Symbol {
        match &self.0 {
            Some(posterior) => posterior.decide(arrival.received, link.noise.power / arrival.gain.norm_sqr()),
            None => link.constellation.nearest(arrival.received),
        }
    }
}

/// The symbols or the bits that a decision gets wrong.
#[derive(Debug)]
pub(super) struct ErrorCount {
    /// Present when bits are counted.
    pub labels: Option<GrayLabels>,
    /// Those of one symbol.
    pub trials: u64,
}

impl ErrorCount {
    pub fn of(settings: &Settings) -> Self {
        let constellation = constellation(settings);
        let labels = GrayLabels::of(&constellation).filter(|_| settings.get(MEASURE) == Measure::Bit);
        Self { trials: if labels.is_some() { constellation.bits().into() } else { 1 }, labels }
    }

    #[inline]
    pub fn between(&self, sent: Symbol, decided: Symbol) -> u64 {
        self.labels.as_ref().map_or((sent != decided).into(), |labels| labels.distance(sent, decided).into())
    }

    /// The same as a share of the trials.
    pub fn share(&self, sent: Symbol, decided: Symbol) -> f64 {
        self.between(sent, decided) as f64 / self.trials as f64
    }
}
