//! The bar along the top.

use super::State;
use super::state::Sheet;
use crate::browser;
use leptos::prelude::*;
use voronoi_experiments::labs::LABS;
use voronoi_experiments::{Lab, Settings};

#[component]
pub fn Header() -> impl IntoView {
    let state = State::get();
    let no_lab = Memo::new(move |_| state.lab_shown().is_none());
    let open = move |sheet| move |_| state.sheet.set(Some(sheet));
    let switch_theme = move |_| {
        let dark = !untrack(|| state.display().dark);
        state.chosen_dark.set(Some(dark));
        browser::remember("theme", if dark { "dark" } else { "light" });
    };
    let present = move |_| {
        state.presenting.update(|presenting| *presenting = !*presenting);
        browser::full_screen(state.presenting.get_untracked());
    };
    view! {
        <header>
            <span class="logo">"Voronoi Lab"</span>
            <nav aria-label="Labs">
                {LABS.iter().map(|lab| tab(state, lab)).collect_view()}
                <a href="#paper=1" aria-current=move || no_lab.get().then_some("page")>"Figures"</a>
            </nav>
            <div class="buttons">
                <button on:click=open(Sheet::Share)>"Share"</button>
                <button hidden=no_lab on:click=open(Sheet::Import)>"Import"</button>
                <button hidden=no_lab on:click=open(Sheet::Export)>"Export"</button>
                <button class="present" hidden=no_lab on:click=present>{move || if state.presenting.get() { "Leave" } else { "Present" }}</button>
                <button class="theme" aria-label="Dark theme" aria-pressed=move || state.display().dark.to_string() on:click=switch_theme></button>
            </div>
        </header>
    }
}

/// A lab's tab, which leads back to where the user left that lab.
fn tab(state: State, lab: &'static Lab) -> impl IntoView {
    let here = Memo::new(move |_| state.lab_shown().is_some_and(|shown| shown.key == lab.key));
    let link = Memo::new(move |last: Option<&String>| match here.get() {
        true => state.settings.with(Settings::link),
        false => last.cloned().unwrap_or_else(|| Settings::new(lab).link()),
    });
    view! { <a href=move || format!("#{}", link.get()) aria-current=move || here.get().then_some("page")>{lab.name}</a> }
}
