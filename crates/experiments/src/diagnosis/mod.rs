//! Says whether a user's curve agrees with ours and, if not, which of the usual mistakes would explain it.
//!
//! Our side is a closed form where there is one, and else a simulation. [`diagnose`] asks for the runs that
//! it needs, and is called again once they have finished.

mod causes;
mod fit;
mod reference;

pub use causes::Cause;

use crate::import::{Measured, UserCurve};
use crate::settings::common::{ESTIMATOR, Estimator};
use crate::settings::{CurveSpec, Settings};
use crate::simulation::Run;
use fit::Fit;
use reference::Reference;

/// A cause that fits this much worse than the best one, in χ², is not named.
const MUCH_WORSE: f64 = 6.0;
/// With fewer errors than this, a point says little.
const FEW_ERRORS: f64 = 10.0;

/// How far a diagnosis has come.
#[derive(Clone, Debug, PartialEq)]
pub enum Progress {
    /// These must be simulated first.
    Needs(Vec<Settings>),
    /// It is done.
    Done(Verdict),
}

/// What a curve comes to, beside ours.
#[derive(Clone, Debug, PartialEq)]
pub struct Verdict {
    /// Whether they agree within the uncertainty of both.
    pub agrees: bool,
    /// The mistakes that would each give this curve.
    pub causes: Vec<Cause>,
    /// All that in one sentence.
    pub sentence: String,
}

/// The curve of ours that a file's curve is set beside: the one that it is named for, or else the first.
pub fn partner(settings: &Settings, theirs: &UserCurve) -> CurveSpec {
    let letters = |text: &str| {
        let (digits, rest): (String, String) =
            text.to_lowercase().chars().filter(|c| c.is_alphanumeric()).partition(char::is_ascii_digit);
        (rest.replace("qpsk", "qam"), digits + if rest.contains("qpsk") { "4" } else { "" })
    };
    let (mut ours, name) = (settings.curves(), letters(&theirs.name));
    let same = ours.iter().position(|spec| spec.to_string() == theirs.name);
    let alike = || {
        ours.iter().position(|spec| {
            spec.own.iter().any(|own| letters(&own.1) == name) || letters(&spec.detector) == name
        })
    };
    ours.swap_remove(same.or_else(alike).unwrap_or(0))
}

/// The verdict on `theirs`, or what must first be added to the finished `runs`.
pub fn diagnose(settings: &Settings, theirs: &UserCurve, runs: &[Run]) -> Progress {
    let mut points = theirs.points.clone();
    points.sort_by(|a, b| a.x.total_cmp(&b.x));
    fit::infer_trials(&mut points);
    // The comparison weighs counts, so our side is counted too.
    let settings = &settings.but(ESTIMATOR, Estimator::Count);
    let ours = Reference { settings, spec: partner(settings, theirs), runs };
    judge(&ours, &points).map_or_else(Progress::Needs, Progress::Done)
}

fn judge(ours: &Reference, points: &[Measured]) -> Result<Verdict, Vec<Settings>> {
    let verdict = |agrees, causes, sentence| Ok(Verdict { agrees, causes, sentence });
    let plain = ours.at(points)?;
    if plain.iter().all(Option::is_none) {
        return verdict(
            false,
            Vec::new(),
            "It cannot be compared: we have no rate at any of its points.".into(),
        );
    }
    let thin = points
        .iter()
        .rev()
        .take_while(|point| {
            point.rate == 0.0 || point.trials.is_some_and(|trials| point.rate * trials < FEW_ERRORS - 0.5)
        })
        .count();
    let last =
        |count: usize| if count == 1 { "the last point".into() } else { format!("the last {count} points") };
    if Fit::of(points, &plain).holds() {
        let (causes, caveat) = match thin {
            0 => (Vec::new(), String::new()),
            _ => (
                vec![Cause::FewErrors],
                format!(", though too few errors were counted at {} to say much", last(thin)),
            ),
        };
        return verdict(
            true,
            causes,
            format!("It agrees with ours, within the uncertainty of both{caveat}."),
        );
    }
    let trials = causes::trials(ours.settings, &ours.spec);
    let suspects = ours.under(&trials, points)?;
    let fitting = |count: usize| {
        let tail_fits =
            |(_, rates): &(_, &Vec<_>)| fit::only_few_errors_explain(&points[count..], &rates[count..]);
        let fits = trials
            .iter()
            .zip(&suspects)
            .filter(tail_fits)
            .map(|(trial, rates)| (trial, Fit::of(&points[..count], rates)));
        let fits: Vec<_> =
            fits.filter(|(_, fit)| fit.is_close(if count == points.len() { 0.003 } else { 0.3 })).collect();
        let best = fits.iter().map(|(_, fit)| fit.squares).fold(f64::MAX, f64::min);
        let mut named: Vec<_> =
            fits.into_iter().filter(|(_, fit)| fit.squares < best + MUCH_WORSE).map(|fit| fit.0).collect();
        named.dedup_by(|a, b| a.words == b.words);
        named
    };
    // Without counts, the last third may rest on a handful of errors.
    let heads = (points.len() - points.len() / 3..=points.len()).rev();
    for count in heads {
        let (named, ragged) = (fitting(count), points.len() - count);
        if ragged > 0
            && Fit::of(&points[..count], &plain).holds()
            && fit::only_few_errors_explain(&points[count..], &plain[count..])
        {
            return verdict(
                false,
                vec![Cause::FewErrors],
                format!(
                    "It agrees with ours except at {}, which is what too few errors there would give; count \
                     at least 100.",
                    last(ragged)
                ),
            );
        }
        if !named.is_empty() {
            let reasons: Vec<&str> = named.iter().map(|trial| &*trial.words).collect();
            let both = if reasons.len() > 1 { "; these give the same curve here" } else { "" };
            return verdict(
                false,
                named.iter().map(|trial| trial.cause).collect(),
                format!("It differs from ours as it would if {}{both}.", reasons.join(", or if ")),
            );
        }
    }
    verdict(
        false,
        Vec::new(),
        format!("It differs from ours{}, and none of the usual causes fits.", ours.gap(points, &plain)?),
    )
}
