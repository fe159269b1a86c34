//! Our rate for any hypothesis: a closed form where there is one, and else a short simulation.

use super::fit::{Expected, Rates};
use super::hypothesis::{Hypothesis, Twist};
use std::collections::BTreeMap;
use voronoi_experiments::settings::common::{
    AXIS, DETECTORS, ERRORS, ESTIMATOR, Estimator, MEASURE, SNR, SWEEP, TRIALS, TURNS, Turns,
};
use voronoi_experiments::settings::{Affects, ClosedForm, CurveSpec, Fault, Settings, write};
use voronoi_experiments::simulation::{Plan, Run, Simulator};

/// Some simulations must finish first. [`Oracle::wanted`] lists them.
pub(super) struct Wait;

/// When the simulation of one point stops.
#[derive(Clone, Copy, Debug)]
pub(super) struct Effort {
    pub errors: u64,
    /// The nominal nanoseconds, which are a formula of the settings. So a verdict is the same on any machine.
    pub cost: f64,
    /// The trials that it goes on to, whatever they cost.
    pub trials: u64,
}

impl Effort {
    /// A share of `cost` for each of `points`, rounded so that curves of like lengths share their runs.
    pub fn shared(errors: u64, cost: f64, points: usize) -> Self {
        Self { errors, cost: libm::exp2(libm::log2(cost / points.max(1) as f64).round()), trials: 0 }
    }
}

/// A rate as it was found.
#[derive(Clone, Copy)]
enum Found {
    Exact(Expected),
    /// With whether it had errors enough to measure their bursts.
    Counted(Expected, bool),
}

enum Entry {
    Known(Option<Found>),
    /// It is the run with this key.
    Run(String),
}

pub(super) struct Oracle {
    pub settings: Settings,
    entries: BTreeMap<String, Entry>,
    finished: BTreeMap<String, Option<Found>>,
    wanted: BTreeMap<String, Settings>,
    /// Whether an answer since the last call of [`Self::ready`] was missing.
    has_missed: bool,
}

impl Oracle {
    pub fn new(settings: &Settings) -> Self {
        let (entries, finished, wanted) = Default::default();
        Self { settings: settings.clone(), entries, finished, wanted, has_missed: false }
    }

    /// The simulations that have been asked for, and have not come.
    pub fn wanted(&self) -> Vec<Settings> {
        self.wanted.values().cloned().collect()
    }

    pub fn take(&mut self, run: &Run) {
        let key = Plan::key(&run.plan().settings);
        if self.wanted.remove(&key).is_none() {
            return;
        }
        let found = run.points().first().and_then(|point| {
            let (rate, tally, (low, high)) = (point.rate(), point.tally, point.interval());
            let clustering = tally.clustering();
            Some(match point.estimator() {
                Estimator::Count => Found::Counted(
                    Expected { rate, trials: tally.trials as f64 / clustering, clustering },
                    tally.bad_blocks >= 30,
                ),
                Estimator::Importance => {
                    // Its draws nearly all have errors, so their variance says nothing of bursts. Their size
                    // does.
                    let clustering = (tally.squared_errors as f64 / tally.errors as f64).max(1.0);
                    let trials =
                        (1.0 - rate).max(0.01) * (3.92 / (high - low)) * (3.92 * rate / (high - low));
                    Found::Exact(Expected {
                        rate,
                        trials: Some(trials).filter(|trials| trials.is_normal())?,
                        clustering,
                    })
                }
            })
        });
        self.finished.insert(key, found);
    }

    /// Whether all that was asked since the last call could be answered. Ask for all that can run side by
    /// side before calling it.
    pub fn ready(&mut self) -> Result<(), Wait> {
        if std::mem::take(&mut self.has_missed) { Err(Wait) } else { Ok(()) }
    }

    /// The settings of one point of a curve, with nothing of the picture's; unless it is out of range.
    pub fn point(&self, curve: &CurveSpec, x: f64) -> Option<Settings> {
        let mut point = self.settings.at(curve, x);
        point.set(self.settings.axis().key, &write(x + point.axis_offset())).ok()?;
        point.put(SNR, point.get(SNR)).ok()?;
        let is_kept = |key| [MEASURE.name(), AXIS.name(), TURNS.name()].contains(&key);
        let others = point.lab().params().filter(|row| row.affects != Affects::Both && !is_kept(row.key));
        others.for_each(|row| point.clear(row.key));
        Some(point)
    }

