//! The strip under the angle's slider: where Criterion II holds, and two angles to snap to.

use super::Quantized;
use crate::drawing::style::{ACCENT, GOOD, GRID, INK};
use crate::drawing::{Frame, Pen, px, text_size};
use crate::words;
use std::collections::BTreeMap;
use std::sync::Mutex;
use voronoi_detectors::c64;
use voronoi_detectors::quantized::angles::admissible_tangents;
use voronoi_detectors::quantized::{algebraic_angle_deg, matched_angle_deg};

pub fn snaps(scene: &Quantized) -> [(&'static str, f64); 2] {
    [("matched", matched_angle_deg(scene.channel.code.axis())), ("algebraic", algebraic_angle_deg())]
}

/// The admissible intervals in degrees. Each set is worked out once.
fn admissible(scene: &Quantized) -> Vec<[f64; 2]> {
    type Known = BTreeMap<(u8, u32), Vec<[f64; 2]>>;
    static KNOWN: Mutex<Known> = Mutex::new(BTreeMap::new());
    let axis = scene.channel.code.axis();
    let find = || {
        admissible_tangents(axis, scene.grid)
            .iter()
            .map(|ends| ends.map(|end| end.atan().to_degrees()))
            .collect()
    };
    KNOWN
        .lock()
        .unwrap_or_else(|poisoned| poisoned.into_inner())
        .entry((axis.levels, scene.grid.bits))
        .or_insert_with(find)
        .clone()
}

pub fn admissible_text(scene: &Quantized) -> String {
    match admissible(scene)[..] {
        [] => "none".into(),
        [[low, high]] => format!("{}° to {}°", words::short(low, 2), words::short(high, 2)),
        ref many => words::plural(many.len() as u64, "interval"),
    }
}

pub fn draw(scene: &Quantized, pen: &mut Pen) {
    // The ends line up with the middle of the slider's thumb.
    let bar = pen.page().inset(8.0, 0.0, 8.0, 26.0);
    let frame = pen.enter(Frame::stretched(bar, c64(0.0, 0.0), c64(45.0, 1.0)));
    pen.polygon(&frame.bounds().corners(), GRID.fill());
    let intervals = admissible(scene);
    let least = if intervals.len() == 1 { 2.0 / frame.unit() } else { 0.0 };
    pen.lines(
        intervals.iter().map(|&[low, high]| [c64(low, 0.5), c64(high.max(low + least), 0.5)]),
        GOOD.line(10.0),
    );
    pen.leave();
    for (id, (name, angle)) in snaps(scene).into_iter().enumerate() {
        let (top, width) = (frame.pixel(c64(angle, 1.0)), text_size(name, 12.0).width);
        // The two names lean apart, since for 4-QAM their angles are close.
        let middle = px((top.x + width * if id == 0 { -0.25 } else { 0.25 }).max(width / 2.0), 24.0);
        pen.line(top, top + px(0.0, 16.0), INK.line(2.0));
        pen.text(middle, name, if angle == scene.angle_deg { INK } else { ACCENT }.bold(12.0));
        pen.button(id, middle, format!("Snap to the {name} angle"));
    }
}
