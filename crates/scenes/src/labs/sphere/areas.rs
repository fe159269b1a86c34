//! The paper's Fig. 2: the chance of each shift of one dimension, as an area under the noise's bell.

use super::Sphere;
use crate::drawing::style::{ACCENT, BEST, FAINT, INK, MUTED};
use crate::drawing::{Frame, Pen};
use crate::words;
use voronoi_detectors::{C64, c64};
use voronoi_experiments::theory::q;

/// The shifts drawn on each side of 0.
const SHIFTS: i32 = 2;

pub fn draw(scene: &Sphere, pen: &mut Pen) {
    let weakest = scene.diagonals.after.iter().copied().fold(f64::INFINITY, f64::min);
    // In levels, which are 2 apart.
    let deviation = ((scene.channel.noise / 2.0 / weakest).sqrt() / 2.0).clamp(1e-3, 1e3);
    let reach = f64::from(SHIFTS) + 0.5;
    pen.enter(Frame::stretched(pen.page().inset(4.0, 4.0, 4.0, 0.0), c64(-reach, -0.24), c64(reach, 1.14)));
    let bell = |at: f64| c64(at, (-0.5 * (at / deviation).powi(2)).exp());
    for shift in -SHIFTS..=SHIFTS {
        let middle = f64::from(shift);
        let rim: Vec<C64> = (0..=60).map(|k| bell(middle - 0.5 + f64::from(k) / 60.0)).collect();
        let colour = if shift == 0 { BEST } else { ACCENT };
        let slices = rim.windows(2).map(|pair| [pair[0].re.into(), pair[0], pair[1], pair[1].re.into()]);
        pen.polygons(slices, colour.faded(if shift.abs() == 2 { 0.45 } else { 0.22 }).fill());
        pen.lines([rim[0], rim[60]].map(|top| [c64(top.re, -0.03), top]), MUTED.line(1.2));
        pen.path(rim.iter().copied(), INK.line(2.2));
        let area = q((middle.abs() - 0.5) / deviation) - q((middle.abs() + 0.5) / deviation);
        let above = rim.iter().map(|point| point.im).fold(0.0, f64::max);
        pen.text(c64(middle, above + 0.06), words::significant(area, 2), colour.bold(15.0).plate());
        pen.text(c64(middle, -0.07), format!("u = {}", words::fixed(middle, 0)), INK.sized(14.0));
    }
    pen.line(-reach, reach, FAINT.line(1.5));
    pen.text(c64(0.0, -0.18), "what was sent, less the centre, in levels", MUTED.text());
}
