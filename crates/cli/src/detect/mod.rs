//! `detect`: one JSON answer for each JSON line.

mod lines;

use crate::{Failure, say};
use lines::Lines;
use std::collections::BTreeSet;
use std::io::{self, Read, Write};
use std::path::Path;
use std::thread;
use voronoi_experiments::settings::quoted;
use voronoi_experiments::simulation::cores;
use voronoi_experiments::vectors::detect;

/// The most unknown fields that are named.
const MOST_NAMED: usize = 20;

pub fn command(file: Option<&Path>, threads: Option<usize>) -> Result<(), Failure> {
    let name = file.map_or("standard input".into(), |path| path.display().to_string());
    let unreadable = |error| Failure::Input(format!("Cannot read {name}: {error}."));
    let source: Box<dyn Read> = match file {
        Some(path) => Box::new(std::fs::File::open(path).map_err(unreadable)?),
        None => Box::new(io::stdin()),
    };
    let (mut lines, threads) = (Lines::new(source), threads.unwrap_or_else(cores));
    let mut named = BTreeSet::new();
    loop {
        let ready = lines.next_group().map_err(unreadable)?;
        if ready.is_empty() {
            return Ok(());
        }
        let answers: Vec<_> = thread::scope(|scope| {
            let shares = ready.chunks(ready.len().div_ceil(threads));
            let workers: Vec<_> =
                shares.map(|share| scope.spawn(|| share.iter().map(answer).collect::<Vec<_>>())).collect();
            workers.into_iter().flat_map(|worker| worker.join().expect("no detector panics")).collect()
        });
        for field in answers.iter().flat_map(|answer| &answer.1).map(|field| quoted(field)) {
            if named.len() < MOST_NAMED && named.insert(field.clone()) {
                say(&format!("The field {field} is unknown to this lab and detector, and has no effect."));
            }
        }
        io::stdout()
            .write_all(answers.into_iter().map(|answer| answer.0 + "\n").collect::<String>().as_bytes())?;
    }
}

/// The answer's line, and the fields that had no effect on it.
fn answer(line: &Result<String, String>) -> (String, Vec<String>) {
    match line.as_deref().map(detect) {
        Ok(answer) => (answer.line, answer.unused),
        Err(cause) => (serde_json::json!({ "error": cause }).to_string(), Vec::new()),
    }
}
