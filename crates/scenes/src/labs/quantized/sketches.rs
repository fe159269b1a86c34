//! Simpler pictures of two fades, for the course.

use super::{FADED_CORNER, FIRST_POINT, Quantized, TIME};
use crate::drawing::style::{ACCENT, BAD, DASHED, FAINT, GOOD, GRID, INK, MUTED, PAPER, heat};
use crate::drawing::{Frame, Pen, Zoom};
use crate::labs::{Look, parts};
use crate::words;
use std::f64::consts::TAU;
use voronoi_detectors::complex::cis;
use voronoi_detectors::{C64, c64};
use voronoi_experiments::labs::quantized::MOMENT;
use voronoi_experiments::random::Stream;
use voronoi_experiments::settings::common::{DRAW, SEED};

/// The points as they are sent, and as the two fades leave them.
pub fn squeezed(scene: &Quantized, pen: &mut Pen) {
    let frame = pen.enter(Frame::centred(pen.page(), 1.3, Zoom::NONE));
    let (sent, [first, second]) = (scene.channel.code.points(), scene.fades.0);
    let faded: Vec<C64> = sent.iter().map(|x| c64(x.re * first, x.im * second)).collect();
    pen.polygon(&frame.bounds().corners(), heat(0.0).fill());
    pen.lines([C64::ONE, C64::I].map(|axis| [-axis * 99.0, axis * 99.0]), GRID.line(1.5));
    parts::axis_names(pen, "axis 1", "axis 2");
    pen.lines(sent.iter().zip(&faded).map(|(&from, &to)| [from, to]), FAINT.line(1.2).dashed(DASHED));
    pen.dots(sent.iter().copied(), scene.dot_radius(), MUTED.line(1.5));
    let merged = |point: &&C64| faded.iter().filter(|other| (*other - *point).norm_sqr() < 1e-3).count() > 1;
    pen.dots(
        faded.iter().filter(|point| !merged(point)).copied(),
        scene.dot_radius(),
        INK.fill().edged(PAPER.line(1.2)),
    );
    pen.dots(faded.iter().filter(merged).copied(), scene.dot_radius() + 2.0, BAD.fill());
    let corner = sent.len() - 1;
    pen.dot(sent[corner], 15.0, ACCENT.faded(0.15).fill());
    pen.keep_clear(sent[corner], 15.0);
    pen.grip(FIRST_POINT + corner, sent[corner], "Corner as sent, which turns the constellation");
    let knob = pen.handle(
        FADED_CORNER,
        faded[corner],
        scene.dot_radius(),
        if merged(&&faded[corner]) { BAD } else { INK },
        "Corner as faded",
    );
    let text = format!("|h₁| = {}, |h₂| = {}", words::short(first, 2), words::short(second, 2));
    pen.label(knob, 14.0, text, INK);
    pen.border();
}

/// A gain that drifts, made of echoes that each turn at their own rate, and two ways to place a pair on it.
pub fn interleaving(look: Look, pen: &mut Pen) {
    const ECHOES: usize = 16;
    let mut random = Stream::for_scene(look.settings.get(SEED)).draw(look.settings.get(DRAW));
    let echoes: Vec<(C64, f64)> =
        (0..ECHOES).map(|_| (random.phase(), 3.0 * TAU * random.phase().re)).collect();
    let size = |time: f64| {
        (echoes.iter().map(|(start, rate)| start * cis(rate * time)).sum::<C64>().norm_sqr() / ECHOES as f64)
            .sqrt()
    };
    let curve: Vec<C64> = (0..=400).map(|k| f64::from(k) / 400.0).map(|time| c64(time, size(time))).collect();
    let frame = Frame::stretched(pen.page().inset(34.0, 6.0, 4.0, 6.0), c64(0.0, -0.25), c64(1.0, 2.4));
    pen.enter(frame);
    parts::y_axis(pen, frame);
    pen.path(curve.iter().copied(), ACCENT.line(2.2));
    pen.label(c64(0.0, 2.4), 0.0, "|h|", ACCENT);
    pen.label(c64(1.0, -0.25), 0.0, "time →", MUTED);
    let deepest = curve[30..200].iter().min_by(|a, b| a.im.total_cmp(&b.im)).map_or(0.0, |point| point.re);
    let first = look.settings.get(MOMENT).unwrap_or(deepest);
    let knob = pen.handle(TIME, c64(first, size(first)), 7.0, INK, "Time of the symbol");
    pen.label(knob, 13.0, "a symbol", INK);
    for (time, name, colour) in
        [(first + 0.006, "the next one", BAD), (first + 0.4, "one sent much later", GOOD)]
    {
        pen.dot(c64(time, size(time)), 6.0, colour.fill().edged(PAPER.line(1.2)));
        pen.keep_clear(c64(time, size(time)), 7.0);
        pen.label(c64(time, size(time)), 10.0, name, colour);
    }
}
