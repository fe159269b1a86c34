//! All blocks of two symbols as points of a plane, and the line through y (the paper's Fig. 1). As
//! there, an axis is reversed if its sample is negative, so that one quarter of the plane is enough.

use super::{ALONG_LINE, BOTH_SAMPLES, LineScene};
use crate::drawing::style::{BEST, DASHED, GOOD, INK, MUTED, PAPER, heat, series, series_line};
use crate::drawing::{Frame, Pen, Zoom};
use crate::labs::block::scored;
use crate::labs::{Look, parts, yours};
use crate::words;
use voronoi_detectors::block::coordinate_bound;
use voronoi_detectors::complex::{abs, arg, cis, dot, quarter_turn};
use voronoi_detectors::geometry::polygon::rectangle;
use voronoi_detectors::{C64, Symbol, c64};

pub fn draw(scene: &LineScene, look: Look, pen: &mut Pen) {
    let (searched, constellation) = (&scene.searched, &scene.searched.constellation);
    let Some(axis) = constellation.axis() else { return };
    let bound = coordinate_bound(constellation, 2);
    let y = c64(searched.y[0].re.abs(), searched.y[1].re.abs());
    let (signs, zoom) = (scene.signs(), look.zoom());
    let frame = pen.enter(Frame::centred(
        pen.page(),
        bound * 0.62,
        Zoom::new(zoom.factor, zoom.shift + c64(0.72, 0.72)),
    ));
    let far = parts::farthest(&frame);
    // A block and its negative tie, so each is drawn on the side where y is.
    let place = |block: &[Symbol]| {
        let point = c64(axis.level(block[0]) * signs[0], axis.level(block[1]) * signs[1]);
        if dot(point, y) < 0.0 { -point } else { point }
    };
    let cell = |centre: C64| {
        let edge =
            |level: f64, side: f64| if level * side >= axis.peak() { side * far } else { level + side };
        [-1.0, 1.0].map(|side| c64(edge(centre.re, side), edge(centre.im, side)))
    };
    pen.polygon(&frame.bounds().corners(), heat(0.0).fill());
    let is_painted = yours::draw_regions(look, pen);
    for stair in scene.climbed(look).iter().filter(|_| !is_painted) {
        let [low, high] = cell(place(&stair.block));
        pen.rectangle(low, high, heat(if look.done && scene.is_best(stair) { 0.72 } else { 0.33 }).fill());
    }
    let upright = parts::walls(constellation, far);
    pen.lines(upright.iter().map(|ends| ends.map(quarter_turn)), series_line(1, 1.1));
    pen.lines(upright, series_line(0, 1.1));
    let levels = || constellation.points().iter().map(|point| point.re);
    let radius = (frame.unit() / 7.0).clamp(1.8, 5.5);
    pen.dots(levels().flat_map(|a| levels().map(move |b| c64(a, b))), radius, MUTED.fill());
    pen.rectangle(c64(-bound, -bound), c64(bound, bound), MUTED.line(2.4).dashed(&[12.0, 5.0]));
    let [first, second] = signs.map(|sign| if sign < 0.0 { "−" } else { "" });
    parts::axis_names(pen, &format!("{first}x₁"), &format!("{second}x₂"));

    if abs(y) > 1e-120 {
        pen.line(y * (-far / abs(y)), y * (far / abs(y)), MUTED.line(1.0));
        pen.line(C64::ZERO, y * scene.limit, INK.line(2.6));
    }
    let leader = if look.done {
        Some(&searched.decision[..])
    } else {
        scored(searched.so_far(look)).rfind(|s| s.best).map(|s| s.block)
    };
    if let Some(best) = leader.map(place) {
        draw_angle(pen, y, best, bound);
        pen.dot(best, radius + 3.5, BEST.fill().edged(PAPER.line(1.5)));
        pen.keep_clear(best, 9.0);
    }
    let crossings = scene.climbed(look).windows(2).enumerate();
    for (order, pair) in crossings {
        let (on_line, colour) = (y * pair[1].from, series(usize::from(pair[0].block[0] == pair[1].block[0])));
        // A crossing that a handle would cover stands off the line, on a short stalk.
        let covered =
            [y, y * scene.lambda(look)].iter().any(|handle| abs(handle - on_line) * frame.unit() < 22.0);
        let at = on_line
            + if covered && abs(y) > 0.0 {
                quarter_turn(y) / abs(y) * 27.0 / frame.unit()
            } else {
                C64::ZERO
            };
        pen.line(on_line, at, colour.line(1.5));
        pen.dot(at, if frame.unit() > 20.0 { 8.0 } else { 3.5 }, colour.fill().edged(PAPER.line(1.0)));
        if frame.unit() > 20.0 {
            pen.text(at, (order + 1).to_string(), PAPER.bold(11.0));
            pen.keep_clear(at, 8.0);
        }
    }
    let slider = pen.handle(ALONG_LINE, y * scene.lambda(look), 5.0, INK, "Point λy on the line");
    let sample = pen.handle(BOTH_SAMPLES, y, 8.0, series(2), "Received samples y");
    pen.label(sample, 14.0, "y", series(2));
    if let Some(best) = leader.map(place) {
        pen.label(best, 12.0, if look.done { "decision" } else { "best so far" }, BEST);
    }
    pen.label(slider, 10.0, "λy", INK);
    if look.done {
        let twins = scene.stairs.iter().filter(|stair| scene.is_best(stair)).map(|stair| place(&stair.block));
        twins
            .filter(|&twin| twin != place(&searched.decision))
            .for_each(|twin| pen.label(twin, 10.0, "same angle", BEST));
        if let Some(sent) =
            searched.sent.as_deref().ok().map(place).filter(|&sent| sent != place(&searched.decision))
        {
            pen.dot(sent, radius + 6.0, GOOD.line(2.5));
            pen.label(sent, 12.0, "sent", GOOD);
        }
    }
    if let Some(at) = searched.yours().map(|block| place(&block)) {
        let [low, high] = cell(at);
        pen.line(C64::ZERO, at, yours::STROKE);
        yours::mark_cell(pen, at, &rectangle(low, high));
    }
    let edge = if searched.is_unbounded { "the bound, switched off" } else { "the search ends here" };
    pen.label(c64(0.35 * bound, bound), 0.0, edge, MUTED);
    pen.border();
}

/// The wedge between y and a block: the smaller it is, the larger the metric.
fn draw_angle(pen: &mut Pen, y: C64, block: C64, bound: f64) {
    if abs(y) < 1e-120 {
        return;
    }
    let (opening, radius) = (arg(block / y), abs(block).max(0.6 * bound));
    let arc: Vec<C64> = (0..=16).map(|k| cis(arg(y) + opening * f64::from(k) / 16.0) * radius).collect();
    pen.polygon(&[&[C64::ZERO], &arc[..]].concat(), BEST.faded(0.35).fill());
    pen.line(C64::ZERO, arc[16], BEST.line(1.8).dashed(DASHED));
    pen.keep_clear(y, 12.0);
    pen.label(arc[8] * 0.45, 14.0, format!("angle {}°", words::fixed(opening.abs().to_degrees(), 1)), BEST);
}
