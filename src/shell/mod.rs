//! The frame round every lab: navigation, controls, pictures, the player and the dialogs.

mod address;
mod controls;
mod draws;
mod export;
mod header;
mod import;
mod keys;
mod lab;
mod player;
mod share;
mod sheet;
mod stage;
mod state;

pub use lab::Bench;
pub use sheet::Sheets;
pub use state::{Display, State, scene_key};

use crate::browser;
use crate::figures::FiguresPage;
use leptos::ev;
use leptos::prelude::*;

#[component]
pub fn App() -> impl IntoView {
    let state = State::new();
    provide_context(state);
    window_event_listener(ev::hashchange, move |_| state.follow_address());
    window_event_listener(ev::resize, move |_| state.repaints.update(|count| *count += 1));
    browser::on_document("fullscreenchange", move |_| {
        if document().fullscreen_element().is_none() {
            state.presenting.set(false);
        }
    });
    Effect::new(move || {
        if let Some(root) = document().document_element() {
            let _ = root.set_attribute("data-theme", if state.display().dark { "dark" } else { "light" });
            root.set_class_name(if state.presenting.get() { "presenting" } else { "" });
        }
    });
    let (only, controls) = (state.value("only"), state.value("controls"));
    Effect::new(move || {
        if let Some(body) = document().body() {
            body.set_class_name(&format!("only-{} controls-{}", only.get(), controls.get()));
        }
    });
    let lab = Memo::new(move |_| state.lab_shown().map(|lab| lab.key));
    view! {
        <header::Header />
        <Notices />
        {move || {
            let is_lab = lab.get().is_some();
            untrack(|| if is_lab { view! { <lab::LabPage /> }.into_any() } else { view! { <FiguresPage /> }.into_any() })
        }}
    }
}

#[component]
fn Notices() -> impl IntoView {
    let state = State::get();
    let content = move || {
        let notices = state.notices.get();
        (!notices.is_empty()).then(|| {
            view! {
                <div>{notices.into_iter().map(|notice| view! { <p>{notice}</p> }).collect_view()}</div>
                <button on:click=move |_| state.notices.set(Vec::new())>"Dismiss"</button>
            }
        })
    };
    view! { <div id="notices" role="alert">{content}</div> }
}

/// Text in which `**` marks what is bold. None of it is read as HTML.
pub fn emphasised(text: &str) -> impl IntoView + use<> {
    let part = |(place, part): (usize, &str)| match place % 2 {
        0 => part.to_string().into_any(),
        _ => view! { <b>{part.to_string()}</b> }.into_any(),
    };
    text.split("**").enumerate().map(part).collect_view()
}
