//! Choosing which view is large, and which controls go with it.

use crate::bench::{Bench, Reveal, dock, docked, large_view};
use leptos::prelude::*;
use voronoi_experiments::Settings;
use voronoi_experiments::settings::Place;
use voronoi_experiments::settings::common::{ALGORITHM, DOCK, DRAW, Large, Listed, ONLY, Only};
use voronoi_scenes::labs::{Edits, LabUi};

/// A button for each view, on a phone and in Present.
#[component]
pub fn ViewTabs(bench: Bench) -> impl IntoView {
    let (large, only) = (large_view(bench), bench.value(ONLY));
    let views = Memo::new(move |_| {
        let spots = bench.scene.read().panels().into_iter().map(|panel| panel.spot);
        let mut all: Vec<_> = spots.filter_map(|spot| Some((spot.view()?, spot.tab()))).collect();
        if only.get() != Only::Scene {
            all.insert(1, (Large::Chart, "Chart"));
        }
        all
    });
    let tab = move |(view, name): (Large, &'static str)| {
        let pressed = move || (large.get() == Some(view)).to_string();
        view! {
            <button aria-pressed=pressed on:click=move |_| bench.enlarge(view)>
                {name}
            </button>
        }
    };
    view! {
        <div class="segments tabs" role="group" aria-label="Large view">
            {move || views.get().into_iter().map(tab).collect_view()}
            <button
                class="listed"
                aria-label="Algorithm, large"
                aria-pressed=move || large.get().is_none().to_string()
                on:click=move |_| bench.edit(Edits::default().set(ALGORITHM, Listed::Large))
            >
                "Algorithm"
            </button>
        </div>
    }
}

/// A chip for each main control that has a use in `scene`.
pub fn control_picker(
    scene: &Settings,
    chosen: Signal<Vec<&'static str>>,
    choose: impl Fn(Vec<&'static str>) + Copy + 'static,
) -> AnyView {
    let matters = (LabUi::of(scene.lab()).matters)(scene);
    let main = scene
        .lab()
        .params()
        .filter(|param| param.place == Place::Main && !matters.contains(&(param.key, false)));
    let chip = move |(key, label): (&'static str, &'static str)| {
        let toggle = move |_| {
            let mut keys = chosen.get_untracked();
            if keys.contains(&key) {
                keys.retain(|other| *other != key)
            } else {
                keys.push(key)
            }
            choose(keys);
        };
        view! {
            <button aria-pressed=move || chosen.read().contains(&key).to_string() on:click=toggle>
                {label}
            </button>
        }
    };
    let chips = main.map(|param| (param.key, param.label)).chain([(DRAW.name(), "New draws")]).map(chip);
    view! {
        <div class="chips" role="group" aria-label="Controls to show">
            {chips.collect_view()}
        </div>
    }
    .into_any()
}

#[component]
pub fn DockPicker(reveal: Reveal) -> impl IntoView {
    let bench = reveal.bench;
    let usual = move || docked(bench).iter().filter_map(|key| Some(bench.ui.lab.param(key)?.key)).collect();
    let chosen = Signal::derive(move || reveal.controls().unwrap_or_else(usual));
    let choose =
        move |keys: Vec<&str>| bench.edit(Edits::default().set(DOCK, Some(dock(bench.ui.lab, &keys))));
    view! {
        <p>"These stay on the screen in Present, and come first on a phone."</p>
        {control_picker(&bench.settings.get_untracked(), chosen, choose)}
    }
}
