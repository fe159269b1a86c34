//! Simpler pictures of one symbol, for the course.

use super::Cells;
use crate::drawing::style::{ACCENT, BAD, BEST, DASHED, FAINT, GOOD, GRID, INK, MUTED, PAPER, heat};
use crate::drawing::{Frame, Layer, Pen, Zoom};
use crate::labs::{Look, parts};
use crate::words;
use voronoi_detectors::{C64, Symbol, c64};
use voronoi_experiments::labs::cells::{Pushed, SEARCH};
use voronoi_experiments::random::Stream;
use voronoi_experiments::settings::common::{SEED, SNR};

/// The handle that slides y along the real axis.
pub const ALONG_AXIS: usize = 1001;

/// Along the real axis: how likely each received value is, for each point.
pub fn bell(scene: &Cells, pen: &mut Pen) {
    let (points, priors, reach) = (
        &scene.design.points,
        &scene.design.priors,
        scene.constellation.peak() * 1.1 + 2.0 * scene.constellation.unit(),
    );
    let likeliest = priors.iter().copied().fold(0.0, f64::max);
    let height = |symbol: usize, y: f64| {
        priors[symbol] / likeliest * (-(y - points[symbol].re).powi(2) / scene.noise_here).exp()
    };
    let frame = Frame::stretched(pen.page().inset(4.0, 4.0, 4.0, 24.0), c64(-reach, -0.08), c64(reach, 1.15));
    pen.enter(frame);
    parts::x_axis(pen, frame, "y", 9.0);
    let (places, sent) =
        (|| (0..=400).map(|k| reach * (f64::from(k) / 200.0 - 1.0)), usize::from(scene.sent));
    let walls = scene.regions().walls(sent);
    pen.layer(Layer::Shade);
    let outside = places().filter(|&y| walls.iter().any(|wall| wall.normal.re * y > wall.offset));
    pen.lines(
        outside.map(|y| [y.into(), c64(y, height(sent, y))]),
        BAD.towards(PAPER, 0.35).line(frame.rect.size().re / 400.0 + 0.6),
    );
    pen.layer(Layer::Walls);
    let upright =
        scene.regions().all_walls().filter(|wall| wall.normal.im.abs() < 1e-9).map(|wall| wall.at(0.0).re);
    upright.for_each(|x| pen.line(c64(x, -1.0), c64(x, 2.0), MUTED.line(2.0)));
    for (symbol, point) in points.iter().enumerate().take(16) {
        let colour = if symbol == sent && pen.shows(Layer::Sent) { GOOD } else { ACCENT };
        pen.layer(Layer::Base);
        pen.path(places().map(|y| c64(y, height(symbol, y))), colour.line(2.4));
        pen.dot(point.re.into(), 5.0, INK.fill());
        pen.label(
            c64(point.re, height(symbol, point.re)),
            4.0,
            format!("if {} was sent", scene.name(symbol as Symbol)),
            colour,
        );
        pen.layer(Layer::Received);
        pen.dot(
            c64(scene.received.re, height(symbol, scene.received.re)),
            5.0,
            colour.fill().edged(PAPER.line(1.0)),
        );
    }
    pen.line(c64(scene.received.re, 0.0), c64(scene.received.re, 2.0), BEST.line(1.6).dashed(DASHED));
    let knob = pen.handle(ALONG_AXIS, scene.received.re.into(), 8.0, BEST, "Received value");
    pen.label(knob, 12.0, format!("y = {}", words::fixed(scene.received.re, 2)), BEST);
}

