//! The search's listing, with the lines of the current step lit and its variables beside them.

use super::Bench;
use super::text::Html;
use crate::browser::download;
use leptos::prelude::*;
use voronoi_course::figure::panels;
use voronoi_experiments::settings::common::{ALGORITHM, Listed};
use voronoi_scenes::algorithm;
use voronoi_scenes::labs::Edits;

fn show(bench: Bench, listed: Listed) {
    let edits = Edits::default();
    bench.edit(if listed == Listed::Closed { edits.clear(ALGORITHM) } else { edits.set(ALGORITHM, listed) });
}

/// Opens and closes the listing of a lab.
pub fn algorithm_button(bench: Bench) -> impl IntoView {
    let listed = bench.value(ALGORITHM);
    let is_open = move || listed.get() != Listed::Closed;
    view! {
        <button
            class="lists"
            aria-expanded=move || is_open().to_string()
            on:click=move |_| show(bench, if untrack(is_open) { Listed::Closed } else { Listed::Open })
        >
            "Algorithm"
        </button>
    }
}

/// Where the listing is taller than its box, scrolls that box alone to the first lit line.
fn follow(id: &str) -> Option<()> {
    let list = document().get_element_by_id(id)?.query_selector("ol").ok()??;
    let lit = list.query_selector(".lit").ok()??.get_bounding_client_rect();
    let frame = list.get_bounding_client_rect();
    let room = 4.0 * lit.height();
    if lit.top() < frame.top() || lit.top() + room > frame.bottom() {
        list.set_scroll_top(list.scroll_top() + (lit.top() - frame.top() - lit.height()) as i32);
    }
    Some(())
}

#[component]
pub fn Algorithm(bench: Bench) -> impl IntoView {
    let listing = Memo::new(move |_| bench.scene.with(|scene| scene.listing()));
    let snapshot = Memo::new(move |_| bench.look(|scene, look| scene.snapshot(look)));
    let id = StoredValue::new(bench.id("algorithm"));
    Effect::new(move || {
        snapshot.track();
        request_animation_frame(move || _ = id.try_with_value(|id| follow(id)));
    });
    let save = move |_| {
        let (scene, settings) = untrack(|| (bench.scene.get(), bench.settings.get()));
        let csv = algorithm::csv(&scene.listing(), &scene.trace(&settings));
        download(&format!("{}-trace.csv", settings.lab().key), &csv.into());
    };
    move || {
        let buttons = view! {
            <button data-tip="Every step’s variables, as CSV." on:click=save>
                "Download trace"
            </button>
            <button
                class="enlarge"
                aria-label="Make the algorithm large"
                data-tip="Make the algorithm large"
                on:click=move |_| show(bench, Listed::Large)
            ></button>
        };
        let procedure = move || panels::procedure::<Html>(&listing.read(), &snapshot.read()).0;
        panels::algorithm(&id.read_value(), &listing.read(), Html::of(buttons), Html::of(procedure)).0
    }
}
