//! Pictures and the chart as files for a slide. They are always drawn in the light theme.

use crate::bench::Bench;
use crate::browser::display::Display;
use crate::browser::{canvas, download};
use leptos::prelude::*;
use voronoi_detectors::{C64, c64};
use voronoi_scenes::chart::plot;
use voronoi_scenes::drawing::{Pen, Picture, svg};
use voronoi_scenes::labs::{Panel, Spot};
use wasm_bindgen::JsCast;
use web_sys::HtmlCanvasElement;

const CHART: C64 = c64(640.0, 440.0);
const PNG: Display = Display { dark: false, density: 3.0, magnification: 1.0, repaints: 0 };

fn save_png(name: &str, paint: impl FnOnce(&HtmlCanvasElement)) {
    if let Ok(element) = document().create_element("canvas") {
        paint(element.unchecked_ref());
        download(&format!("{name}.png"), &element);
    }
}

fn picture(bench: Bench, index: usize, spot: Spot) -> Picture {
    let mut pen = Pen::new(match spot {
        Spot::Main { .. } => c64(760.0, 570.0),
        Spot::Under(height) => c64(760.0, height.into()),
        Spot::Side(height) | Spot::Control(_, height) => c64(420.0, height.into()),
    });
    untrack(|| bench.look(|scene, look| scene.draw(index, look, &mut pen)));
    pen.finish()
}

fn row(title: &'static str, save: impl Fn(bool) + Copy + 'static) -> AnyView {
    view! {
        <li class="buttons">
            <span>{title}</span>
            <button aria-label=format!("{title} as SVG") on:click=move |_| save(true)>"SVG"</button>
            <button aria-label=format!("{title} as PNG") on:click=move |_| save(false)>"PNG"</button>
        </li>
    }
    .into_any()
}

#[component]
pub fn Export(bench: Bench) -> impl IntoView {
    let lab = bench.page.lab.key;
    let panel = move |(index, Panel { title, spot, .. })| {
        row(title, move |vector| {
            let (name, picture) = (format!("{lab}-picture-{}", index + 1), picture(bench, index, spot));
            match vector {
                true => download(&format!("{name}.svg"), &svg::document(&picture, title, false).into()),
                false => save_png(&name, |element| canvas::paint(element, &picture, PNG.density, false)),
            }
        })
    };
    let chart = row("The chart", move |vector| {
        let chart = bench.curves.chart.get_untracked();
        match vector {
            true => download(&format!("{lab}-chart.svg"), &plot::as_svg(&chart, CHART).into()),
            false => {
                save_png(&format!("{lab}-chart"), |element| canvas::paint_chart(element, &chart, CHART, PNG))
            }
        }
    });
    view! {
        <ul class="files">
            {move || bench.scene.with(|scene| scene.panels()).into_iter().enumerate().map(panel).collect_view()}
            {chart}
        </ul>
    }
}
