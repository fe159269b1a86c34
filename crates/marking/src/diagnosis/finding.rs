//! What a curve comes to, in words.

use super::causes::{Claim, FEW_ERRORS};
use super::fit::Expected;
use super::hypothesis::Twist;
use super::points::{Basis, Point};
use super::sieve::Tested;
use voronoi_experiments::settings::CurveSpec;

/// Whether a curve is ours.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// It is, and the data could have shown a shift of 1 dB.
    Agrees,
    /// The data cannot say.
    Unsettled,
    /// It is not.
    Differs,
}

impl Outcome {
    /// Its word in the column `verdict`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Agrees => "agrees",
            Self::Unsettled => "unsettled",
            Self::Differs => "differs",
        }
    }
}

/// What a curve comes to, beside ours.
#[derive(Clone, Debug, PartialEq)]
pub struct Finding {
    /// The curve of ours that it was judged against.
    pub beside: CurveSpec,
    /// Whether it is that curve.
    pub outcome: Outcome,
    /// The words for what would give it, such as `noise-doubled`, the commonest first.
    pub causes: Vec<&'static str>,
    /// One short sentence.
    pub headline: String,
    /// What to look for in the code, or what would settle it.
    pub advice: Vec<String>,
    /// The places and rates of the curve that the first cause would give.
    pub curve: Vec<(f64, f64)>,
    is_hedged: bool,
}

fn last(count: usize) -> String {
    if count == 1 { "the last point".into() } else { format!("the last {count} points") }
}

impl Finding {
    pub(super) fn new(
        beside: &CurveSpec,
        outcome: Outcome,
        headline: impl Into<String>,
        advice: &str,
    ) -> Self {
        let advice = Some(advice.to_string()).filter(|advice| !advice.is_empty()).into_iter().collect();
        let (causes, curve, is_hedged) = Default::default();
        Self { beside: beside.clone(), outcome, causes, headline: headline.into(), advice, curve, is_hedged }
    }

    pub(super) fn agrees(ours: &Tested, points: &[Point]) -> Self {
        let mut finding = Self::new(&ours.hypothesis.beside, Outcome::Agrees, "It agrees with ours.", "");
        let is_thin = |point: &&Point| point.basis != Basis::Assumed && point.rate * point.trials < 9.5;
        let thin = points.iter().rev().take_while(is_thin).count();
        if thin > 0 {
            finding.advice.push(format!("Too few errors were counted at {} to say much there.", last(thin)));
        }
        let unseen = ours
            .rates
            .iter()
            .rev()
            .take_while(|ours| ours.is_none_or(|ours| ours.trials.is_finite() && ours.errors() < 3.0))
            .count();
        if unseen > thin {
            finding.advice.push(format!("At {} our own run says only that the rate is low.", last(unseen)));
        }
        finding
    }

    pub(super) fn unsettled(ours: &Tested, points: &[Point]) -> Self {
        let weakest = |(point, ours): (&Point, &Option<_>)| {
            ours.is_some_and(|ours: Expected| {
                point.rate > 0.0 && ours.errors() < 30.0 && ours.trials * ours.clustering < point.trials
            })
        };
        let advice = if 2 * points.iter().zip(&ours.rates).filter(|&pair| weakest(pair)).count()
            > points.len()
        {
            "Our own short run found too few errors there. Add points at a lower SNR, or give the link more \
             trials, such as trials=1e8."
        } else {
            "Add points where the curve falls steeply, with at least 100 errors at each, and give the \
             counts in the file."
        };
        Self::new(
            &ours.hypothesis.beside,
            Outcome::Unsettled,
            "It may be ours, but these points could not show a difference of 1 dB.",
            advice,
        )
    }

    pub(super) fn ragged(beside: &CurveSpec) -> Self {
        Self::new(beside, Outcome::Unsettled, "It follows ours but for its last points", "")
            .because(&[vec![FEW_ERRORS.claim()]])
    }

    pub(super) fn scattered(beside: &CurveSpec) -> Self {
        Self::new(
            beside,
            Outcome::Unsettled,
            "It lies to both sides of ours, more widely than its counts allow.",
            "That is no fault where errors come in bursts, or many bits share a fade. Run more frames, each \
             with its own fade, until the curve is smooth.",
        )
    }

    /// `named` all give one curve, and the first is the likeliest.
    pub(super) fn explained(named: &[&Tested], points: &[Point]) -> Self {
        let Tested { hypothesis, rates, .. } = named[0];
        let opening = match hypothesis.warp.shift_db().filter(|_| hypothesis.twist == Twist::None) {
            Some(db) => {
                format!("It is {:.1} dB {} than ours", db.abs(), if db > 0.0 { "better" } else { "worse" })
            }
            None if hypothesis.is_innocent() => "It matches another experiment".into(),
            None => "It differs from ours".into(),
        };
        let mut claims = hypothesis.claims.clone();
        for other in named[1..].iter().flat_map(|other| other.hypothesis.claims.concat()) {
            let is_new = claims.iter().flatten().all(|claim| claim.premise != other.premise);
            claims[0].extend(is_new.then_some(other));
        }
        let curve = points
            .iter()
            .zip(rates)
            .filter_map(|(point, ours)| Some((point.x, ours.filter(|ours| ours.errors() >= 3.0)?.rate)));
        Self {
            curve: curve.collect(),
            ..Self::new(&hypothesis.beside, Outcome::Differs, opening, "").because(&claims)
        }
    }

    /// Ends the headline with the first of each list of claims, and offers the rest as alternatives.
    pub(super) fn because(mut self, claims: &[Vec<Claim>]) -> Self {
        let firsts: Vec<&str> = claims.iter().map(|alternatives| &*alternatives[0].premise).collect();
        self.headline += &format!(", as if {}.", firsts.join(" and "));
        for (rank, claim) in claims.iter().flat_map(|alternatives| alternatives.iter().enumerate()) {
            let is_repeated = self.causes.contains(&claim.word);
            self.advice.push(match rank {
                0 => claim.advice.clone(),
                _ if is_repeated => {
                    format!("It would be the same if {}.", claim.premise)
                }
                _ => format!("It would be the same if {}. {}", claim.premise, claim.advice),
            });
            self.causes.extend((!self.causes.contains(&claim.word)).then_some(claim.word));
        }
        if let Some(other) = claims[0].iter().find(|claim| claim.is_innocent != claims[0][0].is_innocent) {
            self.hedge(&other.premise);
        }
        self
    }

    /// Says that something else gives the curve too.
    pub(super) fn also(&mut self, other: &Claim) {
        self.advice.push(format!("It would be the same if {}. {}", other.premise, other.advice));
        self.hedge(&other.premise);
    }

    /// Where the curve may come of a mistake or of none, the headline must say both.
    pub(super) fn hedge(&mut self, other_premise: &str) {
        if !self.is_hedged {
            self.headline = format!("{}, or {other_premise}.", self.headline.trim_end_matches('.'));
            self.is_hedged = true;
        }
    }
}
