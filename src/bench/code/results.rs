//! What a pane says of its run.

use super::caller::{Failure, Place};
use super::session::{Answer, Mark, Phase, Session};
use crate::bench::report;
use crate::browser::python::{self, State};
use leptos::prelude::*;
use voronoi_experiments::figures::Reading;
use voronoi_experiments::settings::common::SEARCH;
use voronoi_experiments::simulation::Point;
use voronoi_experiments::{Run, Settings};
use voronoi_marking::code::{Gap, MINE, last_apart};
use voronoi_marking::decisions::{Report, list};
use voronoi_scenes::chart::curve_label;
use voronoi_scenes::words::{fixed, reading, short, significant};

const UNSETTLED: &str = "verdict unsettled";

/// One sentence, the class of its box, and how far any work has come.
fn status(session: Session) -> (String, &'static str, Option<f64>) {
    let plain = |words: &str, progress| (words.into(), "verdict", progress);
    match (session.phase.get(), python::state(), session.mark.value.get()) {
        (Phase::Failed(failure), ..) => (headline(session, &failure), "verdict differs", None),
        (phase, _, Some(Ok(Mark { report: Report { right, count, .. }, vectors, .. }))) => {
            let stopped = if phase == Phase::Stopped { "Stopped. " } else { "" };
            let words =
                format!("{stopped}{right} of {count} decisions match ours, {}.", report::purpose(&vectors));
            (words, if right == count { "verdict agrees" } else { UNSETTLED }, None)
        }
        (Phase::Stopped, ..) => plain("Stopped.", None),
        (_, _, Some(Err(cause))) => (format!("There is no mark. {cause}"), UNSETTLED, None),
        (Phase::Running, ..) => plain("Marking…", Some(session.progress.get())),
        (_, State::Missing(cause), _) => (cause, UNSETTLED, None),
        (_, State::Loading(share), _) => plain("Loading Python…", Some(share)),
        (_, State::Starting, _) => plain("Starting Python…", Some(f64::NAN)),
        (Phase::Starting, State::Ready, _) => plain("Running…", Some(f64::NAN)),
        (Phase::Idle, State::Ready, _) => plain("Python is ready. Press Run, or Shift and Enter.", None),
    }
}

fn headline(session: Session, Failure { fault, place, .. }: &Failure) -> String {
    let draw = match place {
        Place::None => None,
        Place::Picture => Some("on the picture’s draw".into()),
        Place::Plane => Some("on a draw elsewhere in the picture".into()),
        Place::Marked(draw, _) => Some(format!("on draw {draw}")),
        Place::Curve(x) => Some(format!(
            "on a draw of the curve at {}",
            on_axis(&session.bench.settings.read_untracked(), *x)
        )),
    };
    let parts: Vec<String> =
        fault.line.map(|line| format!("at line {line}")).into_iter().chain(draw).collect();
    if parts.is_empty() {
        fault.cause.clone()
    } else {
        format!("Stopped {}. {}", parts.join(", "), fault.cause)
    }
}

fn on_axis(settings: &Settings, x: f64) -> String {
    let axis = settings.axis();
    let name = if axis.unit.is_empty() { format!("{} = ", axis.key) } else { String::new() };
    name + &axis.display(&short(x, 4))
}

fn printout(label: &'static str, text: String) -> Option<impl IntoView> {
    (!text.is_empty())
        .then(|| view! { <pre class="python" tabindex="0" role="group" aria-label=label>{text}</pre> })
}

fn failed(session: Session, Failure { fault, place, printed }: Failure) -> impl IntoView {
    let button = match place {
        Place::Marked(draw, shown) => Some(report::show_button(session.bench, draw, shown)),
        _ => None,
    };
    view! { {button} {printout("Its arguments", fault.given)} {printout("What it printed", printed)} }
}

fn said_of(Answer { row, symbols, .. }: &Answer) -> String {
    match (row, symbols) {
        (Ok(entries), Some(_)) => format!("On the picture’s draw it decides {}.", list(entries)),
        (Ok(entries), None) => {
            format!("On the picture’s draw it gives {}, which is never sent.", list(entries))
        }
        (Err(cause), _) => format!("On the picture’s draw {cause}."),
    }
}

