//! One symbol as a noisy wave, and the two correlations that make it a point.

use super::{Cells, RECEIVED};
use crate::drawing::style::{ACCENT, BEST, DOTTED, FAINT, GOOD, MUTED, heat, series};
use crate::drawing::{Frame, Layer, Pen, Rect, Zoom};
use crate::labs::{Look, parts};
use crate::words;
use std::f64::consts::TAU;
use voronoi_detectors::complex::{abs, cis, dot};
use voronoi_detectors::{C64, c64};
use voronoi_experiments::random::Random;

const SAMPLES: usize = 72;
const CYCLES: f64 = 3.0;

/// The two carriers, cos and −sin, as the parts of one number. A point x is sent as the wave
/// `dot(x, carriers)`.
fn carriers(time: f64) -> C64 {
    cis(-TAU * CYCLES * time)
}

fn times() -> impl Iterator<Item = f64> + Clone {
    (0..SAMPLES).map(|k| (k as f64 + 0.5) / SAMPLES as f64)
}

/// The received samples.
pub struct Wave(Vec<f64>);

impl Wave {
    /// White noise of the channel's power, with its part along the carriers made to be what gives `y`.
    pub fn new(y: C64, noise: f64, random: &mut Random) -> Self {
        let white = Self(times().map(|_| random.normal() * (noise * SAMPLES as f64 / 4.0).sqrt()).collect());
        let along = y - white.point();
        Self(times().zip(white.0).map(|(time, noise)| noise + dot(along, carriers(time))).collect())
    }

    /// Twice the mean of the wave times each carrier.
    fn point(&self) -> C64 {
        times().zip(&self.0).map(|(time, sample)| carriers(time) * sample).sum::<C64>() * 2.0 / SAMPLES as f64
    }
}

pub fn draw(scene: &Cells, _look: Look, pen: &mut Pen) {
    let Some(wave) = &scene.waveform else { return };
    let (x, page, both) = (scene.constellation.point(scene.sent), pen.page(), pen.shows(Layer::Correlations));
    let noisy = if pen.shows(Layer::Received) {
        wave.0.iter().fold(0.0_f64, |most, sample| most.max(sample.abs()))
    } else {
        0.0
    };
    let top = 1.15 * noisy.max(scene.constellation.peak()).max(abs(x));
    let enter = |pen: &mut Pen, rect: Rect| {
        pen.layer(Layer::Base);
        pen.enter(Frame::stretched(rect, c64(0.0, -top), c64(1.0, top)));
        pen.line(C64::ZERO, C64::ONE, FAINT.line(1.0));
        pen.border();
    };
    enter(pen, page.inset(0.0, 0.0, 0.0, if both { 0.54 * page.size().height } else { 0.0 }));
    pen.layer(Layer::Received);
    pen.path(times().zip(&wave.0).map(|(time, &sample)| c64(time, sample)), BEST.line(1.6));
    pen.label(c64(1.0, top), 0.0, "received", BEST);
    pen.layer(Layer::Sent);
    pen.path(
        (0..=200).map(|k| f64::from(k) / 200.0).map(|time| c64(time, dot(x, carriers(time)))),
        GOOD.line(2.6),
    );
    pen.label(c64(0.0, top), 0.0, format!("sent: {}", scene.name(scene.sent)), GOOD);
    pen.layer(Layer::Base);
    pen.label(c64(1.0, -top), 0.0, "time →", MUTED);
    for (place, (part, carrier, name)) in
        [(C64::ONE, "cos", "Re y"), (C64::I, "−sin", "Im y")].into_iter().enumerate().filter(|_| both)
    {
        enter(pen, page.inset(0.0, 0.5 * page.size().height, 0.0, 0.0).column(place, 2, 8.0));
        let product =
            |(time, sample): (f64, &f64)| [time.into(), c64(time, sample * dot(part, carriers(time)))];
        pen.lines(
            times().zip(&wave.0).map(product),
            series(2).faded(0.55).line(pen.frame().unit() / SAMPLES as f64),
        );
        let value = dot(part, wave.point());
        pen.line(c64(0.0, value / 2.0), c64(1.0, value / 2.0), BEST.line(2.2));
        pen.label(c64(0.0, top), 0.0, format!("received × {carrier}"), series(2));
        pen.label(c64(1.0, -top), 0.0, format!("2 × mean = {name} = {}", words::significant(value, 3)), BEST);
    }
}

/// A point that can be dragged, beside the wave that it stands for and that wave's two parts.
pub fn draw_with_point(scene: &Cells, pen: &mut Pen) {
    const REACH: f64 = 4.4;
    let (page, x) = (pen.page(), scene.received);
    let side = (0.42 * page.size().width).max(0.56 * page.size().height).min(page.size().height);
    let [plane, wave] = match page.size().width > 1.4 * page.size().height {
        true => [page.inset(0.0, 0.0, page.size().width - side, 0.0), page.inset(side + 12.0, 0.0, 0.0, 0.0)],
        false => [
            page.inset(0.0, 0.0, 0.0, page.size().height - side).square(),
            page.inset(0.0, side + 8.0, 0.0, 0.0),
        ],
    };
    let parts = [(x.re.into(), ACCENT, "a"), (C64::I * x.im, series(2), "b")];
    let frame = pen.enter(Frame::centred(plane, REACH, Zoom::NONE));
    pen.polygon(&frame.bounds().corners(), heat(0.0).fill());
    pen.lines([C64::ONE, C64::I].map(|axis| [-axis * 99.0, axis * 99.0]), FAINT.line(1.0));
    parts::edge_numbers(pen, None);
    pen.disc(C64::ZERO, abs(x), FAINT.line(1.0).dashed(DOTTED));
    for ((part, colour, name), start) in parts.into_iter().zip([C64::ZERO, x.re.into()]) {
        pen.line(start, start + part, colour.line(3.5));
        pen.keep_clear(start + part / 2.0, 6.0);
        let text = format!("{name} = {}", words::fixed(part.re + part.im, 1));
        pen.label(start + part / 2.0, 6.0, text, colour);
    }
    let knob = pen.handle(RECEIVED, x, 9.0, GOOD, "The point x");
    pen.label(knob, 14.0, "x", GOOD);
    pen.border();

    let top = REACH
        * if wave.size().height < plane.size().height {
            1.2
        } else {
            plane.size().height / plane.shorter_side()
        };
    pen.enter(Frame::stretched(wave, c64(0.0, -top), c64(1.0, top)));
    pen.line(C64::ZERO, C64::ONE, FAINT.line(1.0));
    pen.lines(
        [-abs(x), abs(x)].map(|height| [c64(0.0, height), c64(1.0, height)]),
        FAINT.line(1.0).dashed(DOTTED),
    );
    let curve = |point: C64| {
        (0..=200).map(|k| f64::from(k) / 200.0).map(move |time| c64(time, dot(point, carriers(time))))
    };
    parts.into_iter().for_each(|(part, colour, _)| pen.path(curve(part), colour.faded(0.55).line(1.4)));
    pen.path(curve(x), GOOD.line(3.2));
    pen.label(c64(0.0, top), 0.0, "a cos", ACCENT);
    pen.label(c64(0.5, top), 0.0, "−b sin", series(2));
    pen.label(c64(1.0, top), 0.0, "their sum", GOOD);
    pen.label(c64(1.0, -top), 0.0, "time →", MUTED);
    pen.border();
}
