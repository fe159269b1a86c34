//! The bits, the turned constellation, and the rivals that the parity check throws out.

use super::{PHASE, Pilots};
use crate::drawing::style::{BAD, BEST, DASHED, FAINT, GOOD, GRID, INK, MUTED, PAPER, heat, series};
use crate::drawing::{Frame, Layer, Pen, Rect, Zoom};
use crate::labs::{Look, parts};
use crate::words;
use voronoi_detectors::block::ambiguity::multiples;
use voronoi_detectors::block::parity::{self, qam16};
use voronoi_detectors::complex::{abs, arg};
use voronoi_detectors::{C64, Symbol, c64};
use voronoi_experiments::labs::pilots::Scheme;

const KEY: f64 = 26.0;
const ROW: f64 = 54.0;

pub fn draw_main(scene: &Pilots, pen: &mut Pen) {
    let used = draw_bits(scene, pen);
    let rest = pen.page().inset(0.0, used + 6.0, 0.0, 0.0);
    let (width, height) = (rest.size().re, rest.size().im);
    let list = (0.42 * width).max(180.0);
    let (channel, rivals) = (rest.inset(0.0, 0.0, list, 0.0), rest.inset(width - list + 10.0, 0.0, 0.0, 0.0));
    if height > 40.0 {
        draw_channel(scene, pen, channel);
        pen.leave();
        draw_rivals(scene, pen, rivals);
    }
}

/// Draws each symbol's bits over its point, and returns the height used.
pub fn draw_bits(scene: &Pilots, pen: &mut Pen) -> f64 {
    let (pitch, length) = (4.0 * KEY + 6.0, scene.block.sent.len());
    let across = (((pen.page().size().re + 10.0) / pitch) as usize).clamp(1, length);
    let left = (pen.page().size().re + 10.0 - pitch * across as f64) / 2.0;
    for (t, &symbol) in scene.block.sent.iter().enumerate() {
        let middle =
            c64(left + pitch * (t % across) as f64 + 2.0 * KEY, ROW * (t / across) as f64 + KEY / 2.0 + 1.0);
        let point = if t == 0 { scene.scheme.first_point(scene.data()) } else { qam16().point(symbol) };
        pen.text(
            middle + c64(0.0, KEY),
            format!("x{} = {}", words::subscript(t + 1), words::point(point)),
            series(t).text().bold(),
        );
        if t == 0 {
            let [p1, p2] = parity::parity_bits(scene.data().iter().copied());
            let corner = c64(2.0 * KEY - 1.0, KEY / 2.0 - 1.0);
            pen.rectangle(middle - corner, middle + corner, heat(0.4).fill());
            pen.text(
                middle,
                if scene.scheme == Scheme::Parity {
                    format!("parity {p1} {p2}")
                } else {
                    "pilot √10".into()
                },
                INK.text().size(14.0).bold(),
            );
            continue;
        }
        for bit in 0..4 {
            let lit = scene.labels.label(symbol) & 8 >> bit != 0;
            let name = format!("Bit {} of symbol {}, now {}", bit + 1, t + 1, u8::from(lit));
            pen.key(
                4 * (t - 1) + bit,
                middle + KEY * (bit as f64 - 1.5),
                KEY - 2.0,
                if lit { "1" } else { "0" },
                lit,
                name,
            );
        }
    }
    ROW * length.div_ceil(across) as f64
}

fn draw_samples(pen: &mut Pen, samples: impl Iterator<Item = C64>, radius: f64) {
    for (t, sample) in samples.enumerate() {
        pen.dot(sample, radius, series(t).fill().edged(PAPER.line(1.5)));
        pen.text(sample, (t + 1).to_string(), PAPER.text().size(radius * 1.3).bold());
        pen.keep_clear(sample, radius);
    }
}

