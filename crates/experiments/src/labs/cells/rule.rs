//! From a detector's name to its decisions.

use super::channel::{Arrival, Link, constellation, priors};
use super::table::Detector;
use crate::settings::Settings;
use crate::theory::design::Design;
use voronoi_detectors::Symbol;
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
