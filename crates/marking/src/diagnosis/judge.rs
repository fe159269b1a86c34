//! The order in which explanations of a curve are tried. A cause is named only on evidence for it.

use super::finding::{Finding, Outcome};
use super::fit::Fit;
use super::hypothesis::{Hypothesis, Twist};
use super::oracle::{Oracle, Wait};
use super::partner::{curves_on_chart, suggested};
use super::points::{self, Basis, Point, with_ragged_tail};
use super::shift::Shift;
use super::sieve::{Tested, shifts, sift, spread};
use super::{flat, gap};
use crate::import::UserCurve;
use voronoi_experiments::settings::common::{ERRORS, TRIALS};
use voronoi_experiments::settings::{CurveSpec, Settings};
use voronoi_experiments::simulation::Run;

/// The most points of a curve that are compared.
const MOST_POINTS: usize = 48;
/// Where nothing says which curve a file is of, mistakes are tried on this many.
const MOST_STARTS: usize = 3;
/// A rival whose misfit is within this of the best is not ruled out.
const NEARLY_AS_GOOD: f64 = 4.0;
const SMALL_LOSS_DB: f64 = 2.0;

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
        let points = spread(&points::prepare(&theirs.points), MOST_POINTS);
        let mut inquiry = Inquiry { oracle: &mut self.0, points, is_named: named.is_some() };
        inquiry.run(&chart).map_err(|Wait| self.0.wanted())
    }

    /// Takes a finished run that it asked for.
    pub fn take(&mut self, run: &Run) {
        self.0.take(run);
    }
}

/// A suspect that fits, with whether the data are evidence for it, and not merely too few to object.
type Candidate = (Tested, bool);

struct Inquiry<'a> {
    oracle: &'a mut Oracle,
    points: Vec<Point>,
    /// Whether the curve's name suggests the first of the chart's.
    is_named: bool,
}

