//! One figure, as a bench of its own.

use super::numbers::numbers;
use crate::bench::{Bench, BenchViews, Host};
use crate::browser::{self, pool};
use crate::pages::site::Site;
use leptos::html::Div;
use leptos::prelude::*;
use voronoi_course::Views;
use voronoi_experiments::figures::{Depth, Figure, Paper};
use voronoi_experiments::{Run, Settings};
use voronoi_scenes::labs::Pick;

pub fn card(site: Site, paper: &'static Paper, figure: &'static Figure) -> AnyView {
    let (node, key) = (NodeRef::<Div>::new(), paper.key_of(figure));
    let (visible, chart, depth, (deep, go_deep)) =
        (browser::use_visible(node), figure.picture.is_none(), Depth::of(&key), signal(false));
    // A long run that was asked for goes on while the reader looks at other cards.
    let in_sight = Signal::derive(move || visible.get() || deep.get());
    let host = Host { notices: site.notices, in_sight, needs_curves: chart.into(), alone: false };
    let bench = Bench::new(Settings::from_link_leniently(figure.link).0, host);
    let seen = Memo::new(move |before: Option<&bool>| in_sight.get() || before == Some(&true));
    let link = move || format!("#{}", bench.settings.with(Settings::link));
    let deeper = depth.map(|depth| {
        let longer = Settings::from_link_leniently(&format!("figure={key}&{}", depth.link)).0;
        let start = move |_| {
            bench.show(longer.clone());
            go_deep.set(true);
        };
        view! {
            <div class="buttons foot">
                <button hidden=deep on:click=start>
                    "Run to the paper’s depth"
                </button>
                {move || deep.get().then(|| progress(bench))}
            </div>
        }
    });
    let body = move || {
        if !seen.get() {
            return view! { <div class="waiting"></div> }.into_any();
        }
        let views = Views {
            pictures: figure.picture.into_iter().map(Pick::Place).collect(),
            chart,
            ..Views::default()
        };
        view! {
            <BenchViews bench views description=figure.caption.into() />
            {(!figure.numbers.is_empty()).then(|| numbers(figure.numbers, bench, depth, deep))}
        }
        .into_any()
    };
    view! {
        <div class="card figure" node_ref=node>
            <div class="heading">
                <h3>{figure.name}</h3>
                <a href=link title=format!("figure={key}")>
                    "Open "
                    {figure.name}
                    " in its lab"
                </a>
            </div>
            <p>{figure.caption}</p>
            {body}
            {deeper}
            <p class="note">{figure.remark}</p>
        </div>
    }
    .into_any()
}

fn progress(bench: Bench) -> impl IntoView {
    let (curves, paused) = (bench.curves, bench.curves.paused);
    let finished = Memo::new(move |_| curves.read(Run::is_finished) && !curves.stale.get());
    let words = move || match curves.read(Run::seconds_left) / pool::size() as f64 {
        _ if finished.get() => "Finished at the paper’s depth".into(),
        _ if paused.get() => "Stopped; the counts so far are kept".into(),
        ..60.0 => "Under a minute left".into(),
        seconds => format!("Up to about {:.0} min left", seconds / 60.0),
    };
    view! {
        <span>{words}</span>
        <progress
            aria-label="Progress of the longer run"
            hidden=finished
            value=move || curves.read(Run::progress).to_string()
        ></progress>
        <button hidden=finished on:click=move |_| paused.update(|paused| *paused = !*paused)>
            {move || if paused.get() { "Go on" } else { "Stop" }}
        </button>
    }
}
