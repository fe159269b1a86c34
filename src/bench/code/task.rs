//! A step that asks for code. Python is not fetched until the reader means to write some.

use super::pane::workbench;
use super::session::Mark;
use super::{Code, OPEN, jobs};
use crate::bench::text::Html;
use crate::bench::{Reveal, RevealEvent, report};
use leptos::prelude::*;
use std::sync::Arc;
use voronoi_course::{Guess, Step, figure, pack};
use voronoi_experiments::settings::common::CODE;

pub fn task(reveal: Reveal, step: Arc<Step>, code: Code) -> AnyView {
    let (is_open, step) = (RwSignal::new(false), StoredValue::new(step));
    let starter = Memo::new(move |_| step.read_value().first_code().to_string());
    let closed = move || {
        let text = move || figure::source::<Html>("", &code.text().unwrap_or_else(|| starter.get())).0;
        let note = move || {
            reveal
                .attempt()
                .map_or("Press it to edit and run this.".into(), |mark| format!("Your mark: {mark}"))
        };
        view! {
            {text}
            <div class="buttons">
                <button class="primary" on:click=move |_| is_open.set(true)>"Code"</button>
                <span class="note">{note}</span>
            </div>
        }
        .into_any()
    };
    let open = move || {
        let (session, wanted) = (jobs::session(reveal.bench), report::markable(&step.read_value().scene));
        // With other settings, such as a smaller size, a mark helps to find a fault and counts for nothing.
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
        let address = move || {
            let packed = pack::for_link(&code.text().unwrap_or_else(|| starter.get()));
            format!("#{}", step.read_value().scene.but(CODE, packed.or(Some(OPEN.into()))).link())
        };
        view! {
            {workbench(session, code, starter, reveal.bench.id("task-status"))}
            <p class="failure" hidden=move || !matches!(mark.get(), Some((_, false)))>
                "These are not the settings that you are marked on. "
                <button class="quiet" on:click=move |_| reveal.send(RevealEvent::Reset)>"Go back to them"</button>
            </p>
            <a class="note" href=address>"Take it to the lab, and see its curve"</a>
        }
        .into_any()
    };
    view! { <div class="task">{move || if is_open.get() { untrack(open) } else { untrack(closed) }}</div> }
        .into_any()
}
