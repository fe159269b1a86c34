//! What `cargo xtask counts` runs, from the project's root: brings the stored counts up to date.
//!
//! It saves as it goes, so a run that is stopped loses only its last few seconds.

use std::error::Error;
use std::ops::ControlFlow;
use std::time::{Duration, Instant};
use std::{fs, io};
use voronoi_course::catalogue::Catalogue;
use voronoi_course::counts::{self, PATH, Store};
use voronoi_course::format;
use voronoi_experiments::simulation::cores;
use voronoi_experiments::{Plan, Run};

const SAVE_EVERY: Duration = Duration::from_secs(10);

fn main() -> Result<(), Box<dyn Error>> {
    let mut chapters = Vec::new();
    for chapter in Catalogue::built_in().chapters() {
        chapters.push(format::read(chapter.lab(), &fs::read(chapter.path())?)?);
    }
    let (wanted, before) = (counts::wanted(&chapters), fs::read_to_string(PATH)?);
    let (store, threads) = (Store(&before), cores());
    let plans: Vec<Plan> = wanted.iter().map(|wanted| Plan::new(&wanted.settings)).collect();
    let mut lines: Vec<String> = plans.iter().map(|plan| store.line(plan).unwrap_or("").into()).collect();
    let names: Vec<String> = std::env::args().skip(1).collect();
    for (place, (wanted, plan)) in wanted.iter().zip(plans).enumerate() {
        if !names.is_empty() && !names.iter().any(|name| wanted.name.starts_with(name)) {
            continue;
        }
        let (start, fingerprint) = (Instant::now(), counts::fingerprint(&plan));
        let mut run = if store.is_current(&plan) { store.run(plan) } else { Run::new(plan) };
        if run.is_finished() {
            continue;
        }
        let mut keep = |run: &Run| {
            lines[place] = counts::line(run, &fingerprint, wanted.means);
            save(&lines)
        };
        // If a save on the way fails, so does the last, which says why.
        run.finish_on_threads(threads, SAVE_EVERY, |run| {
            _ = keep(run);
            ControlFlow::Continue(())
        });
        keep(&run)?;
        eprintln!("{}: {:.0} s", wanted.name, start.elapsed().as_secs_f64());
    }
    Ok(save(&lines)?)
}

/// Replaces the store in one step, so that it is never left half written.
fn save(lines: &[String]) -> io::Result<()> {
    let text: String = lines.iter().filter(|line| !line.is_empty()).map(|line| line.clone() + "\n").collect();
    let draft = "target/counts.txt";
    fs::write(draft, text)?;
    fs::rename(draft, PATH)
}
