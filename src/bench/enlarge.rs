//! Which of a lab's views is the large one.

use super::Bench;
use leptos::prelude::*;
use voronoi_experiments::settings::common::{LARGE, Large, ONLY, Only};
use voronoi_scenes::labs::Edits;

/// The view that the link names, if the page has it. A chart that stands alone keeps its own column.
pub fn large_view(bench: Bench) -> Memo<Large> {
    let (wanted, only) = (bench.value(LARGE), bench.value(ONLY));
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
