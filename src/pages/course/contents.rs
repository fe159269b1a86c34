//! The list of chapters, and the page that holds it.

use super::progress::Progress;
use crate::bench::{Bench, Counts, Host, figure_stage};
use crate::browser;
use crate::pages::frame::Sheets;
use crate::pages::site::Site;
use leptos::html::Div;
use leptos::prelude::*;
use voronoi_course::catalogue::Chapter;
use voronoi_experiments::settings::common::{CONTROLS, Controls};

#[component]
pub fn Contents(site: Site) -> impl IntoView {
    view! {
        <ol class="contents">
            {site.library.catalogue.chapters().iter().map(|chapter| entry(site, chapter)).collect_view()}
        </ol>
    }
}

/// How long a chapter takes, and links to what it needs first.
pub fn preparation(site: Site, chapter: &Chapter) -> impl IntoView + use<> {
    let needed = site.library.catalogue.before(chapter);
    let link = |(place, needed): (usize, &'static Chapter)| {
        let lead = if place == 0 { "After " } else { " and " };
        view! {
            {lead}
            <a href=needed.address()>{needed.title.as_str()}</a>
        }
    };
    let start = needed.is_empty().then_some(if chapter.number == 1 { "Start here" } else { "Stands alone" });
    let minutes = chapter.minutes.map(|minutes| format!("{minutes} minutes · "));
    (minutes, start, needed.into_iter().enumerate().map(link).collect_view())
}

fn entry(site: Site, chapter: &'static Chapter) -> impl IntoView {
    let (node, (settings, views)) = (NodeRef::<Div>::new(), chapter.cover());
    let host = Host {
        notices: site.notices,
        in_sight: browser::use_visible(node),
        needs_curves: false.into(),
        counts: Counts::Stored,
        alone: false,
    };
    let bench = Bench::new(settings.but(CONTROLS, Controls::Locked), host);
    bench.layers.set(views.layers.unwrap_or_default());
    view! {
        <li class="card">
            <div class="cover" aria-hidden="true" node_ref=node>
                {figure_stage(bench, views.pictures[0], false, chapter.title.clone().into())}
            </div>
            <h3>
                <a href=chapter.address()>{chapter.number} ". " {chapter.title.as_str()}</a>
            </h3>
            <p>{chapter.question.as_str()}</p>
            <p class="note">{preparation(site, chapter)}</p>
            {Progress(chapter).summary().map(|summary| view! { <p class="good">{summary}</p> })}
        </li>
    }
}

#[component]
pub fn CoursePage(site: Site) -> impl IntoView {
    document().set_title("The course · Voronoi Lab");
    view! {
        <main class="course">
            <h1>"How a receiver finds the most likely message"</h1>
            <p>
                "A course to read alone, with pictures that run the real detectors. You need complex \
                 numbers, vectors and the Gaussian distribution. Your answers stay in this browser."
            </p>
            <h2>"Chapters"</h2>
            <Contents site />
            <p class="more">
                <a class="button" href="#glossary">"Glossary"</a>
            </p>
            <Sheets site />
        </main>
    }
}
