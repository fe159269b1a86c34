//! Simpler pictures of one symbol, for the course.

use super::Cells;
use crate::drawing::style::{ACCENT, BAD, BEST, DASHED, FAINT, GOOD, GRID, INK, MUTED, PAPER, heat};
use crate::drawing::{Frame, Layer, Pen, Zoom};
use crate::labs::{Edits, Look, parts};
use crate::words;
use voronoi_detectors::{C64, Symbol, c64};
use voronoi_experiments::labs::cells::{PRIORS, Pushed, SEARCH, Y};
use voronoi_experiments::random::Stream;
use voronoi_experiments::settings::common::{SEED, SNR};

/// The handles of the sketches. The bell of point k has the last one plus k.
pub const FIRST_HANDLE: usize = 3000;
const ALONG_AXIS: usize = FIRST_HANDLE;
const FADED_POINT: usize = FIRST_HANDLE + 1;
const NOISE_LEVEL: usize = FIRST_HANDLE + 2;
const FIRST_BELL: usize = FIRST_HANDLE + 3;

/// The prior of a bell that reaches the top of its picture.
fn full_height(scene: &Cells) -> f64 {
    let priors = &scene.design.priors;
    priors.iter().copied().fold(if scene.weighted { 2.0 / priors.len() as f64 } else { 0.0 }, f64::max)
}

pub fn drag(scene: &Cells, handle: usize, to: C64) -> Edits {
    match handle {
        ALONG_AXIS => Edits::default().points(Y, [to.re.into()]),
        FADED_POINT => Edits::dragged_gain(to / scene.constellation.point(scene.sent)).clear(Y),
        NOISE_LEVEL => Edits::default().set(SNR, (-2.0 * to.im).round() / 2.0 + 0.0),
        bell => {
            let (place, priors) = (bell - FIRST_BELL, &scene.design.priors);
            let own = (to.im * full_height(scene)).clamp(0.02, 0.98);
            let others = (1.0 - priors[place]).max(1e-9);
            let share =
                |(k, prior): (usize, &f64)| if k == place { own } else { (1.0 - own) * prior / others };
            Edits::default().numbers(PRIORS, priors.iter().enumerate().map(share))
        }
    }
}

/// Along the real axis: how likely each received value is, for each point.
pub fn bell(scene: &Cells, pen: &mut Pen) {
    let points = &scene.design.points;
    let priors = &scene.design.priors;
    let reach = scene.constellation.peak() * 1.1 + 2.0 * scene.constellation.unit();
    let likeliest = full_height(scene);
    let height = |symbol: usize, y: f64| {
        priors[symbol] / likeliest * (-(y - points[symbol].re).powi(2) / scene.noise_here).exp()
    };
    let frame = Frame::stretched(pen.page().inset(4.0, 4.0, 4.0, 24.0), c64(-reach, -0.08), c64(reach, 1.15));
    pen.enter(frame);
    parts::x_axis(pen, frame, "y", 9.0);
    let places = || (0..=400).map(|k| reach * (f64::from(k) / 200.0 - 1.0));
    let sent = usize::from(scene.sent);
    let walls = scene.regions().walls(sent);
    pen.layer(Layer::Shade);
    let outside = places().filter(|&y| walls.iter().any(|wall| wall.normal.re * y > wall.offset));
    pen.lines(
        outside.map(|y| [y.into(), c64(y, height(sent, y))]),
        BAD.towards(PAPER, 0.35).line(frame.rect.size().width / 400.0 + 0.6),
    );
    pen.layer(Layer::Walls);
    let upright =
        scene.regions().all_walls().filter(|wall| wall.normal.im.abs() < 1e-9).map(|wall| wall.at(0.0).re);
    upright.for_each(|x| pen.line(c64(x, -1.0), c64(x, 2.0), MUTED.line(2.0)));
    for (symbol, point) in points.iter().enumerate().take(16) {
        let colour = if symbol == sent && pen.shows(Layer::Sent) { GOOD } else { ACCENT };
        pen.layer(Layer::Base);
        pen.path(places().map(|y| c64(y, height(symbol, y))), colour.line(2.4));
        pen.dot(point.re, 5.0, INK.fill());
        let (peak, name) = (c64(point.re, height(symbol, point.re)), scene.name(symbol as Symbol));
        if scene.weighted {
            pen.handle(FIRST_BELL + symbol, peak, 6.0, colour, format!("Prior of {name}"));
            let text = format!("{name}, sent {}% of the time", words::fixed(100.0 * priors[symbol], 0));
            pen.label(peak, 11.0, text, colour);
        } else {
            pen.label(peak, 4.0, format!("if {name} was sent"), colour);
        }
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
    let frame = pen.enter(Frame::centred(pen.page(), parts::reach(constellation) * 1.05, Zoom::NONE));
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
    if sent != C64::ZERO {
        let knob = pen.handle(FADED_POINT, sent * gain, 7.0, GOOD, "The point hx");
        pen.label(knob, 12.0, "hx", GOOD);
    }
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
    pen.layer(Layer::Strays);
    let knob = pen.handle(
        NOISE_LEVEL,
        c64(0.96 * scene.cloud.len() as f64, used_up),
        7.0,
        INK,
        "Level of the noise",
    );
    pen.label(knob, 12.0, "noise", INK);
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
