//! The search in two real dimensions: the skewed constellation, its cells, and the shrinking sphere.

use super::plane::{Plane, RECEIVED};
use super::record::Node;
use super::words::dimension_name;
use super::{Sphere, regions};
use crate::drawing::style::{
    ACCENT, BAD, BEST, DASHED, DOTTED, FAINT, GOOD, INK, MUTED, PAPER, heat, series,
};
use crate::drawing::{Frame, Layer, Pen, between, px};
use crate::labs::{Look, parts, yours};
use crate::words;
use voronoi_detectors::C64;
use voronoi_detectors::complex::{abs, dot};
use voronoi_detectors::sphere::{Method, Step};
use voronoi_experiments::labs::sphere::Receiver;

/// The basis that the tree's levels count in, and the point that levels of 0 would give.
fn frame_of_search(scene: &Sphere, plane: &Plane, look: Look) -> ([C64; 2], C64) {
    let reduced = |step: &Step| match step {
        Step::Basis { columns, .. } => {
            Some([0, 1].map(|k| plane.basis[0] * columns[k][0] + plane.basis[1] * columns[k][1]))
        }
        _ => None,
    };
    let basis = scene.record.so_far(look).iter().rev().find_map(reduced).unwrap_or(plane.basis);
    (basis, plane.basis[0] + plane.basis[1] - basis[0] - basis[1])
}

pub fn draw(scene: &Sphere, look: Look, pen: &mut Pen) {
    let Some(plane) = &scene.plane else { return };
    let frame = pen.enter(Frame::centred(pen.page(), plane.reach, look.zoom()));
    let view = frame.bounds().corners();
    let far = 2.0 * parts::farthest(&frame) + 4.0 * plane.reach;
    let decision = plane.place(&scene.decision);
    pen.polygon(&view, heat(0.0).fill());
    let is_painted = yours::draw_regions(look, pen);
    pen.layer(Layer::Decision);
    if let Some(cell) = plane
        .points
        .iter()
        .position(|&point| point == decision)
        .filter(|_| look.done && pen.shows(Layer::Walls) && !is_painted)
    {
        pen.polygon(&plane.diagram.cell(cell, &view), heat(0.45).fill());
    }
    let crowded = plane.points.len() > 16;
    pen.layer(Layer::Walls);
    pen.lines(parts::edges(&plane.diagram, far), MUTED.line(if crowded { 0.9 } else { 1.4 }));
    pen.layer(Layer::Regions);
    let own = !scene.receiver.is_exact() && !matches!(scene.receiver, Receiver::Search(Method::Layered(_)));
    if scene.is(Method::Lll) {
        let odd = || (-12..12).map(|k| f64::from(2 * k + 1));
        let ([a, b], origin) = frame_of_search(scene, plane, Look { step: usize::MAX, ..look });
        pen.dots(odd().flat_map(|j| odd().map(move |k| origin + a * j + b * k)), 2.5, FAINT.line(1.2));
    } else {
        let stroke = if own {
            series(4).line(2.4).dashed(DASHED)
        } else {
            series(4).faded(0.8).line(1.7).dashed(DOTTED)
        };
        pen.lines(regions::walls(scene, plane, far), stroke);
    }
    if scene.is_linear() && pen.layer(Layer::Noise) {
        let centre = plane.place(scene.sent.as_deref().unwrap_or(&scene.decision));
        pen.disc(
            centre,
            super::linear::noise_radius(scene),
            ACCENT.faded(0.2).fill().edged(ACCENT.line(1.6)),
        );
    }
    parts::scale(pen, None);
    if pen.layer(Layer::Moves) {
        name_rows(scene, plane, pen);
    }
    pen.layer(Layer::Points);
    pen.dots(
        plane.points.iter().copied(),
        if crowded { 2.5 } else { 4.5 },
        INK.fill().edged(PAPER.line(1.0)),
    );
    plane.points.iter().filter(|_| !crowded).for_each(|&point| pen.keep_clear(point, 5.0));
    pen.layer(Layer::Search);
    draw_search(scene, plane, look, far, pen);
    pen.layer(Layer::Received);
    let received = pen.handle(RECEIVED, plane.y, 8.0, INK, "Received point y");
    pen.layer(Layer::Columns);
    for k in 0..if plane.real { 2 } else { 1 } {
        pen.arrow(C64::ZERO, plane.columns[k] * 2.0, series(2).line(2.4));
        let tip =
            pen.handle(k, plane.columns[k] * 2.0, 5.0, series(2), format!("Column {} of the channel", k + 1));
        pen.label(tip, 8.0, format!("2h{}", words::subscript(k + 1)), series(2));
    }
    pen.layer(Layer::Received);
    pen.label(received, 12.0, "y", INK);
    if !pen.shows(Layer::Decision)
        && let Some(sent) = scene.sent.as_deref().filter(|_| pen.layer(Layer::Sent))
    {
        pen.dot(plane.place(sent), 10.0, GOOD.line(2.4));
        pen.label(plane.place(sent), 12.0, "sent", GOOD);
    }
    if look.done && pen.layer(Layer::Decision) {
        pen.dot(decision, 7.0, BEST.fill().edged(PAPER.line(1.5)));
        pen.label(decision, 10.0, "decision", BEST);
        let sent = scene.sent.as_deref().map(|sent| plane.place(sent)).filter(|&sent| sent != decision);
        let nearest = scene.missed().map(|nearest| plane.place(nearest));
        for (point, name, colour) in [(sent, "sent", GOOD), (nearest, "nearest", BAD)] {
            if let Some(point) = point {
                pen.dot(point, 10.0, colour.line(2.4));
                pen.label(point, 12.0, name, colour);
            }
        }
    }
    if let Some(at) = scene.your_points().map(|points| plane.place(&points)) {
        let cell =
            plane.points.iter().position(|&point| point == at).map(|cell| plane.diagram.cell(cell, &view));
        yours::mark_cell(pen, at, &cell.unwrap_or_default());
    }
    pen.remark(if scene.is(Method::Lll) {
        "Hollow dots continue the lattice past the constellation."
    } else if own {
        "Solid: the true Voronoi cells. Dashed: this detector’s regions."
    } else {
        "Solid: the true Voronoi cells. Dotted: the boxes of nulling."
    });
    pen.border();
}

