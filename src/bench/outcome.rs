//! The Result card.

use super::Bench;
use leptos::prelude::*;
use voronoi_course::glossary;
use voronoi_scenes::labs::Row;

/// With `rows`, only those that have these labels.
#[component]
pub fn Outcome(bench: Bench, #[prop(optional)] rows: Vec<String>) -> impl IntoView {
    let (scene, whole) = (bench.scene, rows.is_empty());
    let row = |Row { label, value, tone }| {
        view! {
            <div>
                <dt class="term" tabindex="0" data-tip=glossary::of_result(label)>
                    {label}
                </dt>
                <dd class=tone.class()>{value}</dd>
            </div>
        }
    };
    view! {
        <section id=bench.id("result") class="result card">
            <h2>"Result"</h2>
            <dl>
                {move || {
                    scene
                        .with(|scene| scene.result())
                        .into_iter()
                        .filter(|row| whole || rows.iter().any(|label| label == row.label))
                        .map(row)
                        .collect_view()
                }}
            </dl>
            {move || {
                scene
                    .with(|scene| scene.note())
                    .filter(|_| whole)
                    .map(|note| view! { <p class="note">{note}</p> })
            }}
        </section>
    }
}
