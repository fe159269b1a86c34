//! The four things that a run shows: the mark, the picture's own draw, the regions and the curve.

use super::caller::{Caller, Decided, Halt, PAGE_WEIGHT, Place, REQUEST_SECONDS};
use super::session::{Answer, Mark, Session};
use crate::bench::{Bench, report};
use crate::browser::now;
use crate::browser::simulation::Simulation;
use leptos::prelude::*;
use std::sync::Arc;
use voronoi_course::markable;
use voronoi_detectors::C64;
use voronoi_experiments::settings::common::{DRAW, YOURS};
use voronoi_experiments::simulation::Draw;
use voronoi_experiments::vectors::Vectors;
use voronoi_experiments::{Plan, Run, Settings};
use voronoi_marking::code::MINE;
use voronoi_marking::decisions::{Layout, Marking, Report, Row, Shape};
use voronoi_scenes::drawing::Bounds;
use voronoi_scenes::labs::{Edits, scene_key};
use voronoi_scenes::regions::{Survey, Verdict};

/// The mark and the curve wait this long after a change, which may be one of many in a drag.
const REST_MS: i32 = 160;
/// The mark's progress moves once for so many draws.
const STRETCH: u64 = 50;

/// A session that does them.
pub fn session(bench: Bench) -> Session {
    let session @ Session { traces, layout, .. } = Session::new(bench);
    Effect::watch(move || session.run.track(), move |(), _, _| show_a_draw(bench), false);
    // Which draw shows makes no difference to the test vectors.
    let vectors = |settings: &Settings| markable(&settings.but(DRAW, 0));
    let shared = move || (!session.is_mark_alone.get()).then(|| layout.get());
    session.follow(
        move || Some(bench.settings.with(vectors)),
        move || session.mark.expire(),
        move |vectors, caller| Box::pin(mark(session, vectors, caller)),
    );
    session.follow(
        move || Some((shared()?, bench.settings.with(scene_key))),
        move || traces.answer.expire(),
        move |(layout, _), caller| Box::pin(answer(session, layout, caller)),
    );
    // The rest of the draw may change the regions, but its own samples do not.
    let plane = move || {
        let draw = bench.look(|scene, look| {
            let samples = scene.samples_at(C64::new(1.0, 1.0))?;
            Some(scene.received(look.settings)?.with(samples))
        });
        Some((draw?.given, shared()?, bench.view.get()?, bench.settings.with(vectors).ok()?))
    };
    session.follow(
        plane,
        move || traces.regions.expire(),
        move |(_, layout, view, vectors), caller| Box::pin(survey(session, layout, view, vectors, caller)),
    );
    plan_curve(session);
    // While the page counts one stretch, Python has another.
    for is_spare in [false, true] {
        session.follow(
            move || {
                Some((shared()?, traces.curve.get().map(|own| (Arc::as_ptr(&own).addr(), own.link.clone()))?))
            },
            || (),
            move |(layout, _), caller| Box::pin(count(session, layout, is_spare, caller)),
        );
    }
    session
}

/// Turns a picture that shows no draw into one that does.
fn show_a_draw(bench: Bench) {
    let settings = bench.settings.get_untracked();
    if bench.scene.get_untracked().received(&settings).is_none()
        && let Ok(vectors) = Vectors::new(&settings, 1)
        && let Ok((_, shown)) = vectors.draw(settings.get(DRAW))
    {
        let differs = |key| key != DRAW.name() && shown.given(key) != vectors.settings().given(key);
        bench.edit(Edits::copying(&shown, settings.lab().params().filter(|row| differs(row.key))));
    }
}

async fn mark(session: Session, vectors: Result<Vectors, String>, caller: Caller) -> Result<(), Halt> {
    session.progress.set(0.0);
    if !session.is_mark_alone.get_untracked() {
        caller.rest(REST_MS).await?;
    }
    let mark = match vectors {
        Ok(vectors) => Ok(marked(session, vectors, &caller).await?),
        Err(cause) => Err(cause),
    };
    if let Ok(Mark { report, .. }) = &mark {
        session.layout.set(report.layout);
    }
    session.mark.set(Some(mark));
    session.is_mark_alone.set(false);
    Ok(())
}

async fn marked(session: Session, vectors: Vectors, caller: &Caller) -> Result<Mark, Halt> {
    let Decided { rows, seconds, .. } =
        decisions(&vectors, caller, |share| session.progress.set(share)).await?;
    let mut report = report(&vectors, rows, caller).await?;
    // The code itself decides whichever draw shows, so the link need not.
    report.wrong.iter_mut().for_each(|wrong| wrong.shown.clear(YOURS.name()));
    Ok(Mark { report, seconds_per_draw: seconds / vectors.count() as f64, vectors })
}

/// The function's, on all the draws.
pub async fn decisions(vectors: &Vectors, caller: &Caller, progress: impl Fn(f64)) -> Result<Decided, Halt> {
    let (count, mut all) = (vectors.count(), Decided::default());
    for first in (0..count).step_by(STRETCH as usize) {
        let draw = |k: usize| vectors.draw(first + k as u64);
        let place = |k| draw(k).map_or(Place::None, |(_, shown)| Place::Marked(first + k as u64, shown));
        let length = STRETCH.min(count - first) as usize;
        let decided = caller.decide(vectors.settings(), length, &|k| Ok(draw(k)?.0), &place).await?;
        all.rows.extend(decided.rows);
        all.seconds += decided.seconds;
        progress(all.rows.len() as f64 / count as f64);
    }
    Ok(all)
}

