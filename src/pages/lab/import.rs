//! The user's own data: pasted numbers for the picture, and a file of error rates for the chart.

use crate::bench::Bench;
use crate::browser;
use crate::pages::site::Site;
use leptos::ev;
use leptos::prelude::*;
use voronoi_experiments::import::{self, MOST_BYTES};
use voronoi_experiments::settings::common::MEASURE;
use voronoi_experiments::settings::quoted;
use voronoi_scenes::labs::Paste;
use voronoi_scenes::words;
use wasm_bindgen::prelude::*;
use web_sys::{File, HtmlInputElement};

/// Takes a file that is dropped anywhere on the page.
pub fn listen(site: Site, bench: Bench) {
    let over = window_event_listener(ev::dragover, |event| event.prevent_default());
    let dropped = window_event_listener(ev::drop, move |event| {
        if let Some(file) = event.data_transfer().and_then(|data| data.files()?.get(0)) {
            event.prevent_default();
            overlay(site, bench, &file);
        }
    });
    on_cleanup(move || [over, dropped].into_iter().for_each(|listener| listener.remove()));
}

/// Lays a file's curves over the chart. A file that is refused leaves the chart as it was.
fn overlay(site: Site, bench: Bench, file: &File) {
    let name = file.name();
    let finish = move |bytes: Result<Vec<u8>, String>| {
        let Some(settings) = bench.settings.try_get_untracked() else { return };
        let notices = match bytes.and_then(|bytes| import::read_curves(&bytes, &settings.text_of(MEASURE))) {
            Ok(curves) => {
                let points = curves.iter().map(|curve| curve.points.len() as u64).sum();
                let read =
                    format!("{} from {} are on the chart.", words::plural(points, "point"), quoted(&name));
                let notices = [read].into_iter().chain(curves[0].mismatch(&settings)).collect();
                bench.curves.overlay(&name, curves);
                notices
            }
            Err(cause) => vec![format!("{}: {cause}", quoted(&name))],
        };
        site.sheet.set(None);
        site.notices.set(notices);
    };
    if file.size() > MOST_BYTES as f64 {
        return finish(Err(import::too_large()));
    }
    browser::read(
        file,
        Closure::once_into_js(move |bytes: Option<Vec<u8>>| {
            finish(bytes.ok_or("It could not be read.".into()))
        }),
    );
}

fn paste_box(site: Site, bench: Bench, paste: &'static Paste) -> AnyView {
    let (text, problem) = (RwSignal::new(String::new()), RwSignal::new(String::new()));
    let apply = move |_| {
        let edits = bench.settings.with_untracked(|settings| (paste.read)(settings, &text.get_untracked()));
        match edits.and_then(|edits| bench.try_edit(edits)) {
            Ok(()) => site.sheet.set(None),
            Err(cause) => problem.set(cause),
        }
    };
    view! {
        <label>{paste.label}<textarea rows="3" spellcheck="false" placeholder=paste.example on:input=move |event| text.set(event_target_value(&event))></textarea></label>
        <div class="buttons">
            <button on:click=apply>"Use the " {paste.label.to_lowercase()}</button>
            <span class="bad" role="alert">{problem}</span>
        </div>
    }
    .into_any()
}

#[component]
pub fn Import(site: Site, bench: Bench) -> impl IntoView {
    let pastes = bench.page.pastes;
    let chosen = move |event| {
        event_target::<HtmlInputElement>(&event)
            .files()
            .and_then(|files| files.get(0))
            .inspect(|file| overlay(site, bench, file));
    };
    view! {
        <p hidden=pastes.is_empty()>"Paste numbers as MATLAB, NumPy or a spreadsheet prints them."</p>
        {pastes.iter().map(|paste| paste_box(site, bench, paste)).collect_view()}
        <label>
            "A CSV file of your own error rates, with the SNR in one column. You can also drop it on the page."
            <input type="file" accept=".csv,.tsv,.txt,.dat,text/*" on:change=chosen />
        </label>
    }
}
