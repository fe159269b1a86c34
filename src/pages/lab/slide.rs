//! The two parts of a slide, which the open one and those of the overview share.

use super::pickers::ViewTabs;
use crate::bench::{Ask, BenchViews, Code, Failure, Quiz, Respond, Reveal, large_view, views_of};
use crate::browser::use_fitted;
use leptos::prelude::*;
use voronoi_course::lecture::{Content, Slide};
use voronoi_course::{Views, text};

/// That of the element which holds the parts.
pub fn class(slide: &Slide) -> &'static str {
    match slide.content {
        Content::Title(_) => "slide of-words title",
        Content::Heading(_) => "slide of-words section",
        Content::Text(_) => "slide of-words",
        Content::Figure(_) => "slide of-figure",
        Content::Question(_) => "slide of-question",
    }
}

/// The views and the controls of `reveal`'s step. If that names no views, it has the lab's large one.
pub fn figure(reveal: Reveal, slide: Signal<Option<Slide>>) -> AnyView {
    let (bench, large) = (reveal.bench, large_view(reveal.bench));
    let step = Memo::new(move |_| slide.read().as_ref()?.step().cloned());
    let is_free = Memo::new(move |_| step.read().as_ref().is_some_and(|step| step.views.is_none()));
    let views = Memo::new(move |_| match is_free.get() {
        true => Views { player: !views_of(large.get()).chart, ..views_of(large.get()) },
        false => reveal.views().unwrap_or_default(),
    });
    let controls = Memo::new(move |_| reveal.controls().unwrap_or_default());
    let description = Memo::new(move |_| {
        step.get()
            .map(|step| text::plain(if step.ask.is_empty() { &step.title } else { &step.ask }))
            .unwrap_or_default()
    });
    let shows = Memo::new(move |_| !views.read().is_empty() || !controls.read().is_empty());
    let card = move || {
        view! {
            <figure class="card">
                {move || is_free.get().then(|| untrack(|| view! { <ViewTabs bench /> }))}
                <BenchViews bench views controls description />
                <Failure />
            </figure>
        }
    };
    (move || shows.get().then(|| untrack(card))).into_any()
}

/// A question has the lesson's `title`, if there is one, and its own place.
pub fn words(
    reveal: Reveal,
    slide: &Slide,
    title: &str,
    (place, count): (usize, usize),
    code: Callback<(), Code>,
) -> AnyView {
    let node = use_fitted();
    match slide.content.clone() {
        Content::Question(step) => {
            let quiz = Quiz::new(reveal, step.clone());
            view! {
                <div class="words question" tabindex="-1" node_ref=node>
                    {(!title.is_empty()).then(|| view! { <p class="lesson-title">{title.to_string()}</p> })}
                    <h2>{step.title.clone()} <span>{format!(" · {place} of {count}")}</span></h2>
                    <Ask quiz />
                    <Respond quiz code />
                </div>
            }
            .into_any()
        }
        Content::Figure(step) => {
            let caption = Quiz::new(reveal, step.clone()).live(move || step.title.clone());
            view! { <div class="words" node_ref=node><p>{caption}</p></div> }.into_any()
        }
        _ => view! { <div class="words text" node_ref=node inner_html=slide.html()></div> }.into_any(),
    }
}
