//! One figure. It is worked out only while it is in view.

use crate::browser;
use crate::curves::{Curves, chart_canvas, status};
use crate::drawing::{Pen, canvas};
use crate::labs::{Look, Page, Spot};
use crate::shell::State;
use crate::words;
use leptos::html::{Canvas, Div};
use leptos::prelude::*;
use voronoi_experiments::Settings;
use voronoi_experiments::figures::{Figure, Number, Ours, Paper};

pub fn card(paper: &'static Paper, figure: &'static Figure) -> AnyView {
    let node = NodeRef::<Div>::new();
    let (visible, settings) = (browser::use_visible(node), Settings::from_link_leniently(figure.link).0);
    let seen = Memo::new(move |before: Option<&bool>| visible.get() || before == Some(&true));
    let link = format!("#{}", settings.link());
    let body = move || {
        if !seen.get() {
            return view! { <div class="waiting"></div> }.into_any();
        }
        let curves = figure
            .picture
            .is_none()
            .then(|| untrack(|| Curves::new(Signal::stored(settings.clone()), visible)));
        let picture = match (curves, figure.picture) {
            (Some(curves), _) => {
                view! { {chart_canvas(curves, None)} <p class="note">{move || status(curves)}</p> }.into_any()
            }
            (_, panel) => still(settings.clone(), panel.unwrap_or_default(), figure.caption),
        };
        (picture, (!figure.numbers.is_empty()).then(|| numbers(figure.numbers, curves))).into_any()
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

/// One of a scene's pictures, with nothing to drag.
fn still(settings: Settings, panel: usize, caption: &'static str) -> AnyView {
    let (state, node, element) = (State::get(), NodeRef::<Div>::new(), NodeRef::<Canvas>::new());
    let (size, scene) = (browser::use_size(node), (Page::of(settings.lab()).scene)(&settings));
    let small = !matches!(scene.panels()[panel].spot, Spot::Main { .. });
    Effect::new(move || {
        let (display, size) = (state.display(), size.get());
        if let Some(element) = element.get().filter(|_| size.re > 0.0 && size.im > 0.0) {
            let mut pen = Pen::new(size);
            scene.draw(panel, Look::new(&settings, &*scene), &mut pen);
            canvas::paint(&element, &pen.finish(), display.density, display.dark);
        }
    });
    view! { <div class="surface" class:small=small node_ref=node><canvas node_ref=element role="img" aria-label=caption></canvas></div> }.into_any()
}

fn numbers(numbers: &'static [Number], curves: Option<Curves>) -> AnyView {
    let row = move |&(what, printed, ours): &Number| {
        let ours = move || match (ours, curves) {
            (Ours::Computed(compute, decimals), _) => words::fixed(compute(), decimals),
            (Ours::Read(reading), Some(curves)) => curves.read(|run| match reading.of(run) {
                Some(value) => words::reading(reading, value),
                None => if run.is_finished() { "needs a deeper run" } else { "…" }.into(),
            }),
            _ => String::new(),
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
