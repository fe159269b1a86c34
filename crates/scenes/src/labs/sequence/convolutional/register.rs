//! The shift register as it encodes one input, with a row of taps for each output, beside the branch of the
//! trellis that it makes.

use super::{Decoding, FIRST_INPUT};
use crate::drawing::style::{DASHED, FAINT, GOOD, INK, MUTED, PAPER, Stroke, Type, series};
use crate::drawing::{Frame, Pen, Pixel, Rect, Size, between, px};
use crate::labs::Look;
use voronoi_detectors::c64;

/// A larger trellis has no room beside the register.
const MOST_STATES: usize = 8;

struct Encoder<'a> {
    scene: &'a Decoding,
    inputs: &'a [u8],
    stage: usize,
    /// The states before and after.
    states: [usize; 2],
    word: u8,
    /// How far the bits have slid from the stage before.
    slid: f64,
}

pub(super) fn draw(scene: &Decoding, look: Look, pen: &mut Pen) {
    let (page, stage, inputs) =
        (pen.page(), scene.focus(look).0, scene.message.as_ref().unwrap_or(&scene.decided));
    let state = scene.states_along(inputs)[stage];
    let (next, word) = scene.code.branch(state, inputs[stage]);
    let is_sliding = look.left().is_some_and(|left| scene.focus(left).0 + 1 == stage);
    let encoder = Encoder {
        scene,
        inputs,
        stage,
        states: [state, next],
        word,
        slid: if is_sliding { look.glide } else { 1.0 },
    };
    let (width, height) = (page.size().width, page.size().height);
    if scene.code.states() > MOST_STATES || height < 17.0 * (scene.code.states() + 2) as f64 {
        return encoder.draw_register(page, pen);
    }
    let side = (0.3 * width).clamp(116.0, 220.0);
    encoder.draw_register(page.inset(0.0, 0.0, side + 6.0, 0.0), pen);
    encoder.draw_branch(page.inset(width - side, 0.0, 0.0, 0.0), pen);
}

