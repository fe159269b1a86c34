//! The mark of a user's function, or of an array of their decisions.

use crate::function;
use crate::link::{Link, refusal};
use crate::pictures::wrong_draw;
use crate::threads::{awaited, has_finished};
use pyo3::prelude::*;
use voronoi_experiments::settings::common::COUNT;
use voronoi_experiments::vectors::Vectors;
use voronoi_marking::decisions::{Marking, Report, Row};

/// The draws that are made at once.
const STRETCH: usize = 1024;
/// The nominal nanoseconds that a thread marks for, between two looks at Ctrl-C.
const MARKING_COST: f64 = 1e7;

#[derive(IntoPyObject)]
pub struct Mark {
    right: u64,
    total: u64,
    wrong: Vec<u64>,
    text: String,
    link: String,
    /// Those of the first wrong draw.
    pictures: Vec<String>,
    finished: bool,
}

/// Adds a function's answer to each of the draws to `rows`.
fn ask(
    vectors: &Vectors,
    function: &Bound<PyAny>,
    progress: &Bound<PyAny>,
    rows: &mut Vec<Row>,
) -> PyResult<()> {
    let (count, mut drawer) = (vectors.count() as usize, vectors.drawer().map_err(refusal)?);
    for first in (0..count).step_by(STRETCH) {
        let draws: Vec<_> = (first..count.min(first + STRETCH)).map(|number| drawer(number as u64)).collect();
        function::decide(function, (vectors.settings(), &draws), Some(first), |more| {
            rows.extend(more);
            progress.call1((rows.len() as f64 / count as f64,)).map(drop)
        })?;
    }
    Ok(())
}

/// The report on a function, or on the reply that holds an array's rows; and whether it has finished.
pub fn report(
    link: &Link,
    count: Option<u64>,
    detector: &Bound<PyAny>,
    progress: &Bound<PyAny>,
) -> PyResult<(Report, bool)> {
    let vectors = link.vectors(count.unwrap_or(link.settings.get(COUNT)))?;
    let (py, mut rows, mut has_all) = (progress.py(), Vec::new(), true);
    if detector.is_callable() {
        has_all = has_finished(py, ask(&vectors, detector, progress, &mut rows))?;
    } else {
        rows = function::read(detector, usize::MAX)?;
    }
    let (threads, each) = (link.threads(), ((MARKING_COST / vectors.cost()) as usize).clamp(1, 256));
    let mut marking = Marking::of_function(vectors, rows).map_err(refusal)?;
    let (report, outcome) = awaited(progress, move |watch| {
        while !watch.is_stopped() && marking.advance_on_threads(threads, each) {
            watch.set_share(marking.progress());
        }
        marking.report()
    })?;
    Ok((report, has_finished(py, outcome)? && has_all))
}

#[pyfunction]
pub fn check(
    link: &Link,
    count: Option<u64>,
    detector: &Bound<PyAny>,
    progress: &Bound<PyAny>,
) -> PyResult<Mark> {
    let (report, finished) = report(link, count, detector, progress)?;
    let shown = report.wrong.first().map(|wrong| &wrong.shown);
    Ok(Mark {
        right: report.right,
        total: report.count,
        text: report.text(&link.site),
        link: link.to(shown.unwrap_or(&link.settings)),
        pictures: progress.py().detach(|| shown.map(wrong_draw).unwrap_or_default()),
        wrong: report.wrong_draws,
        finished,
    })
}