/// Each row of dots, by the level of the dimension that is decided first.
fn name_rows(scene: &Sphere, plane: &Plane, pen: &mut Pen) {
    let ([along, across], axis) = (plane.basis, plane.axis);
    for level in (0..axis.levels).map(|index| axis.level(index)).filter(|_| axis.levels <= 4) {
        let [first, last] = [-1.0, 1.0].map(|end| across * level + along * end * axis.peak());
        pen.line(first, last, FAINT.line(1.0));
        let (end, name) = (if first.re < last.re { first } else { last }, dimension_name(scene, 1));
        let text = format!("{name} = {}", words::short(level, 0));
        pen.text_by(end, px(-9.0, 0.0), text, MUTED.sized(12.0).right().minor());
    }
}

fn draw_search(scene: &Sphere, plane: &Plane, look: Look, far: f64, pen: &mut Pen) {
    let (record, ([along, across], origin)) = (&scene.record, frame_of_search(scene, plane, look));
    let direction = along / parts::usable(abs(along));
    let on_layer = |node: &Node| origin + across * record.path(node)[0].level;
    let layer = |node: &Node| [-far, far].map(|end| on_layer(node) + direction * end);
    let place = |node: &Node| match node.depth {
        1 => on_layer(node) + direction * dot(direction, plane.y - on_layer(node)),
        _ => on_layer(node) + along * node.level,
    };
    let visited = |depth, kept| {
        record.visited(look).iter().filter(move |node| node.depth == depth && node.kept == kept).take(300)
    };
    pen.lines(visited(1, true).map(layer), ACCENT.line(2.0));
    pen.lines(visited(1, false).map(layer), BAD.faded(0.7).line(1.4).dashed(DASHED));
    pen.crosses(visited(2, false).map(place), 6.0, BAD.line(2.0));
    for earlier in record.records(look) {
        pen.disc(plane.y, abs(place(earlier) - plane.y), BEST.faded(0.5).line(1.2));
        pen.dot(place(earlier), 7.0, BEST.line(2.0));
    }
    if let Some(squared) = record.squared_radius(look) {
        pen.disc(plane.y, squared.sqrt(), BEST.faded(0.1).fill().edged(BEST.line(2.6)));
    }
    if let Some(node) = record.current(look) {
        pen.lines([layer(node)], INK.faded(look.glide).line(2.4));
        pen.line(plane.y, between(plane.y, place(node), look.glide), INK.line(2.0).dashed(DASHED));
    }
    if scene.is(Method::Lll) && pen.layer(Layer::Columns) {
        for column in [along, across] {
            pen.arrow(C64::ZERO, column * 2.0, GOOD.line(6.0));
        }
        pen.label(along * 2.0, 8.0, "reduced", GOOD);
    }
    pen.layer(Layer::Decision);
    if let Some(Step::Unclamped(levels)) = record.so_far(look).last() {
        let outside = plane.basis[0] * levels[0] + plane.basis[1] * levels[1];
        if levels.iter().any(|level| level.abs() > plane.axis.peak()) {
            pen.arrow(outside, plane.place(&scene.decision), BAD.line(2.4));
            pen.label(outside, 10.0, "outside: clamped", BAD);
        }
    }
}
