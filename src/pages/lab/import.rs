//! The user's own data: pasted numbers for the picture, files of error rates for the chart, and lessons.

use super::files::Files;
use crate::bench::Bench;
use crate::browser;
use crate::pages::route::Route;
use crate::pages::site::Site;
use crate::pages::source::Source;
use leptos::ev;
use leptos::prelude::*;
use std::cell::Cell;
use voronoi_course::format;
use voronoi_experiments::Settings;
use voronoi_experiments::import::{self, MOST_BYTES};
use voronoi_experiments::labs::LABS;
use voronoi_experiments::settings::quoted;
use voronoi_scenes::labs::Paste;
use wasm_bindgen::prelude::*;
use web_sys::{FileList, HtmlInputElement};

thread_local! {
/// The files of the lab that is open, if one is.
static OPEN: Cell<Option<Files>> = Cell::default();
}

/// Lets a lab take files of error rates for as long as it is open.
pub fn offer(files: Files) {
    OPEN.set(Some(files));
}

/// Takes files that are dropped anywhere on any page.
pub fn listen_for_files(site: Site) {
    window_event_listener(ev::dragover, |event| event.prevent_default());
    window_event_listener(ev::drop, move |event| {
        if let Some(list) =
            event.data_transfer().and_then(|data| data.files()).filter(|list| list.length() > 0)
        {
            event.prevent_default();
            take(site, &list);
        }
    });
}

/// Opens a lesson, or lays a file's curves over the chart.
fn take_one(site: Site, name: &str, bytes: &[u8]) -> Result<(), String> {
    let lab = site.route.with_untracked(|route| route.settings().map(Settings::lab));
    if !format::is_lesson(bytes) {
        return lab
            .and(OPEN.get())
            .ok_or("It is no lesson. To compare error rates, open a lab first.")?
            .add(name, bytes);
    }
    let lab = format::lab_of(name, bytes).or(lab).unwrap_or(LABS[0]);
    site.library.take_file(lab, bytes)?;
    site.go(Route::Lab(Source::Shared.step(&Settings::new(lab), 1)));
    Ok(())
}

/// A file that is refused changes nothing.
fn take(site: Site, list: &FileList) {
    site.notices.set(Vec::new());
    site.sheet.set(None);
    for file in (0..list.length()).filter_map(|place| list.get(place)) {
        let name = file.name();
        let finish = move |bytes: Result<Vec<u8>, String>| {
            if let Err(cause) = bytes.and_then(|bytes| take_one(site, &name, &bytes)) {
                site.notices.add(format!("{}: {cause}", quoted(&name)));
            }
        };
        if file.size() > MOST_BYTES as f64 {
            finish(Err(import::too_large()));
        } else {
            browser::read(
                &file,
                Closure::once_into_js(move |bytes: Option<Vec<u8>>| {
                    finish(bytes.ok_or("It could not be read.".into()))
                }),
            );
        }
    }
}

/// A box to paste into. What is refused stays there, beside its cause.
fn paste_box(
    site: Site,
    label: &'static str,
    example: &'static str,
    take: impl Fn(&str) -> Result<(), String> + 'static,
) -> AnyView {
    let (text, problem) = (RwSignal::new(String::new()), RwSignal::new(String::new()));
    let apply = move |_| match take(&text.get_untracked()) {
        Ok(()) => site.sheet.set(None),
        Err(cause) => problem.set(cause),
    };
    view! {
        <label>
            {label}
            <textarea
                rows="3"
                spellcheck="false"
                placeholder=example
                on:input=move |event| text.set(event_target_value(&event))
            ></textarea>
        </label>
        <div class="buttons">
            <button on:click=apply>"Use the " {label.to_lowercase()}</button>
            <span class="bad" role="alert">
                {problem}
            </span>
        </div>
    }
    .into_any()
}

#[component]
pub fn Import(site: Site, bench: Bench, files: Files) -> impl IntoView {
    let for_picture = move |paste: &'static Paste| {
        let take = move |text: &str| {
            bench.try_edit(bench.settings.with_untracked(|settings| (paste.read)(settings, text))?)
        };
        paste_box(site, paste.label, paste.example, take)
    };
    let rates = move |text: &str| files.add(&format!("paste {}", files.next_id() + 1), text.as_bytes());
    let chosen = move |event| {
        if let Some(list) = event_target::<HtmlInputElement>(&event).files() {
            take(site, &list);
        }
    };
    view! {
        <p>"Paste numbers as your program or spreadsheet prints them."</p>
        {bench.page.pastes.iter().map(for_picture).collect_view()}
        {paste_box(site, "Error rates", "snr = 0:4:8\nber = [0.0786 0.0125 0.000191]", rates)}
        <label>
            "Or choose files of error rates, to set beside ours, or a lesson’s file. You can also drop \
             them on the page."
            <input type="file" multiple on:change=chosen />
        </label>
    }
}
