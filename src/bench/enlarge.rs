//! Which of a lab's views is the large one.

use super::Bench;
use leptos::prelude::*;
use voronoi_experiments::settings::common::{LARGE, Large};
use voronoi_scenes::labs::Edits;

/// The view that the link names, if the scene has it.
pub fn large_view(bench: Bench) -> Memo<Large> {
    let wanted = bench.value(LARGE);
    let has = move |view| {
        view == Large::Chart
            || bench.scene.with(|scene| scene.panels().iter().any(|panel| panel.spot.view() == Some(view)))
    };
    Memo::new(move |_| {
        Some(wanted.get()).filter(|&view| view == Large::Main || has(view)).unwrap_or(Large::Main)
    })
}

impl Bench {
    pub fn enlarge(self, view: Large) {
        self.edit(if view == Large::Main {
            Edits::default().clear(LARGE)
        } else {
            Edits::default().set(LARGE, view)
        });
    }
}

pub fn enlarge_button(bench: Bench, view: Large) -> impl IntoView {
    let label = format!("Make the {} large", view.choice().1.to_lowercase());
    view! {
        <button
            class="enlarge"
            aria-label=label.clone()
            data-tip=label
            on:click=move |_| bench.enlarge(view)
        ></button>
    }
}
