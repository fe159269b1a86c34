//! The dialog that holds whichever sheet is open.

use super::share::Share;
use crate::pages::site::{Sheet, Site};
use leptos::html::Dialog;
use leptos::prelude::*;

/// `own` gives the sheets that only this page has.
#[component]
pub fn Sheets(site: Site, #[prop(optional)] own: Option<Callback<Sheet, AnyView>>) -> impl IntoView {
    let (sheet, dialog) = (site.sheet, NodeRef::<Dialog>::new());
    Effect::new(move || match (dialog.get(), sheet.get()) {
        (Some(dialog), Some(_)) if !dialog.open() => drop(dialog.show_modal()),
        (Some(dialog), None) => dialog.close(),
        _ => {}
    });
    on_cleanup(move || sheet.set(None));
    let title = move || match sheet.get() {
        Some(Sheet::Share) => "Share",
        Some(Sheet::Export) => "Export",
        Some(Sheet::Import) => "Your own data",
        Some(Sheet::Dock) => "Controls to show",
        Some(Sheet::Slides) => "All slides",
        Some(Sheet::Answer) => "A student’s answer",
        Some(Sheet::MyLesson) => "My lesson",
        Some(Sheet::Keys) | None => "Keys",
    };
    let content = move || {
        sheet.get().map(|sheet| match sheet {
            Sheet::Share => view! { <Share site /> }.into_any(),
            other => own.map_or(().into_any(), |own| own.run(other)),
        })
    };
    view! {
        <dialog class="card" node_ref=dialog aria-label=title on:close=move |_| sheet.set(None)>
            <div class="heading">
                <h2>{title}</h2>
                <button on:click=move |_| sheet.set(None)>"Close"</button>
            </div>
            {content}
        </dialog>
    }
}
