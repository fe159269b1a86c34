//! A step on a bench, before and after its answer. A chapter and a lab's lesson both show
//! theirs through this.

use super::Bench;
use super::controls::dock;
use crate::browser::display::is_printing;
use leptos::prelude::*;
use std::sync::Arc;
use voronoi_course::{Guess, Kind, Step, Views};
use voronoi_experiments::Settings;
use voronoi_experiments::settings::FRAMING;
use voronoi_experiments::settings::common::{DOCK, LESSON_OF, PINS, STEP};

#[derive(Clone, Copy)]
pub struct Reveal {
    pub bench: Bench,
    pub kind: Kind,
    /// Of the bench's lab. There is none while a lab has no lesson open.
    step: Signal<Option<Arc<Step>>>,
    /// The reader's guess, in their words. Empty words are a skip.
    pub committed: RwSignal<Option<String>>,
    /// The last guess that was no skip.
    pub attempt: RwSignal<Option<String>>,
    /// Whether the answer shows, as it always does on paper.
    pub revealed: Memo<bool>,
    /// Whether the reader has turned back from the answer's scene to the question's.
    pub looking_back: RwSignal<bool>,
    /// The side that does not show, as the reader left it.
    other_side: StoredValue<Option<Settings>>,
}

impl Reveal {
    /// The bench moves to the answer's scene whenever the answer comes to show.
    pub fn new(bench: Bench, kind: Kind, step: Signal<Option<Arc<Step>>>, guess: Option<String>) -> Self {
        let (committed, attempt) = (RwSignal::new(guess), RwSignal::new(None));
        let asked = move || step.get().filter(|_| kind != Kind::Figure);
        let answered = Memo::new(move |_| {
            asked().zip(committed.get()).is_some_and(|(step, guess)| {
                kind == Kind::Question
                    || guess.is_empty()
                    || step.reply_to(&guess).is_some_and(|reply| reply.right)
            })
        });
        let only_printed = Memo::new(move |_| is_printing() && asked().is_some() && !answered.get());
        let revealed = Memo::new(move |_| answered.get() || only_printed.get());
        let (looking_back, other_side) = (RwSignal::new(false), StoredValue::new(None));
        let reveal = Self { bench, kind, step, committed, attempt, revealed, looking_back, other_side };
        let on_answer = move |&answered: &bool, _: Option<&bool>, _| {
            if answered {
                other_side.set_value(Some(bench.settings.get_untracked()));
                reveal.go_to(untrack(|| reveal.scene_of_own_draw()));
            }
        };
        Effect::watch(move || answered.get(), on_answer, false);
        // What the reader had set up comes back after the print.
        let on_print = move |&printing: &bool, _: Option<&bool>, set_aside: Option<Option<Settings>>| {
            let now = bench.settings.get_untracked();
            if printing {
                reveal.reset();
            } else if let Some(settings) = set_aside.flatten() {
                bench.show(settings);
            }
            printing.then_some(now)
        };
        Effect::watch(move || only_printed.get(), on_print, false);
        Effect::new(move || {
            if let Some(step) = step.get() {
                let scene = step.scene.clone();
                let shown = if revealed.get() { step.answered(scene) } else { scene };
                bench.offer(&Settings::new(shown.lab()), &shown);
            }
        });
        Effect::new(move || {
            if is_printing() {
                reveal.turn(false);
            }
        });
        reveal.compare_curves();
        reveal
    }

    /// Where the answer changes a chart that the question shows, the earlier curves stay, on the same axes.
    fn compare_curves(self) {
        let curves = self.bench.curves;
        Effect::new(move || curves.compared.set(self.step.get().and_then(|step| step.compared())));
        Effect::new(move || curves.haunted.set(self.shows_answer()));
    }

    /// Whether the bench is on the answer's side.
    fn shows_answer(self) -> bool {
        self.revealed.get() && !self.looking_back.get()
    }

    /// Whether the reader is making a search by hand.
    pub(super) fn is_by_hand(self) -> bool {
        !self.revealed.get() && self.step.get().is_some_and(|step| step.guess == Guess::Search)
    }

    /// Whether the bench has left the step's scene.
    pub fn is_touched(self) -> bool {
        self.scene().is_some_and(|scene| scene != *self.bench.settings.read())
    }

