//! The user's own files: error rates for the chart, and lessons.

use super::files::Files;
use super::pastes::Boxes;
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
use voronoi_experiments::settings::quoted;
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
    let lab = site.library.take_file(name, bytes, lab)?;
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

#[component]
pub fn Import(site: Site, boxes: Boxes) -> impl IntoView {
    let chosen = move |event| {
        if let Some(list) = event_target::<HtmlInputElement>(&event).files() {
            take(site, &list);
        }
    };
    view! {
        <p>"Paste numbers as your program or spreadsheet prints them."</p>
        {boxes.view(site)}
        <label>
            "Or choose files of error rates, to set beside ours, or a lesson’s file. You can also drop \
             them on the page."
            <input type="file" multiple on:change=chosen />
        </label>
    }
}
