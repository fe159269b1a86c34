//! The shift register as it encodes one input, with a row of taps for each output.

use super::Decoding;
use crate::drawing::Pen;
use crate::drawing::style::{FAINT, GOOD, INK, MUTED, PAPER, series};
use crate::labs::Look;
use voronoi_detectors::c64;

pub(super) fn draw(scene: &Decoding, look: Look, pen: &mut Pen) {
    let (code, page, stage) = (&scene.code, pen.page(), scene.focus(look).0);
    let inputs = scene.message.as_ref().unwrap_or(&scene.decided);
    let (state, cells) = (scene.states_along(inputs)[stage], code.memory() as usize + 1);
    let (register, word) =
        (usize::from(inputs[stage]) << code.memory() | state, code.branch(state, inputs[stage]).1);
    let pitch = ((page.size().re - 150.0) / cells as f64).clamp(4.0, 62.0);
    let left = (page.size().re - pitch * cells as f64 - 70.0) / 2.0;
    let (top, right) =
        ((page.size().im - 24.0 * code.outputs() as f64) / 2.0 + 2.0, left + pitch * cells as f64);
    let across = |cell: usize| left + pitch * (cell as f64 + 0.5);
    let holds = |bits: usize, cell: usize| bits >> (cells - 1 - cell) & 1;
    for (output, (&taps, bit)) in code.generators().iter().zip(code.bits(word)).enumerate() {
        let (down, colour) = (top + 28.0 + 24.0 * output as f64, series(2 * output));
        let tapped = || {
            (0..cells)
                .filter(|&cell| holds(taps, cell) == 1)
                .map(|cell| c64(across(cell) + 5.0 * output as f64 - 2.5 * (code.outputs() - 1) as f64, down))
        };
        pen.lines(tapped().map(|at| [c64(at.re, top), at]), colour.line(1.4));
        tapped().take(1).for_each(|start| pen.arrow(start, c64(right + 22.0, down), colour.line(1.8)));
        pen.dots(tapped().skip(1), 7.0, PAPER.fill().edged(colour.line(1.6)));
        tapped().skip(1).for_each(|at| {
            pen.lines([c64(7.0, 0.0), c64(0.0, 7.0)].map(|arm| [at - arm, at + arm]), colour.line(1.4))
        });
        pen.text(c64(right + 32.0, down), bit.to_string(), colour.text().size(16.0).bold());
        if !code.sends(stage * code.outputs() + output) {
            pen.crosses([c64(right + 32.0, down)], 8.0, MUTED.line(1.6));
        }
        // A ring is how logic diagrams negate.
        let is_inverted = code.bits(code.branch(0, 0).1).nth(output) == Some(1);
        pen.dots(is_inverted.then(|| c64(right + 3.0, down)), 4.5, PAPER.fill().edged(colour.line(1.8)));
        pen.text(c64(left - 4.0, down), format!("{taps:o}"), colour.text().bold().right());
    }
    for cell in 0..cells {
        let (centre, half) = (c64(across(cell), top), c64(pitch / 2.0, 13.0));
        pen.rectangle(
            centre - half,
            centre + half,
            PAPER.towards(if cell == 0 { GOOD } else { FAINT }, 0.16).fill().edged(MUTED.line(1.3)),
        );
        pen.text(
            centre,
            holds(register, cell).to_string(),
            if cell == 0 { GOOD } else { INK }.text().size(16.0).bold(),
        );
    }
    pen.arrow(c64(left - 24.0, top), c64(left - 2.0, top), GOOD.line(1.8));
    pen.text(
        c64(across(0) + pitch / 2.0 - 4.0, top - 23.0),
        format!("bit no. {}", stage + 1),
        GOOD.text().size(12.0).bold().right(),
    );
    pen.text(c64((across(1) + across(cells - 1)) / 2.0, top - 23.0), "state", MUTED.text().size(12.0).bold());
    pen.text(c64(right + 32.0, top + 4.0), "output", MUTED.text().size(12.0).bold());
}
