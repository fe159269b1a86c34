//! One page for each kind of address. Only these know of the address bar.

mod address;
mod classroom;
mod copies;
mod course;
mod draft;
mod editor;
mod elsewhere;
mod figures;
mod frame;
mod handouts;
mod homework;
mod intake;
mod lab;
mod library;
mod place;
mod progress;
mod route;
mod site;
mod source;

use crate::browser::{display, site_folder};
use course::{ChapterPage, CoursePage, GlossaryPage};
use editor::EditorPage;
use figures::FiguresPage;
use frame::{Header, Notices};
use homework::{AssignmentPage, MarksPage, SettingPage};
use lab::LabPage;
use leptos::prelude::*;
use route::{At, Route};
use site::Site;
use voronoi_experiments::Settings;
use voronoi_experiments::settings::common::{CONTROLS, ONLY};

/// `place` is the reader's, in the built page that this takes over from.
pub fn app(place: Option<String>) -> impl IntoView {
    voronoi_course::text::set_site_folder(site_folder());
    let site = Site::new();
    elsewhere::Elsewhere::offer(site);
    display::watch();
    window_event_listener(leptos::ev::hashchange, move |_| site.follow_address());
    window_event_listener(leptos::ev::popstate, move |_| {
        if address::has_changed_folder() {
            site.follow_address();
        }
    });
    lab::listen_for_files(site);
    place::track(site, place);
    let framing = Memo::new(move |_| {
        let classes = |settings: &Settings| {
            format!("only-{} controls-{}", settings.get(ONLY).name(), settings.get(CONTROLS).name())
        };
        site.route.with(|route| route.settings().map(classes).unwrap_or_default())
    });
    Effect::new(move || {
        if let Some(body) = document().body() {
            body.set_class_name(&framing.get());
        }
    });
    // A page is built afresh only when this changes.
    let kind = Memo::new(move |_| match &*site.route.read() {
        Route::Chapter(source, _) => Route::Chapter(*source, At::Top).link(),
        route @ (Route::Lab(_) | Route::Figures(_)) => route.name().into(),
        route => route.link(),
    });
    let page = move || {
        kind.with(|_| ());
        site.reopened.track();
        if site.arrivals.get_untracked() > 1 {
            window().scroll_to_with_x_and_y(0.0, 0.0);
        }
        untrack(|| match site.route.get() {
            Route::Lab(settings) => view! { <LabPage site settings /> }.into_any(),
            other => {
                display::present(false);
                match other {
                    Route::Chapter(source, _) => view! { <ChapterPage site source /> }.into_any(),
                    Route::Edit(name) => view! { <EditorPage site name /> }.into_any(),
                    Route::Homework(source) => view! { <SettingPage site source /> }.into_any(),
                    Route::Assignment(id) => view! { <AssignmentPage site id /> }.into_any(),
                    Route::Marks => view! { <MarksPage site /> }.into_any(),
                    Route::Figures(_) => view! { <FiguresPage site /> }.into_any(),
                    Route::Glossary => view! { <GlossaryPage site /> }.into_any(),
                    _ => view! { <CoursePage site /> }.into_any(),
                }
            }
        })
    };
    view! {
        <Header site />
        <Notices site />
        {page}
    }
}
