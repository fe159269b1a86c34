//! The mark of a user's decisions, whether a file or their code has made them.

use super::Bench;
use crate::browser::{bring_into_view, now};
use leptos::prelude::*;
use voronoi_experiments::Settings;
use voronoi_experiments::settings::Affects;
use voronoi_experiments::settings::common::{LARGE, Large, SNR};
use voronoi_experiments::vectors::Vectors;
use voronoi_marking::decisions::{Marking, Report, Wrong};
use voronoi_scenes::labs::{Edits, LabUi};
use web_sys::{Element, MouseEvent};

/// The time that marking takes between two frames.
pub const SLICE_MS: f64 = 12.0;

/// Marks for a moment, and gives the report once all is marked.
pub fn slice(marking: &mut Marking) -> Option<Report> {
    let end = now() + SLICE_MS;
    while marking.advance() {
        if now() > end {
            return None;
        }
    }
    Some(marking.report())
}

pub fn purpose(vectors: &Vectors) -> String {
    let settings = vectors.settings();
    format!("for “{}” at {} dB", LabUi::of(settings.lab()).search_label(settings), settings.text_of(SNR))
}

pub fn remarks(report: &Report) -> AnyView {
    report.remarks.iter().map(|remark| view! { <p>{remark.clone()}</p> }).collect_view().into_any()
}

/// Opens a draw in the picture. The chart and its pins stay.
pub fn show_button(bench: Bench, draw: u64, shown: Settings) -> impl IntoView {
    let show = move |event: MouseEvent| {
        let rows = shown.lab().params().filter(|row| matches!(row.affects, Affects::Both | Affects::Scene));
        bench.edit(Edits::copying(&shown, rows).set(LARGE, Large::Main));
        let holder = event_target::<Element>(&event).closest(".live, main").ok().flatten();
        if let Some(picture) = holder.and_then(|holder| holder.query_selector(".surface").ok()?) {
            bring_into_view(&picture);
        }
    };
    view! { <button on:click=show>{format!("Show draw {draw}")}</button> }
}

pub fn wrong_ones(bench: Bench, wrong: Vec<Wrong>) -> AnyView {
    let one = |Wrong { draw, yours, ours, shown }| {
        view! {
            <li>
                {show_button(bench, draw, shown)}
                <span class="yours">"Yours " {yours}</span>
                <span class="best">"Ours " {ours}</span>
            </li>
        }
    };
    view! { <ul class="wrong">{wrong.into_iter().map(one).collect_view()}</ul> }.into_any()
}
