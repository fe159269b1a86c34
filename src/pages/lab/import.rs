//! The user's own files: error rates for the chart, decisions to mark, numbers for the picture, and lessons.

use super::pastes::Boxes;
use crate::pages::site::{Sheet, Site};
use leptos::ev;
use leptos::prelude::*;
use std::cell::Cell;
use voronoi_course::{format, progress};
use voronoi_experiments::Settings;
use voronoi_marking::import::Table;
use voronoi_tables::shapes::looks_like_rates;
use voronoi_tables::{Contents, find_in, is_binary};
use web_sys::{FileList, HtmlInputElement};

/// A table with more rows than the largest channel matrix may be decisions.
const FEWEST_DECISIONS: usize = 33;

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

/// Uses a file for whatever it seems to hold.
fn take_data(site: Site, boxes: Boxes, name: &str, bytes: &[u8]) -> Result<(), String> {
    let stored = is_binary(bytes).then(|| Contents::read(bytes)).transpose()?;
    let table = match &stored {
        Some(stored) => find_in(stored).map(|found| Table { columns: found.columns, notices: found.notices }),
        None => Table::find(bytes),
    };
    let has_pictures = stored.is_some_and(|stored| boxes.offer(name, stored.arrays));
    let fewest = if bytes.trim_ascii_start().starts_with(b"{") { 1 } else { FEWEST_DECISIONS };
    match table {
        Ok(table) if looks_like_rates(&table.columns) => boxes.files.add(name, table),
        _ if boxes.marks.rows_in(bytes) >= fewest => boxes.marks.add(name, bytes),
        _ if has_pictures => {
            site.sheet.set(Some(Sheet::Import));
            Ok(())
        }
        _ if boxes.marks.are_expected() => boxes.marks.add(name, bytes),
        table => table.and_then(|table| boxes.files.add(name, table)),
    }
}

/// Opens a lesson or a reader's progress, or else gives the file to the lab.
fn take_one(site: Site, name: &str, bytes: &[u8]) -> Result<(), String> {
    let lab = site.route.with_untracked(|route| route.settings().map(Settings::lab));
    if format::is_lesson(bytes) {
        site.library.take_file(name, bytes, lab).map(|route| site.go(route))
    } else if progress::is_file(bytes) {
        site.take_progress(bytes)
    } else {
        let boxes = lab.and(OPEN.get()).ok_or(
            "It is no lesson or chapter, whose first line says so, and no file of progress. To compare error \
             rates, open a lab first.",
        )?;
        take_data(site, boxes, name, bytes)
    }
}

fn take(site: Site, list: &FileList) {
    site.take_files(list, move |name, bytes| take_one(site, name, bytes));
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
            "Or choose files, or drop them on the page: error rates, decisions, variables or a lesson. They \
             may be text, .mat, .npy, .npz or .xlsx." <input type="file" multiple on:change=chosen />
        </label>
        <details class="marking">
            <summary>"Mark your own detector"</summary>
            {boxes.marks.offer()}
            {boxes.decisions(site)}
        </details>
    }
}
