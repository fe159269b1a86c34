//! What stands round every page: the header, the notices and the dialog.

mod header;
mod share;
mod sheet;

pub use header::Header;
pub use share::{shared_handout, shared_lesson};
pub use sheet::Sheets;

use super::site::Site;
use leptos::prelude::*;
use web_sys::{FileList, HtmlInputElement};

#[component]
pub fn Notices(site: Site) -> impl IntoView {
    let notices = site.notices;
    let button = move || {
        let (label, act) = notices.action.get()?;
        Some(view! { <button class="primary" on:click=move |_| act()>{label}</button> })
    };
    let content = move || {
        let sentences = notices.sentences.get();
        (!sentences.is_empty()).then(|| {
            view! {
                <div>{sentences.into_iter().map(|sentence| view! { <p>{sentence}</p> }).collect_view()}</div>
                {button}
                <button on:click=move |_| notices.set(Vec::new())>"Dismiss"</button>
            }
        })
    };
    view! {
        <div id="notices" role="alert">
            {content}
        </div>
    }
}

/// A button that chooses files.
pub fn file_button(label: &'static str, take: impl Fn(&FileList) + 'static) -> impl IntoView {
    let chosen = move |event| {
        let input = event_target::<HtmlInputElement>(&event);
        input.files().iter().for_each(&take);
        // The same file may be chosen again.
        input.set_value("");
    };
    view! { <label class="button">{label} <input type="file" multiple on:change=chosen /></label> }
}

pub fn homework_button(site: Site) -> impl IntoView {
    let take =
        move |_: &str, bytes: &[u8]| site.take_homework(bytes).ok_or("It is no handout or hand-in.")?;
    file_button("Open a handout or a hand-in", move |list| {
        site.read_files(list, move |files| site.take_each(files, take))
    })
}
