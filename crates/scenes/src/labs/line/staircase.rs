//! The metric as a staircase along λ, over a lane for each symbol's crossings.

use super::{LineScene, Stair};
use crate::drawing::style::{BEST, FAINT, GRID, GUESS, INK, MUTED, heat, series};
use crate::drawing::{Bounds, Frame, Layer, Pen, Rect, px};
use crate::labs::block::LAMBDA;
use crate::labs::{Look, parts, yours};
use crate::words;
use voronoi_detectors::c64;

/// With more symbols than this, all their crossings share one lane.
const MOST_LANES: usize = 6;

/// Where the stairs stand on a page.
pub struct Layout {
    /// λ across, and the share of the energy that a block explains up.
    pub frame: Frame,
    pub foot: f64,
    energy: f64,
    lanes: Rect,
}

impl Layout {
    pub fn new(scene: &LineScene, page: Rect) -> Self {
        let (searched, page) = (&scene.searched, page.inset(46.0, 6.0, 4.0, 22.0));
        let lanes = if searched.y.len() > MOST_LANES { 1 } else { searched.y.len() };
        let height = (lanes as f64 * if page.size().height > 250.0 { 28.0 } else { 17.0 })
            .min(0.45 * page.size().height);
        // For long blocks the bound lies far past the last crossing.
        let last = scene.stairs.last().map_or(0.0, |stair| stair.from);
        let reach = (searched.constellation.peak() + 2.0) / searched.largest().re.abs();
        let right = (1.04 * scene.limit).min((1.15 * last).clamp(1.3 * reach, 2.5 * reach));
        let energy = parts::usable(searched.energy());
        let metrics = scene.stairs.iter().map(|stair| stair.metric);
        let lowest = metrics
            .chain(searched.yours().map(|block| searched.metric(&block)))
            .fold(0.999 * energy, f64::min)
            / energy;
        let (foot, top) = (lowest - 0.1 * (1.0 - lowest), 1.0 + 0.2 * (1.0 - lowest));
        let frame =
            Frame::stretched(page.inset(0.0, 0.0, 0.0, height + 4.0), c64(0.0, foot), c64(right, top));
        Self { frame, foot, energy, lanes: page.inset(0.0, page.size().height - height, 0.0, 0.0) }
    }

    pub(super) fn column(&self, stair: &Stair) -> Bounds {
        let right = self.frame.bounds().high.re;
        Bounds {
            low: c64(stair.from.min(right), self.foot),
            high: c64(stair.to.min(right), stair.metric / self.energy),
        }
    }
}

