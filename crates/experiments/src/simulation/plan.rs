//! The curves and points that a link asks for, and when each point stops.

use super::Simulator;
use crate::Settings;
use crate::random::Stream;
use crate::settings::common::{DETECTORS, ERRORS, ESTIMATOR, Estimator, SEARCH, TRIALS};
use crate::settings::{Affects, CurveSpec, write};

/// The trials at which a point stops when the link gives `errors` alone.
pub const HARD_LIMIT: u64 = 1_000_000_000;

/// With no stopping rule in the link, a point stops at this many errors,
const DEFAULT_ERRORS: u64 = 1000;
/// or once its draws have this nominal cost in nanoseconds,
const DEFAULT_COST: f64 = 5e8;
/// but not for cost before this many draws.
const FEWEST_DRAWS: f64 = 20.0;

/// A user's detector may be a thousand times slower than ours, so it also stops after this many symbols.
const USERS_SYMBOLS: u64 = 100_000;

/// The fewest draws in a batch. An interval needs a few frames to see how errors cluster.
const FIRST_DRAWS: u64 = 8;

/// The same for a weighted point, whose interval rests on the spread of its draws.
const FIRST_WEIGHTED_DRAWS: u64 = 40;
/// The nominal cost at which a weighted point gives up on its interval.
const WEIGHTED_COST: f64 = 1e10;

/// When one point stops.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Stopping {
    /// It stops at the end of the first batch that reaches this many errors,
    pub errors: u64,
    /// or after this many draws.
    pub draws: u64,
    first_batch: u64,
    /// The nominal cost of a draw, in nanoseconds.
    pub(super) cost: f64,
    pub(super) weighted: bool,
    /// Whether it also stops once its interval is narrow enough.
    pub(super) by_interval: bool,
}

impl Stopping {
    fn new(settings: &Settings, simulator: &Simulator) -> Self {
        let per_draw = simulator.trials_per_draw();

        let (weighted, given) = (simulator.is_weighted(), (settings.get(ERRORS), settings.get(TRIALS)));
        let by_interval = settings.get(ESTIMATOR) == Estimator::Importance && given == (None, None);
        let (errors, draws) = match given {
            (None, None) if weighted => {
                (u64::MAX, (WEIGHTED_COST / simulator.cost()).max(FIRST_WEIGHTED_DRAWS as f64) as u64)
            }
            (None, None) if by_interval => {
                (u64::MAX, (DEFAULT_COST / simulator.cost()).max(FEWEST_DRAWS) as u64)
            }
            (None, None) => (DEFAULT_ERRORS, (DEFAULT_COST / simulator.cost()).max(FEWEST_DRAWS) as u64),
            (errors, trials) => (errors.unwrap_or(u64::MAX), trials.unwrap_or(HARD_LIMIT).div_ceil(per_draw)),
        };
        Self {
            errors,
            draws,
            first_batch: if weighted {
                FIRST_WEIGHTED_DRAWS
            } else {
                256u64.div_ceil(per_draw).max(FIRST_DRAWS)
            },
            weighted,
            by_interval,
            cost: simulator.cost(),
        }
    }

    /// Where the batch that starts at draw `start` ends. Each adds an eighth, so a point passes its
    /// target by little, and checks it only a few times for each tenfold of trials.
    pub(super) fn batch_end(&self, start: u64) -> u64 {
        (start + self.first_batch.max(start / 8)).min(self.draws)
    }
}

/// One curve of a plan.
#[derive(Clone, Debug)]
pub struct Curve {
    /// Its detector and own settings.
    pub spec: CurveSpec,
    /// The name of the user's detector that decides its draws, if ours does not.
    pub name: Option<String>,
    /// Its places on the axis, each with its stopping rule.
    pub points: Vec<(f64, Stopping)>,
}

/// What a chart needs simulated.
#[derive(Clone, Debug)]
pub struct Plan {
    /// The settings that it came from.
    pub settings: Settings,
    /// The curves, without any points that are past a limit or make no sense.
    pub curves: Vec<Curve>,
    /// A sentence for each curve that lost points, saying why.
    pub refusals: Vec<String>,
}

