//! The bar along the top.

use crate::browser::display::{self, Display, is_presenting};
use crate::pages::site::{Sheet, Site};
use leptos::prelude::*;
use voronoi_experiments::labs::LABS;
use voronoi_experiments::{Lab, Settings};

#[component]
pub fn Header(site: Site) -> impl IntoView {
    let no_lab = Memo::new(move |_| site.route.with(|route| route.settings().is_none()));
    let open = move |sheet| move |_| site.sheet.set(Some(sheet));
    view! {
        <header>
            <span class="logo">"Voronoi Lab"</span>
            <nav aria-label="Labs">
                {LABS.iter().map(|lab| tab(site, lab)).collect_view()}
                <a href="#paper=1" aria-current=move || no_lab.get().then_some("page")>"Figures"</a>
            </nav>
            <div class="buttons">
                <button on:click=open(Sheet::Share)>"Share"</button>
                <button hidden=no_lab on:click=open(Sheet::Import)>"Import"</button>
                <button hidden=no_lab on:click=open(Sheet::Export)>"Export"</button>
                <button class="present" hidden=no_lab on:click=|_| display::present(!untrack(is_presenting))>{move || if is_presenting() { "Leave" } else { "Present" }}</button>
                <button class="theme" aria-label="Dark theme" aria-pressed=move || Display::now().dark.to_string() on:click=|_| display::switch_theme()></button>
            </div>
        </header>
    }
}

/// A lab's tab, which leads back to where the user left that lab.
fn tab(site: Site, lab: &'static Lab) -> impl IntoView {
    let open = Memo::new(move |_| {
        site.route.with(|route| {
            route.settings().filter(|settings| settings.lab().key == lab.key).map(Settings::link)
        })
    });
    let here = Memo::new(move |_| open.with(Option::is_some));
    let link = Memo::new(move |last: Option<&String>| {
        open.get().or(last.cloned()).unwrap_or_else(|| Settings::new(lab).link())
    });
    view! { <a href=move || format!("#{}", link.get()) aria-current=move || here.get().then_some("page")>{lab.name}</a> }
}
