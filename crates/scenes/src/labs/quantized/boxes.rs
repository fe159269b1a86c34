//! The rotated constellation over the quantizer's boxes, and the paper's three criteria.

use super::{FIRST_POINT, Quantized, angles};
use crate::drawing::style::{ACCENT, BAD, BEST, DASHED, DOTTED, FAINT, GUESS, INK, MUTED, PAPER, heat};
use crate::drawing::{Frame, Pen, px};
use crate::labs::{Look, Row};
use crate::words;
use voronoi_detectors::geometry::polygon::rectangle;
use voronoi_detectors::quantized::Rotated;
use voronoi_detectors::{C64, c64};

pub fn draw(scene: &Quantized, look: Look, pen: &mut Pen) {
    let degrees = look.glided(|look| if look.step == 0 { 0.0 } else { scene.angle_deg }.into()).re;
    let (turned, criteria) = (Rotated::new(scene.channel.code.axis(), degrees), &scene.criteria);
    let points = turned.points();
    let area = pen.page().inset(40.0, 0.0, 0.0, 40.0);
    let frame = pen.enter(Frame::centred(area, 1.14, look.zoom()));
    let view = frame.bounds();
    pen.polygon(&view.corners(), heat(0.0).fill());
    let those = |flags: &[bool]| {
        points.iter().zip(flags).filter(|pair| *pair.1).map(|pair| *pair.0).collect::<Vec<_>>()
    };
    let filled = |points: &[C64]| {
        points.iter().map(|&x| scene.box_at(x)).map(|[low, high]| rectangle(low, high)).collect::<Vec<_>>()
    };
    if look.step >= 3 {
        pen.polygons(filled(points), heat(0.45).fill());
        if look.done {
            pen.polygons(shared_strips(scene, points), BAD.faded(0.16).fill());
        }
        pen.polygons(filled(&those(&criteria.shares_box)), BAD.faded(0.55).fill());
        scene.draw_grid(pen);
    }
    if look.step >= 2 && points.len() <= 16 {
        let drops = points.iter().flat_map(|&x| [[x, c64(x.re, view.low.im)], [x, c64(view.low.re, x.im)]]);
        pen.lines(drops, ACCENT.faded(0.5).line(1.0).dashed(DOTTED));
    }
    pen.polygon(&outline(scene, points), MUTED.faded(0.6).line(1.3));
    pen.dots(points.iter().copied(), scene.dot_radius(), INK.fill().edged(PAPER.line(1.2)));
    if look.done {
        pen.dots(those(&criteria.shares_strip), scene.dot_radius() + 2.5, BAD.line(1.6));
    }
    if look.step >= 1 {
        let (corner, others) = points.split_last().expect("there are points");
        for (place, &point) in others.iter().enumerate() {
            pen.grip(FIRST_POINT + place, point, format!("Point {}", place + 1));
        }
        let knob = pen.handle(FIRST_POINT + others.len(), *corner, 8.0, BEST, "Corner of the constellation");
        pen.label(knob, 14.0, format!("{}°", words::short(scene.angle_deg, 2)), BEST);
    }
    pen.border();
    if look.step >= 2 {
        draw_projections(points, frame, pen);
    }
}

/// The outline of the constellation at the angle that the reader chose.
pub fn draw_guess(scene: &Quantized, degrees: f64, pen: &mut Pen) {
    let theirs = Rotated::new(scene.channel.code.axis(), degrees);
    let corners = outline(scene, theirs.points());
    pen.polygon(&corners, GUESS.line(2.0).dashed(DASHED));
    pen.label(corners[1], 8.0, format!("yours: {}°", words::short(degrees, 2)), GUESS);
}

fn outline(scene: &Quantized, points: &[C64]) -> [C64; 4] {
    let side = usize::from(scene.channel.code.axis().levels);
    [0, side - 1, side * side - 1, side * (side - 1)].map(|corner| points[corner])
}

/// The rows and columns of boxes that hold more than one point.
fn shared_strips(scene: &Quantized, points: &[C64]) -> Vec<Vec<C64>> {
    let mut cells: Vec<i32> = points.iter().map(|x| scene.grid.cell(x.re)).collect();
    cells.sort();
    let shared = cells.chunk_by(|a, b| a == b).filter(|run| run.len() > 1);
    // Both axes have the same projections.
    let strips = |[low, high]: [f64; 2]| {
        [rectangle(c64(low, -1e3), c64(high, 1e3)), rectangle(c64(-1e3, low), c64(1e3, high))]
    };
    shared.flat_map(|run| strips(scene.grid.edges(run[0]).map(|edge| edge.clamp(-1e3, 1e3)))).collect()
}

