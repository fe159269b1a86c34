//! Single symbols as cases. Any gain is divided out, and `snr` is then that of the symbol's own fade.

use super::channel::{Arrival, Link, priors};
use super::rule::{Rule, design};
use super::table::{Detector, PRIORS, SEARCH, SOFT};
use crate::case::{Case, Cases, Field, Letters, Posed, Solution, squared_distance};
use crate::random::Stream;
use crate::settings::common::{DRAW, SEED, SNR};
use crate::settings::{Settings, detector};
use voronoi_detectors::constellation::GrayLabels;
use voronoi_detectors::posterior::Posterior;
use voronoi_detectors::{C64, Symbol};

pub(super) struct Symbols;

impl Cases for Symbols {
    fn pose(&self, settings: &Settings) -> Result<Posed, String> {
        let mut random = Stream::for_scene(settings.get(SEED)).draw(settings.get(DRAW));
        let arrival = Link::of(settings).transmit(&mut random, 1)[0];
        let mut numbers = vec![("y", Field::list([arrival.received], false))];
        if settings.get(SEARCH) == Detector::Map {
            let snr_db = settings.get(SNR) + 10.0 * libm::log10(arrival.gain.norm_sqr());
            numbers.push((SNR.name(), Field::Real(snr_db.clamp(-50.0, 300.0))));
        }
        Ok(Posed { shown: settings.clone(), stated: vec![PRIORS.name()], numbers })
    }

    fn solve(&self, case: &mut Case) -> Result<Solution, String> {
        case.take(SOFT.name())?;
        case.check()?;
        let (settings, y, detector) = (&case.settings, case.list("y")?, detector(case.detector)?);
        let (link, rule) = (Link::of(settings), Rule::of(settings, detector));
        let x: Vec<Symbol> = y
            .iter()
            .map(|&received| rule.decide(&link, Arrival { sent: 0, received, gain: C64::ONE }))
            .collect();
        let (distance, llr) =
            (squared_distance(&link.constellation, &x, C64::ONE, &y), soft_bits(settings, &link, &y)?);
        let (design, Link { constellation, noise, .. }) = (design(settings, detector), link);
        let solution = Solution::least(x, Letters::Points(constellation.clone()), move |x| {
            let distance = squared_distance(&constellation, x, C64::ONE, &y);
            let log_prior =
                || x.iter().map(|&symbol| libm::log(design.priors[usize::from(symbol)])).sum::<f64>();
            Some(if design.map { distance / noise.power - log_prior() } else { distance })
                .filter(|cost| cost.is_finite())
        });
        Ok(llr
            .into_iter()
            .fold(solution.saying("metric", distance), |solution, llr| solution.saying("llr", llr)))
    }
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
