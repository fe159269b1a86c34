//! A link's curves on threads, while Python's thread runs the user's functions on the same draws.

use crate::check;
use crate::function::{self, REQUEST_SECONDS};
use crate::link::{Link, refusal};
use crate::pictures::Figure;
use crate::threads::{TICK, Watch, has_finished, watched};
use pyo3::exceptions::PyKeyboardInterrupt;
use pyo3::prelude::*;
use std::cell::Cell;
use std::ops::ControlFlow;
use std::time::Instant;
use voronoi_experiments::{Plan, Run, theory};
use voronoi_marking::decisions::{Layout, Shape};
use voronoi_scenes::chart::{Extras, compose};

#[derive(IntoPyObject)]
pub struct Curves {
    csv: String,
    figure: Figure,
    notices: Vec<String>,
    finished: bool,
}

/// The curve of one function.
struct Own<'py> {
    name: String,
    function: Bound<'py, PyAny>,
    run: Run,
    /// How it lays out real and imaginary parts, once that has mattered.
    layout: Option<Layout>,
    /// Its decisions that have an entry which is no point.
    strays: usize,
}

impl Own<'_> {
    /// Counts one more job, unless none is left.
    fn advance(&mut self, link: &Link, progress: &Bound<PyAny>) -> PyResult<bool> {
        let Some(job) = self.run.next_job(REQUEST_SECONDS) else { return Ok(false) };
        let (start, settings, mut rows) = (Instant::now(), &self.run.plan().settings, Vec::new());
        let (draws, point) = (job.send(settings).map_err(refusal)?, job.settings(settings).map_err(refusal)?);
        function::decide(&self.function, (&point, &draws), None, |more| {
            rows.extend(more);
            Ok(())
        })?;
        let shape = Shape::of(&draws[0]);
        // As in the page, the function's mark says how to read it.
        if self.layout.is_none() && rows.iter().any(|row| shape.needs_layout(row)) {
            let (report, has_finished) = check::report(link, None, &self.function, progress)?;
            self.layout =
                Some(has_finished.then_some(report.layout).ok_or(PyKeyboardInterrupt::new_err(()))?);
        }
        let layout = self.layout.unwrap_or(Layout::Pairs);
        let decisions: Vec<_> = rows.iter().map(|row| shape.symbols(row, layout)).collect();
        self.strays += decisions.iter().filter(|decision| decision.is_none()).count();
        let counts = job.count(settings, &decisions).map_err(refusal)?;
        self.run.finish(&job, counts, start.elapsed().as_secs_f64());
        Ok(true)
    }

    fn notices(&self) -> impl Iterator<Item = String> {
        let Self { name, strays, run, .. } = self;
        let strays = (*strays > 0).then(|| {
            format!(
                "{strays} decisions of {name} could not have been sent, and count as wrong. check says why."
            )
        });
        run.plan().refusals.iter().map(move |refusal| format!("For {name}: {refusal}")).chain(strays)
    }
}

fn finish(runs: &mut [Run], threads: usize, watch: &Watch) {
    let count = runs.len() as f64;
    for (done, run) in runs.iter_mut().enumerate().take_while(|_| !watch.is_stopped()) {
        run.finish_on_threads(threads, TICK, |run| {
            watch.set_share((done as f64 + run.progress()) / count);
            if watch.is_stopped() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        });
    }
    watch.set_share(1.0);
}

#[pyfunction]
pub fn simulate<'py>(
    link: &Link,
    functions: Vec<(String, Bound<'py, PyAny>)>,
    progress: &Bound<'py, PyAny>,
) -> PyResult<Curves> {
    let (py, settings, threads) = (progress.py(), &link.settings, link.threads());
    let (plan, (pins, mut notices)) = (Plan::asked(settings).map_err(refusal)?, Plan::of_pins(settings));
    notices.splice(..0, plan.refusals.clone());
    if let Some((name, _)) =
        functions.iter().find(|own| plan.curves.iter().any(|ours| ours.spec.to_string() == own.0))
    {
        return Err(refusal(format!("One of our curves is named {name}. Give yours another keyword.")));
    }
    let mut ours: Vec<Run> = [plan].into_iter().chain(pins).map(Run::new).collect();
    let own = |(name, function): (String, _)| Own {
        run: Run::new(Plan::for_user(settings, &name)),
        name,
        function,
        layout: None,
        strays: 0,
    };
    let mut theirs: Vec<Own> = functions.into_iter().map(own).collect();

    // The run ends with the slower side.
    let their_share = Cell::new(1.0_f64);
    let show = |share: f64| progress.call1((share.min(their_share.get()),)).map(drop);
    let count_theirs = |watch: &Watch| {
        let mut is_left = true;
        while std::mem::take(&mut is_left) {
            for own in &mut theirs {
                is_left |= own.advance(link, progress)?;
            }
            their_share.set(theirs.iter().map(|own| own.run.progress()).fold(1.0, f64::min));
            show(watch.share())?;
        }
        Ok(())
    };
    let ((), outcome) = watched(py, |watch| finish(&mut ours, threads, watch), count_theirs, show)?;
    let finished = has_finished(py, outcome)?;

    notices.extend(theirs.iter().flat_map(Own::notices));
    let (live, pins, mine) = (&ours[0], &ours[1..], Vec::from_iter(theirs.into_iter().map(|own| own.run)));
    Ok(py.detach(|| {
        let extras =
            Extras { theory: &theory::for_plan(live.plan()), pins, mine: &mine, ..Extras::default() };
        let figure = Figure::of(&compose(settings, live, extras));
        Curves { csv: live.csv(settings, &[&mine, pins].concat()), figure, notices, finished }
    }))
}
