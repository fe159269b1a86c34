//! Keys that work anywhere on a lab's page.

use super::lesson::{Lesson, Sequence};
use crate::bench::player;
use crate::browser::display;
use crate::pages::site::{Sheet, Site};
use leptos::ev;
use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{HtmlElement, HtmlInputElement, KeyboardEvent};

const KEYS: [(&str, &str); 9] = [
    ("→ and ←", "The next and previous step of the search. Among slides, hold Shift."),
    (
        "Page Down and Page Up",
        "In Present mode, as a clicker sends them: the next and previous step of the lesson, or else of the \
         search. The arrows do the same.",
    ),
    ("O", "In a lesson, the overview of all its slides."),
    ("Space", "Play or pause the search."),
    (
        "Tab, then arrows",
        "Move a point of the picture; with Shift, farther. On the zoom buttons, arrows pan.",
    ),
    ("Wheel", "Zoom the picture. Drag its background to pan."),
    ("Shift and Enter", "In the editor, run your code. Escape and then Tab leaves the editor."),
    ("Escape", "Leave Present mode."),
    ("?", "Show this list."),
];

pub fn listen(site: Site, lesson: Lesson) {
    let keys = window_event_listener(ev::keydown, move |event| {
        let is_taken = event.default_prevented() || event.ctrl_key() || event.alt_key() || event.meta_key();
        if !is_taken
            && focused("dialog, dialog *, :is(.code, .task) .python, .writing *").is_none()
            && act(site, lesson, &event)
        {
            event.prevent_default();
        }
    });
    // A control that kept the focus after a press would take the clicker's keys for its own.
    let presses = window_event_listener(ev::click, |event| {
        if event.detail() > 0 {
            free_the_clicker("button:not(.handle), input[type=range]");
        }
    });
    let changes =
        window_event_listener(ev::change, |_| free_the_clicker("select:hover, .controls [type=text]"));
    on_cleanup(move || [keys, presses, changes].into_iter().for_each(WindowListenerHandle::remove));
}

/// Says whether the key was one of ours.
fn act(site: Site, lesson: Lesson, event: &KeyboardEvent) -> bool {
    let (presenting, key, bench) = (untrack(display::is_presenting), event.key(), lesson.bench);
    let forwards = matches!(&*key, "PageDown" | "ArrowRight" | "ArrowDown");
    let step_search = || player::step_by(bench, if forwards { 1 } else { -1 });
    let click = || {
        if event.shift_key() || !step_lesson(lesson, forwards) {
            step_search();
        }
    };
    let arrows_are_free = !takes_arrow(&key);
    let open = untrack(|| lesson.shown());
    let is_lecture = open.as_ref().is_some_and(|open| open.sequence == Sequence::Slides);
    let has_player = untrack(|| lesson.reveal.views()).is_none_or(|views| views.player);
    match &*key {
        "PageDown" | "PageUp" if presenting || is_lecture => click(),
        "ArrowRight" | "ArrowLeft" | "ArrowDown" | "ArrowUp" if presenting && arrows_are_free => click(),
        "ArrowRight" | "ArrowLeft" if is_lecture && arrows_are_free => click(),
        "ArrowRight" | "ArrowLeft" if arrows_are_free && focused("input:not([readonly])").is_none() => {
            step_search()
        }
        " " if has_player && focused("button, a, select, summary, input").is_none() => player::toggle(bench),
        "?" if focused("[type=text]").is_none() => site.sheet.set(Some(Sheet::Keys)),
        "o" | "O" if open.is_some() && focused("[type=text], select").is_none() => {
            site.sheet.set(Some(Sheet::Slides))
        }
        "Escape" if presenting => display::present(false),
        _ => return false,
    }
    true
}

/// Says whether a lesson is open. Going forwards, a guess that is typed is checked in place of a skip, and a
/// picture that comes in steps takes them first.
fn step_lesson(lesson: Lesson, forwards: bool) -> bool {
    let typed = focused("form input:not([readonly], :placeholder-shown)").filter(|_| forwards);
    let form = typed.and_then(|field| field.unchecked_into::<HtmlInputElement>().form());
    free_the_clicker("input");
    let is_checked =
        form.is_some_and(|form| form.request_submit().is_ok() && lesson.reveal.revealed.get_untracked());
    let stepper =
        untrack(|| lesson.reveal.views().filter(|_| forwards && !lesson.reveal.revealed.get())?.stepper);
    is_checked
        || stepper.is_some_and(|last| player::step_towards(lesson.bench, last))
        || lesson.advance(forwards)
}

/// Whether the control that has the focus has a use for an arrow key. A box has only while its caret
/// can move.
fn takes_arrow(key: &str) -> bool {
    let Some(field) = focused("[type=text]:not([readonly])") else {
        return focused("[type=range], select").is_some();
    };
    let field: HtmlInputElement = field.unchecked_into();
    let length = field.value().encode_utf16().count() as u32;
    match key {
        "ArrowLeft" => length > 0,
        "ArrowRight" => field.selection_start() != Ok(Some(length)),
        _ => false,
    }
}

/// The element that has the focus, if it is of one of these kinds.
fn focused(kinds: &str) -> Option<HtmlElement> {
    document()
        .active_element()
        .filter(|element| element.matches(kinds) == Ok(true))
        .map(JsCast::unchecked_into)
}

/// In Present mode, takes the focus from a control of these kinds.
fn free_the_clicker(kinds: &str) {
    if untrack(display::is_presenting)
        && let Some(control) = focused(&format!(":is({kinds}):not(dialog *)"))
    {
        let _ = control.blur();
    }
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
