//! `vectors` and `check`: a link's draws, and the marks of someone's decisions on them.

use crate::arguments::{Draws, Format};
use crate::{Failure, input};
use std::io::{self, BufWriter, Write};
use std::path::Path;
use voronoi_experiments::settings::common::COUNT;
use voronoi_experiments::settings::site;
use voronoi_experiments::vectors::Vectors;
use voronoi_experiments::{Settings, csv};
use voronoi_marking::decisions::Marking;

fn vectors(Draws { link, count }: &Draws) -> Result<Vectors, Failure> {
    let settings = Settings::from_link(link).and_then(Settings::of_a_lab).map_err(Failure::Usage)?;
    Vectors::new(&settings, count.unwrap_or(settings.get(COUNT))).map_err(Failure::Usage)
}

pub fn print(draws: &Draws, format: Format, tells_sent: bool) -> Result<(), Failure> {
    let (vectors, mut out) = (vectors(draws)?.telling_sent(tells_sent), BufWriter::new(io::stdout().lock()));
    match format {
        Format::Jsonl => vectors.json_lines().try_for_each(|line| writeln!(out, "{line}"))?,
        Format::Csv => csv::write(&mut out, vectors.csv_rows())?,
    }
    Ok(out.flush()?)
}

pub fn check(draws: &Draws, file: &Path, variable: Option<&str>) -> Result<(), Failure> {
    let (vectors, bytes) = (vectors(draws)?, input::read(file)?);
    let mut marking = Marking::new(vectors.clone(), &bytes, variable).map_err(|cause| {
        let is_ambiguous =
            variable.is_none() && Marking::variables(&vectors, &bytes).is_ok_and(|names| names.len() > 1);
        input::fault(
            file,
            &format!("{cause}{}", if is_ambiguous { " Name one with --variable." } else { "" }),
        )
    })?;
    while marking.advance() {}
    let report = marking.report();
    let printed = writeln!(io::stdout(), "{}", report.text(site(&draws.link)));
    // The status is the mark, whether or not anyone reads on.
    if report.right == report.count { Ok(printed?) } else { Err(Failure::Disagreement) }
}
