//! One live experiment and its views. A bench is a value: a page may hold any number, and none knows of the
//! address bar.

mod actions;
mod algorithm;
mod by_hand;
mod chart;
mod code;
mod controls;
mod curves;
mod draws;
mod easel;
mod enlarge;
mod export;
mod motion;
mod notices;
mod pins;
pub mod player;
mod quiz;
pub mod report;
mod reveal;
mod stage;
mod stored;
mod surface;
mod table;
mod text;
mod verdicts;
mod views;

pub use algorithm::{Algorithm, algorithm_button};
pub use chart::{CurvePanel, Failure, chart_canvas};
pub use code::{Code, CodePane, OPEN as OPEN_CODE, code_button, run_for_marks};
pub use controls::{Controls, docked};
pub use curves::Counts;
pub use enlarge::{large_view, views_of};
pub use export::Export;
pub use notices::Notices;
pub use quiz::{Ask, Quiz, Respond};
pub use reveal::{Event as RevealEvent, Reveal, dock, framed};
pub use stage::{figure_stage, stages};
pub use stored::long_run;
pub use text::{Html, explained};
pub use verdicts::{Entry, Verdicts};
pub use views::{BenchViews, result};

use crate::browser::pool;
use code::Traces;
use curves::Curves;
use leptos::prelude::*;
use motion::Motion;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Duration;
use voronoi_course::Guess;
use voronoi_detectors::{C64, Symbol};
use voronoi_experiments::Settings;
use voronoi_experiments::settings::common::{self, CONTROLS, YOURS};
use voronoi_experiments::settings::{Key, Param, Setting};
use voronoi_scenes::drawing::{Bounds, Layers};
use voronoi_scenes::labs::{Change, EditGuard, Edits, LabUi, Look, Scene, scene_key};
use voronoi_scenes::regions::Regions;

/// A reader's guess, drawn on a bench.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Placed {
    pub kind: Guess,
    /// The point of the picture, or a rate or a slider's value as its real part, once there is one.
    pub at: Option<C64>,
    /// Whether it can still be moved.
    pub open: bool,
}

/// What a bench needs from the page that holds it.
#[derive(Clone, Copy)]
pub struct Host {
    /// Where it says what went wrong.
    pub notices: Notices,
    /// Out of sight, a bench neither searches, plays, paints nor simulates.
    pub in_sight: Signal<bool>,
    /// Whether anything reads its curves.
    pub needs_curves: Signal<bool>,
    pub counts: Counts,
    /// Whether it has the window to itself, and so takes the wheel and the page's fixed ids.
    pub alone: bool,
}

impl Host {
    /// That of one bench among many, whose counts are stored.
    pub fn of_figure(notices: Notices, in_sight: Signal<bool>, needs_curves: Signal<bool>) -> Self {
        Self { notices, in_sight, needs_curves, counts: Counts::Stored, alone: false }
    }
}

#[derive(Clone, Copy)]
pub struct Bench {
    pub ui: &'static LabUi,
    /// What it holds, which is always of the lab of `page`.
    pub settings: ReadSignal<Settings>,
    pub scene: Memo<Arc<dyn Scene>>,
    pub curves: Curves,
    pub playing: RwSignal<bool>,
    /// The parts of its pictures that show.
    pub layers: RwSignal<Layers>,
    pub guess: RwSignal<Option<Placed>>,
    pub host: Host,
    /// What the user's code has left, and the part of the main picture's plane that is then in view.
    traces: RwSignal<Option<Traces>>,
    view: RwSignal<Option<Bounds>>,
    /// What takes a move of a search that is made by hand.
    on_move: StoredValue<Option<Callback<usize>>>,
    /// The keys that an open question rests on, which a stray tap must not change.
    held: StoredValue<Vec<&'static str>>,
    motion: Motion,
    write: WriteSignal<Settings>,
    guard: StoredValue<EditGuard>,
    matters: Memo<Vec<(&'static str, bool)>>,
    number: usize,
}

impl Bench {
    pub fn new(settings: Settings, host: Host) -> Self {
        static MADE: AtomicUsize = AtomicUsize::new(0);
        let ui = LabUi::of(settings.lab());
        let (settings, write) = signal(settings);
        let traces = RwSignal::new(None::<Traces>);
        let yours = Memo::new(move |_| Some(traces.get()?.answer.value.get()?.symbols.unwrap_or_default()));
        Self {
            ui,
            settings,
            scene: scene(ui, settings, yours, host.in_sight),
            curves: Curves::new(
                settings,
                Signal::derive(move || host.in_sight.get() && host.needs_curves.get()),
                host.counts,
                Signal::derive(move || traces.get()?.curve.get()),
            ),
            playing: RwSignal::new(false),
            layers: RwSignal::new(Layers::USUAL),
            guess: RwSignal::new(None),
            host,
            traces,
            view: RwSignal::new(None),
            on_move: StoredValue::new(None),
            held: StoredValue::default(),
            motion: Motion::new(),
            write,
            guard: StoredValue::default(),
            matters: Memo::new(move |_| settings.with(ui.matters)),
            number: MADE.fetch_add(1, Ordering::Relaxed),
        }
    }

