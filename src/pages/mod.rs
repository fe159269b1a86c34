//! One page for each kind of address. Only these know of the address bar.

mod address;
mod figures;
mod frame;
mod lab;
mod site;

use crate::browser::display;
use figures::FiguresPage;
use frame::{Header, Notices};
use lab::LabPage;
use leptos::prelude::*;
use site::{Route, Site};
use voronoi_experiments::settings::common::{CONTROLS, ONLY};

#[component]
pub fn App() -> impl IntoView {
    let site = Site::new();
    display::watch();
    window_event_listener(leptos::ev::hashchange, move |_| site.follow_address());
    let framing = Memo::new(move |_| {
        let classes = |settings: &voronoi_experiments::Settings| {
            format!("only-{} controls-{}", settings.get(ONLY).name(), settings.get(CONTROLS).name())
        };
        site.route.with(|route| route.settings().map(classes).unwrap_or_default())
    });
    Effect::new(move || {
        document().body().inspect(|body| body.set_class_name(&framing.get()));
    });
    // A page is built afresh only for another lab or kind of address.
    let kind = Memo::new(move |_| {
        site.route.with(|route| match route {
            Route::Lab(settings) => settings.lab().key,
            Route::Figures(_) => "figures",
        })
    });
    let page = move || {
        kind.with(|_| ());
        untrack(|| match site.route.get() {
            Route::Lab(settings) => view! { <LabPage site settings /> }.into_any(),
            Route::Figures(_) => view! { <FiguresPage site /> }.into_any(),
        })
    };
    view! { <Header site /> <Notices site /> {page} }
}