pub fn draw_channel(scene: &Pilots, pen: &mut Pen, rect: Rect) {
    let (gain, frame) = (scene.block.gain, pen.enter(Frame::centred(rect, 5.9, Zoom::NONE)));
    pen.polygon(&frame.bounds().corners(), heat(0.0).fill());
    if scene.scheme == Scheme::Parity && pen.shows(Layer::Shade) {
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
    if scene.scheme == Scheme::Parity && rect.size().re > 250.0 && pen.shows(Layer::Shade) {
        pen.label(gain * c64(2.2, 4.4), 0.0, "x₁’s quadrant", BEST);
    }
    pen.border();
}

/// Why a block that fits the samples as well as the sent one is thrown out, if it is.
fn objection(scene: &Pilots, factor: C64, block: &[Symbol]) -> Option<String> {
    if scene.scheme != Scheme::Parity {
        return (abs(factor - 1.0) > 1e-9).then(|| "x₁ would not be √10".into());
    }
    if parity::turns_to_first_quadrant(block[0]) != 0 {
        return Some("x₁ in the wrong quadrant".into());
    }
    let [p1, p2] = parity::parity_bits(block[1..].iter().copied());
    (!parity::is_valid(block))
        .then(|| format!("data give {p1} {p2}, x₁ says {} {}", block[0] / 4 % 2, block[0] % 2))
}

pub fn draw_rivals(scene: &Pilots, pen: &mut Pen, rect: Rect) {
    // A rescaled rival is listed once, in the rotation that gets as far as the parity check.
    let mut rivals = multiples(qam16(), &scene.block.sent);
    let quarter_turn = |factor: C64| abs(factor.powu(4) - 1.0) < 1e-9;
    rivals.retain(|(factor, block)| quarter_turn(*factor) || parity::turns_to_first_quadrant(block[0]) == 0);
    let degrees = |factor: C64| arg(factor).to_degrees().round().rem_euclid(360.0);
    rivals.sort_by_key(|&(factor, _)| (!quarter_turn(factor), degrees(factor) as u32));
    let size = (rect.size().re / 17.0).clamp(12.0, 14.0);
    pen.text(rect.low + c64(0.0, 9.0), "Blocks that fit equally well", INK.text().size(size).bold().left());
    let height = ((rect.size().im - 22.0) / rivals.len() as f64).min(74.0);
    let lines = if height > 3.5 * size { 3.0 } else { 2.0 };
    for (place, (factor, block)) in rivals.iter().enumerate() {
        let card =
            Rect::new(rect.low.re, rect.low.im + 24.0 + height * place as f64, rect.size().re, height - 4.0);
        let (objection, judged) = (objection(scene, *factor, block), pen.shows(Layer::Decision));
        pen.polygon(
            &card.corners(),
            if objection.is_none() && judged { GOOD.faded(0.14) } else { GRID.faded(0.5) }.fill(),
        );
        let line = |n: f64| {
            card.at(0.0, 0.5) + c64(7.0, (n - (lines - 1.0) / 2.0) * (1.35 * size).min(height / lines))
        };
        let change = match (place, quarter_turn(*factor)) {
            (0, _) => "as sent".into(),
            (_, true) => format!("turned {}°", 90 * place),
            (_, false) => format!("rescaled × {}", words::point(*factor)),
        };
        pen.text(line(0.0), change, INK.text().size(size).bold().left());
        if lines > 2.0 {
            let first = if scene.scheme == Scheme::Parity {
                qam16().point(block[0])
            } else {
                factor * scene.scheme.first_point(&[])
            };
            let points =
                [first].into_iter().chain(block[1..].iter().map(|&x| qam16().point(x))).map(words::point);
            pen.text(
                line(1.0),
                words::list(points, (rect.size().re / size * 1.5) as usize),
                MUTED.text().size(size - 1.0).left(),
            );
        }
        let (verdict, colour) =
            objection.map_or(("✓ passes".into(), GOOD), |reason| (format!("✗ {reason}"), BAD));
        if judged {
            pen.text(line(lines - 1.0), verdict, colour.text().size(size - 1.0).bold().left());
        }
    }
}

pub fn draw_receiver(scene: &Pilots, look: Look, pen: &mut Pen) {
    let (lambda, data) = scene.candidate(look);
    let square = pen.page().column(0, 2, 10.0).square();
    parts::small_constellation(pen, square, qam16(), FAINT.line(1.0));
    (1..).zip(&data).for_each(|(t, &symbol)| parts::fill_cell(pen, qam16(), symbol, series(t).faded(0.2)));
    draw_samples(pen, scene.block.received.iter().map(|sample| sample * lambda), 7.5);
    pen.leave();
    let list = pen.page().column(1, 2, 10.0);
    let columns = scene.data().len().div_ceil(6);
    for (place, (&sent, &decided)) in scene.data().iter().zip(&data).enumerate() {
        let at = list.column(place / 6, columns, 4.0).low + c64(0.0, 13.0 + 24.0 * (place % 6) as f64);
        let (mark, colour) = if sent == decided { ('✓', GOOD) } else { ('✗', BAD) };
        pen.text(at, format!("x{}", words::subscript(place + 2)), series(place + 1).text().bold().left());
        pen.text(
            at + 26.0,
            format!("{} {mark}", words::bits(scene.labels.label(decided), 4)),
            colour.text().size(14.0).bold().left(),
        );
    }
}
