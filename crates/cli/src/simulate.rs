//! `simulate`: a link's curves, on threads.

use crate::{Failure, say};
use std::io::{self, IsTerminal, Write};
use std::time::Duration;
use voronoi_experiments::settings::common::{DETECTORS, PAPER, WORKERS};
use voronoi_experiments::settings::pairs;
use voronoi_experiments::{Plan, Run, Settings, figures};

const TICK: Duration = Duration::from_millis(50);

pub fn command(link: &str, threads: Option<usize>) -> Result<(), Failure> {
    let settings = Settings::from_link(link).map_err(Failure::Usage)?;
    let named =
        pairs(link).into_iter().find(|pair| pair.0 == "figure").map(|pair| pair.1).unwrap_or_default();
    if figures::all().any(|(key, figure)| key.eq_ignore_ascii_case(&named) && figure.picture.is_some()) {
        return Err(Failure::Usage(format!(
            "{named} is a picture, and has no error rates. Open it in the page."
        )));
    }
    let live = finish(&settings, threads)?;
    let pinned = |pin: &Settings| {
        let plan = Plan::new(pin);
        plan.refusals.iter().for_each(|refusal| say(&format!("In a pin: {refusal}")));
        run(plan, threads.or(settings.get(WORKERS)))
    };
    let (pins, waiting): (Vec<_>, Vec<_>) =
        settings.pins().into_iter().partition(|pin| pin.shares_axis(&settings));
    if !waiting.is_empty() {
        say("A pin with another axis is not on this chart, and is left out.");
    }
    let pins: Vec<Run> = pins.iter().map(pinned).collect();
    Ok(io::stdout().write_all(live.csv(&settings, &pins).as_bytes())?)
}

/// Refuses the links that only the page can open.
pub fn check_is_a_lab(settings: &Settings) -> Result<(), Failure> {
    if settings.has(PAPER) {
        return Err(Failure::Usage("paper= is a page of several figures. Name one with figure=.".into()));
    }
    if settings.names_only_a_lesson() {
        return Err(Failure::Usage(
            "lesson= alone sets a scene only in the page. Use the link under Share there.".into(),
        ));
    }
    Ok(())
}

/// Runs every point to its end.
pub fn finish(settings: &Settings, threads: Option<usize>) -> Result<Run, Failure> {
    check_is_a_lab(settings)?;
    let plan = Plan::new(settings);
    // A default curve that cannot run is left out, as in the page. One that was asked for is an error.
    if !plan.refusals.is_empty()
        && (settings.has(DETECTORS) || plan.curves.iter().all(|curve| curve.points.is_empty()))
    {
        return Err(Failure::Usage(plan.refusals.join(" ")));
    }
    plan.refusals.iter().for_each(|refusal| say(refusal));
    Ok(run(plan, threads))
}

/// Runs the points that a plan has.
pub fn run(plan: Plan, threads: Option<usize>) -> Run {
    let threads = threads.or(plan.settings.get(WORKERS)).unwrap_or_else(crate::cores);
    let (mut run, is_watched) = (Run::new(plan), io::stderr().is_terminal());
    run.finish_on_threads(threads, TICK, |run| {
        if is_watched {
            eprint!("\rSimulating: {:3.0}%", 100.0 * run.progress());
        }
    });
    if is_watched {
        eprint!("\r{:16}\r", "");
    }
    run
}
