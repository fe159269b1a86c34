//! Answers for the Cells lab.

use super::case::{self, Case};
use serde_json::{Value, json};
use voronoi_detectors::constellation::GrayLabels;
use voronoi_detectors::posterior::Posterior;
use voronoi_detectors::{C64, Symbol};
use voronoi_experiments::labs::cells::{self, Arrival, Link, Rule, SOFT};
use voronoi_experiments::settings::detector;

pub fn answer(mut case: Case) -> Result<Value, String> {
    case.take(SOFT.name())?;
    case.check()?;
    let (settings, y) = (&case.settings, case.list("y")?);
    let (link, rule) = (Link::of(settings), Rule::of(settings, detector(case.detector)?));
    let constellation = &link.constellation;
    let x: Vec<Symbol> =
        y.iter().map(|&received| rule.decide(&link, Arrival { sent: 0, received, gain: C64::ONE })).collect();
    let distance: f64 =
        x.iter().zip(&y).map(|(&symbol, sample)| (constellation.point(symbol) - sample).norm_sqr()).sum();
    let mut answer = json!({ "x": case::points(constellation, &x), "metric": distance });
    if let Some((sum, labels)) = settings.get(SOFT).sum().zip(GrayLabels::of(constellation)) {
        let posterior = Posterior::new(constellation, &cells::priors(settings));
        let ratios = |&sample: &C64| {
            (0..constellation.bits())
                .map(|bit| posterior.llr(&labels, bit, sample, link.noise.power, sum))
                .collect()
        };
        let all: Vec<Vec<f64>> = y.iter().map(ratios).collect();
        if all.iter().flatten().any(|ratio| !ratio.is_finite()) {
            return Err("A soft bit is too large to write: priors of 0 leave it only one value, or y is \
                        too far out."
                .into());
        }
        answer["llr"] = json!(all);
    }
    Ok(answer)
}
