//! The diagonal of R before and after ordering, against its means and the layered search's thresholds.

use super::Sphere;
use crate::drawing::style::{ACCENT, BAD, DASHED, DOTTED, FAINT, GOOD, INK, MUTED};
use crate::drawing::{Frame, Pen};
use crate::labs::{Look, parts};
use voronoi_detectors::sphere::{Decoder, Layer, Method};
use voronoi_detectors::{C64, c64};
use voronoi_experiments::Settings;
use voronoi_experiments::labs::sphere::{self, Receiver};
use voronoi_experiments::settings::constellations::CONSTELLATION;
use voronoi_experiments::theory::lattice::ordered_diagonal;

pub struct Diagonals {
    before: Vec<f64>,
    pub after: Vec<f64>,
    ordered_means: Vec<f64>,
}

impl Diagonals {
    pub fn new(settings: &Settings, h: &[C64], y: &[C64], ordered: &Decoder) -> Self {
        let mut plain = sphere::decoder(&settings.but(sphere::ORDERING, sphere::Order::None));
        plain.load(h, y);
        let ordered_means = ordered_diagonal(
            h.len() / y.len(),
            y.len(),
            settings.get(CONSTELLATION).constellation().is_real(),
        );
        Self { before: plain.squared_diagonal(), after: ordered.squared_diagonal(), ordered_means }
    }
}

pub fn draw(scene: &Sphere, _look: Look, pen: &mut Pen) {
    let (Diagonals { before, after, ordered_means }, count) = (&scene.diagonals, scene.channel.tx as f64);
    let top = parts::usable(
        1.1 * before.iter().chain(after).fold(scene.channel.rx as f64, |most, &square| most.max(square)),
    );
    let thresholds = if let Receiver::Search(Method::Layered(thresholds)) = scene.receiver {
        Some(thresholds)
    } else {
        None
    };
    let kinds: &[_] = match thresholds {
        Some(_) => &[("reliable", GOOD), ("ordinary", ACCENT), ("weak", BAD)],
        None => &[("ordered", ACCENT)],
    };
    let key = [&[("as given", MUTED)], kinds, &[("- - mean", MUTED), ("··· mean, by norms", INK)]].concat();
    let frame =
        Frame::stretched(parts::key(pen, &key).inset(34.0, 4.0, 2.0, 4.0), C64::ZERO, c64(count, top));
    parts::y_axis(pen, frame);
    for (k, (&before, &after)) in (0..).map(f64::from).zip(before.iter().zip(after)) {
        let colour = match thresholds.map(|thresholds| thresholds.layer(after)) {
            Some(Layer::Reliable) => GOOD,
            Some(Layer::Weak) => BAD,
            _ => ACCENT,
        };
        pen.rectangle((k + 0.1).into(), c64(k + 0.42, before), FAINT.fill());
        pen.rectangle((k + 0.42).into(), c64(k + 0.92, after), colour.fill());
    }
    let steps = |means: &[f64]| {
        (0..)
            .map(f64::from)
            .zip(means)
            .flat_map(|(k, &mean)| [c64(k + 0.1, mean), c64(k + 0.9, mean)])
            .collect::<Vec<_>>()
    };
    let plain_means: Vec<f64> =
        (0..scene.channel.tx).map(|k| scene.channel.rx.saturating_sub(k) as f64).collect();
    pen.path(steps(&plain_means), MUTED.line(1.4).dashed(DASHED));
    pen.path(steps(ordered_means), INK.line(1.8).dashed(DOTTED));
    for (level, colour) in thresholds.iter().flat_map(|t| [(t.reliable, GOOD), (t.weak, BAD)]) {
        pen.line(c64(0.0, level), c64(count, level), colour.line(1.8));
    }
}
