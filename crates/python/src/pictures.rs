//! What `scenes` draws and says, for a notebook.

use crate::link::Link;
use pyo3::prelude::*;
use voronoi_experiments::Settings;
use voronoi_scenes::algorithm;
use voronoi_scenes::chart::{Chart, Mark, Role, Series, plot};
use voronoi_scenes::drawing::svg;
use voronoi_scenes::export::{self, SIZES};
use voronoi_scenes::labs::{LabUi, Look, Panel, Pick, YOURS_PANEL};

/// The title and the SVG of each picture that is `wanted`. The first is the main one.
fn panels(settings: &Settings, wanted: impl Fn(usize, &Panel) -> bool) -> Vec<(&'static str, String)> {
    let scene = LabUi::finished_scene(settings);
    let drawn = |(place, panel): (usize, Panel)| {
        let (look, size) = (Look::new(settings, &*scene), SIZES[0].of(panel.spot));
        (
            panel.title,
            svg::document(&export::picture(&*scene, look, Pick::Place(place), size), panel.title, false),
        )
    };
    scene.panels().into_iter().enumerate().filter(|(place, panel)| wanted(*place, panel)).map(drawn).collect()
}

#[pyfunction]
pub fn pictures(py: Python, link: &Link) -> Vec<(&'static str, String)> {
    py.detach(|| panels(&link.settings, |_, _| true))
}

/// The main picture, and any other that is needed to show the user's decision.
pub fn wrong_draw(shown: &Settings) -> Vec<String> {
    panels(shown, |place, panel| place == 0 || *panel == YOURS_PANEL).into_iter().map(|own| own.1).collect()
}

/// The CSV of the picture's search, and a sentence for each step.
#[pyfunction]
pub fn trace(py: Python, link: &Link) -> (String, Vec<String>) {
    py.detach(|| {
        let (settings, scene) = (&link.settings, LabUi::finished_scene(&link.settings));
        let sentence = |step| export::without_prompts(&scene.sentence(Look::at(settings, &*scene, step)));
        let sentences = (0..=scene.steps()).map(|step| sentence(step).replace("**", ""));
        (algorithm::csv(&scene.listing(), &scene.trace(settings)), sentences.collect())
    })
}

/// A chart, both drawn and described.
#[derive(IntoPyObject)]
pub struct Figure {
    svg: String,
    x_name: String,
    y_name: String,
    channel: String,
    logarithmic: bool,
    lines: Vec<Line>,
}

#[derive(IntoPyObject)]
struct Line {
    label: String,
    is_theory: bool,
    colour: (String, f64),
    width: f64,
    dashes: Vec<f64>,
    shape: usize,
    /// Each has x, y and the ends of its interval.
    points: Vec<[f64; 4]>,
    /// Where no error was seen, so that y is only an upper bound.
    bounds: Vec<[f64; 2]>,
}

impl Figure {
    pub fn of(chart: &Chart) -> Self {
        Self {
            svg: svg::document(&plot::picture(chart, SIZES[0].chart), &chart.y_name, false),
            x_name: chart.x_name.clone(),
            y_name: chart.y_name.clone(),
            channel: chart.channel.clone(),
            logarithmic: chart.logarithmic,
            lines: chart.series.iter().map(Line::of).collect(),
        }
    }
}

impl Line {
    fn of(series: &Series) -> Self {
        let (stroke, marks) = (series.stroke(), series.marks.iter());
        let point = |&Mark { x, y, interval, .. }: &Mark| {
            let (low, high) = interval.unwrap_or((y, y));
            [x, y, low.min(y), high.max(y)]
        };
        Self {
            label: series.label.clone(),
            is_theory: matches!(series.role, Role::Theory(_)),
            colour: (stroke.colour.hex(false), stroke.colour.alpha),
            width: stroke.width,
            dashes: stroke.dash.into(),
            shape: series.shape,
            points: marks.clone().filter(|mark| !mark.bound).map(point).collect(),
            bounds: marks.filter(|mark| mark.bound).map(|mark| [mark.x, mark.y]).collect(),
        }
    }
}
