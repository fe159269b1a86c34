//! One chapter, as an article. It may be one of the course's, or have come in a link or a file.

use super::figure::{Place, StorageKey};
use super::practice::step;
use super::sections::sections;
use crate::bench::Failure;
use crate::pages::frame::Sheets;
use crate::pages::route::{At, Route};
use crate::pages::site::Site;
use crate::pages::source::Source;
use leptos::prelude::*;
use voronoi_course::article::{self, Onward, Part};
use voronoi_course::{Document, Kind};

#[component]
pub fn ChapterPage(site: Site, source: Source) -> impl IntoView {
    let library = site.library;
    library.request(source);
    let loaded = Memo::new(move |_| library.get(source));
    let read = move || loaded.get().and_then(Result::ok);
    let title = Memo::new(move |_| match (source, read()) {
        (Source::Chapter(chapter), read) => article::title(chapter, &read.unwrap_or_default()).to_string(),
        (_, Some(document)) if !document.title.is_empty() => document.title.clone(),
        _ => "A chapter".into(),
    });
    Effect::new(move || document().set_title(&format!("{} · Voronoi Lab", title.get())));
    let body = move || match loaded.get() {
        None => view! {
            <p class="note" role="status">
                "Loading…"
            </p>
        }
        .into_any(),
        Some(Err(cause)) => {
            let retry = view! { <button on:click=move |_| library.request(source)>"Retry"</button> };
            view! {
                <p class="failure" role="alert">
                    {cause}
                    " "
                    {retry}
                </p>
            }
            .into_any()
        }
        Some(Ok(document)) => untrack(|| blocks(site, source, &document)),
    };
    let has_questions = move || read().is_some_and(|document| !document.questions().is_empty());
    let links = move || onward(site, source, &read().unwrap_or_default());
    view! {
        <main class="chapter">
            {move || read().map(|document| sections(site, source, &document))}
            <article>
                {lead(site, source, Signal::derive(has_questions))}
                <h1>{title}</h1>
                <Failure />
                {body}
                <div class="buttons onward" inner_html=links></div>
            </article>
            <Sheets site />
        </main>
    }
}

/// Where the chapter stands in the course, or else that it is no part of it.
fn lead(site: Site, source: Source, has_questions: Signal<bool>) -> AnyView {
    let copy = move |_| site.copy_shared();
    match source {
        Source::Chapter(chapter) => {
            let html = article::lead(site.library.catalogue, chapter);
            view! { <p class="note" inner_html=html></p> }.into_any()
        }
        Source::Mine => view! { <p class="note">"Your lesson"</p> }.into_any(),
        Source::Shared => view! {
            <p class="failure foreign">
                "This chapter came from a link or a file. It is not ours, and Voronoi Lab has not \
                 checked it. "
                <button class="quiet" hidden=move || !has_questions.get() on:click=copy>
                    "Copy into my lesson"
                </button>
            </p>
        }
        .into_any(),
    }
}

fn onward(site: Site, source: Source, document: &Document) -> String {
    let first = document.questions().into_iter().next();
    let next = if let Source::Chapter(own) = source { site.library.catalogue.after(own) } else { None };
    let own = match source {
        Source::Chapter(chapter) => Onward::of(chapter),
        _ => Onward {
            lecture: site.link(&site.library.lecture(source)),
            lesson: first
                .map(|first| site.link(&Route::Lab(source.step(&first.scene, 1))))
                .unwrap_or_default(),
            homework: site.link(&Route::Homework(source)),
            copy: site.library.name_of_copy(source),
        },
    };
    own.html(next, document)
}

fn blocks(site: Site, source: Source, document: &Document) -> AnyView {
    let total =
        document.blocks.iter().filter(|block| block.kind().is_some_and(|kind| kind != Kind::Figure)).count();
    let name = source.progress_name(&document.title);
    let one = |(block, part): (usize, Part)| match part {
        Part::Text(html) => {
            view! { <div id=At::Block(block).id() class="text" inner_html=html></div> }.into_any()
        }
        Part::Step(slot) => {
            step(site, Place::Article(StorageKey { source, name: name.clone(), block, total }), slot)
        }
    };
    article::parts(document).into_iter().enumerate().map(one).collect_view().into_any()
}
