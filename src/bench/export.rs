//! Pictures and the chart as files for a slide. They are always drawn in the light theme.

use crate::bench::Bench;
use crate::browser::canvas::{self, Refused};
use crate::browser::display::Display;
use crate::browser::download;
use leptos::prelude::*;
use voronoi_detectors::{C64, c64};
use voronoi_scenes::chart::plot;
use voronoi_scenes::drawing::{Pen, Picture, svg};
use voronoi_scenes::labs::{Panel, Spot};
use wasm_bindgen::prelude::*;
use web_sys::{Blob, HtmlCanvasElement};

const CHART: C64 = c64(640.0, 440.0);
const PNG: Display = Display { dark: false, density: 3.0, magnification: 1.0, repaints: 0 };

/// Sets `refused` to whether the browser had no memory for it.
fn save_png(
    name: &str,
    refused: RwSignal<bool>,
    paint: impl FnOnce(&HtmlCanvasElement) -> Result<(), Refused>,
) {
    let Ok(element) = document().create_element("canvas") else { return refused.set(true) };
    let element: HtmlCanvasElement = element.unchecked_into();
    let file = format!("{name}.png");
    let save = Closure::once_into_js(move |png: Option<Blob>| match png {
        Some(png) => download(&file, &png),
        None => _ = refused.try_set(true),
    });
    refused.set(paint(&element).is_err() || element.to_blob(save.unchecked_ref()).is_err());
    // The file is made from a copy of the pixels.
    canvas::release(&element);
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
            <button aria-label=format!("{title} as SVG") on:click=move |_| save(true)>
                "SVG"
            </button>
            <button aria-label=format!("{title} as PNG") on:click=move |_| save(false)>
                "PNG"
            </button>
        </li>
    }
    .into_any()
}

#[component]
pub fn Export(bench: Bench) -> impl IntoView {
    let lab = bench.page.lab.key;
    let refused = RwSignal::new(false);
    let panel = move |(index, Panel { title, spot, .. })| {
        row(title, move |vector| {
            let (name, picture) = (format!("{lab}-picture-{}", index + 1), picture(bench, index, spot));
            match vector {
                true => download(&format!("{name}.svg"), &svg::document(&picture, title, false).into()),
                false => {
                    save_png(&name, refused, |element| canvas::paint(element, &picture, PNG.density, false))
                }
            }
        })
    };
    let panels =
        move || bench.scene.with(|scene| scene.panels()).into_iter().enumerate().map(panel).collect_view();
    let chart = row("The chart", move |vector| {
        let chart = bench.curves.chart.get_untracked();
        match vector {
            true => download(&format!("{lab}-chart.svg"), &plot::as_svg(&chart, CHART).into()),
            false => save_png(&format!("{lab}-chart"), refused, |element| {
                canvas::paint_chart(element, &chart, CHART, PNG)
            }),
        }
    });
    view! {
        <ul class="files">
            {panels}
            {chart}
        </ul>
        <p class="bad" role="alert">
            {move || refused.get().then_some(Refused::MESSAGE)}
        </p>
    }
}
