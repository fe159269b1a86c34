//! Single symbols as cases. Any gain is divided out, and the noise is then that of the symbol's own fade.

use super::channel::{constellation, noise, priors};
use super::rule::Rule;
use super::table::{Detector, SOFT};
use crate::experiment::{Alphabet, Found, Given, Solver, squared_distance};
use crate::settings::Settings;
use crate::settings::case::Case;
use crate::theory::coherent::Noise;
use voronoi_detectors::constellation::GrayLabels;
use voronoi_detectors::posterior::{Posterior, Sum};
use voronoi_detectors::{C64, Constellation, Symbol};

pub(super) fn read(case: &mut Case) -> Result<Given<'static>, String> {
    case.take(SOFT.name())?;
    case.check()?;
    // With fading, a line's `snr` may be only the mean, and its `n0` is always the symbol's own.
    let noise = noise(&case.settings);
    let n0 = if noise.fading { case.n0()? } else { case.n0_without_snr()? };
    Ok(Given { n0: n0.or(Some(noise.power)), ..Given::samples(case.list("y")?) })
}

pub(super) struct Slicer {
    constellation: Constellation,
    noise: Noise,
    rule: Rule,
    priors: Vec<f64>,
    soft: Option<(Posterior, GrayLabels, Sum)>,
}

impl Slicer {
    pub fn new(settings: &Settings, detector: Detector) -> Self {
        let (constellation, priors) = (constellation(settings), priors(settings));
        let soft = settings.get(SOFT).sum().zip(GrayLabels::of(&constellation));
        Self {
            soft: soft.map(|(sum, labels)| (Posterior::new(&constellation, &priors), labels, sum)),
            noise: noise(settings),
            rule: Rule::of(settings, detector),
            priors,
            constellation,
        }
    }

    fn n0(&self, given: &Given) -> Result<f64, &'static str> {
        given
            .n0
            .or((!self.noise.fading).then_some(self.noise.power))
            .ok_or("With fading each symbol has its own noise, so map and soft need n0.")
    }
}

impl Solver for Slicer {
    fn alphabet(&self) -> Alphabet {
        Alphabet::Points(self.constellation.clone())
    }

    fn solve(&mut self, given: &Given, found: &mut Found) -> Result<(), String> {
        found.x.clear();
        found.llr.clear();
        for &sample in given.y.iter() {
            found.x.push(match &self.rule.0 {
                Some(posterior) => posterior.decide(sample, self.n0(given)?),
                None => self.constellation.nearest(sample),
            });
            if let Some((posterior, labels, sum)) = &self.soft {
                let (bits, n0) = (0..self.constellation.bits(), self.n0(given)?);
                found.llr.extend(bits.map(|bit| posterior.llr(labels, bit, sample, n0, *sum)));
            }
        }
        found.metric = squared_distance(&self.constellation, &found.x, C64::ONE, &given.y);
        Ok(())
    }

    fn score(&mut self, given: &Given, x: &[Symbol]) -> Option<f64> {
        let distance = squared_distance(&self.constellation, x, C64::ONE, &given.y);
        let log_prior = || x.iter().map(|&symbol| libm::log(self.priors[usize::from(symbol)])).sum::<f64>();
        let cost =
            if self.rule.0.is_some() { distance / self.n0(given).ok()? - log_prior() } else { distance };
        cost.is_finite().then_some(cost)
    }
}
