//! A bench as one figure among others, with the views that it is told to show.

use super::Bench;
use super::chart::{chart_canvas, status};
use super::controls::chosen_controls;
use super::outcome::Outcome;
use super::player::Player;
use super::stage::stage_at;
use leptos::prelude::*;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Views {
    /// Places among the scene's panels.
    pub pictures: Vec<usize>,
    pub chart: bool,
    /// The keys whose controls show.
    pub controls: Vec<&'static str>,
    pub player: bool,
    pub result: bool,
}

#[component]
pub fn BenchViews(bench: Bench, views: Views) -> impl IntoView {
    let Views { pictures, chart, controls, player, result } = views;
    view! {
        {pictures.into_iter().map(|place| stage_at(bench, place)).collect_view()}
        {player.then(|| view! { <Player bench /> })}
        {chart.then(|| view! { {chart_canvas(bench, None)} <p class="note">{move || status(bench.curves)}</p> })}
        {(!controls.is_empty()).then(|| view! { <div class="controls">{chosen_controls(bench, &controls)}</div> })}
        {result.then(|| view! { <Outcome bench /> })}
    }
}