pub fn draw(scene: &LineScene, look: Look, pen: &mut Pen) {
    let (searched, layout) = (&scene.searched, Layout::new(scene, pen.page()));
    let (page, lanes_height) = (layout.frame.rect.including(layout.lanes.high), layout.lanes.size().height);
    let (foot, right) = (layout.foot, layout.frame.bounds().high.re);
    let share = |stair: &Stair| stair.metric / layout.energy;
    let theirs = searched.yours().map(|block| searched.metric(&block) / layout.energy);

    let whole = Frame::stretched(page, c64(0.0, 0.0), c64(right, 1.0));
    parts::x_axis(pen, whole, "λ", f64::MAX);
    parts::y_axis(pen, layout.frame);
    // Hundreds of stairs are slow to paint, so those within a few pixels are drawn as one, as
    // high as the highest.
    let pixels = |stair: &Stair| (stair.to * whole.unit() / 3.0) as u32;
    let steps = |stairs: &[Stair]| -> Vec<Bounds> {
        let merged = |run: &[Stair]| Bounds {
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
    pen.polygons(steps(climbed).into_iter().map(Bounds::corners), heat(0.3).faded(0.8).fill());
    let leaders: Vec<&Stair> = climbed.iter().filter(|stair| stair.metric >= record).collect();
    pen.polygons(
        leaders.iter().map(|stair| layout.column(stair).corners()),
        heat(0.85).fill().edged(heat(0.85).line(1.0)),
    );
    pen.path(outline(climbed), INK.line(2.0));
    if page.size().height > 250.0 {
        let corner = page.low + px(8.0, 10.0);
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

    let lanes = |count: usize| Frame::stretched(layout.lanes, c64(0.0, count as f64), c64(right, 0.0));
    match searched.y.len() {
        count @ ..=MOST_LANES => draw_lanes(scene, pen, lanes(count)),
        _ => draw_crossings(scene, pen, lanes(1)),
    }
    pen.enter(whole);
    pen.layer(Layer::Bound);
    pen.line(c64(scene.limit, 0.0), c64(scene.limit, 1.0), MUTED.line(2.4).dashed(&[12.0, 5.0]));
    let lambda = scene.lambda(look);
    pen.layer(Layer::Marker);
    pen.line(c64(lambda, 0.0), c64(lambda, 1.0), INK.line(1.5));
    let knob = pen.handle(
        LAMBDA,
        c64(lambda, (lanes_height + 14.0) / page.size().height),
        6.5,
        INK,
        "Inverse gain λ",
    );
    if page.size().height > 250.0 {
        pen.label(knob + 26.0 / whole.unit(), 0.0, "λ", INK);
    }
    pen.layer(Layer::Bound);
    let bound = if scene.limit < right {
        "search ends".into()
    } else {
        format!("search ends at {} →", words::significant(scene.limit, 3))
    };
    pen.label(c64(scene.limit.min(right), (lanes_height + 16.0) / page.size().height), 4.0, bound, MUTED);
}

/// One lane for all the symbols, with a tick in its colour where each crosses a boundary.
fn draw_crossings(scene: &LineScene, pen: &mut Pen, frame: Frame) {
    pen.enter(frame);
    pen.polygon(&frame.bounds().corners(), GRID.faded(0.5).fill());
    let mut ticks = vec![Vec::new(); MOST_LANES];
    for pair in scene.stairs.windows(2) {
        let changed = pair[0].block.iter().zip(&pair[1].block).position(|(a, b)| a != b).unwrap_or(0);
        ticks[changed % MOST_LANES].push([c64(pair[1].from, 0.0), c64(pair[1].from, 1.0)]);
    }
    for (t, ticks) in ticks.into_iter().enumerate() {
        pen.lines(ticks, series(t).line(if scene.stairs.len() > 100 { 1.0 } else { 2.0 }));
    }
    pen.leave();
    pen.text(frame.rect.at(0.0, 0.5) - px(6.0, 0.0), "walls", MUTED.bold(12.0).right());
}

/// One lane for each symbol, divided where it crosses a boundary.
fn draw_lanes(scene: &LineScene, pen: &mut Pen, frame: Frame) {
    let (searched, right) = (&scene.searched, frame.bounds().high.re);
    let height = frame.rect.size().height / searched.y.len() as f64;
    pen.enter(frame);
    for t in 0..searched.y.len() {
        let (top, middle, foot) = (t as f64 + 0.06, t as f64 + 0.5, t as f64 + 0.94);
        let mut crossings = Vec::new();
        for run in scene.stairs.chunk_by(|a, b| a.block[t] == b.block[t]) {
            let from = run[0].from;
            let to = run[run.len() - 1].to.min(right);
            let level = searched.constellation.point(run[0].block[t]).re;
            let strength = 0.08 + 0.3 * level.abs() / searched.constellation.peak();
            pen.rectangle(c64(from, top), c64(to.max(from), foot), series(t).faded(strength).fill());
            crossings.extend((from > 0.0).then_some([c64(from, top), c64(from, foot)]));
            if height >= 13.0 && (to - from) * frame.unit() > 22.0 {
                pen.text(c64((from + to) / 2.0, middle), words::short(level, 0), INK.sized(12.0));
            }
        }
        pen.lines(crossings, series(t).line(2.0));
    }
    pen.leave();
    if height >= 13.0 {
        for t in 0..searched.y.len() {
            let at = frame.pixel(c64(0.0, t as f64 + 0.5)) - px(6.0, 0.0);
            pen.text(at, format!("x{}", words::subscript(t + 1)), series(t).text().bold().right());
        }
    }
}
