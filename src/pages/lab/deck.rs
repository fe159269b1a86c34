//! All the slides of the open lesson: small, to jump by, and on paper, one to a page.

use super::lesson::{Lesson, Sequence};
use super::slide;
use crate::bench::{Bench, Code, Host, Notices, Reveal};
use crate::browser::display::{self, is_printing};
use crate::browser::{self, deferred};
use leptos::html::Div;
use leptos::prelude::*;
use voronoi_course::Kind;
use voronoi_course::lecture::{self, Slide};
use voronoi_course::progress::Work;
use voronoi_experiments::Settings;

fn slides(lesson: Lesson) -> Vec<Slide> {
    let document = untrack(|| lesson.site.library.get(lesson.shown()?.source)?.ok());
    document.map(|document| lecture::slides(&document)).unwrap_or_default()
}

/// A slide on a bench of its own, which works only `in_sight`.
fn copy(lesson: Lesson, slide: Slide, place: (usize, usize), in_sight: Signal<bool>) -> AnyView {
    let step = slide.step().cloned();
    let scene = step.as_ref().map_or(Settings::new(lesson.bench.ui.lab), |step| step.scene.clone());
    let needs_curves = step
        .as_ref()
        .is_some_and(|step| step.reads_curves() || step.views_when(true).is_none_or(|views| views.chart));
    let bench = Bench::new(scene, Host::of_figure(Notices::default(), in_sight, needs_curves.into()));
    Effect::new(move || {
        if is_printing() && needs_curves {
            bench.settings.track();
            bench.curves.hurry();
        }
    });
    let kind = if slide.is_question() { Kind::Question } else { Kind::Figure };
    let reveal = Reveal::new(bench, kind, step.into(), Work::default());
    let words = slide::words(reveal, &slide, "", place, Callback::new(|()| Code::default()));
    let class = slide::class(&slide);
    view! {
        <div class=class inert>
            {slide::figure(reveal, Some(slide).into())}
            <div class="card lesson">{words}</div>
        </div>
    }
    .into_any()
}

pub fn overview(lesson: Lesson) -> AnyView {
    let Some(open) = untrack(|| lesson.shown()) else { return ().into_any() };
    let (source, (current, count)) = (open.source, open.in_lecture);
    let thumbnail = move |(place, slide): (usize, Slide)| {
        let (node, name) = (NodeRef::<Div>::new(), format!("{place}. {}", slide.name()));
        let visible = browser::use_visible(node);
        let in_sight = Signal::derive(move || visible.get() && !is_printing());
        let is_due = Memo::new(move |was: Option<&bool>| was == Some(&true) || in_sight.get());
        if place == current {
            node.on_load(|element| request_animation_frame(move || browser::bring_into_view(&element)));
        }
        let jump = move |_| {
            lesson.site.sheet.set(None);
            lesson.open(source, Sequence::Slides, place);
        };
        let small = move || copy(lesson, slide.clone(), (place, count), in_sight);
        view! {
            <div node_ref=node>
                {deferred("thumbnail", is_due.into(), small)}
                <button aria-current=(place == current).then_some("step") on:click=jump>{name}</button>
            </div>
        }
    };
    view! {
        <div class="deck overview">{(1..).zip(slides(lesson)).map(thumbnail).collect_view()}</div>
        <div class="footer">
            <button on:click=|_| display::print()>"Print, or save as PDF"</button>
        </div>
    }
    .into_any()
}

/// What a print has in place of the page, while a lesson is open.
pub fn on_paper(lesson: Lesson) -> impl IntoView {
    let is_due = Memo::new(move |_| is_printing() && lesson.shown().is_some());
    let pages = move || {
        let slides = slides(lesson);
        let count = slides.len();
        let page = |(place, slide)| view! { <div>{copy(lesson, slide, (place, count), true.into())}</div> };
        view! { <div class="deck pages">{(1..).zip(slides).map(page).collect_view()}</div> }
    };
    move || is_due.get().then(|| untrack(pages))
}
