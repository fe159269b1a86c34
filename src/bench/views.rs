//! A bench as one figure among others, with the views that it is told to show.

use super::Bench;
use super::algorithm::Algorithm;
use super::chart::chart_canvas;
use super::controls::chosen_controls;
use super::player::{Player, Stepper};
use super::stage::{figure_stage, stages};
use super::stored::brief_status;
use super::text::Html;
use crate::browser::deferred;
use leptos::prelude::*;
use voronoi_course::Views;
use voronoi_course::figure::panels::{self, Panel};
use voronoi_course::figure::room::Room;
use voronoi_scenes::labs::YOURS_PANEL;

/// Nothing is worked out until the bench is first in sight. A view stays as others come and go, so that it
/// can fade from one state to the next. `description` stands in for its pictures.
#[component]
pub fn BenchViews(
    bench: Bench,
    #[prop(into)] views: Signal<Views>,
    #[prop(into, default = Vec::new().into())] controls: Signal<Vec<&'static str>>,
    #[prop(into)] description: Signal<String>,
    #[prop(optional)] is_paired: bool,
) -> impl IntoView {
    let layers = move || views.read().layers.unwrap_or_default();
    bench.layers.set(untrack(layers));
    Effect::watch(layers, move |&layers, _, _| bench.layers.set(layers), false);
    let seen = Memo::new(move |before: Option<&bool>| bench.host.in_sight.get() || before == Some(&true));
    let room = move |pick, is_square| Room::of(pick, is_square, &views.read(), is_paired);
    let has_chart = Memo::new(move |_| views.read().chart);
    let has_code = Memo::new(move |_| bench.traces.read().is_some());
    let plot = move || {
        view! {
            <div class=move || room(None, false).class() style=move || room(None, false).style()>
                {untrack(|| chart_canvas(bench, None))}
                <p class="note status">{move || seen.get().then(|| untrack(|| brief_status(bench)))}</p>
            </div>
        }
    };
    let pictures = move || views.get().pictures.into_iter().enumerate();
    let picture = move |(place, pick)| {
        figure_stage(bench, pick, place == 0, description, move |is_square| room(Some(pick), is_square))
    };
    let panel = move |panel: Panel| {
        let needs_scene = !matches!(panel, Panel::Stepper(_) | Panel::Controls(_));
        deferred(panel.class(), if needs_scene { seen.into() } else { true.into() }, move || match &panel {
            Panel::Player => view! { <Player bench /> }.into_any(),
            Panel::Listing => view! { <Algorithm bench /> }.into_any(),
            &Panel::Stepper(last) => view! { <Stepper bench last /> }.into_any(),
            Panel::Controls(keys) => chosen_controls(bench, keys),
            Panel::Result(labels) => result(bench, labels.clone()),
        })
    };
    view! {
        <div class="views">
            <For each=pictures key=|picture| format!("{picture:?}") children=picture />
            {move || has_chart.get().then(plot)}
            {move || has_code.get().then(|| stages(bench, |spot| spot == YOURS_PANEL.spot))}
        </div>
        <For each=move || Panel::all(&views.read(), controls.get()) key=Panel::clone children=panel />
    }
}

/// The Result card. With `labels`, it has only those rows.
pub fn result(bench: Bench, labels: Vec<String>) -> AnyView {
    (move || panels::result::<Html>(&bench.id("result"), &**bench.scene.read(), &labels).0).into_any()
}
