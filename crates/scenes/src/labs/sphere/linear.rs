//! What a linear detector sees: each antenna's estimate among the levels, and the noise as it is stretched.

use super::plane::Plane;
use super::{Sphere, regions};
use crate::drawing::style::{ACCENT, BEST, DASHED, GOOD, INK, MUTED, PAPER, heat, series};
use crate::drawing::{Frame, Layer, Pen, Zoom, px};
use crate::labs::{Look, parts};
use crate::words;
use voronoi_detectors::complex::{cis, dot, quarter_turn};
use voronoi_detectors::sphere::linear::Estimate;
use voronoi_detectors::{C64, c64};

/// The most antennas that get a picture.
const MOST_SHOWN: usize = 12;

/// Two deviations of each real part of the noise.
pub fn noise_radius(scene: &Sphere) -> f64 {
    2.0 * (scene.channel.noise / 2.0).sqrt()
}

/// How many times longer the filter makes the noise.
pub fn stretch(estimate: &Estimate) -> f64 {
    estimate.filter.iter().map(C64::norm_sqr).sum::<f64>().sqrt()
}

pub fn draw(scene: &Sphere, look: Look, pen: &mut Pen) {
    match &scene.plane {
        Some(plane) => draw_together(scene, plane, pen),
        None => draw_apart(scene, look, pen),
    }
}

/// Both estimates as one point. The main picture's disc of noise becomes an ellipse.
fn draw_together(scene: &Sphere, plane: &Plane, pen: &mut Pen) {
    let (axis, [first, second]) = (plane.axis, regions::rows(scene, plane));
    let frame = pen.enter(Frame::centred(pen.page(), axis.peak() + 1.6, Zoom::NONE));
    let far = parts::farthest(&frame);
    pen.polygon(&frame.bounds().corners(), heat(0.0).fill());
    let upright = axis.boundaries().map(|b| [c64(b, -far), c64(b, far)]);
    pen.lines(
        upright.clone().chain(upright.map(|ends| ends.map(quarter_turn))),
        series(4).line(1.8).dashed(DASHED),
    );
    let as_point = |x: &[C64]| if plane.real { c64(x[0].re, x[1].re) } else { x[0] };
    let swapped = scene.estimates[0].antenna == 1;
    let stretched = |noise: C64| {
        if swapped {
            c64(dot(second, noise), dot(first, noise))
        } else {
            c64(dot(first, noise), dot(second, noise))
        }
    };
    let centre = as_point(scene.sent.as_deref().unwrap_or(&scene.decision));
    let rim: Vec<C64> = (0..90)
        .map(|k| centre + stretched(cis(f64::from(4 * k).to_radians()) * noise_radius(scene)))
        .collect();
    pen.layer(Layer::Noise);
    pen.polygon(&rim, ACCENT.faded(0.2).fill().edged(ACCENT.line(1.6)));
    pen.layer(Layer::Base);
    let levels = || (0..axis.levels).map(|index| axis.level(index));
    pen.dots(
        levels().flat_map(|a| levels().map(move |b| c64(a, b))),
        (frame.unit() / 6.0).clamp(1.2, 4.5),
        INK.fill(),
    );
    parts::axis_names(pen, if plane.real { "x₁" } else { "Re x" }, if plane.real { "x₂" } else { "Im x" });
    let mut values = vec![C64::ZERO; scene.estimates.len()];
    scene.estimates.iter().for_each(|estimate| values[estimate.antenna] = estimate.value);
    pen.layer(Layer::Decision);
    pen.dot(as_point(&scene.decision), 6.0, BEST.fill());
    pen.layer(Layer::Received);
    pen.dot(as_point(&values), 5.0, INK.fill().edged(PAPER.line(1.5)));
    pen.label(as_point(&values), 8.0, "estimate", INK);
    pen.border();
}

fn draw_apart(scene: &Sphere, look: Look, pen: &mut Pen) {
    let (constellation, count, page) =
        (scene.channel.constellation, scene.estimates.len().min(MOST_SHOWN), pen.page());
    let side = |columns: usize| {
        (page.size().width / columns as f64).min(page.size().height / count.div_ceil(columns) as f64 - 24.0)
    };
    let columns = (1..=count).max_by(|&a, &b| side(a).total_cmp(&side(b))).unwrap_or(1);
    let height = page.size().height / count.div_ceil(columns) as f64;
    for (place, estimate) in scene.estimates.iter().take(count).enumerate() {
        let top = (place / columns) as f64 * height;
        let rect = page
            .inset(0.0, top, 0.0, page.size().height - top - height + 24.0)
            .column(place % columns, columns, 8.0)
            .square();
        parts::small_constellation(pen, rect, constellation, series(4).line(1.2).dashed(DASHED));
        if place < look.step {
            let sent = scene.sent.as_ref().map_or(estimate.decided, |sent| sent[estimate.antenna]);
            pen.disc(
                sent,
                noise_radius(scene) * stretch(estimate),
                ACCENT.faded(0.2).fill().edged(ACCENT.line(1.6)),
            );
            pen.dot(sent, 8.0, GOOD.line(2.0));
            pen.dot(estimate.decided, 5.0, BEST.fill());
            pen.dot(estimate.value, 4.0, INK.fill().edged(PAPER.line(1.0)));
        }
        pen.leave();
        let caption = format!(
            "x{}: noise × {}",
            words::subscript(estimate.antenna + 1),
            words::significant(stretch(estimate), 2)
        );
        pen.text(rect.at(0.5, 1.0) + px(0.0, 12.0), caption, MUTED.bold(12.0));
    }
    if scene.estimates.len() > count {
        pen.remark(&format!("The first {count} of {} antennas.", scene.estimates.len()));
    }
}
