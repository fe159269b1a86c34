//! Which of a lab's views is the large one.

use super::Bench;
use leptos::prelude::*;
use voronoi_experiments::settings::common::{LARGE, Large, ONLY, Only};
use voronoi_scenes::labs::Edits;

/// The view that the link names, if the page has it; or else the chart, while files lie on it. A chart
/// that stands alone keeps its own column.
pub fn large_view(bench: Bench) -> Memo<Large> {
    let only = bench.value(ONLY);
    let wanted = Memo::new(move |_| {
        match bench.settings.with(|settings| (settings.has(LARGE), settings.get(LARGE))) {
            (false, _) if bench.has_files() => Large::Chart,
            (_, view) => view,
        }
    });
    let has = move |view| {
        bench.scene.with(|scene| scene.panels().iter().any(|panel| panel.spot.view() == Some(view)))
    };
    Memo::new(move |_| match (only.get(), wanted.get()) {
        (Only::All, Large::Chart) => Large::Chart,
        (Only::All | Only::Scene, view @ (Large::Side | Large::Under)) if has(view) => view,
        _ => Large::Main,
    })
}

impl Bench {
    pub fn has_files(self) -> bool {
        self.curves.overlays.with(|overlays| !overlays.is_empty())
    }

    pub fn enlarge(self, view: Large) {
        self.edit(if view == Large::Main && !untrack(|| self.has_files()) {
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
