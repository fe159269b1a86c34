//! Whether two sets of rates differ by more than chance.

use super::points::{Basis, MOST_SCATTER, Point, with_equal_trials};
use super::scatter::is_only_scatter;
use voronoi_experiments::theory::gamma;

/// Each of the two tests accuses a correct curve about this often.
const FALSE_ALARMS: f64 = 0.003;
const MOST_BIAS: f64 = 3.0;
/// In standard deviations of the other points.
const FURTHEST_POINT: f64 = 5.0;
/// Rates within this share of each other are the same for any use.
const CLOSE_ENOUGH: f64 = 0.005;
/// A rate of 0 rests on at least this many independent trials.
const FEWEST_TRIALS: f64 = 100.0;
/// Taking trials to be equal makes every test sharper, so it needs evidence.
const EQUAL_TRIALS_HANDICAP: f64 = 3.0;

/// Our rate at one of their points.
#[derive(Clone, Copy, Debug)]
pub(super) struct Expected {
    pub rate: f64,
    /// How many independent trials it is as good as; infinite for a closed form.
    pub trials: f64,
    /// How many times errors in bursts raise the variance of anyone's count.
    pub clustering: f64,
}

/// `None` where we have no rate.
pub(super) type Rates = Vec<Option<Expected>>;

impl Expected {
    pub fn times(self, factor: f64) -> Self {
        // Errors that are each counted twice come in pairs.
        let clustering = self.clustering * factor.max(1.0);
        Self { rate: (self.rate * factor).min(1.0), trials: self.trials / factor, clustering }
    }

    pub fn moved(self, log_factor: f64) -> Self {
        Self { rate: (self.rate * libm::exp(log_factor.min(50.0))).min(1.0), ..self }
    }

    /// The independent errors that it rests on.
    pub fn errors(self) -> f64 {
        if self.rate > 0.0 { self.rate * self.trials } else { 0.0 }
    }
}

/// One of their points beside ours.
#[derive(Clone, Copy)]
pub(super) struct Deviation {
    /// Their count less ours, in standard deviations.
    pub z: f64,
    pub is_assumed: bool,
    has_errors: bool,
    variance: f64,
    /// The independent errors that the comparison is as good as.
    errors: f64,
    /// The logarithm of how many times bursts, and our own uncertainty, widen its variance.
    looseness: f64,
}

impl Deviation {
    /// Where neither side expects an error, nothing can be learnt.
    pub fn tells(&self) -> bool {
        self.errors >= 0.3
    }
}

/// The independent trials that one of their points is as good as.
pub(super) fn independent_trials(theirs: &Point, ours: &Expected) -> f64 {
    (theirs.trials / ours.clustering).max(if theirs.basis == Basis::AtLeast { FEWEST_TRIALS } else { 1e-9 })
}

/// On Anscombe's scale, which suits a few errors too.
pub(super) fn deviation(theirs: &Point, ours: &Expected) -> Deviation {
    let trials = independent_trials(theirs, ours);
    let slack =
        if theirs.rate > 0.0 { theirs.rounding + CLOSE_ENOUGH * theirs.rate } else { theirs.rounding };
    let rate = ours.rate.clamp(theirs.rate - slack, theirs.rate + slack);
    let angle =
        |rate: f64, more: f64| libm::asin(((rate * trials + more) / (trials + 2.0 * more)).sqrt().min(1.0));
    let difference = angle(rate, 0.375) - angle(ours.rate, if rate == ours.rate { 0.375 } else { 0.125 });
    let variance = 1.0 / (trials + 0.5) + 1.0 / ours.trials;
    Deviation {
        z: 2.0 * difference / variance.sqrt(),
        has_errors: theirs.rate > 0.0,
        is_assumed: theirs.basis == Basis::Assumed,
        variance,
        errors: theirs.rate.max(ours.rate) / variance,
        looseness: libm::log(ours.clustering * (1.0 + trials / ours.trials)),
    }
}

fn chance_of(squares: f64, points: f64) -> f64 {
    if points > 0.0 { gamma::tails(points / 2.0, squares.min(1e9) / 2.0).1 } else { 1.0 }
}

#[derive(Clone)]
pub(super) struct Fit {
    /// Those that say anything.
    deviations: Vec<Deviation>,
    /// For each, how many times smaller its variance is if all points had the same trials.
    sharpening: Vec<f64>,
    looseness: f64,
}

impl Fit {
    pub fn of(theirs: &[Point], ours: &[Option<Expected>]) -> Self {
        let each = |points: &[Point]| -> Vec<Deviation> {
            points
                .iter()
                .zip(ours)
                .filter_map(|(point, ours)| Some(deviation(point, ours.as_ref()?)))
                .collect()
        };
        let usual = each(theirs);
        let equal = with_equal_trials(theirs).map_or_else(|| usual.clone(), |points| each(&points));
        let looseness = usual.iter().map(|deviation| deviation.looseness.min(3.0)).sum();
        let telling = usual.into_iter().zip(equal).filter(|pair| pair.0.tells());
        let (deviations, sharpening) =
            telling.map(|(usual, equal)| (usual, usual.variance / equal.variance)).unzip();
        Self { deviations, sharpening, looseness }
    }

    /// Whether two of our own curves are the same, as far as we know them.
    pub fn are_alike(a: &[Option<Expected>], b: &[Option<Expected>]) -> bool {
        let as_theirs = |a: &Option<Expected>| {
            let Expected { rate, trials, .. } =
                a.unwrap_or(Expected { rate: 0.0, trials: 0.0, clustering: 1.0 });
            Point {
                x: 0.0,
                rate,
                rounding: CLOSE_ENOUGH * rate,
                trials: trials.min(1e9),
                basis: Basis::Counted,
            }
        };
        let b: Rates = b.iter().map(|b| b.map(|b| Expected { clustering: 1.0, ..b })).collect();
        Self::of(&a.iter().map(as_theirs).collect::<Vec<_>>(), &b).holds()
    }

