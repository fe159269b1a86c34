//! Our rates at a user's points, as they are and under each mistake.

use super::causes::{Change, Trial};
use super::fit::Expected;
use crate::experiment::Tally;
use crate::import::Measured;
use crate::labs::{ClosedForm, facts};
use crate::settings::common::{DETECTORS, MEASURE, SNR, SWEEP};
use crate::settings::{CurveSpec, MOST_POINTS, Settings, write, write_list};
use crate::simulation::{Plan, Run};

/// A mistake is simulated at no more of the points than this.
const MOST_TRIED: usize = 8;

/// `None` where we have no rate.
type Rates = Vec<Option<Expected>>;
/// A value, or the simulations that it waits for.
type Pending<T> = Result<T, Vec<Settings>>;

pub(super) struct Reference<'a> {
    pub settings: &'a Settings,
    pub spec: CurveSpec,
    pub runs: &'a [Run],
}

impl Reference<'_> {
    pub fn at(&self, points: &[Measured]) -> Pending<Rates> {
        self.rates(self.settings, &points.iter().map(|point| Some(point.x)).collect::<Vec<_>>())
    }

    pub fn under(&self, trials: &[Trial], points: &[Measured]) -> Pending<Vec<Rates>> {
        let stride = if self.has_closed_form() { 1 } else { points.len().div_ceil(MOST_TRIED) };
        let places = |shift: f64| {
            (0..)
                .zip(points)
                .map(|(k, point): (usize, _)| {
                    k.is_multiple_of(stride).then_some(((point.x + shift) * 1e4).round() / 1e4)
                })
                .collect::<Vec<_>>()
        };
        let rates = |trial: &Trial| match trial.change {
            Change::Shift(shift) => self.rates(self.settings, &places(shift)),
            Change::Counts(measure) => {
                let mut other = self.settings.clone();
                match other.put(MEASURE, measure).is_ok() && other.check().is_ok() {
                    true => self.rates(&other, &places(0.0)),
                    false => Ok(vec![None; points.len()]),
                }
            }
            Change::Labels(labelling) => {
                let rate = |x: Option<f64>| {
                    let point = self.settings.at(&self.spec, x.filter(|&x| self.is_in_range(x))?);
                    facts(&point).relabelled(&point, labelling).map(exactly)
                };
                Ok(places(0.0).into_iter().map(rate).collect())
            }
        };
        let all: Vec<Pending<Rates>> = trials.iter().map(rates).collect();
        let mut needed: Vec<Settings> =
            all.iter().filter_map(|rates| rates.as_ref().err()).flatten().cloned().collect();
        needed.dedup();
        if needed.is_empty() { all.into_iter().collect() } else { Err(needed) }
    }

    fn has_closed_form(&self) -> bool {
        self.closed_form(self.settings, 0.0).is_some()
    }

    fn closed_form(&self, settings: &Settings, x: f64) -> Option<Expected> {
        facts(settings).closed_form(&settings.at(&self.spec, x), &self.spec.detector).map(exactly)
    }

    fn is_in_range(&self, x: f64) -> bool {
        self.settings.clone().set(self.settings.axis().key, &write(x)).is_ok()
    }

    fn rates(&self, settings: &Settings, places: &[Option<f64>]) -> Pending<Rates> {
        let places: Vec<Option<f64>> = places.iter().map(|x| x.filter(|&x| self.is_in_range(x))).collect();
        let mut sweep: Vec<f64> = places.iter().flatten().copied().take(MOST_POINTS).collect();
        if self.has_closed_form() || sweep.is_empty() {
            return Ok(places.iter().map(|x| self.closed_form(settings, (*x)?)).collect());
        }
        sweep.dedup();
        let wanted = settings.but(DETECTORS, self.spec.to_string()).but(SWEEP, write_list(sweep));
        let tally = |x: f64| {
            let stem = |settings: &Settings| {
                Plan::key(&settings.but(DETECTORS, String::new()).but(SWEEP, String::new()))
            };
            let mut alike = self.runs.iter().filter(|run| stem(&run.plan().settings) == stem(&wanted));
            alike
                .find_map(|run| {
                    run.points()
                        .iter()
                        .find(|point| point.x == x && run.plan().curves[point.curve].spec == self.spec)
                })
                .map(|point| point.tally)
        };
        let tallies: Vec<Option<Tally>> = places.iter().map(|x| tally((*x)?)).collect();
        let was_run = self.runs.iter().any(|run| Plan::key(&run.plan().settings) == Plan::key(&wanted));
        if !was_run && tallies.iter().zip(&places).any(|(tally, x)| tally.is_none() && x.is_some()) {
            return Err(vec![wanted]);
        }
        // A point with few errors borrows its burstiness from the last that had many.
        let mut clustering = 1.0;
        let mut expected = |tally: Tally| {
            if tally.bad_blocks >= 30 || clustering == 1.0 {
                clustering = tally.clustering();
            }
            Expected { rate: tally.rate(), trials: tally.trials as f64 / clustering, clustering }
        };
        Ok(tallies.into_iter().map(|tally| tally.map(&mut expected)).collect())
    }

    /// How far their curve lies from ours, in words that follow "It differs from ours".
    pub fn gap(&self, theirs: &[Measured], plain: &Rates) -> Pending<String> {
        let measured: Vec<&Measured> = theirs.iter().filter(|point| point.rate > 0.0).collect();
        let mut gaps = Vec::new();
        if let (true, [first, .., last] | [first @ last]) =
            (self.settings.axis().key == SNR.name(), &measured[..])
        {
            let (step, reach) = if self.has_closed_form() { (0.5, 25.0) } else { (2.0, 10.0) };
            let step = f64::max(step, (last.x - first.x + 2.0 * reach) / 200.0);
            let grid: Vec<Option<f64>> = (0..=((last.x - first.x + 2.0 * reach) / step) as u32)
                .map(|k| Some((first.x - reach).round() + step * f64::from(k)))
                .collect();
            let known: Vec<(f64, f64)> = grid
                .iter()
                .zip(self.rates(self.settings, &grid)?)
                .filter_map(|(x, ours)| {
                    Some(((*x)?, ours.filter(|ours| ours.rate * ours.trials >= 10.0)?.rate))
                })
                .collect();
            gaps.extend(measured.iter().filter_map(|point| Some(point.x - crossing(&known, point.rate)?)));
        }
        gaps.sort_by(f64::total_cmp);
        if let [least, .., most] | [least @ most] = gaps[..] {
            let (middle, side) =
                (gaps[gaps.len() / 2], |gap: f64| if gap > 0.0 { "worse" } else { "better" });
            let range = if most - least > 0.5 + 0.2 * middle.abs() {
                format!(" in the middle (from {least:+.1} to {most:+.1} dB along the curve)")
            } else {
                String::new()
            };
            return Ok(format!(": it is {:.1} dB {}{range}", middle.abs(), side(middle)));
        }
        let ratios =
            theirs.iter().zip(plain).filter_map(|(point, ours)| Some(point.rate / ours.as_ref()?.rate));
        let mut ratios: Vec<f64> = ratios.filter(|ratio| ratio.is_normal()).collect();
        ratios.sort_by(f64::total_cmp);
        Ok(ratios
            .get(ratios.len() / 2)
            .map(|ratio| format!(": its rates are {ratio:.2e} times ours"))
            .unwrap_or_default())
    }
}

fn exactly(ClosedForm { rate, clustering }: ClosedForm) -> Expected {
    Expected { rate, trials: f64::INFINITY, clustering }
}

/// Where a curve falls through `rate`, by a straight line on the log scale.
fn crossing(curve: &[(f64, f64)], rate: f64) -> Option<f64> {
    let pair = curve.windows(2).find(|pair| pair[0].1 >= rate && rate > pair[1].1)?;
    Some(pair[0].0 + (pair[1].0 - pair[0].0) * libm::log(pair[0].1 / rate) / libm::log(pair[0].1 / pair[1].1))
}
