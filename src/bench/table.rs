//! The chart's points as a table.

use super::Bench;
use leptos::prelude::*;
use voronoi_experiments::Run;
use voronoi_experiments::settings::common::Estimator;
use voronoi_experiments::simulation::Point;
use voronoi_scenes::chart::curve_label;
use voronoi_scenes::words::{count, short, significant};

fn cells(run: &Run, point: &Point) -> Vec<String> {
    let (tally, (low, high)) = (&point.tally, point.interval());
    let capped = if tally.capped > 0 { format!(", {} capped", count(tally.capped)) } else { String::new() };
    vec![
        curve_label(&run.plan().settings, &run.plan().curves[point.curve].spec),
        short(point.x, 4),
        significant(point.rate(), 3),
        format!("{} to {}", significant(low, 3), significant(high, 3)),
        count(tally.errors),
        count(tally.trials),
        format!(
            "{}{capped}{}",
            point.status(),
            if point.estimator() == Estimator::Importance { ", weighted" } else { "" }
        ),
        significant(tally.per_block(tally.work), 3),
    ]
}

#[component]
pub fn Table(bench: Bench) -> impl IntoView {
    let curves = bench.curves;
    let heads = move || {
        let (axis, work) = (curves.chart.with(|chart| chart.x_name.clone()), bench.page.lab.work);
        let names = ["Curve", &axis, "Rate", "95% interval", "Errors", "Trials", "Stopped by", work]
            .map(String::from);
        names.into_iter().filter(|name| !name.is_empty()).collect::<Vec<_>>()
    };
    let rows = move || {
        let columns = heads().len();
        let row = |cells: Vec<String>| {
            let cells = cells.into_iter().take(columns).map(|cell| view! { <td>{cell}</td> });
            view! { <tr>{cells.collect_view()}</tr> }
        };
        curves.read(|run| run.points().iter().map(|point| row(cells(run, point))).collect_view())
    };
    view! {
        <div class="table" tabindex="0" role="region" aria-label="The chart's points">
            <table>
                <thead>
                    <tr>
                        {move || {
                            heads()
                                .into_iter()
                                .map(|name| view! { <th scope="col">{name}</th> })
                                .collect_view()
                        }}
                    </tr>
                </thead>
                <tbody>{rows}</tbody>
            </table>
        </div>
    }
}
