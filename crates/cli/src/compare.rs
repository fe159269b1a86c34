//! `compare`: a file's error rates beside ours at the same points.

use crate::arguments::{Columns, Comparison};
use crate::{Failure, input, say, simulate};
use std::io;
use voronoi_experiments::settings::common::{DETECTORS, MEASURE, SNR, SWEEP};
use voronoi_experiments::settings::{CurveSpec, MOST_POINTS, quoted, write, write_list};
use voronoi_experiments::{Plan, Run, Settings, csv};
use voronoi_marking::diagnosis::{Finding, Judge, Outcome, curves_on_chart};
use voronoi_marking::import::{Role, Roles, Table, UserCurve, Wanted};

pub fn command(comparison: &Comparison, threads: Option<usize>) -> Result<(), Failure> {
    let settings =
        Settings::from_link(&comparison.link).and_then(Settings::of_a_lab).map_err(Failure::Usage)?;
    let chosen = comparison.beside.as_deref().map(|name| curve_named(&settings, name)).transpose()?;
    let fault = |cause: String| input::fault(&comparison.file, &cause);
    let table = Table::find(&input::read(&comparison.file)?)
        .and_then(|table| table.along(&settings))
        .map_err(fault)?;
    let theirs = curves(&table, &settings, &comparison.columns).map_err(fault)?;
    let axis = if settings.axis().key == SNR.name() { "snr_db" } else { settings.axis().key };
    let header = [axis, "theirs", "ours", "low", "high", "curve", "beside", "verdict", "causes"];
    let mut rows = vec![header.map(String::from).to_vec()];
    let (mut judge, mut runs, mut all_agree) = (Judge::new(&settings), Vec::<Run>::new(), true);
    for curve in &theirs {
        let finding = find(&mut judge, curve, chosen.as_ref(), threads);
        let wanted = at_their_points(&settings, &finding.beside, curve).map_err(fault)?;
        if runs.iter().all(|run| run.plan().settings != wanted) {
            runs.push(simulate::finish(&wanted, threads)?);
        }
        let run = runs.iter().find(|run| run.plan().settings == wanted).expect("it has been run");
        let judged =
            [&curve.name, &finding.beside.to_string(), finding.outcome.name(), &finding.causes.join(" ")];
        for point in &curve.points {
            let ours = run.points().iter().find(|ours| ours.x == point.x);
            let ours = ours.expect("the sweep holds every point of the file");
            let (low, high) = ours.interval();
            rows.push(
                [&[point.x, point.rate, ours.rate(), low, high].map(write)[..], &judged.map(cell)].concat(),
            );
        }
        let name =
            if theirs.len() > 1 { format!("{}, beside", quoted(&curve.name)) } else { "Beside".into() };
        all_agree &= report(&name, &finding);
    }
    if comparison.columns.roles().next().is_none() {
        all_agree &= judge_the_rest(&table, &settings, &theirs, chosen.as_ref(), threads);
    }
    let printed = csv::write(io::stdout(), rows);
    if comparison.strict && !all_agree { Err(Failure::Disagreement) } else { Ok(printed?) }
}

/// Says a verdict, and gives whether it is that the curve agrees.
fn report(name: &str, finding: &Finding) -> bool {
    say(&format!("{name} {}: {}", finding.beside, finding.headline));
    finding.advice.iter().for_each(|advice| say(&format!("  {advice}")));
    finding.outcome == Outcome::Agrees
}

/// Whether all is well with the rates that have no place in the rows: they must not pass unread.
fn judge_the_rest(
    table: &Table,
    settings: &Settings,
    read: &[UserCurve],
    beside: Option<&CurveSpec>,
    threads: Option<usize>,
) -> bool {
    let mut is_well = table.unread.is_empty();
    table.warning().iter().for_each(|warning| say(warning));
    if let Some((other, curves)) = table.in_other_measure(settings, read) {
        let mut judge = Judge::new(&other);
        for curve in curves {
            let name = format!("With measure={}, {} beside", other.text_of(MEASURE), quoted(&curve.name));
            is_well &= report(&name, &find(&mut judge, &curve, beside, threads));
        }
    }
    is_well
}

/// One of the chart's curves, or any other that a link could list.
fn curve_named(settings: &Settings, name: &str) -> Result<CurveSpec, Failure> {
    if let Some(curve) = curves_on_chart(settings).into_iter().find(|curve| curve.to_string() == name) {
        return Ok(curve);
    }
    let mut listing = settings.clone();
    listing.set(DETECTORS.name(), name).map_err(|cause| Failure::Usage(format!("--beside: {cause}")))?;
    Ok(listing.curves().swap_remove(0))
}

/// The settings that simulate one of our curves where the user has points.
fn at_their_points(settings: &Settings, ours: &CurveSpec, theirs: &UserCurve) -> Result<Settings, String> {
    let mut wanted = settings.but(DETECTORS, ours.detector.clone());
    for (key, value) in &ours.own {
        if value.is_empty() { wanted.clear(key) } else { wanted.set(key, value)? }
    }
    let mut places: Vec<f64> = theirs.points.iter().map(|point| point.x).take(MOST_POINTS).collect();
    places.sort_by(f64::total_cmp);
    wanted.put(SWEEP, write_list(places))?;
    let wanted = wanted.of_curves();
    wanted.check().map(|()| wanted).map_err(|conflict| conflict.reason)
}

/// The file's curves. What was read, and what was not, goes to standard error.
fn curves(table: &Table, settings: &Settings, flags: &Columns) -> Result<Vec<UserCurve>, String> {
    let listed = |role: &dyn Fn(usize) -> String| {
        (0..table.columns.len()).take(30).map(|k| table.title(k) + &role(k)).collect::<Vec<_>>().join(", ")
    };
    let place = |(wanted, role): (&str, Role)| {
        let named = table.columns.iter().position(|column| column.name.eq_ignore_ascii_case(wanted));
        let numbered =
            wanted.parse().ok().filter(|k| (1..=table.columns.len()).contains(k)).map(|k: usize| k - 1);
        named.or(numbered).map(|place| (place, role)).ok_or_else(|| {
            format!("There is no column {}. It has {}.", quoted(wanted), listed(&|_| String::new()))
        })
    };
    let chosen = flags.roles().map(place).collect::<Result<Vec<_>, _>>()?;
    let roles = Roles::guess_the_rest(table, &Wanted::of(settings), &chosen);
    if let Some(question) = roles.question {
        return Err(format!(
            "{question} Name the columns with --snr and --rate; it has {}.",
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

fn find(judge: &mut Judge, curve: &UserCurve, beside: Option<&CurveSpec>, threads: Option<usize>) -> Finding {
    loop {
        match judge.find(curve, beside) {
            Ok(finding) => return finding,
            Err(needed) => {
                needed.iter().for_each(|settings| judge.take(&simulate::run(Plan::new(settings), threads)))
            }
        }
    }
}

/// A user's text as a cell that no spreadsheet takes for a formula, even one that splits rows at semicolons.
fn cell(text: &str) -> String {
    let guarded =
        |part: &str| if part.starts_with(['=', '+', '-', '@']) { format!("'{part}") } else { part.into() };
    text.split(';').map(guarded).collect::<Vec<_>>().join(";")
}
