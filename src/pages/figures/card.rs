//! One figure, as a bench of its own.

use super::numbers::numbers;
use crate::bench::{Bench, BenchViews, Export, Host, long_run};
use crate::browser::{self, visit};
use crate::pages::site::Site;
use leptos::html::Div;
use leptos::prelude::*;
use voronoi_course::Views;
use voronoi_experiments::figures::{Figure, Paper, Picture};
use voronoi_scenes::labs::Pick;

pub fn card(site: Site, paper: &'static Paper, figure: &'static Figure) -> AnyView {
    let (node, key, chart) = (NodeRef::<Div>::new(), paper.key_of(figure), figure.picture.is_none());
    let in_sight = browser::use_visible(node);
    let host = Host::of_figure(site.notices, in_sight, chart.into());
    let bench = Bench::new(figure.deep_settings(&key), host);
    // A card that was seen earlier in the visit has its height at once, so that Back finds its place.
    let seen_key = format!("seen-{key}");
    let seen = Memo::new(move |_| {
        if in_sight.get() {
            visit::set(&seen_key, "");
        }
        visit::get(&seen_key).is_some()
    });
    // A lab simulates, so it opens on the figure's quick run.
    let link = move || format!("#{}", if chart { figure.link.into() } else { bench.settings.read().link() });
    let picture = figure.picture.and_then(|picture| match picture {
        Picture::Panel(place) => Some(Pick::Place(place)),
        Picture::Sketch(name) => bench.ui.sketch(name),
    });
    let body = move || {
        if !seen.get() {
            return view! { <div class="waiting"></div> }.into_any();
        }
        let views = Views { pictures: picture.into_iter().collect(), chart, ..Views::default() };
        view! {
            <BenchViews bench views=views.clone() description=figure.caption.to_string() />
            {chart.then(|| long_run(bench))}
            {(!figure.numbers.is_empty()).then(|| numbers(figure, bench))}
            <p class="note">{figure.remark}</p>
            <details class="exports">
                <summary>"Export"</summary>
                <Export bench name=paper.key_of(figure) views />
            </details>
        }
        .into_any()
    };
    let command = format!("figure={key}&{}", figure.deeper).trim_end_matches('&').to_string();
    view! {
        <div class="card figure" node_ref=node>
            <div class="heading">
                <h3>{figure.name}</h3>
                <a href=link title=command>
                    "Open "
                    {figure.name}
                    " in its lab"
                </a>
            </div>
            <p>{figure.caption}</p>
            {body}
        </div>
    }
    .into_any()
}
