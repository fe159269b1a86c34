//! A student's code, run once for its mark.

use super::caller::{Caller, Failure, Halt, Place};
use super::jobs::{decisions, report};
use crate::browser::now;
use crate::browser::python::Sandbox;
use voronoi_course::homework::{MARKING_SECONDS, MarkedDraw, Run, Verdict};
use voronoi_course::markable;
use voronoi_experiments::Settings;
use voronoi_marking::decisions::Report;

/// An error is a fault of ours or of the exercise, and never of the code.
pub async fn run_for_marks(sandbox: &Sandbox, source: &str, scene: &Settings) -> Result<Run, String> {
    let (vectors, end) = (markable(scene)?, now() + 1000.0 * f64::from(MARKING_SECONDS));
    let caller = Caller::new(move || now() < end, || false).within(sandbox);
    let decided = async {
        caller.load(source).await?;
        decisions(&vectors, &caller, |_| ()).await
    };
    let stopped = |verdict, sentence, draw| Run { verdict, score: None, sentences: vec![sentence], draw };
    Ok(match decided.await {
        Ok(decided) => {
            let report = report(&vectors, decided.rows, &Caller::new(|| true, || false)).await;
            finished(report.map_err(|_| "Its decisions could not be compared with ours.")?)
        }
        Err(Halt::Unwanted) => {
            let sentence =
                format!("It did not decide all {} draws within {MARKING_SECONDS} seconds.", vectors.count());
            stopped(Verdict::TimeLimit, sentence, None)
        }
        Err(Halt::Failed(failure)) => {
            let Failure { fault, place, .. } = *failure;
            let line = fault.line.map(|line| format!("Stopped at line {line}. ")).unwrap_or_default();
            let draw = match place {
                Place::Marked(number, shown) => {
                    Some(MarkedDraw { number, link: shown.link(), decisions: None })
                }
                _ => None,
            };
            stopped(
                if sandbox.has_timed_out() { Verdict::TimeLimit } else { Verdict::Error },
                line + &fault.cause,
                draw,
            )
        }
    })
}

fn finished(Report { right, count, remarks, wrong, .. }: Report) -> Run {
    let first = wrong.into_iter().next().map(|wrong| MarkedDraw {
        number: wrong.draw,
        link: wrong.shown.link(),
        decisions: Some([wrong.yours, wrong.ours]),
    });
    Run {
        verdict: if first.is_none() { Verdict::Right } else { Verdict::Wrong },
        score: Some((right, count)),
        sentences: [format!("{right} of {count} decisions match ours.")].into_iter().chain(remarks).collect(),
        draw: first,
    }
}
