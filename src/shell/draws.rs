//! The buttons that change which draw the picture shows.

use super::State;
use super::state::scene_key;
use crate::browser::{self, now};
use crate::labs::{Edits, Finder, Hunt};
use leptos::prelude::*;
use std::time::Duration;
use voronoi_experiments::Settings;

/// A hunt runs in slices this long, so that the page stays live, and gives up after the second figure.
const SLICE_MS: f64 = 12.0;
const PATIENCE_MS: f64 = 4000.0;

/// Clears what the user has dragged.
fn undragged(settings: &Settings) -> Edits {
    settings
        .lab()
        .params()
        .filter(|param| param.drawn)
        .fold(Edits::default(), |edits, param| edits.clear(param.key))
}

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
pub fn Draws() -> impl IntoView {
    let state = State::get();
    let page = state.page();
    let busy = RwSignal::new(None::<&'static str>);
    let dragged = Memo::new(move |_| {
        state.settings.with(|s| s.lab().params().any(|param| param.drawn && s.given(param.key).is_some()))
    });
    let random = Memo::new(move |_| state.settings.with(|settings| (page.matters)(settings, "draw")));
    let button = move |hunt: &'static Hunt| {
        let start = move |_| {
            let (mut settings, key) =
                (state.settings.get_untracked(), state.settings.with_untracked(scene_key));
            undragged(&settings).0.iter().for_each(|(key, _)| settings.clear(key));
            let Some(finder) = (hunt.finder)(&settings) else {
                return state.notices.set(vec![hunt.advice.into()]);
            };
            if busy.try_update(|busy| busy.replace(hunt.label)) == Some(None) {
                pursue(
                    state,
                    busy,
                    Search { hunt, finder, key, first: browser::fresh_number(), tried: 0, began: now() },
                );
            }
        };
        view! { <button hidden=move || !random.get() aria-busy=move || (busy.get() == Some(hunt.label)).to_string() on:click=start>{hunt.label}</button> }
    };
    let fresh =
        move |_| state.edit(state.settings.with_untracked(undragged).set("draw", browser::fresh_number()));
    view! {
        <div class="buttons draws">
            <button hidden=move || !random.get() on:click=fresh>"New " {page.unit}</button>
            {page.hunts.iter().map(button).collect_view()}
            <button hidden=move || !dragged.get() on:click=move |_| state.edit(state.settings.with_untracked(undragged))>"Undo my changes"</button>
        </div>
    }
}

fn pursue(state: State, busy: RwSignal<Option<&'static str>>, mut search: Search) {
    let slice_end = now() + SLICE_MS;
    let current = state.settings.with_untracked(scene_key) == search.key;
    while current && now() < search.began + PATIENCE_MS {
        if now() > slice_end {
            return set_timeout(move || pursue(state, busy, search), Duration::ZERO);
        }
        // Fast draws are tried several to each look at the clock.
        for _ in 0..=(search.tried as f64 / (now() - search.began + 1.0)) as u64 {
            let draw = search.first + search.tried;
            search.tried += 1;
            if let Some(found) = (search.finder)(draw) {
                let mut edits = state.settings.with_untracked(undragged).set("draw", draw);
                edits.0.extend(found.0);
                busy.try_set(None);
                return state.edit(edits);
            }
        }
    }
    busy.try_set(None);
    if current {
        state.notices.set(vec![format!(
            "None turned up in {} seconds. {}",
            PATIENCE_MS / 1000.0,
            search.hunt.advice
        )]);
    }
}
