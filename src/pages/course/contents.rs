//! The list of chapters, and the page that holds it.

use super::yours::{Copies, Homework, OtherFolders, Progress};
use crate::bench::{Bench, Host, figure_stage};
use crate::browser;
use crate::pages::frame::Sheets;
use crate::pages::progress;
use crate::pages::site::Site;
use leptos::html::Div;
use leptos::prelude::*;
use voronoi_course::article;
use voronoi_course::catalogue::Chapter;
use voronoi_course::figure::room::Room;
use voronoi_experiments::settings::common::{CONTROLS, Controls};

#[component]
pub fn Contents(site: Site) -> impl IntoView {
    view! {
        <ol class="contents">
            {site.library.catalogue.chapters().iter().map(|chapter| entry(site, chapter)).collect_view()}
        </ol>
    }
}

fn entry(site: Site, chapter: &'static Chapter) -> impl IntoView {
    let (node, (settings, views)) = (NodeRef::<Div>::new(), chapter.cover());
    let host = Host::of_figure(site.notices, browser::use_visible(node), false.into());
    let bench = Bench::new(settings.but(CONTROLS, Controls::Locked), host);
    bench.layers.set(views.layers.unwrap_or_default());
    let summary = move || {
        site.stored.track();
        progress::get(&chapter.name).summary()
    };
    view! {
        <li class="card">
            <div class="cover" aria-hidden="true" node_ref=node>
                {figure_stage(bench, views.pictures[0], false, chapter.title.clone().into(), |_| Room::COVER)}
            </div>
            <div inner_html=article::card(site.library.catalogue, chapter)></div>
            {move || summary().map(|summary| view! { <p class="good">{summary}</p> })}
        </li>
    }
}

#[component]
pub fn CoursePage(site: Site) -> impl IntoView {
    document().set_title("The course · Voronoi Lab");
    let for_lecturers = article::for_lecturers(site.library.catalogue);
    view! {
        <main class="course">
            <h1>{article::COURSE_TITLE}</h1>
            <p>{article::COURSE_INTRODUCTION}</p>
            <h2>"Chapters"</h2>
            <Contents site />
            <p class="more">
                <a class="button" href="#glossary">"Glossary"</a>
            </p>
            <Homework site />
            <Progress site />
            <Copies site />
            <OtherFolders site />
            <section class="own" aria-label="For lecturers" inner_html=for_lecturers></section>
            <Sheets site />
        </main>
    }
}
