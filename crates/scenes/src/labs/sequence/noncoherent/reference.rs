//! The paper's idea: samples, turned back by a path's own symbols, add up to its phase reference.

use super::{SAMPLE, Trellis};
use crate::drawing::style::{ACCENT, BAD, BEST, DASHED, GOOD, INK, MUTED, Stroke, heat};
use crate::drawing::{Bounds, Frame, Layer, Pen, Rect, Zoom};
use crate::labs::Look;
use crate::words;
use voronoi_detectors::complex::abs;
use voronoi_detectors::{C64, c64};

/// The samples that the constellation shows, the older ones fainter.
const TRAIL: usize = 24;

pub fn sample_in_focus(scene: &Trellis, look: Look) -> usize {
    (scene.focus(look) + 1) * scene.channel.scheme.symbols - 1
}

pub fn draw(scene: &Trellis, look: Look, pen: &mut Pen) {
    let (page, side) = (pen.page(), pen.page().size().height.min(0.42 * pen.page().size().width));
    draw_chains(scene, look, page.inset(0.0, 0.0, side + 10.0, 0.0), pen);
    draw_samples(scene, look, page.inset(page.size().width - side, 0.0, 0.0, 0.0), pen);
}

/// The path with the weakest reference among the best survivors; without any, the picked path with
/// every other input changed.
fn rival(scene: &Trellis, look: Look, picked: &[u8]) -> (Vec<C64>, &'static str) {
    let (stage, strength) = (scene.focus(look), |chain: &Vec<C64>| abs(chain.iter().sum()));
    let others = scene
        .record
        .stages
        .get(stage)
        .into_iter()
        .flatten()
        .take(64)
        .map(|survivor| scene.record.inputs(stage, survivor));
    let weakest = others
        .filter(|inputs| inputs != picked)
        .map(|inputs| scene.chain(&inputs))
        .min_by(|a, b| strength(a).total_cmp(&strength(b)));
    let spoiled = || {
        picked
            .iter()
            .map(|input| input ^ (scene.channel.scheme.inputs() / 4).max(1) as u8)
            .collect::<Vec<_>>()
    };
    weakest.map_or_else(|| (scene.chain(&spoiled()), "a wrong path"), |chain| (chain, "weakest survivor"))
}

fn corners(chain: &[C64]) -> Vec<C64> {
    [C64::ZERO]
        .into_iter()
        .chain(chain.iter().scan(C64::ZERO, |sum, term| {
            *sum += term;
            Some(*sum)
        }))
        .collect()
}

pub fn draw_chains(scene: &Trellis, look: Look, rect: Rect, pen: &mut Pen) {
    let (inputs, turn) = (scene.picked_inputs(look), scene.frame.phasors[sample_in_focus(scene, look)]);
    let (rival, rival_name) = rival(scene, look, &inputs);
    // The picture is turned so that the true phase points right, where there is most room.
    let [own, rival] = [scene.chain(&inputs), rival]
        .map(|chain| corners(&chain.iter().map(|term| term / turn).collect::<Vec<_>>()));
    let rival = if pen.shows(Layer::Ties) { rival } else { vec![C64::ZERO] };
    let all = own.iter().chain(&rival).copied();
    let Bounds { low, high } = all.fold(
        Bounds { low: c64(0.0, -0.5), high: c64(scene.receiver.memory as f64 - 1.0, 0.5) },
        Bounds::including,
    );
    let unit = ((rect.size().width - 50.0) / (high - low).re)
        .min((rect.size().height - 44.0) / (high - low).im)
        .max(1e-3);
    let (middle, half) = ((low + high) / 2.0, c64(rect.size().width, rect.size().height) / (2.0 * unit));
    let frame = pen.enter(Frame::stretched(rect, middle - half, middle + half));
    pen.polygon(&frame.bounds().corners(), heat(0.0).fill());
    pen.line(C64::ZERO, frame.bounds().high.re, GOOD.line(1.6).dashed(DASHED));
    let mut arrows = |corners: &[C64], stroke: Stroke| {
        corners.windows(2).for_each(|pair| pen.arrow(pair[0], pair[1], stroke))
    };
    arrows(&rival, BAD.faded(0.75).line(1.8));
    arrows(&own, BEST.line(2.8));
    let (sum, rival_sum) = (own[own.len() - 1], rival[rival.len() - 1]);
    pen.line(C64::ZERO, sum, INK.line(1.4));
    pen.dot(C64::ZERO, 3.5, INK.fill());
    own.iter().chain(&rival).for_each(|&corner| pen.keep_clear(corner, 7.0));
    pen.label(sum, 8.0, format!("|A| = {}", words::fixed(abs(sum), 2)), BEST);
    if rival.len() > 1 {
        pen.label(rival_sum, 8.0, format!("{rival_name}: {}", words::fixed(abs(rival_sum), 2)), BAD);
    }
    pen.label(frame.bounds().high.re, 8.0, "true phase", GOOD);
    pen.border();
}

pub fn draw_samples(scene: &Trellis, look: Look, rect: Rect, pen: &mut Pen) {
    let (newest, points) = (sample_in_focus(scene, look), &scene.channel.scheme.points);
    let frame = pen.enter(Frame::centred(rect, 1.7, Zoom::NONE));
    pen.polygon(&frame.bounds().corners(), heat(0.0).fill());
    pen.dots(
        points.iter().map(|point| point * scene.frame.phasors[newest]),
        if points.len() > 16 { 1.6 } else { 3.5 },
        MUTED.line(1.4),
    );
    for (age, &sample) in scene.frame.received[..newest].iter().rev().take(TRAIL).enumerate() {
        pen.dot(sample, 2.8, ACCENT.faded(0.9 - 0.7 * age as f64 / TRAIL as f64).fill());
    }
    pen.handle(SAMPLE, scene.frame.received[newest], 6.5, INK, format!("Sample {}", newest + 1));
    pen.remark("received samples");
    pen.border();
}
