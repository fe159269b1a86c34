//! A figure of a chapter, with any question on it. Each is a bench of its own.

use super::progress::Progress;
use crate::bench::{Ask, Bench, BenchViews, Host, Quiz, Respond};
use crate::browser::{self, display::is_printing};
use crate::pages::address;
use crate::pages::site::Site;
use leptos::html::Div;
use leptos::prelude::*;
use std::sync::Arc;
use voronoi_course::catalogue::Chapter;
use voronoi_course::{Step, Views, text};
use voronoi_experiments::Settings;
use voronoi_experiments::settings::common::{LARGE, Large};
use voronoi_scenes::labs::Pick;

#[derive(Clone, Copy)]
pub struct Place {
    pub site: Site,
    pub chapter: &'static Chapter,
    pub block: usize,
    /// The chapter's questions and exercises.
    pub total: usize,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Figure,
    Question,
    Exercise(usize),
}

/// A step that names no views has the lab's main ones, but an exercise has none.
fn views(step: &Step, kind: Kind, revealed: bool) -> Views {
    let whole = || Views {
        pictures: vec![Pick::Standing(Large::Main)],
        chart: Quiz::reads_curves(step),
        player: true,
        ..Views::default()
    };
    step.views_when(revealed).unwrap_or_else(|| {
        if matches!(kind, Kind::Exercise(_)) {
            Some(step.reveal.clone()).filter(|_| revealed).unwrap_or_default()
        } else {
            whole()
        }
    })
}

fn lab_link(
    Place { site, chapter, block, .. }: Place,
    bench: Bench,
    chart_only: Memo<bool>,
) -> impl IntoView {
    let address = move || {
        format!(
            "#{}",
            bench.settings.with(|settings| if chart_only.get() {
                settings.but(LARGE, Large::Chart).link()
            } else {
                settings.link()
            })
        )
    };
    let leave = move |_| {
        site.library.bookmarks.write_value().entry(chapter.number).or_default().scrolled =
            window().scroll_y().ok();
        address::mark(&format!("chapter={}&at={block}", chapter.name));
    };
    view! { <a class="to-lab" href=address on:click=leave>"Open in the lab"</a> }
}

pub fn live_figure(place: Place, step: Arc<Step>, kind: Kind) -> AnyView {
    let (Place { site, chapter, block, total }, progress, node) =
        (place, Progress(place.chapter), NodeRef::<Div>::new());
    let (visible, needs_curves) = (browser::use_visible(node), RwSignal::new(false));
    let host = Host {
        notices: site.notices,
        in_sight: Signal::derive(move || visible.get() || is_printing()),
        needs_curves: needs_curves.into(),
        alone: false,
    };
    let left_as = site
        .library
        .bookmarks
        .read_value()
        .get(&chapter.number)
        .and_then(|bookmark| bookmark.figures.get(&block).cloned());
    let (restored, committed) = (left_as.is_some(), RwSignal::new(progress.guess(&step.title)));
    let bench = Bench::new(left_as.unwrap_or_else(|| step.scene.clone()), host);
    let quiz = Quiz::new(bench, step.clone(), committed, matches!(kind, Kind::Exercise(_)));
    let (step, revealed) =
        (StoredValue::new(step), Memo::new(move |_| kind != Kind::Figure && quiz.revealed.get()));
    let start = move || {
        step.with_value(
            |step| if revealed.get() { step.answered(step.scene.clone()) } else { step.scene.clone() },
        )
    };
    let shown = Memo::new(move |_| {
        (views(&step.read_value(), kind, revealed.get()), step.read_value().controls_when(revealed.get()))
    });

    Effect::new(move |before: Option<()>| {
        let scene = start();
        if before.is_some() || !restored {
            bench.playing.set(false);
            bench.show(scene);
        }
        needs_curves.set(
            shown.read().0.chart
                || ((revealed.get() || kind == Kind::Figure) && Quiz::reads_curves(&step.read_value())),
        );
    });
    Effect::new(move || {
        if is_printing() && needs_curves.get() {
            bench.settings.track();
            bench.curves.hurry();
        }
    });
    let keep = move |settings: &Settings| {
        site.library
            .bookmarks
            .write_value()
            .entry(chapter.number)
            .or_default()
            .figures
            .insert(block, settings.clone())
    };
    Effect::watch(move || bench.settings.get(), move |settings, _, _| keep(settings), false);
    Effect::watch(
        move || committed.get().filter(|_| quiz.revealed.get_untracked()),
        move |guess, _, _| progress.note(&step.read_value().title, guess.clone(), total),
        false,
    );

    let title = step.read_value().title.clone();
    let description =
        step.with_value(|step| text::plain(if kind == Kind::Figure { &step.title } else { &step.ask }));
    let chart_only = Memo::new(move |_| shown.read().0.pictures.is_empty());
    let figure = move || {
        let ((views, controls), description) = (shown.get(), description.clone());
        let caption = (kind == Kind::Figure).then(|| quiz.live(move || step.read_value().title.clone()));
        (!views.is_empty()).then(|| untrack(|| view! {
            <figure>
                <BenchViews bench views controls description />
                <figcaption>
                    <span>{caption}</span>
                    <button class="quiet" class:unseen=move || *bench.settings.read() == start() on:click=move |_| bench.show(untrack(start))>"Reset"</button>
                    {lab_link(place, bench, chart_only)}
                </figcaption>
            </figure>
        }))
    };
    let id = format!("block-{block}");
    let (label, skip) = match kind {
        Kind::Figure => return view! { <div id=id class="live" node_ref=node>{figure}</div> }.into_any(),
        Kind::Question => ("Your turn".to_string(), "Show the answer"),
        Kind::Exercise(number) => (format!("Exercise {number}"), "Show the solution"),
    };
    view! {
        <div id=id class="live question" role="group" aria-label=title.clone() node_ref=node>
            <h3><span>{label}</span> " " {title.clone()}</h3>
            <Ask quiz />
            {figure}
            <Respond quiz />
            <button class="quiet" on:click=move |_| committed.set((!revealed.get_untracked()).then(String::new))>{move || if revealed.get() { "Try again" } else { skip }}</button>
        </div>
    }
    .into_any()
}
