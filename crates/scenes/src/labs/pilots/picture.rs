//! The bits, the turned constellation, and what the receiver makes of it.

use super::{PHASE, Pilots};
use crate::drawing::style::{ACCENT, BAD, BEST, DASHED, FAINT, GOOD, INK, MUTED, PAPER, heat, series};
use crate::drawing::{Frame, Layer, Pen, Rect, Size, Zoom, px};
use crate::labs::{Look, parts};
use crate::words;
use voronoi_detectors::block::parity::{self, qam16};
use voronoi_detectors::complex::arg;
use voronoi_detectors::{C64, c64};
use voronoi_experiments::labs::block::{Block, Channel};
use voronoi_experiments::labs::pilots::Scheme;
use voronoi_experiments::random::Stream;
use voronoi_experiments::settings::common::{DRAW, SEED};

const KEY: f64 = 26.0;
const ROW: f64 = 54.0;

/// Draws each symbol's bits over its point, and returns the height used.
pub fn draw_bits(scene: &Pilots, pen: &mut Pen) -> f64 {
    let (pitch, length) = (4.0 * KEY + 6.0, scene.block.sent.len());
    let across = (((pen.page().size().width + 10.0) / pitch) as usize).clamp(1, length);
    let left = (pen.page().size().width + 10.0 - pitch * across as f64) / 2.0;
    for (t, &symbol) in scene.block.sent.iter().enumerate() {
        let middle =
            px(left + pitch * (t % across) as f64 + 2.0 * KEY, ROW * (t / across) as f64 + KEY / 2.0 + 1.0);
        let point = if t == 0 { scene.scheme.first_point(scene.data()) } else { qam16().point(symbol) };
        let text = format!("x{} = {}", words::subscript(t + 1), words::point(point));
        pen.text(middle + px(0.0, KEY), text, series(t).text().bold());
        if t == 0 {
            let [p1, p2] = parity::parity_bits(scene.data().iter().copied());
            pen.polygon(
                &Rect::around(middle, Size::new(4.0 * KEY - 2.0, KEY - 2.0)).corners(),
                heat(0.4).fill(),
            );
            pen.text(
                middle,
                if scene.scheme.has_parity() { format!("parity {p1} {p2}") } else { "pilot √10".into() },
                INK.bold(14.0),
            );
            continue;
        }
        for bit in 0..4 {
            let lit = scene.labels.label(symbol) & 8 >> bit != 0;
            let name = format!("Bit {} of symbol {}, now {}", bit + 1, t + 1, u8::from(lit));
            pen.key(
                4 * (t - 1) + bit,
                middle + px(KEY * (bit as f64 - 1.5), 0.0),
                KEY - 2.0,
                if lit { "1" } else { "0" },
                lit,
                name,
            );
        }
    }
    ROW * length.div_ceil(across) as f64
}

pub fn draw_samples(pen: &mut Pen, samples: impl Iterator<Item = C64>, radius: f64) {
    for (t, sample) in samples.enumerate() {
        pen.dot(sample, radius, series(t).fill().edged(PAPER.line(1.5)));
        pen.text(sample, (t + 1).to_string(), PAPER.bold(radius * 1.3).minor());
        pen.keep_clear(sample, radius);
    }
}

