//! What stands round every page: the header, the notices and the dialog.

mod header;
mod share;
mod sheet;

pub use header::Header;
pub use share::Shareable;
pub use sheet::Sheets;

use super::site::Site;
use leptos::prelude::*;

#[component]
pub fn Notices(site: Site) -> impl IntoView {
    let content = move || {
        let notices = site.notices.get();
        (!notices.is_empty()).then(|| {
            view! {
                <div>{notices.into_iter().map(|notice| view! { <p>{notice}</p> }).collect_view()}</div>
                <button on:click=move |_| site.notices.set(Vec::new())>"Dismiss"</button>
            }
        })
    };
    view! {
        <div id="notices" role="alert">
            {content}
        </div>
    }
}