fn duration(seconds: f64) -> String {
    match seconds {
        ..1e-3 => format!("{} µs", significant(seconds * 1e6, 2)),
        ..1.0 => format!("{} ms", significant(seconds * 1e3, 2)),
        _ => format!("{} s", significant(seconds, 2)),
    }
}

/// How their curve stands to that of the picture's detector, or else to our first.
fn comparison(settings: &Settings, theirs: &Run, ours: &Run) -> String {
    let curves = &ours.plan().curves;
    let place = curves.iter().position(|own| own.spec.to_string() == settings.get(SEARCH)).unwrap_or(0);
    let name = curve_label(&ours.plan().settings, &curves[place].spec);
    let in_decibels = |Gap { rate, db, uncertainty_db }| {
        let gap = format!("{} ± {} dB", fixed(db.abs(), 1), fixed(uncertainty_db.max(0.1), 1));
        let stands = match db {
            // By the interval alone, one true copy of ours in twenty would be said to differ.
            _ if db.abs() <= 1.5 * uncertainty_db => {
                format!("cannot be told from “{name}”: the gap is {gap}")
            }
            0.0.. => format!("needs {gap} more than “{name}”"),
            _ => format!("needs {gap} less than “{name}”"),
        };
        format!("At an error rate of {}, your curve “{MINE}” {stands}. ", significant(rate, 1))
    };
    let in_rates = |points: [&Point; 2]| {
        let [own, other] = points.map(|point| {
            reading(Reading::Rate(1, point.x), point.rate(), (point.interval().1 - point.interval().0) / 2.0)
        });
        format!(
            "At {} your error rate is {own}, and that of “{name}” is {other}. ",
            on_axis(settings, points[0].x)
        )
    };
    let gap = Gap::between(theirs, ours, place).map(in_decibels);
    gap.into_iter().chain(last_apart(theirs, ours, place).map(in_rates)).collect()
}

pub fn results(session: Session, id: String) -> impl IntoView {
    let Session { bench, traces, .. } = session;
    let status = Memo::new(move |_| status(session));
    let report = Memo::new(move |_| Some(session.mark.value.get()?.ok()?.report));
    let failure = move || match session.phase.get() {
        Phase::Failed(failure) => Some(failed(session, *failure)),
        _ => None,
    };
    let printed = move || {
        session.preface.get() + traces.answer.value.read().as_ref().map_or("", |answer| &answer.printed)
    };
    let regions = move || {
        let name = bench.ui.search_label(&bench.settings.read());
        Some(match traces.regions.value.get()?.share_differing {
            0.0 => format!("The colours are its regions. They are those of “{name}”."),
            _ => format!("The colours are its regions, hatched where “{name}” decides otherwise."),
        })
    };
    let curve = move || -> Option<String> {
        let theirs = traces.curve.get()?;
        theirs
            .read(|theirs| {
                bench.curves.read(|ours| comparison(&bench.settings.read_untracked(), theirs, ours))
            })
            .into()
    };
    let time = move || {
        Some(format!("It takes {} a draw.", duration(session.mark.value.get()?.ok()?.seconds_per_draw)))
    };
    let wrong = move || report.get().map(|report| report::wrong_ones(bench, report.wrong));
    view! {
        <div class="outcome" class:ran=move || session.run.get() != 0>
            <div class=move || status.read().1>
                <p id=id class="headline" role="status">{move || status.get().0}</p>
                <progress
                    aria-label="Progress of Python"
                    hidden=move || status.read().2.is_none()
                    value=move || status.read().2.filter(|share| share.is_finite())
                ></progress>
                {move || report.read().as_ref().map(report::remarks)}
            </div>
            {failure}
            <p>{move || traces.answer.value.read().as_ref().map(said_of)} " " {regions}</p>
            {move || printout("What it printed", printed())}
            <p>{curve} {time}</p>
            {wrong}
        </div>
    }
}
