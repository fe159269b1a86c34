//! `compare`: a file's error rates beside ours at the same points.

use crate::arguments::Comparison;
use crate::{Failure, input, say, simulate};
use std::io::{self, Write};
use voronoi_experiments::diagnosis::{Progress, Verdict, diagnose, partner};
use voronoi_experiments::import::{Role, Roles, Table, UserCurve, Wanted};
use voronoi_experiments::settings::common::{DETECTORS, SNR, SWEEP};
use voronoi_experiments::settings::{MOST_POINTS, quoted, write_list};
use voronoi_experiments::{Plan, Run, Settings};

pub fn command(comparison: &Comparison) -> Result<(), Failure> {
    let settings = Settings::from_link(&comparison.link).map_err(Failure::Usage)?;
    let fault = |cause: String| input::fault(&comparison.file, &cause);
    let bytes = input::read(&comparison.file)?;
    let theirs = curves(&bytes, &settings, &comparison.roles).map_err(fault)?;
    let axis = settings.axis().key;
    let mut csv =
        format!("{},theirs,ours,low,high,curve\n", if axis == SNR.name() { "snr_db" } else { axis });
    let (mut runs, mut verdicts) = (Vec::new(), Vec::new());
    for curve in &theirs {
        let mut beside = settings.but(DETECTORS, partner(&settings, curve).to_string());
        let mut places: Vec<f64> = curve.points.iter().map(|point| point.x).take(MOST_POINTS).collect();
        places.sort_by(f64::total_cmp);
        beside.put(SWEEP, write_list(places)).map_err(fault)?;
        beside.check().map_err(|conflict| fault(conflict.reason))?;
        if runs.iter().all(|run: &Run| run.plan().settings != beside) {
            runs.push(simulate::finish(&beside, comparison.threads)?);
        }
        for point in &curve.points {
            let run = runs.iter().find(|run| run.plan().settings == beside);
            let ours = run.and_then(|run| run.points().iter().find(|ours| ours.x == point.x));
            let ours = ours.expect("the sweep holds every point of the file");
            let (low, high) = ours.interval();
            csv += &format!(
                "{},{}\n",
                write_list([point.x, point.rate, ours.rate(), low, high]),
                cell(&curve.name)
            );
        }
        verdicts.push(verdict(&settings, curve, &mut runs, comparison.threads));
    }
    for (curve, verdict) in theirs.iter().zip(&verdicts) {
        let name = if theirs.len() > 1 { format!("{}: ", quoted(&curve.name)) } else { String::new() };
        say(&format!("{name}{}", verdict.sentence));
    }
    io::stdout().write_all(csv.as_bytes())?;
    if comparison.strict && verdicts.iter().any(|verdict| !verdict.agrees) {
        Err(Failure::Disagreement)
    } else {
        Ok(())
    }
}

/// The file's curves. What was read, and what was not, goes to standard error.
fn curves(bytes: &[u8], settings: &Settings, flags: &[(String, Role)]) -> Result<Vec<UserCurve>, String> {
    let table = Table::find(bytes)?;
    let listed = |role: &dyn Fn(usize) -> String| {
        (0..table.columns.len()).take(30).map(|k| table.title(k) + &role(k)).collect::<Vec<_>>().join(", ")
    };
    let place = |(wanted, role): &(String, Role)| {
        let named = table.columns.iter().position(|column| column.name.eq_ignore_ascii_case(wanted));
        let numbered =
            wanted.parse().ok().filter(|k| (1..=table.columns.len()).contains(k)).map(|k: usize| k - 1);
        named.or(numbered).map(|place| (place, *role)).ok_or_else(|| {
            format!("There is no column {}. It has {}.", quoted(wanted), listed(&|_| String::new()))
        })
    };
    let chosen = flags.iter().map(place).collect::<Result<Vec<_>, _>>()?;
    let roles = Roles::guess_the_rest(&table, &Wanted::of(settings), &chosen);
    if let Some(doubt) = roles.doubt {
        return Err(format!(
            "{doubt} Name the columns with --snr and --rate; it has {}.",
            listed(&|_| String::new())
        ));
    }
    let (curves, left_out) = table.curves(&roles.each)?;
    let read = format!("Read {}.", listed(&|k| format!(" ({})", roles.each[k].choice().1)));
    for notice in
        [read].into_iter().chain(table.notices.clone()).chain(left_out).chain(curves[0].mismatch(settings))
    {
        say(&notice);
    }
    Ok(curves)
}

fn verdict(settings: &Settings, curve: &UserCurve, runs: &mut Vec<Run>, threads: Option<usize>) -> Verdict {
    loop {
        match diagnose(settings, curve, runs) {
            Progress::Done(verdict) => return verdict,
            Progress::Needs(needed) => {
                runs.extend(needed.iter().map(|settings| simulate::run(Plan::new(settings), threads)))
            }
        }
    }
}

/// A user's text as a cell that no spreadsheet takes for a formula.
fn cell(text: &str) -> String {
    let text = if text.starts_with(['=', '+', '-', '@']) { format!("'{text}") } else { text.into() };
    if text.contains([',', '"', ';']) { format!("\"{}\"", text.replace('"', "\"\"")) } else { text }
}
