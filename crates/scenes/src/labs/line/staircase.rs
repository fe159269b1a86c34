//! The metric as a staircase along λ, over a lane for each symbol's crossings.

use super::{LineScene, Stair};
use crate::drawing::style::{BEST, FAINT, GUESS, INK, MUTED, heat, series, series_line};
use crate::drawing::{Frame, Layer, Pen, Rect};
use crate::labs::block::LAMBDA;
use crate::labs::{Look, parts, yours};
use crate::words;
use voronoi_detectors::c64;

pub fn draw(scene: &LineScene, look: Look, pen: &mut Pen) {
    let (searched, page) = (&scene.searched, pen.page().inset(46.0, 6.0, 4.0, 22.0));
    let lanes_height = (searched.y.len() as f64 * if page.size().im > 250.0 { 28.0 } else { 17.0 })
        .min(0.45 * page.size().im);
    // For long blocks the bound lies far past the last crossing.
    let last = scene.stairs.last().map_or(0.0, |stair| stair.from);
    let reach = (searched.constellation.peak() + 2.0) / searched.largest().re.abs();
    let right = (1.04 * scene.limit).min((1.15 * last).clamp(1.3 * reach, 2.5 * reach));
    let energy = parts::usable(searched.energy());
    let share = |stair: &Stair| stair.metric / energy;
    let theirs = searched.yours().map(|block| searched.metric(&block) / energy);
    let lowest = scene.stairs.iter().map(share).chain(theirs).fold(0.999, f64::min);
    let (foot, top) = (lowest - 0.1 * (1.0 - lowest), 1.0 + 0.2 * (1.0 - lowest));

    let whole = Frame::stretched(page, c64(0.0, 0.0), c64(right, 1.0));
    parts::x_axis(pen, whole, "λ", f64::MAX);
    parts::y_axis(
        pen,
        Frame::stretched(page.inset(0.0, 0.0, 0.0, lanes_height + 4.0), c64(0.0, foot), c64(right, top)),
    );
    // Hundreds of stairs are slow to paint, so those within a few pixels are drawn as one, as
    // high as the highest.
    let pixels = |stair: &Stair| (stair.to * whole.unit() / 3.0) as u32;
    let steps = |stairs: &[Stair]| -> Vec<Rect> {
        let merged = |run: &[Stair]| Rect {
            low: c64(run[0].from, foot),
            high: c64(run[run.len() - 1].to, run.iter().map(share).fold(foot, f64::max)),
        };
        stairs.chunk_by(|a, b| stairs.len() > 100 && pixels(a) == pixels(b)).map(merged).collect()
    };
    let outline = |stairs: &[Stair]| {
        steps(stairs).into_iter().flat_map(|step| [c64(step.low.re, step.high.im), step.high])
    };
    pen.path(outline(&scene.stairs), FAINT.line(1.0));
    let climbed = scene.climbed(look);
    let record = climbed.iter().map(|stair| stair.metric).fold(0.0, f64::max) * (1.0 - 1e-9);
    let column =
        |stair: &Stair| Rect { low: c64(stair.from, foot), high: c64(stair.to, share(stair)) }.corners();
    pen.polygons(steps(climbed).into_iter().map(Rect::corners), heat(0.3).faded(0.8).fill());
    let leaders: Vec<&Stair> = climbed.iter().filter(|stair| stair.metric >= record).collect();
    pen.polygons(leaders.iter().map(|stair| column(stair)), heat(0.85).fill().edged(heat(0.85).line(1.0)));
    pen.path(outline(climbed), INK.line(2.0));
    if page.size().im > 250.0 {
        let corner = pen.frame().world(page.low + c64(8.0, 10.0));
        pen.text(corner, "metric ÷ ‖y‖² = cos² of the angle to y", MUTED.text().left().plate());
    }
    for (place, stair) in leaders.iter().enumerate().take(3) {
        let text = if place > 0 {
            "ties"
        } else if look.done {
            "best"
        } else {
            "best so far"
        };
        pen.label(c64((stair.from + stair.to.min(right)) / 2.0, share(stair)), 3.0, text, BEST);
    }
    if let Some(height) = theirs {
        pen.line(c64(0.0, height), c64(right, height), yours::STROKE);
        pen.label(c64(0.85 * right, height), 4.0, "yours", GUESS);
    }

    draw_lanes(
        scene,
        pen,
        Frame::stretched(
            page.inset(0.0, page.size().im - lanes_height, 0.0, 0.0),
            c64(0.0, searched.y.len() as f64),
            c64(right, 0.0),
        ),
    );
    pen.enter(whole);
    pen.layer(Layer::Bound);
    pen.line(c64(scene.limit, 0.0), c64(scene.limit, 1.0), MUTED.line(2.4).dashed(&[12.0, 5.0]));
    let lambda = scene.lambda(look);
    pen.layer(Layer::Marker);
    pen.line(c64(lambda, 0.0), c64(lambda, 1.0), INK.line(1.5));
    pen.handle(LAMBDA, c64(lambda, (lanes_height + 14.0) / page.size().im), 6.5, INK, "Inverse gain λ");
    pen.layer(Layer::Bound);
    let bound = if scene.limit < right {
        "search ends".into()
    } else {
        format!("search ends at {} →", words::significant(scene.limit, 3))
    };
    pen.label(c64(scene.limit.min(right), (lanes_height + 16.0) / page.size().im), 4.0, bound, MUTED);
}

/// One lane for each symbol, divided where it crosses a boundary.
fn draw_lanes(scene: &LineScene, pen: &mut Pen, frame: Frame) {
    let (searched, right) = (&scene.searched, frame.bounds().high.re);
    let height = frame.rect.size().im / searched.y.len() as f64;
    pen.enter(frame);
    for t in 0..searched.y.len() {
        let (top, middle, foot) = (t as f64 + 0.06, t as f64 + 0.5, t as f64 + 0.94);
        let mut crossings = Vec::new();
        for run in scene.stairs.chunk_by(|a, b| a.block[t] == b.block[t]) {
            let (from, to, level) = (
                run[0].from,
                run[run.len() - 1].to.min(right),
                searched.constellation.point(run[0].block[t]).re,
            );
            let strength = 0.08 + 0.3 * level.abs() / searched.constellation.peak();
            // Lanes as thin as a line have room only for their crossings.
            if height >= 3.0 {
                pen.rectangle(c64(from, top), c64(to.max(from), foot), series(t).faded(strength).fill());
            }
            crossings.extend((from > 0.0).then_some([c64(from, top), c64(from, foot)]));
            if height >= 13.0 && (to - from) * frame.unit() > 22.0 {
                pen.text(c64((from + to) / 2.0, middle), words::short(level, 0), INK.text().size(12.0));
            }
        }
        pen.lines(crossings, series_line(t, if height >= 3.0 { 2.0 } else { 1.0 }).dashed(&[]));
    }
    pen.leave();
    if height >= 13.0 {
        for t in 0..searched.y.len() {
            pen.text(
                frame.pixel(c64(0.0, t as f64 + 0.5)) - 6.0,
                format!("x{}", words::subscript(t + 1)),
                series(t).text().bold().right(),
            );
        }
    }
}
