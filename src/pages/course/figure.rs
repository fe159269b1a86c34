//! A figure of a chapter, with any question on it. Each is a bench of its own.

use crate::bench::{Ask, Bench, BenchViews, Code, Host, Html, Quiz, Respond, Reveal, RevealEvent};
use crate::browser::{self, display::is_printing, visit};
use crate::pages::progress;
use crate::pages::route::At;
use crate::pages::site::Site;
use crate::pages::source::Source;
use leptos::html::Div;
use leptos::prelude::*;
use leptos::tachys::html::node_ref::node_ref;
use voronoi_course::article::Slot;
use voronoi_course::progress::Work;
use voronoi_course::{Kind, Step, Views, figure, text};
use voronoi_experiments::Settings;

/// Where a step is shown.
#[derive(Clone)]
pub enum Place {
    Article(StorageKey),
    /// The editor's, where nothing is kept. The callback is given a view to add as a figure.
    Preview(Callback<Step>),
}

/// Where a step's settings and answer are kept.
#[derive(Clone)]
pub struct StorageKey {
    pub source: Source,
    /// The chapter's, in the reader's progress.
    pub name: String,
    pub block: usize,
    /// The chapter's questions and exercises.
    pub total: usize,
}

impl Place {
    pub fn storage_key(&self) -> Option<&StorageKey> {
        if let Self::Article(storage_key) = self { Some(storage_key) } else { None }
    }
}

impl StorageKey {
    fn key(&self) -> String {
        format!("figure-{}-{}", self.name, self.block)
    }

    /// What a figure's settings are stored after. It tells them from those of a figure that an edit of the
    /// chapter has replaced, and from those of an answer that has since been cleared.
    fn mark(step: &Step, is_settled: bool) -> String {
        format!("{} {is_settled} ", step.scene.link())
    }

    fn load(&self, step: &Step, is_settled: bool) -> Option<Settings> {
        Settings::from_link(visit::get(&self.key())?.strip_prefix(&Self::mark(step, is_settled))?).ok()
    }

    fn save(&self, step: &Step, is_settled: bool, settings: &Settings) {
        visit::set(&self.key(), &(Self::mark(step, is_settled) + &settings.link()));
    }
}

#[derive(Clone, Copy)]
pub struct Live {
    place: StoredValue<Place>,
    slot: StoredValue<Slot>,
    /// What must be in sight for its bench to work.
    node: NodeRef<Div>,
    reveal: Reveal,
    quiz: Quiz,
    views: Memo<Views>,
    controls: Memo<Vec<&'static str>>,
    /// Whether the browser took the last answer.
    is_kept: RwSignal<bool>,
}

impl Live {
    /// The step as the reader left it. `set` is that of an exercise's numbers.
    pub fn new(site: Site, place: Place, slot: Slot, set: u32) -> Self {
        let (node, needs_curves) = (NodeRef::new(), RwSignal::new(false));
        let host = Host::of_figure(site.notices, browser::use_visible(node), needs_curves.into());
        let (step, kind, storage_key) = (slot.step.clone(), slot.kind, place.storage_key().cloned());
        let bench = Bench::new(step.scene.clone(), host);
        let asks = storage_key.as_ref().filter(|_| kind != Kind::Figure);
        let work = asks
            .map(|storage_key| progress::get(&storage_key.name).work(&slot.name, set))
            .unwrap_or_default();
        let left_as =
            storage_key.as_ref().and_then(|storage_key| storage_key.load(&step, work.settled.is_some()));
        let reveal = Reveal::new(bench, kind, Some(step.clone()).into(), work);
        match left_as {
            Some(left_as) => bench.show(left_as),
            None => reveal.send(RevealEvent::Reset),
        }
        let quiz = Quiz::new(reveal, step.clone());
        let views =
            Memo::new(move |_| reveal.views().unwrap_or_else(|| step.shown(kind, reveal.revealed.get())));
        let controls = Memo::new(move |_| reveal.controls().unwrap_or_default());
        let (place, slot) = (StoredValue::new(place), StoredValue::new(slot));
        let live = Self { place, slot, node, reveal, quiz, views, controls, is_kept: RwSignal::new(true) };
        live.run_curves(needs_curves);
        if let Some(storage_key) = storage_key {
            live.save_changes(storage_key, set);
        }
        live
    }

    fn run_curves(self, needed: RwSignal<bool>) {
        let Reveal { bench, kind, revealed, .. } = self.reveal;
        Effect::new(move || {
            let words_show = kind == Kind::Figure || revealed.get();
            needed.set(self.views.read().chart || (words_show && self.slot.read_value().step.reads_curves()));
        });
        Effect::new(move || {
            if is_printing() && needed.get() {
                bench.settings.track();
                bench.curves.hurry();
            }
        });
    }

