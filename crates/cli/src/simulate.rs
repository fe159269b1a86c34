//! `simulate`: a link's curves, on threads.

use crate::{Failure, say};
use std::io::{self, IsTerminal, Write};
use std::sync::Mutex;
use std::thread;
use std::time::{Duration, Instant};
use voronoi_experiments::settings::common::{DETECTORS, PAPER, WORKERS};
use voronoi_experiments::settings::pairs;
use voronoi_experiments::{Plan, Run, Settings, figures};

const JOB_SECONDS: f64 = 0.02;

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
    let pins: Vec<Run> = settings.pins().iter().map(pinned).collect();
    Ok(io::stdout().write_all(live.csv_with_pins(&settings, &pins).as_bytes())?)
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
    let settings = &plan.settings.clone();
    let threads = threads.or(settings.get(WORKERS)).unwrap_or_else(crate::cores);
    let run = Mutex::new(Run::new(plan));
    thread::scope(|scope| {
        let workers: Vec<_> = (0..threads).map(|_| scope.spawn(|| work(settings, &run))).collect();
        if io::stderr().is_terminal() {
            let start = Instant::now();
            while workers.iter().any(|worker| !worker.is_finished()) {
                eprint!("\rSimulating: {:3.0}%", 100.0 * lock(&run).progress());
                // A verdict takes many short runs, which must not each wait for a tick.
                thread::sleep(
                    (start.elapsed() / 4).clamp(Duration::from_millis(1), Duration::from_millis(50)),
                );
            }
            eprint!("\r{:16}\r", "");
        }
    });
    lock(&run).clone()
}

fn work(settings: &Settings, run: &Mutex<Run>) {
    let next_job = || lock(run).next_job(JOB_SECONDS);
    while let Some(job) = next_job() {
        let start = Instant::now();
        let counts = job.counts(settings).expect("the plan holds only points that can run");
        lock(run).finish(&job, counts, start.elapsed().as_secs_f64());
    }
}

fn lock(run: &Mutex<Run>) -> std::sync::MutexGuard<'_, Run> {
    run.lock().expect("no thread panics while it holds the run")
}
