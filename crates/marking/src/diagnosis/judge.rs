//! The order in which explanations of a curve are tried.

use super::causes::{Claim, INVERTED};
use super::explanations::Explanation;
use super::finding::{Finding, Outcome};
use super::hypothesis::decibels;
use super::inquiry::Inquiry;
use super::oracle::{Oracle, Wait};
use super::partner::{curves_on_chart, suggested};
use super::sieve::{Tested, spread};
use super::{flat, gap, points, possible, schemes};
use crate::import::{Measured, UserCurve};
use voronoi_experiments::settings::common::SNR;
use voronoi_experiments::settings::{CurveSpec, Settings, Signalling, quoted};
use voronoi_experiments::simulation::Run;

/// The most points of a curve that are compared.
const MOST_POINTS: usize = 48;

/// Judges curves beside those of one link. It remembers what it has simulated.
pub struct Judge(Oracle);

impl Judge {
    /// A judge for these settings.
    pub fn new(settings: &Settings) -> Self {
        Self(Oracle::new(settings))
    }

    /// The finding on `theirs`, beside the given curve or else whichever of [`curves_on_chart`] it is. The
    /// error lists settings to simulate: hand each run to [`Self::take`], and ask again.
    pub fn find(&mut self, theirs: &UserCurve, beside: Option<&CurveSpec>) -> Result<Finding, Vec<Settings>> {
        let mut chart = beside.map_or_else(|| curves_on_chart(&self.0.settings), |curve| vec![curve.clone()]);
        let named = suggested(&self.0.settings, &chart, &theirs.name);
        chart[..=named.unwrap_or(0)].rotate_right(1);
        let mut inquiry = Inquiry {
            oracle: &mut self.0,
            chart: &chart,
            name: &theirs.name,
            is_named: named.is_some(),
            points: Vec::new(),
        };
        inquiry.judge(&theirs.points, theirs.per_bit).map_err(|Wait| self.0.wanted())
    }

    /// Takes a finished run that it asked for.
    pub fn take(&mut self, run: &Run) {
        self.0.take(run);
    }
}

