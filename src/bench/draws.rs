//! The buttons that change which draw the picture shows.

use super::Bench;
use crate::browser::{self, now};
use leptos::prelude::*;
use std::time::Duration;
use voronoi_experiments::settings::common::DRAW;
use voronoi_scenes::labs::{Edits, Finder, Hunt, scene_key};

/// A hunt runs in slices this long, so that the page stays live, and gives up after the second figure.
const SLICE_MS: f64 = 12.0;
const PATIENCE_MS: f64 = 4000.0;

struct Search {
    hunt: &'static Hunt,
    finder: Finder,
    /// The scene that it began in. It ends if that changes.
    key: String,
    first: u64,
    tried: u64,
    began: f64,
}

#[component]
pub fn Draws(bench: Bench, #[prop(optional)] without_hunts: bool) -> impl IntoView {
    let ui = bench.ui;
    let busy = RwSignal::new(None::<&'static str>);
    let dragged = Memo::new(move |_| {
        bench.settings.with(|s| s.lab().params().any(|param| param.drawn && s.given(param.key).is_some()))
    });
    let random = Memo::new(move |_| bench.matters(DRAW.name()));
    let button = move |hunt: &'static Hunt| {
        let start = move |_| {
            let (before, key) = (bench.settings.get_untracked(), bench.settings.with_untracked(scene_key));
            let settings = Edits::undragged(&before).applied_to(&before).unwrap_or(before);
            let Some(finder) = (hunt.finder)(&settings) else { return bench.say(hunt.advice) };
            if busy.try_update(|busy| busy.replace(hunt.label)) == Some(None) {
                pursue(
                    bench,
                    busy,
                    Search { hunt, finder, key, first: browser::fresh_number(), tried: 0, began: now() },
                );
            }
        };
        view! {
            <button
                data-tip=hunt.help
                hidden=move || !random.get()
                aria-busy=move || (busy.get() == Some(hunt.label)).to_string()
                on:click=start
            >
                {hunt.label}
            </button>
        }
    };
    let fresh = move |_| bench.act(|settings| Ok(Edits::redrawn(settings, browser::fresh_number())));
    view! {
        <div class="buttons draws">
            <button
                data-tip="Draws new data and new noise for the picture."
                hidden=move || !random.get()
                on:click=fresh
            >
                "New "
                {ui.unit}
            </button>
            {ui.hunts.iter().filter(|_| !without_hunts).map(button).collect_view()}
            <button
                hidden=move || without_hunts || !dragged.get()
                on:click=move |_| bench.edit(bench.settings.with_untracked(Edits::undragged))
            >
                "Undo my changes"
            </button>
        </div>
    }
}

fn pursue(bench: Bench, busy: RwSignal<Option<&'static str>>, mut search: Search) {
    let slice_end = now() + SLICE_MS;
    let current = bench.settings.try_with_untracked(scene_key).as_ref() == Some(&search.key);
    while current && now() < search.began + PATIENCE_MS {
        if now() > slice_end {
            return set_timeout(move || pursue(bench, busy, search), Duration::ZERO);
        }
        // Fast draws are tried several to each look at the clock.
        for _ in 0..=(search.tried as f64 / (now() - search.began + 1.0)) as u64 {
            let draw = search.first + search.tried;
            search.tried += 1;
            if let Some(found) = (search.finder)(draw) {
                busy.try_set(None);
                let before = bench.settings.get_untracked();
                bench.edit(Edits::redrawn(&before, draw).and(found));
                return bench.offer(&before, &bench.settings.read_untracked());
            }
        }
    }
    busy.try_set(None);
    if current {
        bench.say(format!("None turned up in {} seconds. {}", PATIENCE_MS / 1000.0, search.hunt.advice));
    }
}
