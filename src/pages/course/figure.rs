//! A figure of a chapter, with any question on it. Each is a bench of its own.

use super::progress::{Progress, Work};
use crate::bench::{Ask, Bench, BenchViews, Counts, Host, Kind, Quiz, Respond, Reveal};
use crate::browser::{self, display::is_printing, visit};
use crate::pages::site::Site;
use leptos::html::Div;
use leptos::prelude::*;
use std::sync::Arc;
use voronoi_course::catalogue::Chapter;
use voronoi_course::{Step, Views, text};
use voronoi_experiments::Settings;
use voronoi_experiments::settings::common::{LARGE, Large};

/// Where a step stands in the course.
#[derive(Clone, Copy)]
pub struct Place {
    pub site: Site,
    pub chapter: &'static Chapter,
    pub block: usize,
    /// The chapter's questions and exercises.
    pub total: usize,
}

impl Place {
    fn id(self) -> String {
        format!("block-{}", self.block)
    }

    /// Where the visit keeps a figure's settings. They are stored after those that it began with, which
    /// tells it from any figure that an edit of the chapter puts in its place.
    fn key(self) -> String {
        format!("figure-{}-{}", self.chapter.name, self.block)
    }

    fn left_as(self, step: &Step) -> Option<Settings> {
        let stored = visit::recall(&self.key())?;
        let (first, last) = stored.split_once(' ')?;
        Settings::from_link(last).ok().filter(|_| first == step.scene.link())
    }

    fn keep(self, step: &Step, settings: &Settings) {
        visit::remember(&self.key(), &format!("{} {}", step.scene.link(), settings.link()));
    }
}

pub fn figure(place: Place, step: Arc<Step>) -> AnyView {
    let live = Live::new(place, step, Kind::Figure);
    view! {
        <div id=place.id() class="live" class:paired=move || live.reveal.is_paired() node_ref=live.node>
            {live.figure()}
        </div>
    }
    .into_any()
}

pub fn question(place: Place, step: Arc<Step>) -> AnyView {
    Live::new(place, step, Kind::Question).asked("Your turn".into(), "Show the answer")
}

pub fn exercise(place: Place, step: Arc<Step>, number: usize) -> AnyView {
    Live::new(place, step, Kind::Exercise).asked(format!("Exercise {number}"), "Show the solution")
}

#[derive(Clone, Copy)]
struct Live {
    place: Place,
    /// What must be in sight for its bench to work.
    node: NodeRef<Div>,
    step: StoredValue<Arc<Step>>,
    reveal: Reveal,
    quiz: Quiz,
    views: Memo<Views>,
    controls: Memo<Vec<&'static str>>,
}

impl Live {
    /// The step as the reader left it.
    fn new(place: Place, step: Arc<Step>, kind: Kind) -> Self {
        let (node, needs_curves) = (NodeRef::new(), RwSignal::new(false));
        let host = Host {
            notices: place.site.notices,
            in_sight: browser::use_visible(node),
            needs_curves: needs_curves.into(),
            counts: Counts::Stored,
            alone: false,
        };
        let bench = Bench::new(step.scene.clone(), host);
        let Work { settled, attempt } = Progress(place.chapter).work(&step.title);
        let reveal = Reveal::new(bench, kind, Some(step.clone()).into(), settled);
        reveal.attempt.set(attempt);
        match place.left_as(&step) {
            Some(left_as) => bench.show(left_as),
            None => reveal.reset(),
        }
        let quiz = Quiz::new(reveal, step.clone());
        let step = StoredValue::new(step);
        let views = Memo::new(move |_| views(reveal, &step.read_value()));
        let controls = Memo::new(move |_| reveal.controls().unwrap_or_default());
        let live = Self { place, node, step, reveal, quiz, views, controls };
        live.run_curves(needs_curves);
        live.remember_changes();
        live
    }

