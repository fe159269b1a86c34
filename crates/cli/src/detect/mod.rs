//! `detect`: one JSON answer for each JSON line.

mod block;
mod case;
mod cells;
mod lines;
mod quantized;
mod sequence;
mod sphere;

use crate::Failure;
use case::Case;
use lines::Lines;
use serde_json::{Value, json};
use std::io::{self, Read, Write};
use std::path::Path;
use std::thread;

pub fn command(file: Option<&Path>, threads: Option<usize>) -> Result<(), Failure> {
    let name = file.map_or("standard input".into(), |path| path.display().to_string());
    let unreadable = |error| Failure::Input(format!("Cannot read {name}: {error}."));
    let source: Box<dyn Read> = match file {
        Some(path) => Box::new(std::fs::File::open(path).map_err(unreadable)?),
        None => Box::new(io::stdin()),
    };
    let (mut lines, threads) =
        (Lines::new(source).map_err(unreadable)?, threads.unwrap_or_else(crate::cores));
    loop {
        let ready = lines.next_group().map_err(unreadable)?;
        if ready.is_empty() {
            return Ok(());
        }
        let answers: String = thread::scope(|scope| {
            let shares = ready.chunks(ready.len().div_ceil(threads));
            let workers: Vec<_> = shares
                .map(|share| scope.spawn(|| share.iter().map(answer_line).collect::<String>()))
                .collect();
            workers.into_iter().map(|worker| worker.join().expect("no detector panics")).collect()
        });
        io::stdout().write_all(answers.as_bytes())?;
    }
}

fn answer_line(line: &Result<String, String>) -> String {
    let answer = line.as_ref().map_err(String::clone).and_then(|line| answer(line));
    format!("{}\n", answer.unwrap_or_else(|cause| json!({ "error": cause })))
}

fn answer(line: &str) -> Result<Value, String> {
    let case = Case::read(line)?;
    let answer = match case.settings.lab().key {
        "cells" => cells::answer(case),
        "sequence" => sequence::answer(case),
        "line" | "plane" | "hex" => block::noncoherent(case),
        "pilots" => block::piloted(case),
        "quantized" => quantized::answer(&case),
        "sphere" => sphere::answer(case),
        lab => Err(format!("detect does not cover the {lab} lab; use simulate.")),
    }?;
    // JSON has no infinity, and serde writes it as null.
    if answer["metric"].is_null() {
        Err("The metric is too large to write; scale the input down.".into())
    } else {
        Ok(answer)
    }
}
