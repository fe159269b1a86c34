//! The blocks that fit the samples as well as the sent one, each on a constellation of its own.

use super::picture::draw_samples;
use super::{FIRST_SYMBOL, Pilots};
use crate::drawing::style::{BAD, Colour, FAINT, GOOD, GRID, INK, Type, heat, series};
use crate::drawing::{Layer, Pen, Rect, px};
use crate::labs::parts;
use crate::words;
use voronoi_detectors::block::ambiguity::multiples;
use voronoi_detectors::block::parity::{self, qam16};
use voronoi_detectors::complex::{abs, arg};
use voronoi_detectors::{C64, Symbol};

struct Rival {
    points: Vec<C64>,
    name: String,
    /// Why it is thrown out, if it is.
    objection: Option<String>,
}

fn objection(scene: &Pilots, factor: C64, block: &[Symbol]) -> Option<String> {
    if !scene.scheme.has_parity() {
        return (abs(factor - 1.0) > 1e-9).then(|| "x₁ is not √10".into());
    }
    if parity::turns_to_first_quadrant(block[0]) != 0 {
        return Some("wrong quadrant".into());
    }
    let [p1, p2] = parity::parity_bits(block[1..].iter().copied());
    (!parity::is_valid(block)).then(|| format!("data give {p1} {p2}"))
}

/// A rescaled rival is listed once, in the rotation that gets as far as the parity check.
fn rivals(scene: &Pilots) -> Vec<Rival> {
    let mut all = multiples(qam16(), &scene.block.sent);
    let is_turn = |factor: C64| abs(factor.powu(4) - 1.0) < 1e-9;
    all.retain(|(factor, block)| is_turn(*factor) || parity::turns_to_first_quadrant(block[0]) == 0);
    let degrees = |factor: C64| arg(factor).to_degrees().round().rem_euclid(360.0) as u32;
    all.sort_by_key(|&(factor, _)| (!is_turn(factor), degrees(factor)));
    let rival = |(factor, block): (C64, Vec<Symbol>)| {
        let mut points: Vec<C64> = block.iter().map(|&symbol| qam16().point(symbol)).collect();
        points[0] = factor * scene.scheme.first_point(scene.data());
        let name = match (is_turn(factor), degrees(factor)) {
            (true, 0) => "as sent".into(),
            (true, degrees) => format!("turned {degrees}°"),
            (false, _) => format!("× {}", words::point(factor)),
        };
        Rival { points, name, objection: objection(scene, factor, &block) }
    };
    all.into_iter().map(rival).collect()
}

impl Rival {
    fn verdict(&self) -> (String, Colour) {
        self.objection.as_ref().map_or(("✓ passes".into(), GOOD), |reason| (format!("✗ {reason}"), BAD))
    }

    fn draw(&self, scene: &Pilots, tile: Rect, pen: &mut Pen) {
        let is_judged = pen.shows(Layer::Decision);
        pen.polygon(&tile.corners(), heat(0.0).fill());
        if is_judged && scene.scheme.has_parity() {
            pen.polygon(&Rect { low: tile.centre(), high: tile.at(1.0, 0.0) }.corners(), heat(0.3).fill());
        }
        let frame = parts::small_constellation(pen, tile, qam16(), FAINT.line(1.0));
        for (t, &point) in self.points.iter().enumerate() {
            pen.line(C64::ZERO, point, series(t).faded(0.6).line(1.5));
            pen.dot(point, 3.0, series(t).fill());
        }
        if frame.unit() > 12.0 {
            draw_samples(pen, self.points.iter().copied(), (frame.unit() / 2.2).clamp(7.0, 11.0));
        }
    }
}

/// In a grid if `rect` has room for captions under them, and else in a list.
pub fn draw(scene: &Pilots, pen: &mut Pen, rect: Rect) {
    let (rivals, is_judged) = (rivals(scene), pen.shows(Layer::Decision));
    let style = INK.bold((rect.size().width / 15.0).min(14.0));
    pen.text(rect.at(0.5, 0.0) + px(0.0, 9.0), "Blocks that fit equally well", style);
    let rect = rect.inset(0.0, 24.0, 0.0, 0.0);
    let tiles = parts::tiles(rect, rivals.len(), 38.0);
    let height = (rect.size().height / rivals.len() as f64).min(74.0).min(rect.size().width / 3.0);
    for (place, (rival, tile)) in rivals.iter().zip(tiles).enumerate() {
        let (verdict, colour) = rival.verdict();
        if tile.size().width > 104.0 {
            rival.draw(scene, tile, pen);
            for (t, &point) in rival.points.iter().enumerate().skip(1).filter(|_| place == 0) {
                pen.dot(point, 16.0, series(t).faded(0.18).fill());
                pen.grip(FIRST_SYMBOL + t, point, format!("Symbol {}", t + 1));
            }
            parts::caption(pen, tile, 0, &rival.name, INK);
            if is_judged {
                parts::caption(pen, tile, 1, &verdict, colour);
            }
            continue;
        }
        let card = Rect::new(rect.low.x, rect.low.y + height * place as f64, rect.size().width, height - 3.0);
        pen.polygon(
            &card.corners(),
            if colour == GOOD && is_judged { GOOD.faded(0.14) } else { GRID.faded(0.5) }.fill(),
        );
        rival.draw(scene, Rect::new(card.low.x, card.low.y, card.size().height, card.size().height), pen);
        pen.leave();
        let start = card.at(0.0, 0.5) + px(card.size().height + 6.0, 0.0);
        let style = INK.bold(12.0).left().minor();
        pen.text(start - px(0.0, 8.0), &rival.name, style);
        if is_judged {
            let size = parts::fitting(&verdict, card.high.x - start.x, style.size);
            pen.text(start + px(0.0, 8.0), verdict, Type { colour, size, ..style });
        }
    }
}