impl Inquiry<'_> {
    fn run(&mut self, chart: &[CurveSpec]) -> Result<Finding, Wait> {
        let least = [ERRORS, TRIALS].map(|key| self.oracle.settings.get(key).unwrap_or(0));
        let mut plain =
            sift(self.oracle, chart.iter().map(Hypothesis::plain).collect(), 1, &self.points, least)?;
        plain.retain(|tested| tested.rates.iter().any(Option::is_some));
        let Some(first) = plain.first() else {
            return Ok(Finding::new(
                &chart[0],
                Outcome::Unsettled,
                "It cannot be compared: we have no rate at any of its points.",
                "",
            ));
        };
        if let Some(finding) = flat::without_errors(&plain, &self.points) {
            return Ok(finding);
        }
        if let Some(finding) = self.as_one_of_ours(&plain)? {
            return Ok(finding);
        }
        let candidates = self.explanations(chart, &plain)?;
        let best = candidates.iter().min_by(|a, b| a.0.misfit().total_cmp(&b.0.misfit()));
        if let Some((best, true)) = best {
            return Ok(name(best, &candidates, &self.points));
        }
        let nearest = plain
            .iter()
            .filter(|_| !self.is_named)
            .min_by(|a, b| a.misfit().total_cmp(&b.misfit()))
            .unwrap_or(first);
        let advice = match best {
            Some((best, _)) => format!(
                "It might be as if {}, but these points are too few or too rough to show that. \
                 Count more errors, where the curve is steep.",
                best.hypothesis.premise()
            ),
            None => "None of the usual mistakes gives this curve. A real modem, or another receiver, may \
                     lie here with no mistake at all."
                .into(),
        };
        Ok(Finding::new(
            &nearest.hypothesis.beside,
            Outcome::Differs,
            gap::describe(self.oracle, nearest, &self.points)?,
            &advice,
        ))
    }

    /// The finding, unless the points differ from every curve on the chart.
    fn as_one_of_ours(&mut self, plain: &[Tested]) -> Result<Option<Finding>, Wait> {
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
    fn placed(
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

    fn explanations(&mut self, chart: &[CurveSpec], plain: &[Tested]) -> Result<Vec<Candidate>, Wait> {
        let (first, points) = (&plain[0], self.points.clone());
        let place =
            points.iter().zip(&first.rates).find(|pair| pair.1.is_some()).map_or(0.0, |pair| pair.0.x);
        let point_of =
            |curve| self.oracle.point(curve, place).filter(|point| (point.lab().check)(point).is_ok());
        let Some(point) = point_of(&first.hypothesis.beside) else { return Ok(Vec::new()) };
        let mistakes_of = |(rank, curve): (usize, _)| {
            let start = Hypothesis {
                handicap: if rank == 0 { 0.0 } else { NEARLY_AS_GOOD },
                ..Hypothesis::plain(curve)
            };
            point_of(curve).map_or(Vec::new(), |point| start.mistakes(&point))
        };
        let mistakes: Vec<Hypothesis> = chart
            .iter()
            .take(if self.is_named { 1 } else { MOST_STARTS })
            .enumerate()
            .flat_map(mistakes_of)
            .collect();
        let neighbours = first
            .hypothesis
            .neighbours(&point)
            .into_iter()
            .filter(|other| !chart.contains(&other.experiment));
        let singles = self.suspects(mistakes.iter().cloned().chain(neighbours).collect(), plain)?;
        let flat = flat::suspects(first, &points, &point)
            .into_iter()
            .filter(|flat| flat.fit.is_close() && flat.fit.errors() >= 30.0);
        let mut candidates = self.candidates(&singles, &points)?;
        candidates.extend(flat.map(|flat| (flat, true)));
        let is_counted = points.iter().all(|point| point.basis == Basis::Counted);
        if candidates.is_empty() && is_counted {
            let own: Vec<Hypothesis> =
                mistakes.into_iter().filter(|mistake| mistake.beside == first.hypothesis.beside).collect();
            let pairs = self.suspects(Hypothesis::pairs(&own), plain)?;
            candidates = self.candidates(&pairs, &points)?;
        } else if candidates.is_empty() {
            candidates = self.candidates(&singles, &with_ragged_tail(&points))?;
            // With so much forgiven, the rest must fit as well as a true curve usually does.
            candidates.retain(|(candidate, _)| candidate.fit.squares() <= candidate.fit.points() as f64);
        }
        // A small loss, as any real modem has, is a rival that accuses no one.
        let loss = shifts(self.oracle, std::slice::from_ref(first), &points)?[0];
        let beats_a_loss = |candidate: &Tested| {
            candidate.misfit() < loss.misfit + if candidate.hypothesis.is_rare_mistake() { -1.0 } else { 2.0 }
        };
        candidates.retain(|(candidate, _)| loss.db.abs() > SMALL_LOSS_DB || beats_a_loss(candidate));
        Ok(candidates)
    }

    /// Those that survive the sieve. One that is only a curve of the chart again explains nothing.
    fn suspects(&mut self, all: Vec<Hypothesis>, plain: &[Tested]) -> Result<Vec<Tested>, Wait> {
        let mut left = sift(self.oracle, all, 0, &self.points, [0, 0])?;
        left.retain(|suspect| {
            suspect.rates.iter().all(Option::is_some)
                && !plain.iter().any(|ours| Fit::are_alike(&ours.rates, &suspect.rates))
        });
        Ok(left)
    }

    fn candidates(&mut self, suspects: &[Tested], points: &[Point]) -> Result<Vec<Candidate>, Wait> {
        let with_evidence = |(suspect, shift): (Tested, Shift)| {
            let is_shown = match suspect.hypothesis.warp.shift_db() {
                _ if suspect.hypothesis.is_innocent() => {
                    suspect.fit.points() >= 2 && suspect.fit.errors() >= 15.0
                }
                Some(_) => shift.is_pinned(),
                // No shift looks like a stretched axis.
                None if suspect.hypothesis.twist == Twist::None => {
                    shift.uncertainty_db < 1.5 && suspect.fit.points() >= 3
                }
                None => shift.is_pinned() && suspect.fit.points() >= 3,
            };
            (!shift.is_real()).then_some((suspect, is_shown))
        };
        Ok(self.placed(suspects, points, Fit::is_close)?.into_iter().filter_map(with_evidence).collect())
    }
}

/// Names the `best` candidate, with all that give the same curve.
fn name(best: &Tested, candidates: &[Candidate], points: &[Point]) -> Finding {
    let is_same = |other: &Tested| {
        other.hypothesis.beside == best.hypothesis.beside && Fit::are_alike(&best.rates, &other.rates)
    };
    let named: Vec<&Tested> = candidates
        .iter()
        .filter(|other| other.1)
        .map(|other| &other.0)
        .filter(|other| is_same(other))
        .collect();
    let mut finding = Finding::explained(&named, points);
    let is_rival =
        |other: &&Tested| !is_same(other) && other.fit.misfit() <= best.fit.misfit() + NEARLY_AS_GOOD;
    let rivals = candidates.iter().map(|other| &other.0).filter(is_rival);
    if let Some(rival) =
        rivals.min_by_key(|rival| rival.hypothesis.is_innocent() == best.hypothesis.is_innocent())
    {
        let premise = rival.hypothesis.premise();
        finding.advice.push(format!(
            "It would be nearly the same if {premise}. More errors, and more points, would tell."
        ));
        if rival.hypothesis.is_innocent() != best.hypothesis.is_innocent() {
            finding.hedge(&premise);
        }
    }
    finding
}