    /// Looks at the scene as the settings now say.
    pub fn look<T>(self, read: impl FnOnce(&dyn Scene, Look) -> T) -> T {
        let scene = self.scene.get();
        self.settings.with(|settings| read(&*scene, Look::new(settings, &*scene)))
    }

    /// Those of the user's code.
    fn regions(self) -> Option<Arc<Regions>> {
        self.traces.get()?.regions.value.get()
    }

    /// One setting, which wakes its readers only when it changes.
    pub fn value<T: Setting + PartialEq + Send + Sync + 'static>(self, key: Key<T>) -> Memo<T> {
        Memo::new(move |_| self.settings.with(|settings| settings.get(key)))
    }

    /// Whether a key has any effect with the settings as they are.
    pub fn matters(self, key: &str) -> bool {
        self.matters.with(|matters| !matters.contains(&(key, false)))
    }

    /// Moves the reader's guess, and says whether it was open to that.
    fn move_guess(self, to: C64) -> bool {
        let Some(guess) = self.guess.get_untracked().filter(|guess| guess.open) else { return false };
        self.guess.set(Some(Placed { at: Some(to), ..guess }));
        true
    }

    /// Whether the link forbids changes.
    pub fn is_locked(self) -> bool {
        self.settings.with(|settings| settings.get(CONTROLS) == common::Controls::Locked)
    }

    /// An id for an element that no other bench's has.
    fn id(self, name: &str) -> String {
        if self.host.alone { name.into() } else { format!("{name}-{}", self.number) }
    }

    /// Sets one value as its control does. Empty text is the default.
    pub fn set(self, row: &Param, text: &str) {
        self.edit(self.settings.with_untracked(|settings| Edits::control(settings, row, text)));
    }

    /// Applies what `action` makes of the settings, or says why it makes nothing.
    pub fn act(self, action: impl FnOnce(&Settings) -> Result<Edits, String>) {
        match self.settings.with_untracked(action) {
            Ok(edits) => self.edit(edits),
            Err(problem) => self.say(problem),
        }
    }

    /// Applies all of `edits`, or applies none and says why.
    pub fn edit(self, edits: Edits) {
        if let Err(problem) = self.try_edit(edits) {
            self.say(problem);
        }
    }

    pub fn try_edit(self, edits: Edits) -> Result<(), String> {
        let Some(before) = self.settings.try_get_untracked() else { return Ok(()) };
        let Change { settings, notices, undone } = self.guard.write_value().apply(&before, &edits)?;
        if settings == before {
            // A handle that snaps changes nothing on most moves of its drag.
            pool::make_room();
        } else if scene_key(&settings) != scene_key(&before) {
            self.playing.set(false);
        }
        self.show(settings);
        self.host.notices.set(notices);
        if let Some(undone) = undone {
            self.host.notices.offer("Undo", move || self.replace(undone.clone()));
        }
        Ok(())
    }

    /// Says that what is new in `after` is the page's own, so that nothing need be said when it goes.
    fn offer(self, before: &Settings, after: &Settings) {
        self.guard.write_value().offer(before, after);
    }

    /// Shows other settings of the same lab, and says which of them did not go together.
    pub fn replace(self, mut settings: Settings) {
        self.host.notices.set(settings.reconcile());
        if !self.settings.is_disposed() {
            self.show(settings);
        }
    }

    /// Shows other settings of the same lab, which go together.
    pub fn show(self, settings: Settings) {
        assert_eq!(settings.lab().key, self.ui.lab.key, "a bench keeps its lab");
        if self.settings.with_untracked(|shown| *shown != settings) {
            pool::make_room();
            self.settle();
            self.write.set(settings);
            self.curves.follow_settings();
        }
    }

    pub fn say(self, notice: impl Into<String>) {
        self.host.notices.set(vec![notice.into()]);
    }
}

/// The scene for the settings, with any decision of the user's code. A long search goes on between frames.
fn scene(
    ui: &'static LabUi,
    settings: ReadSignal<Settings>,
    yours: Memo<Option<Vec<Symbol>>>,
    in_sight: Signal<bool>,
) -> Memo<Arc<dyn Scene>> {
    let key = Memo::new(move |_| (settings.with(scene_key), yours.get()));
    let (further, arrived) = (StoredValue::new(None::<(_, Box<dyn Scene>)>), Trigger::new());
    let build = move |_: Option<&Arc<dyn Scene>>| {
        arrived.track();
        match (further.try_update_value(Option::take).flatten(), key.get()) {
            (Some((its_key, scene)), key) if its_key == key => scene.into(),
            (_, (_, Some(yours))) => {
                (ui.scene)(&settings.read_untracked().but(YOURS, yours.into_iter().map(f64::from).collect()))
                    .into()
            }
            _ => untrack(|| settings.with(ui.scene).into()),
        }
    };
    let scene = Memo::new_with_compare(build, |_, _| true);
    Effect::new(move || {
        if !in_sight.get() {
            return;
        }
        let (current, key) = (scene.get(), key.get());
        let go_on = move || {
            if let Some(next) = current.further() {
                further.set_value(Some((key, next)));
                arrived.notify();
            }
        };
        if let Ok(timer) = set_timeout_with_handle(go_on, Duration::ZERO) {
            on_cleanup(move || timer.clear());
        }
    });
    scene
}
