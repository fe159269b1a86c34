//! The mistakes and the other experiments that would give a curve. A cause is named only on evidence for it.

use super::finding::Finding;
use super::fit::Fit;
use super::hypothesis::{Hypothesis, Twist};
use super::inquiry::Inquiry;
use super::oracle::Wait;
use super::partner::mentions;
use super::points::{Basis, Point, with_ragged_tail};
use super::shift::Shift;
use super::sieve::{Tested, shifts, sift};
use super::{flat, schemes};
use voronoi_experiments::Settings;

/// Where nothing says which curve a file is of, mistakes are tried on this many.
const MOST_STARTS: usize = 3;
/// A rival whose misfit is within this of the best is not ruled out.
const NEARLY_AS_GOOD: f64 = 4.0;
const SMALL_LOSS_DB: f64 = 2.0;

/// A suspect that fits, with whether the data are evidence for it, and not merely too few to object.
type Candidate = (Tested, bool);

/// What best explains a curve.
pub(super) enum Explanation {
    Shown(Finding),
    /// It fits, but the data are too few to show it. This is what follows “as if”.
    Possible(String),
    None,
}

impl Inquiry<'_> {
    /// `point` is one of the points of the first `plain` curve.
    pub fn explain(&mut self, plain: &[Tested], point: &Settings) -> Result<Explanation, Wait> {
        let mut candidates = self.explanations(plain, point)?;
        let is_mentioned = |(candidate, is_shown): &Candidate| {
            let Hypothesis { experiment, beside, .. } = &candidate.hypothesis;
            let own = experiment.own.last().filter(|_| experiment.own != beside.own).map(|own| &own.1);
            *is_shown && experiment != beside && mentions(self.name, own.unwrap_or(&experiment.detector))
        };
        if candidates.iter().any(is_mentioned) {
            candidates.retain(is_mentioned);
        }
        let mut schemes = schemes::suspects(&plain[0], &self.points, point);
        schemes.retain(|scheme| {
            scheme.fit.is_close() && scheme.fit.points() >= 3 && scheme.fit.errors() >= 30.0
        });
        let scheme = schemes.iter().min_by(|a, b| a.misfit().total_cmp(&b.misfit()));
        let best = candidates.iter().min_by(|a, b| a.0.misfit().total_cmp(&b.0.misfit()));
        let lead = |best: &Tested, scheme: &Tested| best.fit.misfit() - scheme.fit.misfit();
        Ok(match (best, scheme) {
            (Some((best, true)), scheme) if scheme.is_none_or(|scheme| lead(best, scheme) < 1.0) => {
                let mut finding = name(best, &candidates, &self.points);
                if let Some(scheme) = scheme.filter(|scheme| lead(best, scheme) > -NEARLY_AS_GOOD) {
                    finding.also(&scheme.hypothesis.claims[0][0]);
                }
                Explanation::Shown(finding)
            }
            (_, Some(scheme)) => Explanation::Shown(name(
                scheme,
                &[candidates.clone(), vec![(scheme.clone(), true)]].concat(),
                &self.points,
            )),
            (Some((best, _)), None) => Explanation::Possible(best.hypothesis.premise()),
            (None, None) => Explanation::None,
        })
    }

    fn explanations(&mut self, plain: &[Tested], point: &Settings) -> Result<Vec<Candidate>, Wait> {
        let (first, points, chart) = (&plain[0], self.points.clone(), self.chart);
        let point_of = |curve| self.point_of(curve, first);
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
        let neighbours =
            first.hypothesis.neighbours(point).into_iter().filter(|other| !chart.contains(&other.experiment));
        let singles = self.suspects(mistakes.iter().cloned().chain(neighbours).collect(), plain)?;
        let flat = flat::suspects(first, &points, point)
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
                // Its curve is too flat to be placed.
                None if suspect.hypothesis.twist == Twist::CountsTurns => {
                    suspect.fit.points() >= 2 && suspect.fit.errors() >= 30.0
                }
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