impl Encoder<'_> {
    fn draw_register(&self, rect: Rect, pen: &mut Pen) {
        let (code, cells) = (&self.scene.code, self.scene.code.memory() as usize + 1);
        let tall = 64.0 + 24.0 * code.outputs() as f64;
        let scale = (rect.size().height / tall)
            .min(rect.size().width / (44.0 * cells as f64 + 130.0))
            .clamp(1.0, 1.9);
        let pitch = ((rect.size().width - 100.0 * scale) / cells as f64).clamp(4.0, 40.0 * scale);
        // The bits that are still to come wait on the left.
        let spare = rect.size().width - pitch * cells as f64 - 58.0 * scale;
        let left = rect.low.x + spare.min(spare / 2.0 + 60.0 * scale);
        let (top, right) = (rect.centre().y - (tall / 2.0 - 36.0) * scale, left + pitch * cells as f64);
        let across = |cell: f64| left + pitch * (cell + 0.5);
        let digits = INK.bold(16.0 * scale);
        for (output, (&taps, bit)) in code.generators().iter().zip(code.bits(self.word)).enumerate() {
            let (down, colour) = (top + (28.0 + 24.0 * output as f64) * scale, series(2 * output));
            let apart = (output as f64 - (code.outputs() - 1) as f64 / 2.0)
                * (10.0 * scale).min(0.7 * pitch / code.outputs() as f64);
            let tapped = || {
                (0..cells)
                    .filter(|cell| taps >> (cells - 1 - cell) & 1 == 1)
                    .map(|cell| px(across(cell as f64) + apart, down))
            };
            let (end, radius) = (px(right + 32.0 * scale, down), 7.0 * scale.sqrt());
            pen.lines(tapped().map(|at| [px(at.x, top), at]), colour.line(1.4));
            tapped()
                .take(1)
                .for_each(|start| pen.arrow(start, end - px(10.0 * scale, 0.0), colour.line(1.8)));
            pen.dots(tapped().skip(1), radius, PAPER.fill().edged(colour.line(1.6)));
            let arms = |at: Pixel| [px(radius, 0.0), px(0.0, radius)].map(|arm| [at - arm, at + arm]);
            pen.lines(tapped().skip(1).flat_map(arms), colour.line(1.4));
            pen.text(end, bit.to_string(), colour.faded(self.slid.powi(3)).bold(digits.size));
            if !code.sends(self.stage * code.outputs() + output) {
                pen.crosses([end], 8.0, MUTED.line(1.6));
            }
            // A ring is how logic diagrams negate.
            let is_inverted = code.bits(code.branch(0, 0).1).nth(output) == Some(1);
            pen.dots(is_inverted.then(|| px(right + 3.0, down)), 4.5, PAPER.fill().edged(colour.line(1.8)));
            pen.text(px(left - 4.0, down), format!("{taps:o}"), colour.text().bold().right());
        }
        for cell in 0..cells {
            let outline = Rect::around(px(across(cell as f64), top), Size::new(pitch, 26.0 * scale));
            let face = PAPER.towards(if cell == 0 { GOOD } else { FAINT }, 0.16);
            pen.polygon(&outline.corners(), face.fill().edged(MUTED.line(1.3)));
        }
        self.draw_bits(|cell| px(across(cell), top), pitch, digits.size, pen);
        let (above, style) = (top - 13.0 * scale - 10.0, MUTED.bold(11.0 + scale));
        let name = format!("bit no. {}", self.stage + 1);
        pen.text(px(across(0.5) - 4.0, above), name, GOOD.bold(style.size).right());
        pen.text(px(across(cells as f64 / 2.0), above), "state", style);
        pen.text(px(right + 32.0 * scale, top + 6.0 * scale), "output", style);
    }

    /// The message as a tape, which slides through the register from the left. Cell 0 is the newest.
    fn draw_bits(&self, place: impl Fn(f64) -> Pixel, pitch: f64, size: f64, pen: &mut Pen) {
        let (memory, behind) = (self.scene.code.memory() as usize, 1.0 - self.slid);
        // Outside the register the bits stand closer.
        let at = |cell: f64| place(cell) + px((0.8 * size - pitch) * (cell + 1.0).min(0.0), 0.0);
        let coming = self.inputs.iter().enumerate().skip(self.stage);
        for (stage, bit) in coming.take(12) {
            let at = at(self.stage as f64 - stage as f64 - behind);
            let colour = GOOD.faded(if stage == self.stage { 1.0 } else { 0.6 });
            if at.x > 12.0 {
                pen.text(at, bit.to_string(), colour.bold(size));
            }
            if self.scene.message.is_some() && stage == self.stage {
                pen.button(FIRST_INPUT + stage, at, format!("Flip the input, bit {}", stage + 1));
            }
        }
        for cell in 1..=memory {
            let bit = self.states[0] >> (memory - cell) & 1;
            pen.text(at(cell as f64 - behind), bit.to_string(), INK.bold(size));
        }
    }

    /// One stage of the trellis, with this input's branch picked out.
    fn draw_branch(&self, rect: Rect, pen: &mut Pen) {
        let (scene, count) = (self.scene, self.scene.code.states());
        let margin = 12.0 + 8.0 * f64::from(scene.code.memory());
        let frame = Frame::stretched(
            rect.inset(margin, 20.0, margin, 0.0),
            c64(0.0, count as f64 - 0.5),
            c64(1.0, -0.5),
        );
        let node = |side: usize, state: usize| frame.pixel(c64(side as f64, state as f64));
        let stroke = |input: u8, stroke: Stroke| if input == 1 { stroke.dashed(DASHED) } else { stroke };
        for (state, input) in (0..count).flat_map(|state| [(state, 0), (state, 1)]) {
            pen.line(
                node(0, state),
                node(1, scene.code.branch(state, input).0),
                stroke(input, FAINT.faded(0.5).line(1.0)),
            );
        }
        let [from, to] = [0, 1].map(|side| node(side, self.states[side]));
        pen.line(from, between(from, to, self.slid), stroke(self.inputs[self.stage], GOOD.line(3.5)));
        for (side, name) in ["state", "next"].into_iter().enumerate() {
            pen.text(px(node(side, 0).x, rect.low.y + 10.0), name, MUTED.bold(12.0));
            for state in 0..count {
                let is_own = state == self.states[side];
                let style = if side == 0 { MUTED.text().right() } else { MUTED.text().left() };
                pen.dot(
                    node(side, state),
                    if is_own { 5.0 } else { 3.0 },
                    if is_own { INK } else { FAINT }.fill(),
                );
                let style = if is_own { Type { colour: INK, ..style.bold() } } else { style };
                let at = node(side, state) + px(18.0 * (side as f64 - 0.5), 0.0);
                pen.text(at, scene.state_name(state), style);
            }
        }
        let colour = INK.faded(self.slid.powi(3));
        pen.text(between(from, to, 0.5), scene.word_name(self.stage, self.word), colour.bold(15.0).plate());
    }
}