    fn run_curves(self, needed: RwSignal<bool>) {
        let Reveal { bench, kind, revealed, .. } = self.reveal;
        Effect::new(move || {
            let words_show = kind == Kind::Figure || revealed.get();
            needed.set(self.views.read().chart || (words_show && self.step.read_value().reads_curves()));
        });
        Effect::new(move || {
            if is_printing() && needed.get() {
                bench.settings.track();
                bench.curves.hurry();
            }
        });
    }

    /// Keeps the settings for the visit, and the answer for good.
    fn remember_changes(self) {
        let (place, Reveal { bench, committed, attempt, revealed, .. }) = (self.place, self.reveal);
        // A reload opens on the answer's side.
        let keep = move |settings: &Settings| {
            if !self.reveal.looking_back.get_untracked() {
                place.keep(&self.step.read_value(), settings);
            }
        };
        Effect::watch(move || bench.settings.get(), move |settings, _, _| keep(settings), false);
        let note =
            move |work: &Work| Progress(place.chapter).note(&self.step.read_value().title, work, place.total);
        let work = move || Work {
            settled: committed.get().filter(|_| revealed.get_untracked()),
            attempt: attempt.get(),
        };
        Effect::watch(work, move |work, _, _| note(work), false);
    }

    fn figure(self) -> impl IntoView + use<> {
        let shows = Memo::new(move |_| !self.views.read().is_empty());
        move || shows.get().then(|| untrack(|| self.views_and_caption()))
    }

    fn views_and_caption(self) -> impl IntoView + use<> {
        let (step, reveal) = (self.step, self.reveal);
        let is_figure = reveal.kind == Kind::Figure;
        let description =
            step.with_value(|step| text::plain(if is_figure { &step.title } else { &step.ask }));
        let caption = is_figure.then(|| self.quiz.live(move || step.read_value().title.clone()));
        let untouched = move || !reveal.is_touched();
        view! {
            <figure>
                <BenchViews bench=reveal.bench views=self.views controls=self.controls description />
                <figcaption>
                    <span>{caption}</span>
                    <button class="quiet" class:unseen=untouched on:click=move |_| reveal.reset()>
                        "Reset"
                    </button>
                    {self.lab_link()}
                </figcaption>
            </figure>
        }
    }

    fn lab_link(self) -> impl IntoView + use<> {
        let settings = self.reveal.bench.settings;
        let address = move || {
            let chart_only = self.views.read().pictures.is_empty();
            let settings = if chart_only { settings.read().but(LARGE, Large::Chart) } else { settings.get() };
            format!("#{}", settings.link())
        };
        view! {
            <a class="to-lab" href=address>
                "Open in the lab"
            </a>
        }
    }

    /// The figure between its question and its answer. `skip` is the button that gives the answer away.
    fn asked(self, label: String, skip: &'static str) -> AnyView {
        let Self { place, node, reveal, quiz, .. } = self;
        let title = self.step.read_value().title.clone();
        let turn = move |_| if reveal.revealed.get_untracked() { reveal.ask_again() } else { reveal.skip() };
        view! {
            <div
                id=place.id()
                class="live question"
                class:paired=move || reveal.is_paired()
                role="group"
                aria-label=title.clone()
                node_ref=node
            >
                <h3>
                    <span>{label}</span>
                    " "
                    {title.clone()}
                </h3>
                <Ask quiz />
                {self.figure()}
                <Respond quiz />
                <button class="quiet" on:click=turn>
                    {move || if reveal.revealed.get() { "Try again" } else { skip }}
                </button>
            </div>
        }
        .into_any()
    }
}

/// A step that names no views has the lab's main ones, but an exercise has only those of its solution.
fn views(reveal: Reveal, step: &Step) -> Views {
    reveal.views().unwrap_or_else(|| match reveal.kind {
        Kind::Exercise if reveal.revealed.get() => step.reveal.clone(),
        Kind::Exercise => Views::default(),
        Kind::Figure | Kind::Question => Views { chart: step.reads_curves(), player: true, ..Views::main() },
    })
}