/// y = hx + n, before the gain is divided out.
pub fn faded(scene: &Cells, pen: &mut Pen) {
    let (constellation, gain) = (&scene.constellation, scene.channel_gain);
    let frame = pen.enter(Frame::centred(pen.page(), parts::reach(constellation) * 1.3, Zoom::NONE));
    let far = parts::farthest(&frame);
    pen.polygon(&frame.bounds().corners(), heat(0.0).fill());
    pen.lines([C64::ONE, C64::I].map(|axis| [-axis * far, axis * far]), GRID.line(1.2));
    pen.dots(constellation.points().iter().copied(), 5.0, FAINT.line(1.5));
    let noisy = scene.cloud.iter().take(400).map(|(arrival, _)| {
        (arrival.received - constellation.point(arrival.sent)) * arrival.gain
            + constellation.point(arrival.sent) * gain
    });
    pen.dots(noisy, 2.0, ACCENT.faded(0.45).fill());
    pen.dots(constellation.points().iter().map(|point| point * gain), 5.0, INK.fill().edged(PAPER.line(1.2)));
    let sent = constellation.point(scene.sent);
    pen.layer(Layer::Sent);
    pen.arrow(sent, sent * gain, GOOD.line(2.0));
    pen.label(sent, 8.0, "x", GOOD);
    pen.label(sent * gain, 8.0, "hx", GOOD);
    pen.border();
}

/// The power of each symbol's gain, with a cross where the symbol was decided wrongly.
pub fn fades(scene: &Cells, look: Look, pen: &mut Pen) {
    let frame = Frame::stretched(
        pen.page().inset(36.0, 6.0, 4.0, 24.0),
        c64(0.0, -40.0),
        c64(scene.cloud.len() as f64, 12.0),
    );
    pen.enter(frame);
    parts::x_axis(pen, frame, "symbol", 5.0);
    parts::y_axis(pen, frame);
    let marked = pen.shows(Layer::Strays);
    let those = |wrong: bool| {
        let all = scene.cloud.iter().enumerate().filter(move |(_, (_, right))| (marked && !right) == wrong);
        all.map(|(place, (arrival, _))| {
            c64(place as f64, (10.0 * arrival.gain.norm_sqr().log10()).max(-39.0))
        })
    };
    let used_up = -look.settings.get(SNR);
    pen.lines(
        marked.then(|| [0.0, scene.cloud.len() as f64].map(|x| c64(x, used_up))),
        INK.line(1.6).dashed(DASHED),
    );
    pen.dots(those(false), 2.0, ACCENT.faded(0.55).fill());
    pen.crosses(those(true), 4.5, BAD.line(2.2));
    pen.label(c64(0.0, 12.0), 0.0, "|h|² in dB", MUTED);
}

/// Symbols as they come, and as importance sampling draws them. One that has crossed two walls is ringed.
pub fn pushed(scene: &Cells, look: Look, pen: &mut Pen) {
    let frame = pen.enter(Frame::centred(pen.page(), parts::reach(&scene.constellation), Zoom::NONE));
    pen.polygon(&frame.bounds().corners(), heat(0.0).fill());
    pen.lines(parts::edges(scene.regions(), parts::farthest(&frame)), MUTED.line(1.3));
    pen.dots(scene.cloud.iter().map(|(arrival, _)| arrival.received), 2.0, ACCENT.faded(0.45).fill());
    pen.dots(scene.design.points.iter().copied(), 5.0, INK.fill().edged(PAPER.line(1.2)));
    let Some(pushed) = Pushed::new(look.settings, look.settings.get(SEARCH)) else {
        return pen.remark("Errors are common enough to count.");
    };
    let mut random = Stream::for_scene(look.settings.get(SEED)).draw(0);
    let drawn: Vec<_> = (0..200).map(|_| pushed.draw(&mut random)).collect();
    let weight = drawn.iter().map(|pair| pair.1).fold(0.0, f64::max);
    pen.crosses(drawn.iter().map(|pair| pair.0.received), 3.2, BAD.line(1.7));
    pen.dots(drawn.iter().filter(|pair| pair.1 < weight).map(|pair| pair.0.received), 8.0, INK.line(1.8));
    pen.remark(&format!("Each cross weighs {}.", words::significant(weight, 3)));
    pen.border();
}
