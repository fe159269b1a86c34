//! Two samples and the turn between them, on a grid that spins with the channel's phase.

use super::reference::sample_in_focus;
use super::{EARLIER_SAMPLE, SPUN_SAMPLE, Trellis};
use crate::drawing::style::{ACCENT, BEST, FAINT, INK, MUTED, heat};
use crate::drawing::{Frame, Pen, Zoom};
use crate::labs::Look;
use crate::words;
use voronoi_detectors::complex::{arg, cis};
use voronoi_detectors::{C64, c64};
use voronoi_experiments::labs::sequence::SPIN;

pub fn spin(look: Look) -> C64 {
    cis(look.settings.get(SPIN).to_radians())
}

/// The sample before the one in focus, and that one.
pub fn samples(scene: &Trellis, look: Look) -> [C64; 2] {
    let newest = sample_in_focus(scene, look);
    [newest.saturating_sub(1), newest].map(|place| scene.frame.received[place])
}

pub fn draw(scene: &Trellis, look: Look, pen: &mut Pen) {
    let [before, now] = samples(scene, look).map(|sample| sample * spin(look));
    let phase = scene.frame.phasors[sample_in_focus(scene, look)] * spin(look);
    let frame = pen.enter(Frame::centred(pen.page(), 1.45, Zoom::NONE));
    pen.polygon(&frame.bounds().corners(), heat(0.0).fill());
    pen.lines([c64(9.0, 9.0), c64(9.0, -9.0)].map(|arm| [-arm * phase, arm * phase]), FAINT.line(1.2));
    pen.dots(scene.channel.scheme.points.iter().map(|point| point * phase), 13.0, MUTED.line(1.4));
    let turn = arg(now * before.conj()).rem_euclid(std::f64::consts::TAU);
    let arc: Vec<C64> = (0..=48).map(|k| cis(arg(before) + turn * f64::from(k) / 48.0) * 0.5).collect();
    pen.polygons(arc.windows(2).map(|pair| [C64::ZERO, pair[0], pair[1]]), BEST.faded(0.2).fill());
    pen.path(arc.iter().copied(), BEST.line(2.5));
    pen.arrow(arc[44], arc[48], BEST.line(2.5));
    for (id, sample, colour, name) in
        [(EARLIER_SAMPLE, before, ACCENT, "the sample before"), (SPUN_SAMPLE, now, INK, "the new sample")]
    {
        pen.line(C64::ZERO, sample, colour.line(2.0));
        let knob = pen.handle(id, sample, 7.5, colour, name.replacen('t', "T", 1));
        pen.label(knob, 16.0, name, colour);
    }
    let quarters = (turn.to_degrees() / 90.0).round() as u64 % 4;
    let reading =
        format!("{}°: {}", words::fixed(turn.to_degrees(), 0), words::plural(quarters, "quarter turn"));
    arc.iter().step_by(6).for_each(|&point| pen.keep_clear(point, 5.0));
    pen.label(arc[24], 8.0, reading, BEST);
    pen.border();
}
