//! Pictures and the chart as files for a slide or a paper. They are always drawn in the light theme.

use super::Bench;
use crate::browser::canvas::{self, Drawing, Refused};
use crate::browser::download;
use leptos::prelude::*;
use voronoi_course::Views;
use voronoi_scenes::chart::{pgfplots, plot};
use voronoi_scenes::drawing::{Picture, svg, tikz};
use voronoi_scenes::export::{self, Dimensions, MOST_OVERLAYS, SIZES};
use voronoi_scenes::labs::{Look, Pick, Spot};
use wasm_bindgen::prelude::*;
use web_sys::{Blob, HtmlCanvasElement};

/// The pixels of a PNG to each of a picture's.
const PNG_DENSITY: f64 = 3.0;

#[derive(Clone, Copy, PartialEq)]
enum Format {
    Svg,
    Png,
    Tex,
}

/// `tex` is what its kind of TeX is called.
fn row(title: &'static str, tex: &'static str, save: impl Fn(Format) + Copy + 'static) -> AnyView {
    let button = move |(name, format): (&'static str, Format)| {
        view! {
            <button aria-label=format!("{title} as {name}") on:click=move |_| save(format)>
                {name}
            </button>
        }
    };
    view! {
        <li class="buttons">
            <span>{title}</span>
            {[("SVG", Format::Svg), ("PNG", Format::Png), (tex, Format::Tex)].map(button)}
        </li>
    }
    .into_any()
}

/// The choices that hold for every file.
#[derive(Clone, Copy)]
struct Exporter {
    bench: Bench,
    /// The start of each file's name.
    name: StoredValue<String>,
    size: RwSignal<Dimensions>,
    with_steps: RwSignal<bool>,
    refused: RwSignal<bool>,
}

impl Exporter {
    fn save_svg(self, name: &str, picture: &Picture, title: &str) {
        download(&format!("{name}.svg"), &svg::document(picture, title, false).into());
    }

    /// Sets `refused` to whether the browser had no memory for it.
    fn save_png(self, name: &str, picture: &Picture) {
        let refused = self.refused;
        let Ok(element) = document().create_element("canvas") else { return refused.set(true) };
        let element: HtmlCanvasElement = element.unchecked_into();
        let file = format!("{name}.png");
        let save = Closure::once_into_js(move |png: Option<Blob>| match png {
            Some(png) => download(&file, &png),
            None => _ = refused.try_set(true),
        });
        let painted = picture.paint(&element, PNG_DENSITY, false);
        refused.set(painted.is_err() || element.to_blob(save.unchecked_ref()).is_err());
        // The file is made from a copy of the pixels.
        canvas::release(&element);
    }

    fn save_picture(self, format: Format, number: usize, pick: Pick, title: &str, spot: Spot) {
        let name = format!("{}-picture-{number}", self.name.read_value());
        let (scene, settings, size) =
            (self.bench.scene.get(), self.bench.settings.get(), self.size.get().of(spot));
        let regions = self.bench.regions();
        let look = Look { regions: regions.as_deref(), ..Look::new(&settings, &*scene) };
        let picture = export::picture(&*scene, look, pick, size);
        match format {
            Format::Svg => self.save_svg(&name, &picture, title),
            Format::Png => self.save_png(&name, &picture),
            Format::Tex if self.with_steps.get() => {
                let frame = tikz::overlays(
                    title,
                    &export::steps(&*scene, &settings, pick, Dimensions::FRAME.of(spot)),
                );
                download(&format!("{name}-steps.tex"), &frame.into());
            }
            Format::Tex => download(&format!("{name}.tex"), &tikz::document(&picture).into()),
        }
    }

    fn save_chart(self, format: Format) {
        let name = format!("{}-chart", self.name.read_value());
        let (chart, size) = (self.bench.curves.chart.get(), self.size.get().chart);
        let picture = plot::picture(&chart, size);
        match format {
            Format::Svg => self.save_svg(&name, &picture, &chart.y_name),
            Format::Png => self.save_png(&name, &picture),
            Format::Tex => download(&format!("{name}.tex"), &pgfplots::document(&chart, size).into()),
        }
    }
}

/// Offers the `views`, or else all of the lab's. Each file's name begins with `name`.
#[component]
pub fn Export(bench: Bench, name: String, #[prop(optional)] views: Option<Views>) -> impl IntoView {
    let (size, with_steps, refused) = (RwSignal::new(SIZES[0]), RwSignal::new(false), RwSignal::new(false));
    let exporter = Exporter { bench, name: StoredValue::new(name), size, with_steps, refused };
    let (has_chart, picks) = views.map_or((true, None), |views| (views.chart, Some(views.pictures)));
    let has_pictures = picks.as_ref().is_none_or(|picks| !picks.is_empty());
    let pictures = move || {
        let offered: Vec<(Pick, &'static str, Spot)> = match &picks {
            Some(picks) => {
                picks.iter().map(|&pick| (pick, "The picture", Spot::Main { zoomable: false })).collect()
            }
            None => {
                let panels = bench.scene.with(|scene| scene.panels()).into_iter().enumerate();
                panels.map(|(place, panel)| (Pick::Place(place), panel.title, panel.spot)).collect()
            }
        };
        let one = move |(number, (pick, title, spot))| {
            row(title, "TikZ", move |format| {
                untrack(|| exporter.save_picture(format, number, pick, title, spot))
            })
        };
        (1..).zip(offered).map(one).collect_view()
    };
    let chart = has_chart
        .then(|| row("The chart", "pgfplots", move |format| untrack(|| exporter.save_chart(format))));
    let choose = move |event| size.set(SIZES[event_target_value(&event).parse().unwrap_or(0)]);
    let option = |(place, size): (usize, Dimensions)| view! { <option value=place>{size.name}</option> };
    view! {
        <label class="sized">
            "Size "
            <select on:change=choose>{SIZES.into_iter().enumerate().map(option).collect_view()}</select>
        </label>
        <ul class="files">
            {pictures}
            {chart}
        </ul>
        <label hidden=!has_pictures>
            <input type="checkbox" bind:checked=with_steps />
            " TikZ as a Beamer frame, with an overlay for each step (up to "
            {MOST_OVERLAYS}
            ")"
        </label>
        <p class="bad" role="alert">
            {move || refused.get().then_some(Refused::MESSAGE)}
        </p>
    }
}
