//! How far along the axis a user's curve lies from ours, and how small a shift its points could have shown.

use super::fit::{Deviation, Expected, Fit, Rates, deviation};
use super::points::{Point, with_equal_trials};

/// How far their curve lies to the right of ours, in decibels, if that is not far.
#[derive(Clone, Copy, Debug)]
pub(super) struct Shift {
    pub db: f64,
    /// Its standard deviation.
    pub uncertainty_db: f64,
    /// The [`Fit::misfit`] that is left once ours is moved so far.
    pub misfit: f64,
}

impl Shift {
    /// `slopes` are how fast the logarithms of our rates fall, for each decibel.
    pub fn of(theirs: &[Point], ours: &[Option<Expected>], slopes: &[f64]) -> Self {
        let usual = Self::by_least_squares(theirs, theirs, ours, slopes);
        let equal = with_equal_trials(theirs)
            .filter(|_| Fit::of(theirs, &moved(ours, slopes, usual.db)).suggests_equal_trials());
        equal.map_or(usual, |equal| Self::by_least_squares(theirs, &equal, ours, slopes))
    }

    /// `weighed` are their points, with the trials to weigh them by.
    fn by_least_squares(
        theirs: &[Point],
        weighed: &[Point],
        ours: &[Option<Expected>],
        slopes: &[f64],
    ) -> Self {
        let response = |((point, ours), slope): ((&Point, &Option<Expected>), &f64)| {
            let ours = (*ours)?;
            let z_at = |db: f64| deviation(point, &ours.moved(slope * db)).z;
            Some((deviation(point, &ours), z_at(-0.5) - z_at(0.5)))
        };
        let all: Vec<(Deviation, f64)> =
            weighed.iter().zip(ours).zip(slopes).filter_map(response).filter(|pair| pair.0.tells()).collect();
        let weight = all.iter().map(|pair| pair.1.powi(2)).sum::<f64>().max(1e-12);
        let db = all.iter().map(|(deviation, response)| deviation.z * response).sum::<f64>() / weight;
        let scatter: f64 =
            all.iter().map(|(deviation, response)| (deviation.z - db * response).powi(2)).sum();
        let is_counted = all.iter().all(|pair| !pair.0.is_assumed);
        let variance = if is_counted { 1.0 } else { (scatter + 1.0) / all.len() as f64 };
        let misfit = Fit::of(theirs, &moved(ours, slopes, db)).misfit();
        Self { db, uncertainty_db: (variance / weight).sqrt(), misfit }
    }

    /// Whether it is too large for chance, and large enough to matter.
    pub fn is_real(self) -> bool {
        self.db.abs() > f64::max(0.25, 4.0 * self.uncertainty_db)
    }

    /// Whether a shift of 1 dB would have shown.
    pub fn rules_out_a_decibel(self) -> bool {
        self.db.abs() + 2.0 * self.uncertainty_db < 1.0
    }

    /// Whether it is pinned to within 0.5 dB of none: its 90% interval reaches no further than that from its
    /// middle, and the middle lies well inside.
    pub fn is_pinned(self) -> bool {
        1.645 * self.uncertainty_db <= 0.5 && self.db.abs() + self.uncertainty_db / 2.0 <= 0.5
    }
}

fn moved(ours: &[Option<Expected>], slopes: &[f64], db: f64) -> Rates {
    ours.iter().zip(slopes).map(|(ours, slope)| Some(ours.as_ref()?.moved(slope * db))).collect()
}
