//! The chart's points as a table.

use super::Bench;
use leptos::prelude::*;
use voronoi_scenes::chart::table::{heads, rows};

#[component]
pub fn Table(bench: Bench) -> impl IntoView {
    let curves = bench.curves;
    let head = |name| view! { <th scope="col">{name}</th> };
    let row = |cells: Vec<String>| {
        view! { <tr>{cells.into_iter().map(|cell| view! { <td>{cell}</td> }).collect_view()}</tr> }
    };
    let body = move || {
        let (settings, mine, pins) = (bench.settings.read(), curves.mine(), curves.pinned());
        curves.read(|run| rows(&settings, run, mine.as_ref(), &pins)).into_iter().map(row).collect_view()
    };
    view! {
        <div class="table" tabindex="0" role="region" aria-label="The chart's points">
            <table>
                <thead>
                    <tr>{move || bench.settings.with(heads).into_iter().map(head).collect_view()}</tr>
                </thead>
                <tbody>{body}</tbody>
            </table>
        </div>
    }
}
