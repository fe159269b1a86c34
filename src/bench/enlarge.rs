//! Which of a lab's views is the large one.

use super::Bench;
use leptos::prelude::*;
use voronoi_course::Views;
use voronoi_experiments::settings::common::{ALGORITHM, LARGE, Large, Listed, ONLY, Only};
use voronoi_scenes::labs::{Edits, Pick};

/// The view that the link names, if the page has it; or else the chart, while files lie on it. A chart
/// that stands alone keeps its own column. There is none while the algorithm is large.
pub fn large_view(bench: Bench) -> Memo<Option<Large>> {
    let (only, listed) = (bench.value(ONLY), bench.value(ALGORITHM));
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
        (Only::All | Only::Scene, _) if listed.get() == Listed::Large => None,
        (Only::All, Large::Chart) => Some(Large::Chart),
        (Only::All | Only::Scene, view @ (Large::Side | Large::Under)) if has(view) => Some(view),
        _ => Some(Large::Main),
    })
}

/// A lab's large view, as a figure has it.
pub fn views_of(large: Option<Large>) -> Views {
    match large {
        Some(Large::Chart) => Views { chart: true, ..Views::default() },
        Some(view) => Views { pictures: vec![Pick::Standing(view)], ..Views::default() },
        None => Views { algorithm: true, player: true, ..Views::main() },
    }
}

impl Bench {
    pub fn has_files(self) -> bool {
        self.curves.overlays.with(|overlays| !overlays.is_empty())
    }

    pub fn enlarge(self, view: Large) {
        let mut edits = Edits::default();
        if self.settings.read_untracked().get(ALGORITHM) == Listed::Large {
            edits = edits.set(ALGORITHM, Listed::Open);
        }
        let is_usual = view == Large::Main && !untrack(|| self.has_files());
        self.edit(if is_usual { edits.clear(LARGE) } else { edits.set(LARGE, view) });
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
