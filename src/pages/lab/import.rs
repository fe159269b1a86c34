//! The user's own files: error rates for the chart, decisions to mark, numbers for the picture, and lessons.

use super::pastes::Boxes;
use super::{code, sorting};
use crate::pages::classroom::Classroom;
use crate::pages::copies;
use crate::pages::route::Route;
use crate::pages::site::Site;
use leptos::ev;
use leptos::prelude::*;
use std::cell::Cell;
use voronoi_course::{format, pack, progress};
use voronoi_experiments::Settings;
use web_sys::{FileList, HtmlInputElement};

thread_local! {
    /// Where the files go of the lab that is open, if one is.
    static OPEN: Cell<Option<Boxes>> = Cell::default();
}

/// Lets a lab take files for as long as it is open.
pub fn offer(boxes: Boxes) {
    OPEN.set(Some(boxes));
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

/// Opens a lesson, a homework or a reader's progress, or else gives the file to the lab.
fn take_one(site: Site, name: &str, bytes: &[u8], is_alone: bool) -> Result<(), String> {
    let lab = site.route.with_untracked(|route| route.settings().map(Settings::lab));
    if format::is_lesson(bytes) && !is_alone {
        Err("A lesson takes the place of the page, so choose it by itself.".into())
    } else if format::is_lesson(bytes) {
        site.library
            .take_file(name, bytes, lab)
            .map(|route| site.go(route))
            .inspect_err(|_| offer_to_mend(site, bytes))
    } else if progress::is_file(bytes) {
        site.take_progress(bytes)
    } else if let Some(opened) = site.take_homework(bytes) {
        opened
    } else if name.to_lowercase().ends_with(".py") {
        let (boxes, own) = lab.and(OPEN.get()).zip(site.code.get_value()).ok_or(
            "To run code, open a lab first. An exercise in code has a button of its own, “Open .py”.",
        )?;
        code::open(boxes.bench, own, bytes)
    } else {
        let boxes = lab.and(OPEN.get()).ok_or(
            "It is no lesson or chapter, whose first line says so, and no homework or file of progress. To \
             compare error rates, open a lab first.",
        )?;
        sorting::take(site, boxes, name, bytes)
    }
}

/// Offers to open a faulty lesson in the editor, as a copy of the user's.
fn offer_to_mend(site: Site, bytes: &[u8]) {
    let Ok(text) = voronoi_tables::decode(bytes) else { return };
    site.notices.offer("Mend it in the editor", move || {
        // A copy of that name is this file, with what has been mended so far.
        let name = pack::name(&text);
        if copies::text(&name).is_none() {
            copies::set(&name, &text);
        }
        site.notices.set(Vec::new());
        site.go(Route::Edit(name));
    });
}

fn take(site: Site, list: &FileList) {
    site.read_files(list, move |files| {
        let (is_alone, is_marking) = (files.len() == 1, site.route.get_untracked() == Route::Marks);
        if !is_marking && !Classroom::is_class(&files) {
            return site.take_each(files, |name, bytes| take_one(site, name, bytes, is_alone));
        }
        site.classroom.take(files);
        if !is_marking {
            site.go(Route::Marks);
        }
    });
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
            "Or choose files, or drop them on the page: error rates, decisions, variables, code or a \
             lesson. They may be text, .py, .mat, .fig, .npy, .npz or .xlsx."
            <input type="file" multiple on:change=chosen />
        </label>
        <details class="marking">
            <summary>"Mark your own detector"</summary>
            <p>"In Python, you can write it here: press Code, under the picture."</p>
            {boxes.marks.offer()}
            {boxes.decisions(site)}
        </details>
    }
}
