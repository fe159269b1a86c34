//! A figure's printed numbers beside ours.

use crate::bench::Bench;
use leptos::prelude::*;
use voronoi_course::printed::{Row, rows};
use voronoi_experiments::figures::{Figure, Verdict};

fn row(Row { what, printed, ours, verdict }: Row) -> impl IntoView {
    // A line must not break between a number and its interval.
    let ours = ours.replace(" ± ", "\u{a0}±\u{a0}");
    view! {
        <tr>
            <th scope="row">{what}</th>
            <td>{printed}</td>
            <td class="best">{ours}</td>
            <td class:good=verdict == Verdict::Agrees class:bad=verdict == Verdict::Differs>
                {verdict.words()}
            </td>
        </tr>
    }
}

pub fn numbers(figure: &'static Figure, bench: Bench) -> AnyView {
    let rows = Memo::new(move |_| bench.curves.read(|run| rows(figure, run)));
    view! {
        <table>
            <thead>
                <tr>
                    <th scope="col">"Number"</th>
                    <th scope="col">"Printed"</th>
                    <th scope="col">"Ours"</th>
                    <th scope="col">"Verdict"</th>
                </tr>
            </thead>
            <tbody>{move || rows.get().into_iter().map(row).collect_view()}</tbody>
        </table>
    }
    .into_any()
}
