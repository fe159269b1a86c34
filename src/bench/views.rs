//! A bench as one figure among others, with the views that it is told to show.

use super::Bench;
use super::algorithm::Algorithm;
use super::chart::chart_canvas;
use super::controls::chosen_controls;
use super::outcome::Outcome;
use super::player::{Player, Stepper};
use super::stage::figure_stage;
use super::stored::brief_status;
use leptos::prelude::*;
use voronoi_course::Views;

/// Nothing is worked out until the bench is first in sight. A view stays as others come and go, so that it
/// can fade from one state to the next. `description` stands in for its pictures.
#[component]
pub fn BenchViews(
    bench: Bench,
    #[prop(into)] views: Signal<Views>,
    #[prop(into, default = Vec::new().into())] controls: Signal<Vec<&'static str>>,
    #[prop(into)] description: Signal<String>,
) -> impl IntoView {
    let layers = move || views.read().layers.unwrap_or_default();
    bench.layers.set(untrack(layers));
    Effect::watch(layers, move |&layers, _, _| bench.layers.set(layers), false);
    let seen = Memo::new(move |before: Option<&bool>| bench.host.in_sight.get() || before == Some(&true));
    // A part has its box from the start, so that the page does not jump when it is first seen.
    let part = move |class: &'static str, shows: fn(&Views) -> bool, view: fn(Bench) -> AnyView| {
        let (shows, content) =
            (Memo::new(move |_| views.with(shows)), move || seen.get().then(|| untrack(|| view(bench))));
        move || shows.get().then(|| view! { <div class=class>{content}</div> })
    };
    let has_chart = Memo::new(move |_| views.read().chart);
    let plot = move || {
        view! {
            <div class="plot">
                {untrack(|| chart_canvas(bench, None))}
                <p class="note status">{move || seen.get().then(|| untrack(|| brief_status(bench)))}</p>
            </div>
        }
    };
    let pictures = move || views.get().pictures.into_iter().enumerate();
    let picture = move |(place, pick)| figure_stage(bench, pick, place == 0, description);
    let (stepper, controls) = (Memo::new(move |_| views.read().stepper), Memo::new(move |_| controls.get()));
    let chosen = move || {
        let keys = controls.get();
        (!keys.is_empty())
            .then(|| untrack(|| view! { <div class="controls">{chosen_controls(bench, &keys)}</div> }))
    };
    let rows = Memo::new(move |_| views.with(|views| views.result.then(|| views.rows.clone())));
    let result = move |rows: Vec<String>| {
        let card = move || view! { <Outcome bench rows=rows.clone() /> };
        view! { <div class="results">{move || seen.get().then(&card)}</div> }
    };
    view! {
        <div class="views">
            <For each=pictures key=|picture| format!("{picture:?}") children=picture />
            {move || has_chart.get().then(plot)}
        </div>
        {part("playing", |views| views.player, |bench| view! { <Player bench /> }.into_any())}
        {part("listed", |views| views.algorithm, |bench| view! { <Algorithm bench /> }.into_any())}
        {move || stepper.get().map(|last| view! { <Stepper bench last /> })}
        {chosen}
        {move || rows.get().map(result)}
    }
}
