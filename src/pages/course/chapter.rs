//! One chapter, as an article.

use super::contents::preparation;
use super::figure::{Place, exercise, figure, question};
use super::sections::sections;
use crate::bench::Failure;
use crate::pages::frame::Sheets;
use crate::pages::site::Site;
use crate::pages::source::Source;
use leptos::prelude::*;
use voronoi_course::catalogue::Chapter;
use voronoi_course::text::Writer;
use voronoi_course::{Block, Document};

#[component]
pub fn ChapterPage(site: Site, chapter: &'static Chapter) -> impl IntoView {
    document().set_title(&format!("{} · Voronoi Lab", chapter.title));
    let (library, source) = (site.library, Source::Chapter(chapter));
    library.request(source);
    let loaded = Memo::new(move |_| library.get(source));
    let title = move || match loaded.get() {
        Some(Ok(document)) if !document.title.is_empty() => document.title.clone(),
        _ => chapter.title.clone(),
    };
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
        Some(Ok(document)) => untrack(|| blocks(site, chapter, &document)),
    };
    let next = library.catalogue.after(chapter).map(|next| {
        view! {
            <a class="button primary" href=next.address()>
                "Next: "
                {next.title.as_str()}
            </a>
        }
    });
    let as_lesson = format!("#lab={}&lesson=1&of={}", chapter.lab().key, chapter.name);
    view! {
        <main class="chapter">
            {move || loaded.get().and_then(Result::ok).map(|document| sections(chapter, &document))}
            <article>
                <p class="note">
                    "Chapter " {chapter.number} " · " {preparation(site, chapter)} " · "
                    <a href="#glossary">"Glossary"</a>
                </p>
                <h1>{title}</h1>
                <Failure />
                {body}
                <div class="buttons onward">
                    {next}
                    <a class="button" href="#course">"All chapters"</a>
                    <a class="button" href=as_lesson>"Its questions as a lesson"</a>
                </div>
            </article>
            <Sheets site />
        </main>
    }
}

fn blocks(site: Site, chapter: &'static Chapter, document: &Document) -> AnyView {
    let total = document
        .blocks
        .iter()
        .filter(|block| matches!(block, Block::Question(_) | Block::Exercise(_)))
        .count();
    let (mut writer, mut exercises) = (Writer::default(), 0);
    let one = |(block, content): (usize, &Block)| {
        let place = Place { site, chapter, block, total };
        match content {
            Block::Figure(step) => figure(place, step.clone()),
            Block::Question(step) => question(place, step.clone()),
            Block::Exercise(step) => {
                exercises += 1;
                exercise(place, step.clone(), exercises)
            }
            text => {
                view! { <div id=format!("block-{block}") class="text" inner_html=writer.block(text)></div> }
                    .into_any()
            }
        }
    };
    document.blocks.iter().enumerate().map(one).collect_view().into_any()
}
