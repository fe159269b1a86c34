//! What stops the paper's two searches: the bound on patterns, and the threshold on the metric.

use super::Sphere;
use super::words::pattern;
use crate::drawing::style::{ACCENT, BAD, BEST, DASHED, GOOD, INK, MUTED, heat};
use crate::drawing::{Frame, Pen, px};
use crate::labs::{Look, parts};
use crate::words;
use voronoi_detectors::c64;
use voronoi_detectors::sphere::{Method, Step};
use voronoi_experiments::labs::sphere::{Receiver, step_energy};
use voronoi_experiments::theory::{gamma, lattice};

const ROWS: usize = 5;

pub fn draw_patterns(scene: &Sphere, look: Look, pen: &mut Pen) {
    let as_pattern = |(step, seen)| {
        if let &Step::Pattern { ref shifts, cost, within } = seen {
            Some((step, shifts, cost, within))
        } else {
            None
        }
    };
    let all: Vec<_> = (1..).zip(&scene.record.steps).filter_map(as_pattern).collect();
    let reached = all.partition_point(|pattern| pattern.0 <= look.step);
    let first = reached.saturating_sub(2).min(all.len().saturating_sub(ROWS));
    let (page, bound) = (pen.page(), scene.record.squared_radius(look).map(|best| 4.0 * best));
    let longest = parts::usable(
        all.iter().skip(first).take(ROWS).map(|pattern| pattern.2).chain(bound).fold(0.0, f64::max),
    );
    let bars = page.inset(0.62 * page.size().width, 16.0, 8.0, 0.0);
    let small = MUTED.sized(12.0);
    pen.text(page.at(0.58, 0.0) + px(0.0, 7.0), "probability", small.right());
    pen.text(bars.low - px(0.0, 9.0), "cost", small.left());
    // The paper's probability needs a centre in every dimension.
    let has_free = (0..scene.channel.dimensions()).any(|dimension| scene.is_free(dimension));
    for (row, &(_, shifts, cost, within)) in all.iter().skip(first).take(ROWS).enumerate() {
        let (number, start) = (first + row + 1, bars.at(0.0, (row as f64 + 0.5) / ROWS as f64));
        if number == reached {
            pen.line(
                px(0.0, start.y),
                px(page.high.x, start.y),
                heat(0.3).line(bars.size().height / ROWS as f64),
            );
        }
        let style = if !within {
            BAD
        } else if number <= reached {
            INK
        } else {
            MUTED
        }
        .sized(12.5);
        let chance = lattice::pattern_probability(&scene.diagonals.after, shifts, scene.channel.noise);
        let chance = if has_free { "–".into() } else { words::significant(chance, 2) };
        pen.text(px(4.0, start.y), format!("{number}.  {}", pattern(scene, shifts)), style.left());
        pen.text(px(0.58 * page.size().width, start.y), chance, style.right());
        pen.line(
            start,
            start + px((bars.size().width * cost / longest).max(1.5), 0.0),
            if within { ACCENT } else { BAD }.line(8.0),
        );
    }
    if let Some(bound) = bound {
        let top = bars.at(bound / longest, 0.0);
        pen.line(top, bars.at(bound / longest, 1.0), BEST.line(2.2).dashed(DASHED));
        let text = if page.size().width > 450.0 { "- - 4 × best metric" } else { "- - bound" };
        pen.text(page.at(1.0, 0.0) + px(0.0, 7.0), text, BEST.bold(12.0).right());
    }
}

/// The paper's Fig. 3, on a log scale so that both densities show at any SNR.
pub fn draw_densities(scene: &Sphere, look: Look, pen: &mut Pen) {
    let Receiver::Search(Method::Layered(thresholds)) = scene.receiver else { return };
    let (shape, noise) = (scene.channel.dimensions() as f64 / 2.0, scene.channel.noise);
    let scales = [noise, noise + step_energy(look.settings)];
    let spread = 1.7 / shape.sqrt();
    let low = ((scales[0] * shape).log10() - spread).min(thresholds.good_enough.log10() - 0.1);
    let high = (scales[1] * shape).log10() + 0.7 * spread;
    let frame = pen.enter(Frame::stretched(pen.page(), c64(low, -0.06), c64(high, 1.1)));
    for (scale, (name, colour)) in
        scales.into_iter().zip([("the sent point", GOOD), ("one level wrong", BAD)])
    {
        let height = |x: f64| gamma::density(shape, x) * x / (gamma::density(shape, shape) * shape);
        let places = (0..=200).map(|k| low + (high - low) * f64::from(k) / 200.0);
        pen.path(places.map(|at| c64(at, height(10f64.powf(at) / scale))), colour.line(2.2));
        pen.label(c64((scale * shape).log10(), 0.55), 0.0, name, colour);
    }
    let threshold = thresholds.good_enough.log10();
    pen.line(c64(threshold, -1.0), c64(threshold, 2.0), INK.line(2.0).dashed(DASHED));
    let text = format!("stop below {}", words::significant(thresholds.good_enough, 3));
    pen.label(c64(threshold, 0.95), 2.0, text, INK);
    let found = scene.record.records(look).map(|node| c64(node.metric.log10().clamp(low, high), 0.04));
    pen.dots(found, 5.0, BEST.fill());
    pen.polygon(&frame.bounds().corners(), MUTED.faded(0.4).line(1.0));
}
