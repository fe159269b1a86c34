//! An inset of one crossing of two walls, close enough to show the two tries beside it.

use super::{Searched, partition};
use crate::drawing::style::{INK, PAPER};
use crate::drawing::{Frame, Layer, Pen, Rect, Size, Zoom, px};
use crate::labs::Look;
use voronoi_detectors::C64;
use voronoi_detectors::block::{Origin, Step};
use voronoi_detectors::complex::abs;

/// The corner that a step of the trace probes, and the λ that it tries there.
fn probe(searched: &Searched, place: usize) -> Option<[C64; 2]> {
    match searched.trace.steps.get(place)? {
        Step::Score { lambda: tried, origin: Origin::Corner { lambda, .. }, .. } => Some([*lambda, *tried]),
        _ => None,
    }
}

/// The step's own corner; or in a figure that asks for one, the first with two tries that is well in view.
fn chosen(searched: &Searched, look: Look, pen: &Pen) -> Option<(C64, Vec<C64>)> {
    let tries = |place: usize| {
        let corner = probe(searched, place)?[0];
        let beside = (place.saturating_sub(1)..=place + 1).filter_map(|place| probe(searched, place));
        Some((corner, beside.filter(|pair| pair[0] == corner).map(|pair| pair[1]).collect::<Vec<_>>()))
    };
    let own = look.step.checked_sub(1).filter(|_| !look.done && pen.shows(Layer::Search)).and_then(tries);
    let suits = |(corner, tries): &(C64, Vec<C64>)| {
        tries.len() == 2 && pen.page().shrunk(90.0).contains(pen.frame().pixel(*corner))
    };
    own.or_else(|| {
        (0..searched.trace.steps.len())
            .take_while(|_| pen.shows(Layer::Inset) && !look.done)
            .filter_map(tries)
            .find(suits)
    })
}

pub fn draw(searched: &Searched, look: Look, pen: &mut Pen) {
    let (page, outer) = (pen.page(), pen.frame());
    let Some((corner, tries)) = chosen(searched, look, pen).filter(|_| page.shorter_side() > 220.0) else {
        return;
    };
    let (spot, side) = (outer.pixel(corner), (0.36 * page.shorter_side()).min(170.0));
    // The key to the shading has the top right corner.
    let room = page.inset(30.0, 8.0, 8.0, 26.0).shrunk(side / 2.0);
    let places =
        [room.low, room.at(0.0, 1.0), room.high].map(|centre| Rect::around(centre, Size::new(side, side)));
    let rect = places.into_iter().find(|rect| !rect.shrunk(-30.0).contains(spot)).unwrap_or(places[0]);
    pen.layer(Layer::Base);
    pen.leave();
    pen.dot(spot, 11.0, INK.line(1.8));
    pen.line(
        spot + (rect.clamp(spot) - spot) * 11.0 / (rect.clamp(spot) - spot).length(),
        rect.clamp(spot),
        INK.line(1.2),
    );
    pen.cover(rect);

    // The tries are too close to the corner for any scale, so only their direction is true.
    let reach = 1e-3 / abs(searched.largest());
    pen.enter(Frame::centred(rect, reach, Zoom::NONE).about(corner));
    partition::draw(searched, look, pen);
    pen.layer(Layer::Base);
    for (number, tried) in (1..).zip(&tries) {
        let at = corner + (tried - corner) / abs(tried - corner) * 0.5 * reach;
        let is_now = abs(tried - searched.lambda(Look { glide: 1.0, ..look })) < 0.1 * abs(tried - corner);
        pen.dot(at, 5.0, INK.fill().edged(PAPER.line(1.2)));
        pen.dots(is_now.then_some(at), 9.0, INK.line(2.0));
        let shift = px(0.0, if at.im > corner.im { -18.0 } else { 18.0 });
        pen.text_by(at, shift, format!("try {number}"), INK.bold(12.0).plate());
    }
    pen.leave();
    pen.polygon(&rect.corners(), INK.line(1.8));
    pen.enter(outer);
}
