//! One chapter, as an article.

use super::contents::needs;
use super::figure::{Kind, Place, live_figure};
use crate::bench::Failure;
use crate::browser;
use crate::pages::frame::Sheets;
use crate::pages::site::Site;
use leptos::prelude::*;
use voronoi_course::catalogue::Chapter;
use voronoi_course::text::Writer;
use voronoi_course::{Block, Document};

#[component]
pub fn ChapterPage(site: Site, chapter: &'static Chapter, at: Option<usize>) -> impl IntoView {
    document().set_title(&format!("{} · Voronoi Lab", chapter.title));
    site.library.request(chapter.source);
    let loaded = Memo::new(move |_| site.library.get(chapter.source));
    let title = move || {
        loaded
            .get()
            .and_then(Result::ok)
            .map(|read| read.title.clone())
            .filter(|title| !title.is_empty())
            .unwrap_or(chapter.title.into())
    };
    let body = move || {
        match loaded.get() {
        None => view! { <p class="note" role="status">"Loading…"</p> }.into_any(),
        Some(Err(cause)) => view! { <p class="failure" role="alert">{cause} " " <button on:click=move |_| site.library.request(chapter.source)>"Retry"</button></p> }.into_any(),
        Some(Ok(document)) => untrack(|| {
            let scrolled = site.library.bookmarks.read_value().get(&chapter.source).and_then(|bookmark| bookmark.scrolled);
            at.inspect(|at| browser::scroll_to(scrolled, &format!("block-{at}")));
            blocks(site, chapter, &document)
        }),
    }
    };
    view! {
        <main class="chapter">
            <article>
                <p class="note">"Chapter " {chapter.number()} " · " {chapter.minutes} " minutes · " {needs(chapter)}</p>
                <h1>{title}</h1>
                <Failure />
                {body}
                <div class="buttons onward">
                    {chapter.next().map(|next| view! { <a class="button primary" href=next.address()>"Next: " {next.title}</a> })}
                    <a class="button" href="#course">"All chapters"</a>
                    <a class="button" href=format!("#lab={}&lesson=1&of={}", chapter.lab.key, chapter.name())>"Its questions as a lesson"</a>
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
            Block::Figure(step) => live_figure(place, step.clone(), Kind::Figure),
            Block::Question(step) => live_figure(place, step.clone(), Kind::Question),
            Block::Exercise(step) => {
                exercises += 1;
                live_figure(place, step.clone(), Kind::Exercise(exercises))
            }
            text => view! { <div class="text" inner_html=writer.block(text)></div> }.into_any(),
        }
    };
    document.blocks.iter().enumerate().map(one).collect_view().into_any()
}