    /// Keeps the settings for the visit, and the answer for good.
    fn save_changes(self, storage_key: StorageKey, set: u32) {
        let reveal @ Reveal { bench, work, .. } = self.reveal;
        let (storage_key, slot) = (StoredValue::new(storage_key), self.slot);
        // A reload opens on the answer's side.
        let save = move |(settings, is_settled): &(Settings, bool)| {
            if !untrack(|| reveal.is_looking_back()) {
                storage_key.read_value().save(&slot.read_value().step, *is_settled, settings);
            }
        };
        let now = move || (bench.settings.get(), work.read().settled.is_some());
        Effect::watch(now, move |now, _, _| save(now), false);
        let note = move |work: &Work| {
            let StorageKey { name, total, .. } = &*storage_key.read_value();
            let mut answers = progress::get(name);
            answers.note(&slot.read_value().name, set, work, *total);
            self.is_kept.set(progress::set(name, &answers));
        };
        Effect::watch(move || work.get(), move |work, _, _| note(work), false);
    }

    fn block(self, parts: impl IntoView + 'static) -> impl IntoView {
        let slot = self.slot.read_value();
        let id = self
            .place
            .read_value()
            .storage_key()
            .map(|storage_key| At::Block(storage_key.block).id())
            .unwrap_or_default();
        let heading_id =
            if slot.kind == Kind::Exercise { At::Exercise(slot.number, 0).id() } else { String::new() };
        figure::block(&slot, [&id, &heading_id], vec![Html::of(parts)]).0.add_any_attr(node_ref(self.node))
    }

    fn figure(self) -> impl IntoView + use<> {
        let shows = Memo::new(move |_| !self.views.read().is_empty());
        move || shows.get().then(|| untrack(|| self.views_and_caption()))
    }

    fn views_and_caption(self) -> impl IntoView + use<> {
        let (step, reveal) = (self.slot.read_value().step.clone(), self.reveal);
        let is_figure = reveal.kind == Kind::Figure;
        let description = text::plain(if is_figure { &step.title } else { &step.ask });
        let caption = is_figure.then(|| self.quiz.live(move || step.title.clone()));
        let untouched = move || !reveal.is_touched();
        let reset = move |_| reveal.send(RevealEvent::Reset);
        let Self { views, controls, .. } = self;
        let (bench, is_paired) = (reveal.bench, self.slot.read_value().step.is_paired());
        let tools = view! {
            <button class="quiet" class:unseen=untouched on:click=reset>
                "Reset"
            </button>
            {self.add_button()}
            {move || figure::link_to_lab::<Html>(&views.read(), &bench.settings.read()).0}
        };
        let views = view! { <BenchViews bench views controls description is_paired /> };
        figure::captioned(Html::of(views), caption.map(Html), [Html::of(tools)]).0
    }

    fn add_button(self) -> Option<impl IntoView + use<>> {
        let Place::Preview(add) = self.place.get_value() else { return None };
        let press = move |_| {
            let (scene, views, controls) =
                untrack(|| (self.reveal.bench.settings.get(), self.views.get(), self.controls.get()));
            add.run(Step { views: Some(views), controls, ..Step::new("", scene) });
        };
        Some(view! {
            <button class="quiet" on:click=press>
                "Add this view"
            </button>
        })
    }

    /// A figure that has no question.
    pub fn alone(self) -> AnyView {
        self.block(self.figure()).into_any()
    }

    /// The figure between its question and its answer, with `more` buttons under that.
    pub fn asked(self, more: AnyView, takes_focus: bool) -> AnyView {
        let Self { node, reveal, quiz, .. } = self;
        let toggle = move |_| match reveal.revealed.get_untracked() {
            true => reveal.send(RevealEvent::AskAgain),
            false => reveal.skip(),
        };
        let skip = self.slot.read_value().skip();
        if takes_focus {
            node.on_load(|element| {
                element.set_tab_index(-1);
                _ = element.focus();
            });
        }
        let code = Callback::new(move |()| match self.place.read_value().storage_key() {
            Some(storage_key) => progress::code(&storage_key.name, &self.slot.read_value().name),
            None => Code::default(),
        });
        let parts = view! {
            <Ask quiz />
            {self.figure()}
            {move || (!self.is_kept.get()).then(not_kept)}
            <Respond quiz code />
            <div class="turns buttons" hidden=reveal.kind == Kind::Assigned>
                <button class="quiet" class:skip=move || !reveal.revealed.get() on:click=toggle>
                    {move || if reveal.revealed.get() { "Try again" } else { skip }}
                </button>
                {more}
            </div>
        };
        self.block(parts).into_any()
    }
}

fn not_kept() -> impl IntoView {
    view! {
        <p class="failure" role="alert">
            "This browser’s storage is full or switched off, so a reload would lose your answers. "
            <button class="quiet" on:click=|_| progress::download()>
                "Save my progress"
            </button>
        </p>
    }
}
