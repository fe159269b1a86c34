//! A step that asks for code. Python is not fetched until the reader means to write some.

use super::pane::workbench;
use super::{Code, OPEN, jobs};
use crate::bench::text::Html;
use crate::bench::{Reveal, RevealEvent};
use leptos::prelude::*;
use std::sync::Arc;
use voronoi_course::{Guess, Step, figure, pack};
use voronoi_experiments::settings::common::CODE;

pub fn task(reveal: Reveal, step: Arc<Step>, code: Code) -> AnyView {
    let (is_open, step) = (RwSignal::new(false), StoredValue::new(step));
    let starter = Memo::new(move |_| step.read_value().first_code().to_string());
    let closed = move || {
        let text = move || figure::source::<Html>("", &code.text().unwrap_or_else(|| starter.get())).0;
        view! {
            {text}
            <div class="buttons">
                <button class="primary" on:click=move |_| is_open.set(true)>"Code"</button>
                <span class="note">{move || reveal.attempt().map(|mark| format!("Your mark: {mark}"))}</span>
            </div>
        }
        .into_any()
    };
    let open = move || {
        let session = jobs::session(reveal.bench, step.read_value().scene.clone().into());
        let report = move || Some(session.mark.value.get()?.ok()?.report);
        Effect::new(move || {
            if let Some(report) = report() {
                untrack(|| reveal.send(RevealEvent::Guess(Guess::mark(report.right, report.count))));
            }
        });
        let address = move || {
            let packed = pack::for_link(&code.text().unwrap_or_else(|| starter.get()));
            format!("#{}", step.read_value().scene.but(CODE, packed.or(Some(OPEN.into()))).link())
        };
        view! {
            {workbench(session, code, starter, reveal.bench.id("task-status"))}
            <a class="note" href=address>"Take it to the lab, and see its curve"</a>
        }
        .into_any()
    };
    view! { <div class="task">{move || if is_open.get() { untrack(open) } else { untrack(closed) }}</div> }
        .into_any()
}
