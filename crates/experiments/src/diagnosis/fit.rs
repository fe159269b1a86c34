//! Whether two sets of rates differ by more than chance, and how small a shift they could have shown.

use super::points::{Basis, MOST_SCATTER, Point};
use crate::theory::gamma;

/// Each of the two tests accuses a correct curve about this often.
const FALSE_ALARMS: f64 = 0.003;
const MOST_BIAS: f64 = 3.0;
/// Rates within this share of each other are the same for any use.
const CLOSE_ENOUGH: f64 = 0.005;
/// A rate of 0 rests on at least this many independent trials.
const FEWEST_TRIALS: f64 = 100.0;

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
        Self { rate: (self.rate * factor).min(1.0), trials: self.trials / factor, ..self }
    }

    fn moved(self, log_factor: f64) -> Self {
        Self { rate: (self.rate * libm::exp(log_factor.min(50.0))).min(1.0), ..self }
    }

    /// The independent errors that it rests on.
    pub fn errors(self) -> f64 {
        if self.rate > 0.0 { self.rate * self.trials } else { 0.0 }
    }
}

/// One of their points beside ours.
#[derive(Clone, Copy)]
struct Deviation {
    /// Their count less ours, in standard deviations.
    z: f64,
    is_assumed: bool,
    /// The independent errors that the comparison is as good as.
    errors: f64,
    /// The logarithm of how many times bursts, and our own uncertainty, widen its variance.
    looseness: f64,
}

/// On Anscombe's scale, which suits a few errors too.
fn deviation(theirs: &Point, ours: &Expected) -> Deviation {
    let trials = (theirs.trials / ours.clustering).max(if theirs.basis == Basis::AtLeast {
        FEWEST_TRIALS
    } else {
        1e-9
    });
    let slack =
        if theirs.rate > 0.0 { theirs.rounding + CLOSE_ENOUGH * theirs.rate } else { theirs.rounding };
    let rate = ours.rate.clamp(theirs.rate - slack, theirs.rate + slack);
    let angle =
        |rate: f64, more: f64| libm::asin(((rate * trials + more) / (trials + 2.0 * more)).sqrt().min(1.0));
    let difference = angle(rate, 0.375) - angle(ours.rate, if rate == ours.rate { 0.375 } else { 0.125 });
    let variance = 1.0 / (trials + 0.5) + 1.0 / ours.trials;
    Deviation {
        z: 2.0 * difference / variance.sqrt(),
        is_assumed: theirs.basis == Basis::Assumed,
        errors: theirs.rate.max(ours.rate) / variance,
        looseness: libm::log(ours.clustering * (1.0 + trials / ours.trials)),
    }
}

fn chance_of(squares: f64, points: f64) -> f64 {
    if points > 0.0 { gamma::tails(points / 2.0, squares.min(1e9) / 2.0).1 } else { 1.0 }
}

#[derive(Clone)]
pub(super) struct Fit {
    /// Those that say anything: where neither side expects an error, nothing can be learnt.
    deviations: Vec<Deviation>,
    looseness: f64,
}

impl Fit {
    pub fn of(theirs: &[Point], ours: &[Option<Expected>]) -> Self {
        let mut deviations: Vec<_> = theirs
            .iter()
            .zip(ours)
            .filter_map(|(point, ours)| Some(deviation(point, ours.as_ref()?)))
            .collect();
        let looseness = deviations.iter().map(|deviation| deviation.looseness.min(3.0)).sum();
        deviations.retain(|deviation| deviation.errors >= 0.3);
        Self { deviations, looseness }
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
        // Without counts the variance is unknown. One more point's worth of a likely value steadies it.
        let unknown = || (self.points() + 1) as f64 * libm::log(1.0 + 2.0 * self.squares());
        self.looseness + if self.is_counted() { self.squares() } else { unknown() }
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
        bias.abs() < MOST_BIAS * variance.sqrt() && self.chance() > FALSE_ALARMS
    }

    /// Whether they fit well enough to name a cause. Points with no counts must then lie as near as their own
    /// smoothness says that they could.
    pub fn is_close(&self) -> bool {
        self.holds()
            && (self.is_counted()
                || chance_of(self.squares() / (2.0 * self.roughness()), self.points() as f64) > FALSE_ALARMS)
    }

    /// Whether all that say anything lie above ours, or all below.
    pub fn is_one_sided(&self) -> bool {
        self.z().all(|z| z >= 0.0) || self.z().all(|z| z <= 0.0)
    }
}

/// How far their curve lies to the right of ours, in decibels, if that is not far.
#[derive(Clone, Copy, Debug)]
pub(super) struct Shift {
    pub db: f64,
    /// Its standard deviation.
    pub doubt_db: f64,
    /// The [`Fit::misfit`] that is left once ours is moved so far.
    pub misfit: f64,
}

impl Shift {
    /// By least squares. `slopes` are how fast the logarithms of our rates fall, for each decibel.
    pub fn of(theirs: &[Point], ours: &[Option<Expected>], slopes: &[f64]) -> Self {
        let response = |((point, ours), slope): ((&Point, &Option<Expected>), &f64)| {
            let ours = (*ours)?;
            let z_at = |db: f64| deviation(point, &ours.moved(slope * db)).z;
            Some((deviation(point, &ours), z_at(-0.5) - z_at(0.5)))
        };
        let all: Vec<(Deviation, f64)> = theirs
            .iter()
            .zip(ours)
            .zip(slopes)
            .filter_map(response)
            .filter(|pair| pair.0.errors >= 0.3)
            .collect();
        let weight = all.iter().map(|pair| pair.1.powi(2)).sum::<f64>().max(1e-12);
        let db = all.iter().map(|(deviation, response)| deviation.z * response).sum::<f64>() / weight;
        let scatter: f64 =
            all.iter().map(|(deviation, response)| (deviation.z - db * response).powi(2)).sum();
        let is_counted = all.iter().all(|pair| !pair.0.is_assumed);
        let variance = if is_counted { 1.0 } else { (scatter + 1.0) / all.len() as f64 };
        let moved: Rates =
            ours.iter().zip(slopes).map(|(ours, slope)| Some(ours.as_ref()?.moved(slope * db))).collect();
        Self { db, doubt_db: (variance / weight).sqrt(), misfit: Fit::of(theirs, &moved).misfit() }
    }

    /// Whether it is too large for chance, and large enough to matter.
    pub fn is_real(self) -> bool {
        self.db.abs() > f64::max(0.25, 4.0 * self.doubt_db)
    }

    /// Whether a shift of 1 dB would have shown.
    pub fn rules_out_a_decibel(self) -> bool {
        self.db.abs() + 2.0 * self.doubt_db < 1.0
    }

    /// Whether it is pinned to within 0.5 dB of none: its 90% interval reaches no further than that from its
    /// middle, and the middle lies well inside.
    pub fn is_pinned(self) -> bool {
        1.645 * self.doubt_db <= 0.5 && self.db.abs() + self.doubt_db / 2.0 <= 0.5
    }
}
