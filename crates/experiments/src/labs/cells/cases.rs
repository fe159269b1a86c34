//! Single symbols as cases. Any gain is divided out, and `snr` is then that of the symbol's own fade.

use super::channel::{Arrival, Link, energy, priors};
use super::rule::{Rule, design};
use super::table::{Detector, SOFT};
use crate::experiment::{Alphabet, Solution, squared_distance};
use crate::settings::Settings;
use crate::settings::case::Case;
use voronoi_detectors::constellation::GrayLabels;
use voronoi_detectors::posterior::Posterior;
use voronoi_detectors::{C64, Symbol};

pub(super) fn solve(case: &mut Case, detector: Detector) -> Result<Solution, String> {
    case.take(SOFT.name())?;
    case.check()?;
    case.take_noise(energy(&case.settings))?;
    let (settings, y) = (&case.settings, case.list("y")?);
    let (link, rule) = (Link::of(settings), Rule::of(settings, detector));
    let x: Vec<Symbol> =
        y.iter().map(|&received| rule.decide(&link, Arrival { sent: 0, received, gain: C64::ONE })).collect();
    let distance = squared_distance(&link.constellation, &x, C64::ONE, &y);
    let llr = soft_bits(settings, &link, &y)?;
    let (design, Link { constellation, noise, .. }) = (design(settings, detector), link);
    let solution = Solution::least(x, Alphabet::Points(constellation.clone()), move |x| {
        let distance = squared_distance(&constellation, x, C64::ONE, &y);
        let log_prior = || x.iter().map(|&symbol| libm::log(design.priors[usize::from(symbol)])).sum::<f64>();
        Some(if design.map { distance / noise.power - log_prior() } else { distance })
            .filter(|cost| cost.is_finite())
    });
    let solution = solution.saying("metric", distance);
    Ok(if let Some(llr) = llr { solution.saying("llr", llr) } else { solution })
}

fn soft_bits(settings: &Settings, link: &Link, y: &[C64]) -> Result<Option<Vec<Vec<f64>>>, String> {
    let constellation = &link.constellation;
    let Some((sum, labels)) = settings.get(SOFT).sum().zip(GrayLabels::of(constellation)) else {
        return Ok(None);
    };
    let posterior = Posterior::new(constellation, &priors(settings));
    let ratios = |&sample: &C64| {
        (0..constellation.bits())
            .map(|bit| posterior.llr(&labels, bit, sample, link.noise.power, sum))
            .collect()
    };
    let all: Vec<Vec<f64>> = y.iter().map(ratios).collect();
    if all.iter().flatten().any(|ratio| !ratio.is_finite()) {
        return Err(
            "A soft bit is too large to write: priors of 0 leave it only one value, or y is too far \
                    out."
                .into(),
        );
    }
    Ok(Some(all))
}