/// Ticks along the foot and the left side, with the gaps between them.
fn draw_projections(points: &[C64], frame: Frame, pen: &mut Pen) {
    let mut places: Vec<f64> = points.iter().map(|x| x.re).collect();
    places.sort_by(f64::total_cmp);
    let (rect, style) = (frame.rect, ACCENT.bold(12.0));
    let foot = |x: f64| px(frame.pixel(x.into()).x, rect.high.y + 10.0);
    let side = |y: f64| px(rect.low.x - 10.0, frame.pixel(c64(0.0, y)).y);
    pen.leave();
    pen.lines([[foot(-1e3), foot(1e3)], [side(-1e3), side(1e3)]], FAINT.line(1.0));
    let ticks = places.iter().flat_map(|&at| {
        [
            [foot(at) - px(0.0, 6.0), foot(at) + px(0.0, 6.0)],
            [side(at) - px(6.0, 0.0), side(at) + px(6.0, 0.0)],
        ]
    });
    pen.lines(ticks, ACCENT.line(if places.len() > 64 { 0.7 } else { 2.0 }));
    let gaps = || places.windows(2).map(|pair| ((pair[0] + pair[1]) / 2.0, pair[1] - pair[0]));
    if places.len() == 4 {
        for (middle, gap) in gaps().filter(|gap| gap.1 * frame.unit() > 20.0) {
            pen.text(foot(middle) + px(0.0, 16.0), words::fixed(gap, 4), style);
            pen.text(side(middle) - px(13.0, 0.0), words::fixed(gap, 2), style);
        }
    } else {
        let [least, most] = [f64::min, f64::max]
            .map(|pick| words::fixed(gaps().map(|gap| gap.1).reduce(pick).unwrap_or(0.0), 4));
        let text = if least == most {
            format!("projections: every gap is {least}")
        } else {
            format!("projections: gaps from {least} to {most}")
        };
        pen.text(rect.at(0.5, 1.0) + px(0.0, 29.0), text, style);
    }
}

fn count(flags: &[bool]) -> u64 {
    flags.iter().filter(|&&flag| flag).count() as u64
}

pub fn sentence(scene: &Quantized, look: Look) -> String {
    let (in_box, in_strip) = (count(&scene.criteria.shares_box), count(&scene.criteria.shares_strip));
    match look.step {
        0 => "A pair of levels goes out over two fades, one for each axis. Lose an axis, and whole rows \
              fall together."
            .into(),
        1 => {
            format!("Turn the constellation by **{}°** before sending it.", words::short(scene.angle_deg, 2))
        }
        2 => "Either axis alone must now tell the points apart, by these **projections**.".into(),
        3 => format!(
            "With **{}**, the receiver learns only which box a sample is in.",
            words::plural(scene.grid.bits.into(), "bit")
        ),
        _ if in_box > 0 => {
            format!("**{in_box} points** share a box with another, so no SNR can tell them apart.")
        }
        _ if in_strip > 0 => {
            format!("**{in_strip} points** share a row or column with another, so a deep fade confuses them.")
        }
        _ if scene.criteria.matched => "Each point has its own row and column, and sits in the middle of \
                                        its box: the angle is **matched**."
            .into(),
        _ => "Each point has its own row and column, so the angle is **admissible**. Some are near an edge, \
              though."
            .into(),
    }
}

pub fn result(scene: &Quantized) -> Vec<Row> {
    let unshared = |label, flags: &[bool]| {
        Row::verdict(label, count(flags) == 0, "yes", &format!("{} share", count(flags)))
    };
    vec![
        unshared("I: own box", &scene.criteria.shares_box),
        unshared("II: own row and column", &scene.criteria.shares_strip),
        // Unrotated points can sit in the middles of boxes too, but that is of no use.
        Row::verdict(
            "III: matched",
            scene.criteria.matched && count(&scene.criteria.shares_strip) == 0,
            "yes",
            "no",
        ),
        Row::new("Admissible angles", angles::admissible_text(scene)),
        Row::new("Product distance", words::fixed(scene.channel.code.product_distance(), 4)),
    ]
}
