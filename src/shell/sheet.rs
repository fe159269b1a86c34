//! The dialog that holds whichever sheet is open.

use super::State;
use super::export::Export;
use super::import::Import;
use super::keys::Keys;
use super::share::Share;
use super::state::Sheet;
use leptos::html::Dialog;
use leptos::prelude::*;

#[component]
pub fn Sheets() -> impl IntoView {
    let (sheet, dialog) = (State::get().sheet, NodeRef::<Dialog>::new());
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
        Some(Sheet::Keys) | None => "Keys",
    };
    let content = move || {
        sheet.get().map(|sheet| match sheet {
            Sheet::Share => view! { <Share /> }.into_any(),
            Sheet::Export => view! { <Export /> }.into_any(),
            Sheet::Import => view! { <Import /> }.into_any(),
            Sheet::Keys => view! { <Keys /> }.into_any(),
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
