//! What stands round every page: the header, the notices and the dialog.

mod header;
mod share;
mod sheet;

pub use header::Header;
pub use share::shared_lesson;
pub use sheet::Sheets;

use super::site::Site;
use leptos::prelude::*;

#[component]
pub fn Notices(site: Site) -> impl IntoView {
    let notices = site.notices;
    let button = move || {
        let (label, act) = notices.action.get()?;
        Some(view! { <button class="primary" on:click=move |_| act()>{label}</button> })
    };
    let content = move || {
        let sentences = notices.sentences.get();
        (!sentences.is_empty()).then(|| {
            view! {
                <div>{sentences.into_iter().map(|sentence| view! { <p>{sentence}</p> }).collect_view()}</div>
                {button}
                <button on:click=move |_| notices.set(Vec::new())>"Dismiss"</button>
            }
        })
    };
    view! {
        <div id="notices" role="alert">
            {content}
        </div>
    }
}
