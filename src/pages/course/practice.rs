//! An exercise that can be set on other numbers.

use super::figure::{Live, Place, StorageKey};
use crate::browser::visit;
use crate::pages::progress;
use crate::pages::route::{At, Route};
use crate::pages::site::Site;
use leptos::prelude::*;
use std::sync::Arc;
use voronoi_course::article::Slot;
use voronoi_course::progress::Answers;
use voronoi_course::{Kind, format};

/// A figure, a question or an exercise.
pub fn step(site: Site, place: Place, slot: Slot) -> AnyView {
    match slot.kind {
        Kind::Figure => Live::new(site, place, slot, 0).alone(),
        Kind::Question | Kind::Assigned => Live::new(site, place, slot, 0).asked(().into_any(), false),
        Kind::Exercise => Practice::new(site, place, slot).view(),
    }
}

#[derive(Clone, Copy)]
struct Practice {
    site: Site,
    place: StoredValue<Place>,
    /// On its first numbers.
    first: StoredValue<Slot>,
    /// The set that shows, and the exercise on it.
    shown: RwSignal<(u32, Slot)>,
    /// Whether the reader has asked for a set here. The button that had the focus is then gone.
    was_pressed: StoredValue<bool>,
}

impl Practice {
    /// It opens on the set that the address names, or else on the one that it had earlier in the visit.
    fn new(site: Site, place: Place, slot: Slot) -> Self {
        let (place, first, shown) =
            (StoredValue::new(place), StoredValue::new(slot.clone()), RwSignal::new((0, slot)));
        let practice = Self { site, place, first, shown, was_pressed: StoredValue::new(false) };
        let earlier = practice.key().and_then(|key| visit::get(&key)?.parse().ok());
        practice.show(earlier.filter(|_| first.read_value().step.varies()).unwrap_or(0));
        let follow = move || match site.route.get_untracked() {
            Route::Chapter(_, At::Exercise(number, set)) if number == first.read_value().number => {
                practice.show(set)
            }
            _ => {}
        };
        follow();
        Effect::watch(move || site.arrivals.track(), move |(), _, _| follow(), false);
        practice
    }

    fn storage_key(self) -> Option<StorageKey> {
        self.place.read_value().storage_key().cloned()
    }

    fn key(self) -> Option<String> {
        Some(format!("numbers-{}-{}", self.storage_key()?.name, self.first.read_value().name))
    }

    fn on_numbers(self, set: u32) -> Option<(u32, Slot)> {
        let first = self.first.read_value();
        let (set, step) = format::on_numbers(&first.step, set)?;
        Some((set, Slot { step: Arc::new(step), ..first.clone() }))
    }

    fn show(self, set: u32) {
        match self.on_numbers(set) {
            Some(found) if found.0 == self.shown.read_untracked().0 => {}
            Some(found) => {
                if let Some(key) = self.key() {
                    visit::set(&key, &found.0.to_string());
                }
                self.shown.set(found);
            }
            None => self
                .site
                .notices
                .add(format!("{} has no other numbers that fit.", self.first.read_value().label())),
        }
    }

    fn answers(self) -> Answers {
        self.storage_key().map(|storage_key| progress::get(&storage_key.name)).unwrap_or_default()
    }

    /// The next set that the reader has not finished on an earlier visit.
    fn next(self) -> u32 {
        let answers = self.answers();
        let mut set = self.shown.read_untracked().0.wrapping_add(1);
        while let Some((found, slot)) = self.on_numbers(set)
            && found > 0
            && answers.work(&slot.name, found).settled.is_some()
        {
            set = found.wrapping_add(1);
        }
        set
    }

    fn route(self) -> Option<Route> {
        let (set, slot) = &*self.shown.read_untracked();
        Some(Route::Chapter(
            self.storage_key()?.source,
            if *set == 0 { At::Top } else { At::Exercise(slot.number, *set) },
        ))
    }

    fn press(self, set: u32) {
        self.was_pressed.set_value(true);
        self.show(set);
        if let Some(route) = self.route() {
            self.site.stay(route);
        }
    }

    fn buttons(self, set: u32) -> AnyView {
        let link = self
            .route()
            .map(|route| view! { <a href=format!("#{}", self.site.link(&route))>"Link to these"</a> });
        let back = view! {
            <button class="quiet" on:click=move |_| self.press(0)>
                "First numbers"
            </button>
            {link}
        };
        view! {
            <button class="quiet" on:click=move |_| self.press(self.next())>
                "Another like it"
            </button>
            {(set > 0).then_some(back)}
            {self.solved(set)}
        }
        .into_any()
    }

    /// A way back to each set that was solved under “Another like it”.
    fn solved(self, shown: u32) -> Option<impl IntoView> {
        let sets = self.answers().solved_sets(&self.first.read_value().name);
        let button = move |(number, set): (usize, u32)| {
            view! {
                <button
                    class="quiet"
                    aria-label=format!("Solved set {number}")
                    disabled=set == shown
                    on:click=move |_| self.press(set)
                >
                    {format!("✓{number}")}
                </button>
            }
        };
        let buttons = (!sets.is_empty()).then(|| (1..).zip(sets).map(button).collect_view())?;
        Some(view! { <span class="note solved">"Solved:" {buttons}</span> })
    }

    fn view(self) -> AnyView {
        let built = move |(set, slot): (u32, Slot)| {
            let buttons = if slot.step.varies() || set > 0 { self.buttons(set) } else { ().into_any() };
            let takes_focus = std::mem::take(&mut *self.was_pressed.write_value());
            Live::new(self.site, self.place.get_value(), slot, set).asked(buttons, takes_focus)
        };
        view! { <For each=move || [self.shown.get()] key=|shown| shown.0 children=built /> }.into_any()
    }
}
