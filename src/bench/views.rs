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

/// Nothing is worked out until the bench is first in sight. `description` stands in for its pictures.
#[component]
pub fn BenchViews(
    bench: Bench,
    views: Views,
    #[prop(optional)] controls: Vec<&'static str>,
    description: String,
) -> impl IntoView {
    let Views { pictures, layers, chart, player, algorithm, stepper, result, rows } = views;
    bench.layers.set(layers.unwrap_or_default());
    let seen = Memo::new(move |before: Option<&bool>| bench.host.in_sight.get() || before == Some(&true));
    let once_seen = move |view: fn(Bench) -> AnyView| move || seen.get().then(|| untrack(|| view(bench)));
    let plot = |bench| {
        view! {
            {chart_canvas(bench, None)}
            <p class="note status">
                {move || seen.get().then(|| untrack(|| brief_status(bench)))}
            </p>
        }
        .into_any()
    };
    view! {
        <div class="views">
            {pictures
                .into_iter()
                .enumerate()
                .map(|(place, pick)| figure_stage(bench, pick, place == 0, description.clone()))
                .collect_view()}
            {chart.then(|| view! { <div class="plot">{plot(bench)}</div> })}
        </div>
        {player
            .then(|| {
                view! {
                    <div class="playing">{once_seen(|bench| view! { <Player bench /> }.into_any())}</div>
                }
            })}
        {algorithm
            .then(|| {
                view! {
                    <div class="listed">{once_seen(|bench| view! { <Algorithm bench /> }.into_any())}</div>
                }
            })}
        {stepper.map(|last| view! { <Stepper bench last /> })}
        {(!controls.is_empty())
            .then(|| view! { <div class="controls">{chosen_controls(bench, &controls)}</div> })}
        {result
            .then(|| {
                view! {
                    <div class="results">
                        {move || seen.get().then(|| view! { <Outcome bench rows=rows.clone() /> })}
                    </div>
                }
            })}
    }
}
