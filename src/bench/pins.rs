//! A chart's pins, one by one.

use super::Bench;
use leptos::prelude::*;
use voronoi_scenes::chart::{Chart, pins};

/// A button for each pin, which removes it.
pub fn pin_list(bench: Bench) -> impl IntoView {
    let pinned = bench.curves.pin_settings;
    let names = Memo::new(move |_| {
        pinned.read().iter().map(|pin| pins::pin_name(pin, &bench.settings.read())).collect::<Vec<_>>()
    });
    let button = move |(place, name): (usize, String)| {
        let remove = move |_| bench.act(|settings| Ok(pins::unpin(settings, place)));
        let label = format!("Remove the pin {name}");
        view! {
            <button aria-label=label on:click=remove>
                {name}
                " ✕"
            </button>
        }
    };
    view! {
        <div class="chips" role="group" aria-label="Pins" hidden=move || pinned.read().is_empty()>
            {move || names.get().into_iter().enumerate().map(button).collect_view()}
        </div>
    }
}

/// Says why a pin is not on the chart.
pub fn off_axis_note(bench: Bench) -> impl IntoView {
    let pinned = bench.curves.pin_settings;
    let axis = Memo::new(move |_| {
        let hidden = pinned.read().iter().find(|pin| !pin.shares_axis(&bench.settings.read())).cloned();
        hidden.map(|pin| Chart::empty(&pin).x_name)
    });
    move || axis.get().map(|axis| view! { <p class="note">"A pin waits for its own axis: " {axis} "."</p> })
}