impl Inquiry<'_> {
    /// Turns to these points, and gives those of the chart's curves that they may be.
    fn take_up(&mut self, measured: &[Measured]) -> Result<Vec<Tested>, Wait> {
        self.points = spread(&points::prepare(measured), MOST_POINTS);
        self.plain(self.chart)
    }

    /// `per_bit` is what the file says of its SNR.
    fn judge(&mut self, measured: &[Measured], per_bit: Option<bool>) -> Result<Finding, Wait> {
        let plain = self.take_up(measured)?;
        let Some(point) = plain.first().and_then(|first| self.point_of(&first.hypothesis.beside, first))
        else {
            let headline = "It cannot be compared: we have no rate at any of its points.";
            return Ok(Finding::new(&self.chart[0], Outcome::Unsettled, headline, ""));
        };
        if let Some(finding) = flat::without_errors(&plain, &self.points) {
            return Ok(finding);
        } else if let Some(finding) = self.as_one_of_ours(&plain)? {
            return Ok(finding);
        }
        let objection = possible::objection(&self.points, &point);
        let nearest =
            plain.iter().filter(|_| !self.is_named).min_by(|a, b| a.misfit().total_cmp(&b.misfit()));
        let nearest = nearest.unwrap_or(&plain[0]);
        let beside = &nearest.hypothesis.beside;
        // The file's own words come before any mistake.
        let shifts_db = per_bit.map_or(Vec::new(), |per_bit| axis_shifts(per_bit, &point));
        if !shifts_db.is_empty() {
            return self.on_its_own_axis(
                measured,
                &shifts_db,
                if per_bit == Some(true) { "Eb/N0" } else { "Es/N0" },
            );
        } else if let Some(scheme) = schemes::named(point.lab(), self.name).filter(|_| objection.is_none()) {
            let gap = gap::describe(self.oracle, nearest, &self.points)?;
            let premise = format!("it were another scheme: its name says {}", quoted(&scheme));
            let claim =
                Claim::innocent(premise, "This lab does not have that scheme, so it cannot check the curve.");
            return Ok(
                Finding::new(beside, Outcome::Differs, gap.trim_end_matches('.'), "").because(&[vec![claim]])
            );
        }
        let scattered = plain.iter().find(|ours| ours.fit.only_scatters());
        let advice = match (self.explain(&plain, &point)?, scattered) {
            (Explanation::Shown(finding), _) => return Ok(finding),
            (_, Some(ours)) => return Ok(Finding::scattered(&ours.hypothesis.beside)),
            (Explanation::Possible(premise), _) => format!(
                "It might be as if {premise}, but these points are too few or too rough to show that. Count \
                 more errors, where the curve is steep."
            ),
            _ => format!(
                "None of the usual mistakes gives this curve. {}",
                objection.map_or_else(|| self.prospect(nearest, &point), Ok)?
            ),
        };
        let finding = Finding::new(
            beside,
            Outcome::Differs,
            gap::describe(self.oracle, nearest, &self.points)?,
            advice.trim_end(),
        );
        Ok(if objection.is_some() { self.inverted(measured)? } else { None }.unwrap_or(finding))
    }

    /// Whether a receiver could have a curve that looks sound.
    fn prospect(&mut self, nearest: &Tested, point: &Settings) -> Result<&'static str, Wait> {
        const INNOCENT: &str = "A real modem, or another receiver, may lie here with no mistake at all.";
        if !possible::beat(nearest, &self.points) {
            return Ok(INNOCENT);
        }
        let (lab, own) = (point.lab(), &nearest.hypothesis.beside);
        let mut names = [&*own.detector].into_iter().chain(lab.detectors().iter().map(|choice| choice.0));
        let exact = names
            .find(|name| (lab.is_exact)(point, name))
            .map(|name| CurveSpec { detector: name.into(), ..own.clone() });
        Ok(match self.plain(exact.as_slice())?.first() {
            Some(best) if possible::beat(best, &self.points) => {
                "No receiver of these signals has it: it beats the optimal one."
            }
            Some(_) => INNOCENT,
            None => "",
        })
    }

    /// The finding, if one minus each rate is one of our curves.
    fn inverted(&mut self, measured: &[Measured]) -> Result<Option<Finding>, Wait> {
        let turned: Vec<Measured> =
            measured.iter().map(|point| Measured { rate: 1.0 - point.rate, ..*point }).collect();
        let plain = self.take_up(&turned)?;
        let found = self.as_one_of_ours(&plain)?.filter(|found| found.outcome == Outcome::Agrees);
        Ok(found.map(|found| {
            Finding::new(&found.beside, Outcome::Differs, "It is one minus ours", "")
                .because(&[vec![INVERTED.claim()]])
        }))
    }

    /// The finding on points whose SNR is of another kind than ours, by whichever of `shifts_db` says most.
    fn on_its_own_axis(
        &mut self,
        measured: &[Measured],
        shifts_db: &[f64],
        axis: &str,
    ) -> Result<Finding, Wait> {
        let mut findings = Vec::new();
        for &shift_db in shifts_db {
            let moved: Vec<Measured> =
                measured.iter().map(|point| Measured { x: point.x + shift_db, ..*point }).collect();
            let mut finding = self.judge(&moved, None)?;
            finding.curve.iter_mut().for_each(|point| point.0 -= shift_db);
            let how = format!(
                "Its heading says {axis}, so its points were moved by {shift_db:+.2} dB to be judged."
            );
            if finding.outcome == Outcome::Agrees {
                let claim = Claim::innocent(format!("its axis were {axis}"), &how);
                return Ok(
                    Finding::new(&finding.beside, Outcome::Differs, "It is ours", "").because(&[vec![claim]])
                );
            }
            finding.advice.extend((shift_db != 0.0).then_some(how));
            findings.push(finding);
        }
        let telling = findings
            .into_iter()
            .min_by_key(|finding| (finding.outcome == Outcome::Differs, finding.causes.is_empty()));
        Ok(telling.expect("there is a shift"))
    }
}

/// What may turn a file's SNR into that of `point`, the likeliest first, if it is of another kind. With
/// several senders, the energy may be that of all or of each.
fn axis_shifts(per_bit: bool, point: &Settings) -> Vec<f64> {
    let Signalling { per_bit: ours, data_bits, antennas, .. } = (point.lab().signalling)(point);
    let all = decibels(data_bits) * (f64::from(per_bit) - f64::from(ours));
    let mut shifts = vec![all, all + decibels(antennas as f64)];
    shifts.dedup();
    if shifts == [0.0] || point.axis().key != SNR.name() { Vec::new() } else { shifts }
}
