//! A verdict in one call, for callers that keep the runs themselves.

use super::causes::Cause;
use super::finding::Outcome;
use super::judge::Judge;
use super::partner::suggested;
use crate::import::UserCurve;
use crate::settings::{CurveSpec, Settings};
use crate::simulation::Run;

/// How far a diagnosis has come.
#[derive(Clone, Debug, PartialEq)]
pub enum Progress {
    /// These must be simulated first.
    Needs(Vec<Settings>),
    /// It is done.
    Done(Verdict),
}

/// What a curve comes to, beside ours. A [`Finding`](super::Finding) says more.
#[derive(Clone, Debug, PartialEq)]
pub struct Verdict {
    /// Whether they agree, on data that could have shown a shift of 1 dB.
    pub agrees: bool,
    /// The mistakes that would each give this curve.
    pub causes: Vec<Cause>,
    /// All that in words.
    pub sentence: String,
}

/// The curve of ours that a file's curve is named for, or else the first.
pub fn partner(settings: &Settings, theirs: &UserCurve) -> CurveSpec {
    let mut ours = settings.curves();
    ours.swap_remove(suggested(settings, &ours, &theirs.name).unwrap_or(0))
}

/// The verdict on `theirs`, or what must first be added to the finished `runs`.
pub fn diagnose(settings: &Settings, theirs: &UserCurve, runs: &[Run]) -> Progress {
    let (mut judge, mut asked) = (Judge::new(settings), Vec::new());
    loop {
        match judge.find(theirs, None) {
            Ok(finding) => {
                let sentence = [vec![finding.headline], finding.advice].concat().join(" ");
                return Progress::Done(Verdict {
                    agrees: finding.outcome == Outcome::Agrees,
                    causes: finding.kinds,
                    sentence,
                });
            }
            Err(needed) if needed == asked => return Progress::Needs(needed),
            Err(needed) => asked = needed,
        }
        runs.iter().for_each(|run| judge.take(run));
    }
}