pub async fn report(vectors: &Vectors, rows: Vec<Row>, caller: &Caller) -> Result<Report, Halt> {
    let mut marking = Marking::of_function(vectors.clone(), rows)?;
    loop {
        match report::slice(&mut marking) {
            Some(report) => return Ok(report),
            None => caller.rest(0).await?,
        }
    }
}

async fn answer(session: Session, layout: Layout, caller: Caller) -> Result<(), Halt> {
    let settings = session.bench.settings.get_untracked();
    let Some(draw) = session.bench.scene.get_untracked().received(&settings) else { return Ok(()) };
    let Decided { mut rows, printed, .. } =
        caller.decide(&settings, 1, &|_| Ok(draw.clone()), &|_| Place::Picture).await?;
    let (shape, row) = (Shape::of(&draw), rows.swap_remove(0));
    let (symbols, row) = (shape.symbols(&row, layout), shape.entries(&row, layout));
    session.traces.answer.set(Some(Answer { row, symbols, printed }));
    Ok(())
}

async fn survey(
    session: Session,
    layout: Layout,
    view: Bounds,
    vectors: Vectors,
    caller: Caller,
) -> Result<(), Halt> {
    let scene = session.bench.scene.get_untracked();
    let Some(own) = scene.received(&session.bench.settings.read_untracked()) else { return Ok(()) };
    let draw_at = |point| scene.samples_at(point).into_iter().fold(own.clone(), Draw::with);
    let (shape, mut survey) = (Shape::of(&own), Survey::new(view));
    loop {
        let points = survey.wanted();
        let draw = |k: usize| Ok(draw_at(points.get(k).copied().unwrap_or_default()));
        let rows = caller.decide(vectors.settings(), points.len(), &draw, &|_| Place::Plane).await?.rows;
        let (mut verdicts, mut began_ms) = (Vec::new(), now());
        for (&point, row) in points.iter().zip(&rows) {
            let Ok(ours) = vectors.solve(&draw_at(point)) else { return Ok(()) };
            // Decisions that tie are one region, whichever the code has happened on.
            let is_right = shape.entries(row, layout).is_ok_and(|entries| ours.accepts(&entries));
            let decision = if is_right { Some(ours.x) } else { shape.symbols(row, layout) };
            verdicts.push(Verdict::new(decision.as_deref(), own.alphabet.count(), !is_right));
            if now() > began_ms + report::SLICE_MS {
                caller.rest(0).await?;
                began_ms = now();
            }
        }
        session.traces.regions.set(Some(Arc::new(survey.take(&verdicts))));
        if survey.wanted().is_empty() || (caller.is_outdated)() {
            return Ok(());
        }
    }
}

/// Gives a run a curve for each of its settings. One that has ended keeps its last, while that holds.
fn plan_curve(session: Session) {
    let Session { bench, traces, .. } = session;
    let key = Memo::new(move |_| {
        let is_wanted = session.run.get() > 0 && bench.host.needs_curves.get();
        is_wanted.then(|| {
            (session.run.get(), session.layout.get(), Plan::key(&Plan::of_user(&bench.settings.read())))
        })
    });
    let has_ended = RwSignal::new(false);
    Effect::new(move || has_ended.set(!session.is_active()));
    Effect::new(move || {
        let plan = || Plan::for_user(&bench.settings.read_untracked(), MINE);
        let is_due = key.read().is_some() && untrack(|| session.is_active());
        traces
            .curve
            .set(is_due.then(|| Arc::new(Simulation::without_theory(Run::new(plan()), has_ended.into()))));
    });
}

/// A job that `is_spare` leaves its turns to the mark, until that has come.
async fn count(session: Session, layout: Layout, is_spare: bool, caller: Caller) -> Result<(), Halt> {
    caller.rest(REST_MS).await?;
    let Some(curve) = session.traces.curve.get_untracked() else { return Ok(()) };
    let settings = untrack(|| curve.read(|run| run.plan().settings.clone()));
    while !untrack(|| curve.read(Run::is_finished)) {
        let is_yielding = is_spare && session.mark.value.read_untracked().is_none();
        let is_held = is_yielding || session.bench.curves.paused.get_untracked() || document().hidden();
        let Some(job) = (!is_held).then(|| curve.next_job(REQUEST_SECONDS)).flatten() else {
            caller.rest(REST_MS).await?;
            continue;
        };
        let began_ms = now();
        let (draws, point) = (job.send(&settings)?, job.settings(&settings)?);
        let sending_ms = now() - began_ms;
        let decided =
            caller.decide(&point, draws.len(), &|k| Ok(draws[k].clone()), &|_| Place::Curve(job.x)).await?;
        let (shape, began_ms) = (Shape::of(&draws[0]), now());
        let decisions: Vec<_> = decided.rows.iter().map(|row| shape.symbols(row, layout)).collect();
        let counts = job.count(&settings, &decisions)?;
        curve.finish(&job, counts, decided.seconds + PAGE_WEIGHT * (sending_ms + now() - began_ms) / 1000.0);
    }
    Ok(())
}
