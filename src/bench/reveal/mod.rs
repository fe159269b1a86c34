//! A step on a bench, before and after its answer. A chapter and a lab's lesson both show
//! theirs through this.

mod state;
#[cfg(test)]
mod tests;

pub use state::{Event, Side, dock, framed};

use super::{Bench, curves};
use crate::browser::display::is_printing;
use leptos::prelude::*;
use state::{State, Transition, chosen_controls};
use std::sync::Arc;
use voronoi_course::progress::Work;
use voronoi_course::{Guess, Kind, Step, Views};
use voronoi_experiments::Settings;

#[derive(Clone, Copy)]
pub struct Reveal {
    pub bench: Bench,
    pub kind: Kind,
    /// Of the bench's lab. There is none while a lab has no lesson open.
    step: Signal<Option<Arc<Step>>>,
    state: RwSignal<State>,
    /// Whether the answer shows, as it always does on paper.
    pub revealed: Memo<bool>,
    pub side: Memo<Side>,
    pub work: Memo<Work>,
}

impl Reveal {
    /// `work` is what the reader has made of the step before.
    pub fn new(bench: Bench, kind: Kind, step: Signal<Option<Arc<Step>>>, work: Work) -> Self {
        let first = step.get_untracked().map(|step| State::resumed(kind, &step, work));
        let state = RwSignal::new(first.unwrap_or(State::new(kind)));
        let revealed = Memo::new(move |_| state.read().is_revealed());
        let side = Memo::new(move |_| state.read().side());
        let work = Memo::new(move |_| state.read().work());
        let reveal = Self { bench, kind, step, state, revealed, side, work };
        Effect::new(move || reveal.send(if is_printing() { Event::BeginPrint } else { Event::EndPrint }));
        Effect::new(move || {
            if let Some(step) = step.get() {
                let scene = step.scene.clone();
                let shown = if revealed.get() { step.answered(scene) } else { scene };
                bench.offer(&Settings::new(shown.lab()), &shown);
            }
        });
        Effect::new(move || {
            let open = step.get().filter(|_| !revealed.get());
            bench.held.set_value(open.map(|step| step.premises()).unwrap_or_default());
        });
        // Where the answer changes a chart that the question shows, the earlier curves stay on the same axes.
        Effect::new(move || {
            let sides = step.get().and_then(|step| step.compared()).map(Box::new);
            bench.curves.send(curves::Event::Compared { sides, shows_ghosts: side.get() == Side::Answer });
        });
        reveal
    }

    pub fn send(self, event: Event) {
        let Some(step) = self.step.get_untracked() else { return };
        let transition = self.state.write().apply(event, &step, &self.bench.settings.read_untracked());
        match transition {
            Some(Transition::Move(scene)) => {
                self.bench.playing.set(false);
                self.bench.move_to(scene);
            }
            Some(Transition::Cut(scene)) => self.bench.show(scene),
            None => {}
        }
    }

    pub fn skip(self) {
        self.send(Event::Guess(String::new()));
    }

    /// Begins afresh for another step, and leaves the bench as it is.
    pub fn forget(self) {
        self.state.set(State::new(self.kind));
    }

    /// The last guess that was no skip.
    pub fn attempt(self) -> Option<String> {
        self.work.read().attempt.clone()
    }

    /// Whether the reader has gone back from the answer's scene to the question's.
    pub fn is_looking_back(self) -> bool {
        self.revealed.get() && self.side.get() == Side::Question
    }

    pub(super) fn title(self) -> String {
        self.step.get_untracked().map(|step| step.title.clone()).unwrap_or_default()
    }

    /// Whether the reader is making a search by hand.
    pub(super) fn is_by_hand(self) -> bool {
        !self.revealed.get() && self.step.get().is_some_and(|step| step.guess == Guess::Search)
    }

    /// Whether the bench has left the step's scene.
    pub fn is_touched(self) -> bool {
        self.step.get().is_some_and(|step| {
            let now = self.bench.settings.read();
            self.state.read().scene(&step, &now) != *now
        })
    }

    /// Whether the answer has changed what the question showed, and not only added a view.
    pub fn has_two_sides(self) -> bool {
        let Some(step) = self.step.get().filter(|_| self.revealed.get()) else { return false };
        let views = step.views.as_ref().zip(step.views_when(true));
        let changes_layers =
            views.is_some_and(|(before, after)| !before.pictures.is_empty() && before.layers != after.layers);
        let changes_scene = !step.then.is_empty() && !step.views.as_ref().is_some_and(Views::is_empty);
        step.guess != Guess::Search && (changes_layers || changes_scene)
    }

    /// `None` if the step names no views.
    pub fn views(self) -> Option<Views> {
        let step = self.step.get()?;
        let layers = step.views_when(self.side.get() == Side::Answer)?.layers;
        Some(Views { layers, ..step.views_when(self.revealed.get())? })
    }

    /// The step's controls, or those that were chosen in their place. A lab's own buttons stay.
    pub fn controls(self) -> Option<Vec<&'static str>> {
        let step = self.step.get()?;
        let now = self.bench.settings.read();
        let own = step.controls_when(self.revealed.get());
        let Some(chosen) = chosen_controls(&step, &now) else { return Some(own) };
        let buttons = own.into_iter().filter(|key| now.lab().param(key).is_none());
        Some(chosen.into_iter().chain(buttons).collect())
    }
}
