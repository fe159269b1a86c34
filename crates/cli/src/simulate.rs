//! `simulate`: a link's curves, on threads.

use crate::{Failure, say};
use std::io::{self, IsTerminal, Write};
use std::ops::ControlFlow;
use std::time::Duration;
use voronoi_experiments::settings::common::WORKERS;
use voronoi_experiments::settings::pairs;
use voronoi_experiments::simulation::cores;
use voronoi_experiments::{Plan, Run, Settings, figures};

const TICK: Duration = Duration::from_millis(50);

pub fn command(link: &str, threads: Option<usize>) -> Result<(), Failure> {
    let settings = Settings::from_link(link).and_then(Settings::of_a_lab).map_err(Failure::Usage)?;
    let named =
        pairs(link).into_iter().find(|pair| pair.0 == "figure").map(|pair| pair.1).unwrap_or_default();
    if figures::all().any(|(key, figure)| key.eq_ignore_ascii_case(&named) && figure.picture.is_some()) {
        return Err(Failure::Usage(format!(
            "{named} is a picture, and has no error rates. Open it in the page."
        )));
    }
    let live = finish(&settings, threads)?;
    let (pins, notices) = Plan::of_pins(&settings);
    notices.iter().for_each(|notice| say(notice));
    let pins: Vec<Run> = pins.into_iter().map(|plan| run(plan, threads.or(settings.get(WORKERS)))).collect();
    Ok(io::stdout().write_all(live.csv(&settings, &pins).as_bytes())?)
}

/// Runs every point to its end.
pub fn finish(settings: &Settings, threads: Option<usize>) -> Result<Run, Failure> {
    let plan = Plan::asked(settings).map_err(Failure::Usage)?;
    plan.refusals.iter().for_each(|refusal| say(refusal));
    Ok(run(plan, threads))
}

/// Runs the points that a plan has.
pub fn run(plan: Plan, threads: Option<usize>) -> Run {
    let threads = threads.or(plan.settings.get(WORKERS)).unwrap_or_else(cores);
    let (mut run, is_watched) = (Run::new(plan), io::stderr().is_terminal());
    run.finish_on_threads(threads, TICK, |run| {
        if is_watched {
            eprint!("\rSimulating: {:3.0}%", 100.0 * run.progress());
        }
        ControlFlow::Continue(())
    });
    if is_watched {
        eprint!("\r{:16}\r", "");
    }
    run
}