    /// Whether the answer has changed what the question showed, and not only added a view.
    pub fn has_two_sides(self) -> bool {
        self.step.get().filter(|step| self.revealed.get() && step.guess != Guess::Search).is_some_and(
            |step| {
                let changes_layers =
                    step.views_when(true).zip(step.views.as_ref()).is_some_and(|(after, before)| {
                        !before.pictures.is_empty() && before.layers != after.layers
                    });
                changes_layers || !(step.then.is_empty() || step.views.as_ref().is_some_and(Views::is_empty))
            },
        )
    }

    /// Goes to the question's side, or back to the answer's.
    pub fn turn(self, back: bool) {
        if self.looking_back.get_untracked() != back {
            self.looking_back.set(back);
            let left = self.other_side.write_value().replace(self.bench.settings.get_untracked());
            self.go_to(left.map(|left| self.bench.framed(left)).or_else(|| untrack(|| self.scene())));
        }
    }

    /// The step's scene, as its question or its answer has it.
    pub fn scene(self) -> Option<Settings> {
        let step = self.step.get()?;
        let mut scene = self.bench.framed(step.scene.clone());
        if !self.shows_answer() {
            if let (Guess::Slider(key), Some(value), true) =
                (step.guess, self.attempt.get(), self.looking_back.get())
            {
                // A stored answer that the slider cannot take leaves the question's own value.
                let _ = scene.set(key, &value);
            }
            return Some(scene);
        }
        // The pins and the controls that were chosen during the question stay for its answer.
        let now = self.bench.settings.read_untracked();
        scene = scene.but(PINS, now.get(PINS));
        if let Some(mut keys) = chosen(&step, &now) {
            keys.extend(&step.unlock);
            scene = scene.but(DOCK, Some(dock(scene.lab(), &keys)));
        }
        Some(step.answered(scene))
    }

    /// The same, but a search by hand stays on the draw that the reader has.
    fn scene_of_own_draw(self) -> Option<Settings> {
        let step = self.step.get()?;
        if step.guess != Guess::Search {
            return self.scene();
        }
        let own = self.bench.settings.read().but(STEP, step.scene.get(STEP));
        Some(if self.shows_answer() { step.answered(own.but(STEP, None)) } else { own })
    }

    /// `None` if the step names no views.
    pub fn views(self) -> Option<Views> {
        let step = self.step.get()?;
        let layers = step.views_when(self.shows_answer())?.layers;
        Some(Views { layers, ..step.views_when(self.revealed.get())? })
    }

    /// The step's controls, or those that were chosen in their place. A lab's own buttons stay.
    pub fn controls(self) -> Option<Vec<&'static str>> {
        let (step, now) = (self.step.get()?, self.bench.settings.read());
        let own = step.controls_when(self.revealed.get());
        let buttons = own.iter().filter(|key| now.lab().param(key).is_none()).copied();
        Some(chosen(&step, &now).map_or(own.clone(), |keys| keys.into_iter().chain(buttons).collect()))
    }

    /// Takes the bench back to the step's scene.
    pub fn reset(self) {
        self.go_to(untrack(|| self.scene()));
    }

    fn go_to(self, scene: Option<Settings>) {
        if let Some(scene) = scene {
            self.bench.playing.set(false);
            self.bench.move_to(scene);
        }
    }

    /// Takes a guess, unless the answer already shows.
    pub fn commit(self, guess: String) {
        if !self.revealed.get_untracked() {
            if !guess.is_empty() {
                self.attempt.set(Some(guess.clone()));
            }
            self.committed.set(Some(guess));
        }
    }

    pub fn skip(self) {
        self.commit(String::new());
    }

    pub fn forget(self) {
        self.committed.set(None);
        self.attempt.set(None);
        self.looking_back.set(false);
        self.other_side.set_value(None);
    }

    pub fn ask_again(self) {
        self.forget();
        self.go_to(untrack(|| self.scene_of_own_draw()));
    }
}

/// The controls that the user has chosen since the step began, if they have.
fn chosen(step: &Step, now: &Settings) -> Option<Vec<&'static str>> {
    let keys = now.get(DOCK).filter(|_| now.get(DOCK) != step.scene.get(DOCK))?;
    Some(keys.split(',').filter_map(|key| Some(now.lab().param(key)?.key)).collect())
}

impl Bench {
    /// `scene`, of any lab, in the frame and at the place in a lesson that this bench has.
    pub fn framed(self, mut scene: Settings) -> Settings {
        let now = self.settings.read_untracked();
        for key in FRAMING.into_iter().chain([LESSON_OF.name()]) {
            if let Some(text) = now.given(key) {
                scene.set(key, text).expect("every lab has these keys");
            }
        }
        scene
    }
}