    /// How many points say anything.
    pub fn points(&self) -> usize {
        self.deviations.len()
    }

    /// The independent errors that the whole comparison is as good as.
    pub fn errors(&self) -> f64 {
        self.deviations.iter().map(|deviation| deviation.errors).sum()
    }

    fn z(&self) -> impl Iterator<Item = f64> + Clone {
        self.deviations.iter().map(|deviation| deviation.z)
    }

    /// χ².
    pub fn squares(&self) -> f64 {
        self.z().map(|z| z * z).sum()
    }

    fn is_counted(&self) -> bool {
        self.deviations.iter().all(|deviation| !deviation.is_assumed)
    }

    /// −2 ln(likelihood), but for a constant. A vague curve fits anything, and pays for that here.
    pub fn misfit(&self) -> f64 {
        let [by_errors, by_trials] = self.misfits_without_counts();
        self.looseness + if self.is_counted() { self.squares() } else { by_errors.min(by_trials) }
    }

    /// Those if each point stopped at some number of errors, and if all had the same number of trials.
    /// Neither number is known, so one more point's worth of a likely variance steadies each.
    fn misfits_without_counts(&self) -> [f64; 2] {
        let of = |squares: f64| (self.points() + 1) as f64 * libm::log(1.0 + 2.0 * squares);
        let narrowing: f64 = self.sharpening.iter().copied().map(libm::log).sum();
        [of(self.squares()), of(self.sharpened_squares().sum()) - narrowing + EQUAL_TRIALS_HANDICAP]
    }

    /// Whether the higher rates scatter so little that they must rest on more errors than the lower ones.
    pub fn suggests_equal_trials(&self) -> bool {
        let [by_errors, by_trials] = self.misfits_without_counts();
        by_trials < by_errors
    }

    /// The chance of deviations so large, where points with no counts scatter as much as they may.
    pub fn chance(&self) -> f64 {
        let square = |deviation: &Deviation| {
            deviation.z.powi(2) / if deviation.is_assumed { MOST_SCATTER } else { 1.0 }
        };
        chance_of(self.deviations.iter().map(square).sum(), self.points() as f64)
    }

    /// The variance of a deviation, going by how each departs from its two neighbours. A smooth misfit adds
    /// little to that.
    fn roughness(&self) -> f64 {
        let bends = self
            .deviations
            .windows(3)
            .map(|three| (three[0].z - 2.0 * three[1].z + three[2].z).powi(2) / 6.0);
        ((bends.clone().sum::<f64>() + 1.0) / (bends.count() as f64 + 1.0)).min(MOST_SCATTER)
    }

    /// Whether chance could have left the deviations so large, and so much to one side.
    pub fn holds(&self) -> bool {
        let points = self.points() as f64;
        let bias = self.z().sum::<f64>() / points.max(1.0).sqrt();
        let variance = if self.is_counted() {
            1.0
        } else {
            // As their scatter round a straight line suggests.
            let moment: f64 =
                (0..).zip(self.z()).map(|(k, z)| (f64::from(k) - (points - 1.0) / 2.0) * z).sum();
            let tilt = moment / (points * (points * points - 1.0) / 12.0).max(0.5).sqrt();
            let scatter = (self.squares() - bias * bias - tilt * tilt).max(0.0);
            ((scatter + 4.0) / points.max(2.0)).clamp(1.0, MOST_SCATTER)
        };
        bias.abs() < MOST_BIAS * variance.sqrt() && self.chance() > FALSE_ALARMS && !self.has_stray_end()
    }

    /// Whether the last point lies far outside the scatter of the others. It cannot rest on fewer trials than
    /// they do, though without counts the sum of squares would allow that.
    fn has_stray_end(&self) -> bool {
        let last = self.sharpened_squares().last().unwrap_or(0.0);
        let others = (self.sharpened_squares().sum::<f64>() - last) / (self.points() as f64 - 1.0);
        self.points() > 3 && last > FURTHEST_POINT.powi(2) * others.max(1.0)
    }

    fn sharpened_squares(&self) -> impl Iterator<Item = f64> {
        self.z().zip(&self.sharpening).map(|(z, times)| z * z * times)
    }

    /// Whether they lie to both sides with no trend, however widely.
    pub fn only_scatters(&self) -> bool {
        let having = |errors: bool| -> Vec<f64> {
            self.deviations.iter().filter(|one| one.has_errors == errors).map(|one| one.z).collect()
        };
        is_only_scatter(&having(true), &having(false))
    }

    /// Whether they fit well enough to name a cause. Points with no counts must then lie as near as their own
    /// smoothness says that they could.
    pub fn is_close(&self) -> bool {
        self.holds()
            && (self.is_counted()
                || chance_of(self.squares() / (2.0 * self.roughness()), self.points() as f64) > FALSE_ALARMS)
    }

    /// Whether all that say anything lie above ours, or all below; or else all that lie far off, if several
    /// do.
    pub fn is_one_sided(&self) -> bool {
        let beyond = |least: f64| {
            let (above, below) = (self.z().filter(|&z| z > least), self.z().filter(|&z| z < -least));
            (above.count(), below.count())
        };
        matches!(beyond(0.0), (0, _) | (_, 0)) || matches!(beyond(2.0), (0, 2..) | (2.., 0))
    }
}
