//! What a bench shows on its way to the settings that it holds. Only its pictures read this, so a movement
//! restarts no curve and is written into no link.

use super::Bench;
use crate::browser::display::may_move;
use crate::browser::{end_fades, now, pool};
use leptos::prelude::*;
use std::sync::Arc;
use voronoi_experiments::Settings;
use voronoi_scenes::labs::{Look, Passage, Scene, scene_key};

/// A passage waits for most of the cross-fade, and then takes this long.
const WAIT_MS: f64 = 200.0;
const PASSAGE_MS: f64 = 1000.0;

#[derive(Clone)]
enum Shown {
    Held,
    /// So far from the step before.
    Gliding(f64),
    Passing(Settings, Arc<dyn Scene>),
}

#[derive(Clone, Copy)]
pub struct Motion {
    shown: RwSignal<Shown>,
    /// Counts the movements. The frames of any but the last do nothing.
    latest: StoredValue<u32>,
    /// Counts the changes that the pictures cross-fade through.
    pub(super) fades: RwSignal<u32>,
}

impl Motion {
    pub(super) fn new() -> Self {
        Self { shown: RwSignal::new(Shown::Held), latest: StoredValue::new(0), fades: RwSignal::new(0) }
    }

    /// Cuts to the end of any movement.
    pub(super) fn end(self) {
        self.latest.try_update_value(|latest| *latest += 1);
        if self.shown.try_with_untracked(|shown| !matches!(shown, Shown::Held)) == Some(true) {
            self.shown.set(Shown::Held);
        }
    }

    /// Shows what `frame` makes of each share of the way, from now until the time is up.
    fn run(self, start_ms: f64, length_ms: f64, frame: impl Fn(f64) -> Option<Shown> + 'static) {
        let (own, share) = (self.latest.get_value(), ((now() - start_ms) / length_ms).max(0.0));
        if share >= 1.0 {
            return self.end();
        }
        pool::make_room();
        if let Some(shown) = frame(share * share * (3.0 - 2.0 * share)) {
            self.shown.set(shown);
        }
        request_animation_frame(move || {
            if self.latest.try_get_value() == Some(own) {
                self.run(start_ms, length_ms, frame);
            }
        });
    }
}

impl Bench {
    /// Looks at the scene as the pictures show it.
    pub(super) fn see<T>(self, read: impl FnOnce(&dyn Scene, Look) -> T) -> T {
        match self.motion.shown.get() {
            Shown::Held => self.look(read),
            Shown::Gliding(glide) => self.look(|scene, look| read(scene, Look { glide, ..look })),
            Shown::Passing(settings, scene) => read(&*scene, Look::new(&settings, &*scene)),
        }
    }

    fn can_move(self) -> bool {
        untrack(|| self.host.in_sight.get() && may_move())
    }

    /// Holds `settings` at once. The pictures move there as far as they can, and cross-fade for the rest.
    pub(super) fn move_to(self, settings: Settings) {
        if !self.can_move() {
            return self.show(settings);
        }
        let (from, from_scene) = match self.motion.shown.get_untracked() {
            Shown::Passing(settings, scene) => (settings, scene),
            _ => (self.settings.get_untracked(), self.scene.get_untracked()),
        };
        self.motion.end();
        self.show(settings.clone());
        self.motion.fades.update(|count| *count += 1);
        let (end, key) = (self.scene.get_untracked(), scene_key(&settings));
        let Some(passage) = Passage::new((&from, &*from_scene), (&settings, &*end)) else { return };
        let begun = std::cell::Cell::new(false);
        self.motion.run(now() + WAIT_MS, PASSAGE_MS, move |share| {
            let settings = passage.at(share).filter(|_| !begun.replace(true) || share > 0.0)?;
            let scene =
                if scene_key(&settings) == key { end.clone() } else { (self.ui.scene)(&settings).into() };
            Some(Shown::Passing(settings, scene))
        });
    }

    /// Lets the pictures take this long to come from the step before.
    pub(super) fn glide(self, length_ms: f64) {
        self.motion.end();
        if self.can_move() {
            self.motion.run(now(), length_ms, |share| Some(Shown::Gliding(share)));
        }
    }

    /// What the user does shows at once.
    pub(super) fn settle(self) {
        self.motion.end();
        end_fades();
    }
}
