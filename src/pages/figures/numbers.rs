//! A figure's printed numbers beside ours.

use crate::bench::Bench;
use leptos::prelude::*;
use voronoi_experiments::figures::{Depth, Number, Ours, Reading, Verdict};
use voronoi_scenes::words;

/// Our number as text, and its verdict. `short` says that it is read short of the paper's depth.
fn ours(bench: Bench, printed: &str, reading: Reading, short: bool) -> (String, Option<Verdict>) {
    let (read, finished) = bench.curves.read(|run| (reading.with_uncertainty(run), run.is_finished()));
    let Some((value, doubt)) = read else {
        return (if finished { "needs a deeper run" } else { "…" }.into(), Some(Verdict::Unsettled));
    };
    let place = match reading {
        Reading::Gap(.., rate) if short => {
            format!(" at {}", words::power_of_ten(rate.log10().round() as i32))
        }
        _ => String::new(),
    };
    let verdict = Verdict::of(printed, (value, doubt))
        .map(|verdict| if short || !finished { Verdict::Unsettled } else { verdict });
    (
        format!(
            "{} ± {}{place}",
            words::reading(reading, value),
            words::significant(doubt, if doubt < 1.0 { 1 } else { 2 })
        ),
        verdict,
    )
}

/// `deep` says whether the bench is on the longer run of `depth`.
pub fn numbers(
    numbers: &'static [Number],
    bench: Bench,
    depth: Option<Depth>,
    deep: ReadSignal<bool>,
) -> AnyView {
    let row = move |&(what, printed, source): &Number| {
        let cells = Memo::new(move |_| match (source, depth) {
            (Ours::Computed(compute, decimals), _) => (
                format!("{} (exact)", words::fixed(compute(), decimals)),
                Verdict::of(printed, (compute(), 0.0)),
            ),
            (Ours::Read(reading), Some(depth)) if deep.get() => {
                ours(bench, printed, depth.deepened(reading), false)
            }
            (Ours::Read(reading), _) => {
                ours(bench, printed, reading, depth.is_some_and(|depth| depth.deepened(reading) != reading))
            }
        });
        let is = move |verdict| move || cells.read().1 == Some(verdict);
        view! {
            <tr>
                <th scope="row">{what}</th>
                <td>{printed}</td>
                <td class="best">{move || cells.get().0}</td>
                <td class:good=is(Verdict::Agrees) class:bad=is(Verdict::Differs)>
                    {move || cells.read().1.map(Verdict::words)}
                </td>
            </tr>
        }
    };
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
            <tbody>{numbers.iter().map(row).collect_view()}</tbody>
        </table>
    }
    .into_any()
}