pub fn draw_channel(scene: &Pilots, pen: &mut Pen, rect: Rect) {
    let (gain, frame) = (scene.block.gain, pen.enter(Frame::centred(rect, 5.9, Zoom::NONE)));
    pen.polygon(&frame.bounds().corners(), heat(0.0).fill());
    if scene.scheme.has_parity() && pen.shows(Layer::Shade) {
        pen.polygon(
            &[c64(0.0, 0.0), c64(30.0, 0.0), c64(30.0, 30.0), c64(0.0, 30.0)].map(|corner| corner * gain),
            heat(0.3).fill(),
        );
    }
    pen.lines(
        parts::walls(qam16(), 30.0).into_iter().map(|ends| ends.map(|end| end * gain)),
        FAINT.line(1.2),
    );
    pen.dots(qam16().points().iter().map(|point| point * gain), 3.5, MUTED.fill());
    pen.disc(C64::ZERO, 5.2, FAINT.line(1.0).dashed(DASHED));
    pen.line(C64::ZERO, gain * 5.2, INK.line(2.0));
    draw_samples(pen, scene.block.received.iter().copied(), (frame.unit() / 3.0).clamp(7.5, 11.0));
    let knob = pen.handle(PHASE, gain * 5.2, 8.0, INK, "Channel phase");
    pen.label(knob, 14.0, format!("phase {}°", words::fixed(arg(gain).to_degrees(), 0)), INK);
    if scene.scheme.has_parity() && rect.size().width > 250.0 && pen.shows(Layer::Shade) {
        pen.label(gain * c64(2.2, 4.4), 0.0, "x₁’s quadrant", BEST);
    }
    pen.border();
}

pub fn draw_receiver(scene: &Pilots, look: Look, pen: &mut Pen) {
    let (lambda, data) = scene.candidate(look);
    let (page, columns) = (pen.page(), scene.data().len().div_ceil(6));
    let square = page.inset(0.0, 0.0, 94.0 * columns as f64 + 10.0, 0.0).square();
    parts::small_constellation(pen, square, qam16(), FAINT.line(1.0));
    (1..).zip(&data).for_each(|(t, &symbol)| parts::fill_cell(pen, qam16(), symbol, series(t).faded(0.2)));
    draw_samples(
        pen,
        scene.block.received.iter().map(|sample| sample * lambda),
        (square.size().width / 30.0).clamp(7.5, 11.0),
    );
    pen.leave();
    let list = Rect { low: square.at(1.0, 0.0) + px(12.0, 0.0), high: page.high };
    for (place, (&sent, &decided)) in scene.data().iter().zip(&data).enumerate() {
        let at = list.column(place / 6, columns, 4.0).low + px(0.0, 13.0 + 24.0 * (place % 6) as f64);
        let (mark, colour) = if sent == decided { ('✓', GOOD) } else { ('✗', BAD) };
        pen.text(at, format!("x{}", words::subscript(place + 2)), series(place + 1).text().bold().left());
        let text = format!("{} {mark}", words::bits(scene.labels.label(decided), 4));
        pen.text(at + px(26.0, 0.0), text, colour.bold(14.0).left());
    }
}

/// Many blocks' data samples times λ: for a receiver that is told the gain, and for one that has a pilot.
pub fn draw_spread(look: Look, pen: &mut Pen) {
    const SAMPLES: usize = 800;
    let (settings, mut block) = (look.settings, Block::default());
    let channel = Channel::of(settings);
    let mut random = Stream::for_scene(settings.get(SEED)).draw(settings.get(DRAW));
    let mut clouds = [Vec::new(), Vec::new()];
    for _ in 0..SAMPLES / (channel.length - 1) {
        channel.transmit(&mut random, &mut block);
        channel.replace(&mut block, 0, Scheme::Pilot.first_point(&[]));
        for (cloud, scheme) in clouds.iter_mut().zip([Scheme::Coherent, Scheme::Pilot]) {
            let landed = |t: usize| (block.received[t] * scheme.lambda(&block), block.sent[t]);
            cloud.extend((1..channel.length).map(landed));
        }
    }
    let names = ["told the gain", "divided by the pilot"];
    for ((cloud, name), tile) in clouds.into_iter().zip(names).zip(parts::tiles(pen.page(), 2, 22.0)) {
        parts::small_constellation(pen, tile, qam16(), FAINT.line(1.0));
        let (inside, strays): (Vec<_>, Vec<_>) =
            cloud.into_iter().partition(|&(at, sent)| qam16().nearest(at) == sent);
        pen.dots(inside.into_iter().map(|pair| pair.0), 1.8, ACCENT.faded(0.5).fill());
        pen.crosses(strays.into_iter().map(|pair| pair.0), 2.8, BAD.line(1.5));
        parts::caption(pen, tile, 0, name, INK);
    }
}
