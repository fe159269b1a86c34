//! Who hears whom: a path from each transmitter to each receiver, with its gain.

use super::Sphere;
use crate::drawing::Pen;
use crate::drawing::style::{GOOD, INK, PAPER, series};
use crate::words::{point, subscript};
use voronoi_detectors::complex::abs;
use voronoi_detectors::{C64, c64};

const MOST: usize = 4;

pub fn draw(scene: &Sphere, pen: &mut Pen) {
    let (tx, rx, area) =
        (scene.channel.tx.min(MOST), scene.channel.rx.min(MOST), pen.page().inset(78.0, 0.0, 92.0, 0.0));
    let place = |side: f64, k: usize, count: usize| area.at(side, (k as f64 + 0.5) / count as f64);
    for (column, row) in (0..tx).flat_map(|column| (0..rx).map(move |row| (column, row))) {
        let (from, to, gain) =
            (place(0.0, column, tx), place(1.0, row, rx), scene.h[column * scene.channel.rx + row]);
        pen.arrow(
            from,
            to - (to - from) * 10.0 / abs(to - from),
            series(2).faded(0.8).line((0.6 + 3.0 * abs(gain)).min(6.0)),
        );
        pen.label(from + (to - from) * 0.3, 0.0, format!("× {}", point(gain)), series(2));
    }
    let mut end = |at: C64, shift: f64, text: String, colour: crate::drawing::style::Colour| {
        pen.dot(at, 8.0, colour.fill().edged(PAPER.line(2.0)));
        pen.text(
            at + c64(shift, 0.0),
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
