//! A step that asks for code. Python is not fetched until the reader means to write some.

use super::pane::workbench;
use super::session::Mark;
use super::{Code, OPEN, jobs};
use crate::bench::text::Html;
use crate::bench::{Reveal, RevealEvent};
use leptos::prelude::*;
use std::sync::Arc;
use voronoi_course::{Guess, Kind, Step, figure, markable, pack};
use voronoi_experiments::Settings;
use voronoi_experiments::settings::common::CODE;

pub fn task(reveal: Reveal, step: Arc<Step>, code: Code) -> AnyView {
    let (is_open, first) = (RwSignal::new(false), step.first_code().to_string());
    let starter = Memo::new(move |_| first.clone());
    let text = Memo::new(move |_| code.text().unwrap_or_else(|| starter.get()));
    let content = move || match is_open.get() {
        true => untrack(|| open(reveal, step.scene.clone(), code, starter, text)),
        false => closed(reveal, text, is_open),
    };
    view! { <div class="task">{content}</div> }.into_any()
}

fn closed(reveal: Reveal, text: Memo<String>, is_open: RwSignal<bool>) -> AnyView {
    let note = move || match reveal.attempt() {
        Some(mark) => format!("Your mark: {mark}"),
        None => "Press it to edit and run this.".into(),
    };
    view! {
        {move || figure::source::<Html>("", &text.read()).0}
        <div class="buttons">
            <button class="primary" on:click=move |_| is_open.set(true)>"Code"</button>
            <span class="note">{note}</span>
        </div>
    }
    .into_any()
}

/// With other settings than those of `scene`, such as a smaller size, a mark only helps to find a fault.
fn open(reveal: Reveal, scene: Settings, code: Code, starter: Memo<String>, text: Memo<String>) -> AnyView {
    let (session, wanted) = (jobs::session(reveal.bench), markable(&scene));
    let mark = Memo::new(move |_| {
        let Mark { report, vectors, .. } = session.mark.value.get()?.ok()?;
        let counts = wanted.as_ref().is_ok_and(|wanted| wanted.is_same_test(&vectors));
        Some((Guess::mark(report.right, report.count), counts))
    });
    Effect::new(move || {
        if let Some((mark, true)) = mark.get() {
            untrack(|| reveal.send(RevealEvent::Guess(mark)));
        }
    });
    let is_trial = move || matches!(mark.get(), Some((_, false))) && !reveal.revealed.get();
    let reset = move |_| reveal.send(RevealEvent::Reset);
    let address =
        move || format!("#{}", scene.but(CODE, pack::for_link(&text.read()).or(Some(OPEN.into()))).link());
    view! {
        {workbench(session, code, starter, reveal.bench.id("task-status"))}
        <p class="failure" hidden=move || !is_trial()>
            "These are not the settings that you are marked on. "
            <button class="quiet" on:click=reset>"Go back to them"</button>
        </p>
        <a class="note" href=address hidden=reveal.kind == Kind::Assigned>
            "Take it to the lab, and see its curve"
        </a>
    }
    .into_any()
}
