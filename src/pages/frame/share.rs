//! The link to what is on the page, as text and as a QR code.

use crate::browser;
use crate::pages::address;
use crate::pages::site::{Route, Site};
use leptos::prelude::*;
use qrcodegen::{QrCode, QrCodeEcc};
use voronoi_experiments::settings::common::WORKERS;
use wasm_bindgen::prelude::*;

#[component]
pub fn Share(site: Site) -> impl IntoView {
    let url = Memo::new(move |_| {
        address::url(&site.route.with(|route| match route {
            Route::Lab(settings) => settings.but(WORKERS, None).link(),
            other => other.link(),
        }))
    });
    let outcome = RwSignal::new("");
    let copy = move |_| {
        let done = move |copied: bool| {
            outcome.try_set(if copied {
                "Copied."
            } else {
                "The browser refused. Select the link above and copy it yourself."
            });
        };
        browser::copy(&url.get_untracked(), Closure::once_into_js(done));
    };
    view! {
        <textarea aria-label="Link" readonly rows="3" prop:value=url></textarea>
        <div class="buttons">
            <button class="primary" on:click=copy>"Copy link"</button>
            <span role="status">{outcome}</span>
        </div>
        {move || qr_code(&url.get())}
        <p class="offer"><a href="voronoi-lab.html" download>"Download the whole lab as one file"</a> ", to run from a disk with no network."</p>
    }
}

fn qr_code(url: &str) -> AnyView {
    let Ok(code) = QrCode::encode_text(url, QrCodeEcc::Low) else {
        return view! { <p class="note">"This link is too long for a QR code."</p> }.into_any();
    };
    let modules = (0..code.size())
        .flat_map(|y| (0..code.size()).map(move |x| (x, y)))
        .filter(|&(x, y)| code.get_module(x, y));
    let path: String = modules.map(|(x, y)| format!("M{x},{y}h1v1h-1z")).collect();
    // The standard asks for a quiet zone of four modules.
    let frame = format!("-4 -4 {0} {0}", code.size() + 8);
    view! { <svg class="qr" role="img" aria-label="QR code of the link" viewBox=frame><path d=path /></svg> }
        .into_any()
}
