//! Keys that work anywhere on a lab's page.

use super::lesson::Lesson;
use crate::bench::{Bench, player};
use crate::browser::display;
use crate::pages::site::{Sheet, Site};
use leptos::ev;
use leptos::prelude::*;
use wasm_bindgen::JsCast;

const KEYS: [(&str, &str); 7] = [
    ("→ and ←", "The next and previous step of the search."),
    (
        "Page Down and Page Up",
        "In Present mode, as a clicker sends them: the next and previous step of the lesson, or else of the \
         search.",
    ),
    ("Space", "Play or pause the search."),
    (
        "Tab, then arrows",
        "Move a point of the picture; with Shift, farther. On the zoom buttons, arrows pan.",
    ),
    ("Wheel", "Zoom the picture. Drag its background to pan."),
    ("Escape", "Leave Present mode."),
    ("?", "Show this list."),
];

pub fn listen(site: Site, bench: Bench, lesson: Lesson) {
    let listener = window_event_listener(ev::keydown, move |event| {
        let target = event.target().and_then(|target| target.dyn_into::<web_sys::Element>().ok());
        let within = |selector: &str| {
            target.as_ref().is_some_and(|target| matches!(target.closest(selector), Ok(Some(_))))
        };
        if event.default_prevented()
            || event.ctrl_key()
            || event.alt_key()
            || event.meta_key()
            || within("dialog, input[type=text]")
        {
            return;
        }
        let presenting = untrack(display::is_presenting);
        match event.key().as_str() {
            key @ ("PageDown" | "PageUp") if presenting => {
                if !lesson.advance(key == "PageDown") {
                    player::step_by(bench, if key == "PageDown" { 1 } else { -1 });
                }
            }
            "ArrowRight" if !within("input, select") => player::step_by(bench, 1),
            "ArrowLeft" if !within("input, select") => player::step_by(bench, -1),
            " " if !within("button, a, select, summary, input") => player::toggle(bench),
            "?" => site.sheet.set(Some(Sheet::Keys)),
            "Escape" if presenting => display::present(false),
            _ => return,
        }
        event.prevent_default();
    });
    on_cleanup(move || listener.remove());
}

#[component]
pub fn Keys() -> impl IntoView {
    view! {
        <dl class="keys">
            {KEYS
                .map(|(keys, meaning)| {
                    view! {
                        <dt>{keys}</dt>
                        <dd>{meaning}</dd>
                    }
                })
                .collect_view()}
        </dl>
    }
}
