//! The user's own points: moving, weighing, swapping, adding, removing and improving them.

use super::Cells;
use crate::drawing::Pen;
use crate::drawing::style::{ACCENT, INK, PAPER};
use crate::labs::edits::rounded;
use crate::labs::{Act, Action, Edits, Look};
use std::f64::consts::TAU;
use voronoi_detectors::C64;
use voronoi_detectors::complex::{abs, cis};
use voronoi_detectors::constellation::MOST_POINTS;
use voronoi_experiments::Settings;
use voronoi_experiments::labs::cells::{self, Detector, PICK, PRIORS, SENT, TOOL, Tool};
use voronoi_experiments::settings::common::{SEED, VIEW};
use voronoi_experiments::settings::constellations::{POINT_SET, POINTS};
use voronoi_experiments::settings::parts;
use voronoi_experiments::theory::design::{Descent, Design};

/// A drag as long as the largest point multiplies a weight by 2 to this power.
const DOUBLINGS: f64 = 8.0;

pub const ADD: Action = Action {
    key: "add",
    under: POINT_SET.name(),
    label: "Add a point",
    help: "Puts one more point where there is most room.",
    act: Act::Press(add),
};

pub const IMPROVE: Action = Action {
    key: "improve",
    under: POINT_SET.name(),
    label: "Improve",
    help: "Moves the points downhill on the exact error rate at this SNR, keeping their mean energy.",
    act: Act::Animate(|settings| {
        let noise = cells::noise(settings);
        let design = cells::design(settings, if noise.fading { Detector::Nearest } else { Detector::Map });
        let each_frame = (64 / design.points.len()).clamp(1, 3);
        let mut descent = Descent::new(design, noise, settings.get(SEED));
        Box::new(
            std::iter::from_fn(move || descent.by_ref().take(each_frame).last())
                .map(|points| Edits::default().points(POINTS, points)),
        )
    }),
};

fn add(settings: &Settings) -> Result<Edits, String> {
    let (constellation, mut weights) = (cells::constellation(settings), settings.get(PRIORS));
    if constellation.points().len() == MOST_POINTS {
        return Err(format!("A constellation holds up to {MOST_POINTS} points."));
    }
    // A sunflower's seeds cover the disc evenly.
    let places =
        (0..600).map(f64::from).map(|k| cis(k * TAU * 0.381_966) * constellation.peak() * (k / 600.0).sqrt());
    let room = |place: &C64| abs(constellation.point(constellation.nearest(*place)) - place);
    let roomiest = places.max_by(|a, b| room(a).total_cmp(&room(b))).unwrap_or_default();
    if !weights.is_empty() {
        weights.push(rounded(weights.iter().sum::<f64>() / weights.len() as f64));
    }
    let points = [settings.get(POINTS), vec![rounded(roomiest.re), rounded(roomiest.im)]].concat();
    // A drag may have left the view too close to hold the new point.
    Ok(Edits::default().set(POINTS, points).set(PRIORS, weights).clear(VIEW))
}

/// The dots, with areas that follow the priors.
pub fn draw_points(scene: &Cells, look: Look, radius: f64, pen: &mut Pen) {
    let (Design { points, priors, .. }, paint) = (&scene.design, INK.fill().edged(PAPER.line(1.5)));
    if scene.weighted {
        points.iter().zip(priors).for_each(|(&point, prior)| {
            pen.dot(point, (radius * (prior * points.len() as f64).sqrt()).clamp(2.0, 20.0), paint)
        });
    } else {
        pen.dots(points.iter().copied(), radius, paint);
    }
    if !scene.custom {
        return;
    }
    pen.dots(points.iter().copied(), radius * 2.0, INK.faded(0.1).fill());
    let tool = look.settings.get(TOOL);
    for (place, &point) in points.iter().enumerate() {
        match tool {
            Tool::Move | Tool::Weigh => pen.grip(place, point, format!("Point {}", place + 1)),
            Tool::Swap | Tool::Remove => {
                pen.button(place, point, format!("{} point {}", tool.choice().1, place + 1))
            }
        }
    }
    if let Some(&picked) = look.settings.get(PICK).and_then(|place| points.get(place)) {
        pen.dot(picked, radius + 9.0, ACCENT.line(3.0));
    }
}

pub fn use_tool(scene: &Cells, place: usize, to: C64, look: Look) -> Edits {
    let (mut points, mut weights, mut edits) =
        (scene.design.points.clone(), look.settings.get(PRIORS), Edits::default());
    let peak = scene.constellation.peak();
    match (look.settings.get(TOOL), look.settings.get(PICK)) {
        (Tool::Move, _) => {
            points[place] = C64::new(rounded(to.re), rounded(to.im));
            // The view fits the largest point, so it is zoomed to stay as it was.
            let (zoom, growth) = (look.zoom(), points.iter().copied().map(abs).fold(0.0, f64::max) / peak);
            edits = edits.numbers(
                VIEW,
                [zoom.factor * growth, zoom.shift.re / growth, zoom.shift.im / growth]
                    .map(|part| part.clamp(-1e6, 1e6)),
            );
        }
        (Tool::Weigh, _) => {
            weights.resize(points.len(), 1.0);
            let least = 1e-6 * weights.iter().sum::<f64>();
            weights[place] = rounded(
                weights[place].max(least)
                    * (DOUBLINGS * (to.im - points[place].im) / peak).clamp(-20.0, 20.0).exp2(),
            );
        }
        (Tool::Swap, None) => return edits.set(PICK, Some(place)),
        (Tool::Swap, Some(other)) => {
            points.swap(place, other);
            if !weights.is_empty() {
                weights.swap(place, other);
            }
        }
        (Tool::Remove, _) => {
            points.remove(place);
            if !weights.is_empty() {
                weights.remove(place);
            }
            edits = edits.clear(SENT);
        }
    }
    edits.set(POINTS, parts(points)).set(PRIORS, weights).clear(PICK)
}