impl Plan {
    /// The plan for these settings.
    pub fn new(settings: &Settings) -> Self {
        let (mut curves, mut refusals) = (Vec::new(), Vec::new());
        for spec in settings.curves() {
            let (mut points, mut refusal) = (Vec::new(), None);
            for x in settings.sweep() {
                match simulator(settings, &spec, x) {
                    Ok(simulator) => points.push((x, Stopping::new(settings, &simulator))),
                    Err(reason) => refusal = refusal.or(Some((x, reason))),
                }
            }
            refusals.extend(refusal.map(|(x, reason)| match points.len() {
                0 => format!("No curve for {spec}: {reason}"),
                _ => format!("No point for {spec} at {}: {reason}", write(x)),
            }));
            curves.push(Curve { spec, name: None, points });
        }
        Self { settings: settings.clone(), curves, refusals }
    }

    /// The same, unless it cannot be what was asked for. A default curve that cannot run is left out, as in
    /// the page. One that the link names is an error.
    pub fn asked(settings: &Settings) -> Result<Self, String> {
        let plan = Self::new(settings);
        let is_needed = settings.has(DETECTORS) || plan.curves.iter().all(|curve| curve.points.is_empty());
        if is_needed && !plan.refusals.is_empty() { Err(plan.refusals.join(" ")) } else { Ok(plan) }
    }

    /// The plans of the pins that are on the chart, and a sentence on whatever is left out.
    pub fn of_pins(settings: &Settings) -> (Vec<Self>, Vec<String>) {
        let (pins, waiting): (Vec<_>, Vec<_>) =
            settings.pins().into_iter().partition(|pin| pin.shares_axis(settings));
        let plans: Vec<Self> = pins.iter().map(Self::new).collect();
        let refusals = plans.iter().flat_map(|plan| &plan.refusals).map(|own| format!("In a pin: {own}"));
        let aside = waiting.first().map(|_| "A pin with another axis is not on this chart, and is left out.");
        let notices = aside.map(String::from).into_iter().chain(refusals).collect();
        (plans, notices)
    }

    /// The settings of a user's curve. It meets the draws of the picture's detector, and is always counted.
    pub fn of_user(settings: &Settings) -> Settings {
        settings.but(DETECTORS, settings.get(SEARCH)).but(ESTIMATOR, Estimator::Count)
    }

    /// The plan of one curve, for a user's detector of this name.
    pub fn for_user(settings: &Settings, name: &str) -> Self {
        let mut plan = Self::new(&Self::of_user(settings));
        let Self { settings, curves, .. } = &mut plan;
        let Curve { spec, points, name: own } = &mut curves[0];
        *own = Some(name.into());
        for (x, rule) in points.iter_mut().filter(|_| !settings.has(ERRORS) && !settings.has(TRIALS)) {
            if let Ok(Simulator::Counted(mut experiment)) = simulator(settings, spec, *x) {
                experiment.send(&mut Stream::for_scene(0).draw(0));
                let symbols: usize = experiment.draws().map(|draw| draw.sent.len()).sum();
                rule.draws = rule.draws.min(USERS_SYMBOLS.div_ceil(symbols as u64));
            }
        }
        plan
    }

    /// The part of a link that the counts depend on. Settings that share it share their results.
    pub fn key(settings: &Settings) -> String {
        let sets_counts = settings.sets_counts();
        settings.link_where(|row| sets_counts(&row))
    }
}

/// The settings of one point. What was dragged in the picture has no say in a curve.
pub(super) fn point(settings: &Settings, curve: &CurveSpec, x: f64) -> Settings {
    let mut point = settings.at(curve, x);
    let rows = settings.lab().params();
    rows.filter(|row| matches!(row.affects, Affects::Scene | Affects::View))
        .for_each(|row| point.clear(row.key));
    point
}

/// The simulator behind one point.
pub(super) fn simulator(settings: &Settings, curve: &CurveSpec, x: f64) -> Result<Simulator, String> {
    let point = point(settings, curve, x);
    (point.lab().check)(&point).map_err(|conflict| conflict.reason)?;
    Simulator::new(&point, &curve.detector)
}
