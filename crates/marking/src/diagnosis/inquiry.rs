//! One curve of the user's, beside the curves of the chart.

use super::finding::Finding;
use super::fit::Fit;
use super::hypothesis::Hypothesis;
use super::oracle::{Oracle, Wait};
use super::points::{Point, with_ragged_tail};
use super::shift::Shift;
use super::sieve::{Tested, shifts, sift};
use voronoi_experiments::settings::common::{ERRORS, TRIALS};
use voronoi_experiments::settings::{CurveSpec, Settings};

pub(super) struct Inquiry<'a> {
    pub oracle: &'a mut Oracle,
    pub chart: &'a [CurveSpec],
    pub name: &'a str,
    /// Whether the name suggests the first of the chart's curves.
    pub is_named: bool,
    pub points: Vec<Point>,
}

impl Inquiry<'_> {
    /// The first of some curves and any others that may fit, unless we have no rate of theirs.
    pub fn plain(&mut self, curves: &[CurveSpec]) -> Result<Vec<Tested>, Wait> {
        let least = [ERRORS, TRIALS].map(|key| self.oracle.settings.get(key).unwrap_or(0));
        let mut plain =
            sift(self.oracle, curves.iter().map(Hypothesis::plain).collect(), 1, &self.points, least)?;
        plain.retain(|tested| tested.rates.iter().any(Option::is_some));
        Ok(plain)
    }

    /// The settings of a curve, at the first point where `known` has a rate.
    pub fn point_of(&self, curve: &CurveSpec, known: &Tested) -> Option<Settings> {
        let (point, _) = self.points.iter().zip(&known.rates).find(|pair| pair.1.is_some())?;
        self.oracle.point(curve, point.x).filter(|point| (point.lab().check)(point).is_ok())
    }

    /// The finding, unless the points differ from every curve on the chart.
    pub fn as_one_of_ours(&mut self, plain: &[Tested]) -> Result<Option<Finding>, Wait> {
        let holding = self.placed(plain, &self.points.clone(), Fit::holds)?;
        let mut unshifted = holding.iter().filter(|(_, shift)| !shift.is_real());
        if let Some((ours, _)) = unshifted.clone().find(|(_, shift)| shift.rules_out_a_decibel()) {
            let mut finding = Finding::agrees(ours, &self.points);
            if self.is_named && finding.beside != plain[0].hypothesis.beside {
                finding.advice.push(format!(
                    "Its name suggests {}, which it is not shown to be.",
                    plain[0].hypothesis.beside
                ));
            }
            return Ok(Some(finding));
        } else if let Some((ours, _)) = unshifted.next() {
            return Ok(Some(Finding::unsettled(ours, &self.points)));
        }
        let two_sided: Vec<Tested> =
            plain.iter().filter(|ours| holding.is_empty() && !ours.fit.is_one_sided()).cloned().collect();
        let ragged = self.placed(&two_sided, &with_ragged_tail(&self.points), Fit::holds)?;
        let is_centred = |shift: &Shift| shift.db.abs() < f64::max(0.15, 2.0 * shift.uncertainty_db);
        Ok(ragged
            .iter()
            .find(|pair| is_centred(&pair.1))
            .map(|(ours, _)| Finding::ragged(&ours.hypothesis.beside)))
    }

    /// Those of some curves that `points` fit, each with how far the points lie from it.
    pub fn placed(
        &mut self,
        curves: &[Tested],
        points: &[Point],
        fits: fn(&Fit) -> bool,
    ) -> Result<Vec<(Tested, Shift)>, Wait> {
        let refitted =
            curves.iter().map(|curve| Tested::new(curve.hypothesis.clone(), curve.rates.clone(), points));
        let fitting: Vec<Tested> = refitted.filter(|curve| fits(&curve.fit)).collect();
        let shifts = shifts(self.oracle, &fitting, points)?;
        Ok(fitting.into_iter().zip(shifts).collect())
    }
}