    /// Our rates at these places, with `louder_db` more signal.
    pub fn rates(
        &mut self,
        hypothesis: &Hypothesis,
        places: &[f64],
        louder_db: f64,
        effort: Effort,
    ) -> Rates {
        // A point with few errors borrows its burstiness from the last that had many.
        let mut borrowed = None;
        let factor = if let Twist::Factor(factor) = hypothesis.twist { factor } else { 1.0 };
        let rate = |&x: &f64| {
            let expected = match self.find(hypothesis, x, louder_db, effort)? {
                Found::Exact(expected) => expected,
                Found::Counted(own, has_many) => {
                    borrowed = borrowed.filter(|_| !has_many).or((own.rate > 0.0).then_some(own.clustering));
                    let clustering = borrowed.unwrap_or(own.clustering.min(USUAL_BURST));
                    Expected { trials: own.trials * own.clustering / clustering, clustering, ..own }
                }
            };
            Some(expected.times(factor))
        };
        places.iter().map(rate).collect()
    }

    fn find(&mut self, hypothesis: &Hypothesis, x: f64, louder_db: f64, effort: Effort) -> Option<Found> {
        let mut point = self.point(&hypothesis.experiment, x)?;
        let offset = point.axis_offset();
        let snr_db = hypothesis.warp.apply(point.get(SNR) - offset)? + offset + louder_db;
        point.put(SNR, (snr_db.clamp(-50.0, 300.0) * 1e4).round() / 1e4).ok()?;
        point.clear(AXIS.name());
        match hypothesis.twist {
            Twist::Counts(measure) => point.put(MEASURE, measure).ok()?,
            Twist::CountsTurns => point.put(TURNS, Turns::Counted).ok()?,
            _ => {}
        }
        let detector = &hypothesis.experiment.detector;
        let fault = if let Twist::Fault(fault) = hypothesis.twist { Some(fault) } else { None };
        let exact = format!("{} {detector} {fault:?}", point.link());
        let closed = self
            .entries
            .entry(exact.clone())
            .or_insert_with(|| Entry::Known(closed_form(&point, detector, fault)));
        if let Entry::Known(found) = closed
            && (found.is_some() || fault.is_some())
        {
            return *found;
        }
        let entry = self.entries.entry(format!("{exact} {effort:?}")).or_insert_with(|| {
            let Some(settings) = simulation(&point, detector, effort) else { return Entry::Known(None) };
            let key = Plan::key(&settings);
            if !self.finished.contains_key(&key) {
                self.wanted.insert(key.clone(), settings);
            }
            Entry::Run(key)
        });
        match entry {
            Entry::Known(found) => *found,
            Entry::Run(key) => {
                self.has_missed |= !self.finished.contains_key(key);
                self.finished.get(key).copied().flatten()
            }
        }
    }
}

/// The errors in a burst, where none has been seen.
const USUAL_BURST: f64 = 10.0;

fn closed_form(point: &Settings, detector: &str, fault: Option<Fault>) -> Option<Found> {
    (point.lab().check)(point).ok()?;
    let ClosedForm { rate, clustering } = (point.lab().closed_form)(point, detector, fault)?;
    Some(Found::Exact(Expected { rate: rate.clamp(0.0, 1.0), trials: f64::INFINITY, clustering }))
}

/// The settings that simulate one point, if it can run.
fn simulation(point: &Settings, detector: &str, effort: Effort) -> Option<Settings> {
    /// A weighted rate rests on the spread of its draws, so with fewer it is counted.
    const FEWEST_WEIGHTED: f64 = 40.0;
    (point.lab().check)(point).ok()?;
    let weighing = point.but(ESTIMATOR, Estimator::Importance);
    let (mut simulator, mut settings) = (Simulator::new(&weighing, detector).ok()?, weighing);
    if !simulator.is_weighted() || effort.cost < FEWEST_WEIGHTED * simulator.cost() {
        (simulator, settings) = (Simulator::new(point, detector).ok()?, point.clone());
    }
    let draws = (effort.cost / simulator.cost()).ceil() as u64;
    let trials = (draws * simulator.trials_per_draw()).max(effort.trials);
    let stopping = settings.but(ERRORS, Some(effort.errors)).but(TRIALS, Some(trials));
    Some(stopping.but(DETECTORS, detector.into()).but(SWEEP, point.text_of(SNR).into()))
}
