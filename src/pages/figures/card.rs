//! One figure, as a bench of its own.

use crate::bench::{Bench, BenchViews, Host};
use crate::browser;
use crate::pages::site::Site;
use leptos::html::Div;
use leptos::prelude::*;
use voronoi_experiments::Settings;
use voronoi_experiments::figures::{Figure, Number, Ours, Paper};
use voronoi_scenes::labs::Pick;
use voronoi_scenes::lessons::Views;
use voronoi_scenes::words;

pub fn card(site: Site, paper: &'static Paper, figure: &'static Figure) -> AnyView {
    let node = NodeRef::<Div>::new();
    let (in_sight, chart) = (browser::use_visible(node), figure.picture.is_none());
    let host = Host { notices: site.notices, in_sight, needs_curves: chart.into(), alone: false };
    let bench = Bench::new(Settings::from_link_leniently(figure.link).0, host);
    let seen = Memo::new(move |before: Option<&bool>| in_sight.get() || before == Some(&true));
    let link = move || format!("#{}", bench.settings.with(Settings::link));
    let body = move || {
        if !seen.get() {
            return view! { <div class="waiting"></div> }.into_any();
        }
        let views = Views {
            pictures: figure.picture.into_iter().map(Pick::Place).collect(),
            chart,
            ..Views::default()
        };
        view! { <BenchViews bench views description=figure.caption.into() /> {(!figure.numbers.is_empty()).then(|| numbers(figure.numbers, bench))} }.into_any()
    };
    view! {
        <div class="card figure" node_ref=node>
            <div class="heading">
                <h3>{figure.name}</h3>
                <a href=link title=format!("figure={}", paper.key_of(figure))>"Open " {figure.name} " in its lab"</a>
            </div>
            <p>{figure.caption}</p>
            {body}
            <p class="note">{figure.remark}</p>
        </div>
    }
    .into_any()
}

fn numbers(numbers: &'static [Number], bench: Bench) -> AnyView {
    let row = move |&(what, printed, ours): &Number| {
        let ours = move || match ours {
            Ours::Computed(compute, decimals) => words::fixed(compute(), decimals),
            Ours::Read(reading) => bench.curves.read(|run| match reading.of(run) {
                Some(value) => words::reading(reading, value),
                None => if run.is_finished() { "needs a deeper run" } else { "…" }.into(),
            }),
        };
        view! { <tr><th scope="row">{what}</th><td>{printed}</td><td class="best">{ours}</td></tr> }
    };
    view! {
        <table>
            <thead><tr><th scope="col">"Number"</th><th scope="col">"Printed"</th><th scope="col">"Ours"</th></tr></thead>
            <tbody>{numbers.iter().map(row).collect_view()}</tbody>
        </table>
    }
    .into_any()
}
