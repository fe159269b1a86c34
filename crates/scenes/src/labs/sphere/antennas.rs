//! Who hears whom: a path from each transmitter to each receiver, with its gain.

use super::{Sphere, by_rows};
use crate::drawing::style::{GOOD, INK, PAPER, series};
use crate::drawing::{Frame, Pen, Pixel, normal, px};
use crate::labs::Edits;
use crate::words::{point, subscript};
use voronoi_detectors::C64;
use voronoi_detectors::complex::abs;
use voronoi_experiments::labs::sphere::{H, Y};

const MOST: usize = 4;
/// Entry k of H, row after row, has this handle plus k.
pub const FIRST_GAIN: usize = 100;

pub fn drag(scene: &Sphere, handle: usize, to: C64) -> Edits {
    let mut gains: Vec<f64> = by_rows(&scene.h, &scene.channel).iter().map(|gain| gain.re).collect();
    gains[handle - FIRST_GAIN] = (to.re.clamp(0.0, 1.5) * 20.0).round() / 20.0;
    Edits::default().numbers(H, gains).clear(Y)
}

pub fn draw(scene: &Sphere, pen: &mut Pen) {
    let (tx, rx, area) =
        (scene.channel.tx.min(MOST), scene.channel.rx.min(MOST), pen.page().inset(78.0, 0.0, 92.0, 0.0));
    let place = |side: f64, k: usize, count: usize| area.at(side, (k as f64 + 0.5) / count as f64);
    for (column, row) in (0..tx).flat_map(|column| (0..rx).map(move |row| (column, row))) {
        let (from, to, gain) =
            (place(0.0, column, tx), place(1.0, row, rx), scene.h[column * scene.channel.rx + row]);
        pen.arrow(
            from,
            to - (to - from) * 10.0 / (to - from).length(),
            series(2).faded(0.8).line((0.6 + 3.0 * abs(gain)).min(6.0)),
        );
        // A real gain is a bead on its path, which slides to the middle as the gain grows.
        let (zero, unit) = (from + (to - from) * 0.1, (to - from) * 0.24);
        let bead = zero + unit * gain.re.clamp(-0.3, 1.5);
        if scene.channel.constellation.is_real() {
            pen.dot(bead, 12.0, series(2).faded(0.18).fill());
            pen.dot(bead, 6.5, series(2).fill().edged(PAPER.line(1.5)));
            pen.keep_clear(bead, 10.0);
            let id = row * scene.channel.tx + column;
            let name = format!("Gain to receiver {} from {}", row + 1, column + 1);
            pen.grip_in(FIRST_GAIN + id, bead, Frame::slanted(pen.page(), zero, [unit, normal(unit)]), name);
        }
        pen.label(bead, 10.0, format!("× {}", point(gain)), series(2));
    }
    let mut end = |at: Pixel, shift: f64, text: String, colour: crate::drawing::style::Colour| {
        pen.dot(at, 8.0, colour.fill().edged(PAPER.line(2.0)));
        pen.text(
            at + px(shift, 0.0),
            text,
            if shift < 0.0 { colour.text().right() } else { colour.text().left() }.size(15.0).bold(),
        );
    };
    let sent = scene.sent.as_ref().unwrap_or(&scene.decision);
    (0..tx).for_each(|k| {
        end(place(0.0, k, tx), -13.0, format!("x{} = {}", subscript(k + 1), point(sent[k])), GOOD)
    });
    (0..rx).for_each(|k| {
        end(place(1.0, k, rx), 13.0, format!("y{} = {}", subscript(k + 1), point(scene.y[k])), INK)
    });
}
