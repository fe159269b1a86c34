//! The paper's Fig. 4: how likely each ρ is, over the intervals that three trainings tell apart.

use super::Quantized;
use crate::drawing::style::{ACCENT, BEST, DASHED, FAINT, INK, MUTED, series};
use crate::drawing::{Frame, Pen};
use crate::labs::{Look, parts};
use voronoi_detectors::quantized::ratios;
use voronoi_detectors::{C64, c64};
use voronoi_experiments::labs::quantized::{Channel, Detector, Knowledge, RATIO, Ratio};

/// ρ at the end of the axis. It is larger in one draw of 22.
const REACH: f64 = 4.6;
/// The height of a training's row, where the density's peak is 0.65.
const ROW: f64 = 0.17;
const TRAININGS: [Ratio; 3] = [Ratio::Optimal, Ratio::Subset1, Ratio::Trained];

/// That of the ratio of two independent Rayleigh fades.
fn density(rho: f64) -> f64 {
    2.0 * rho / (1.0 + rho * rho).powi(2)
}

pub fn draw(scene: &Quantized, look: Look, pen: &mut Pen) {
    let frame =
        Frame::stretched(pen.page().inset(8.0, 6.0, 8.0, 24.0), c64(0.0, -3.1 * ROW), c64(REACH, 0.72));
    parts::x_axis(pen, frame, "ρ", 10.0);
    let curve: Vec<C64> =
        (0..=230).map(|k| REACH * f64::from(k) / 230.0).map(|rho| c64(rho, density(rho))).collect();
    let slices = curve.windows(2).map(|pair| [pair[0].re.into(), pair[0], pair[1], pair[1].re.into()]);
    pen.polygons(slices, ACCENT.faded(0.15).fill());
    pen.path(curve.iter().copied(), ACCENT.line(2.2));
    pen.line(C64::ZERO, REACH, FAINT.line(1.0));
    pen.label(c64(1.35, density(1.1)), 10.0, "how likely ρ is", ACCENT);

    if scene.grid.bits <= 4 {
        let changes: Vec<f64> =
            ratios::changes(&scene.channel.code, scene.grid).into_iter().map(f64::sqrt).collect();
        pen.lines(changes.iter().map(|&rho| [c64(rho, -1.0), c64(rho, 1.0)]), BEST.line(1.4).dashed(DASHED));
        pen.text(c64(REACH, 0.42), "dashed: a decision changes", BEST.text().bold().right().plate());
    }
    for (row, training) in TRAININGS.into_iter().enumerate() {
        let settings = look.settings.but(RATIO, training);
        let channel = settings.check().ok().map(|()| Channel::of(&settings, Detector::Quantized));
        let Some(Knowledge::Trained(symbols)) = channel.map(|channel| channel.knowledge) else { continue };
        let (foot, colour) = (-ROW * (row + 1) as f64, [INK, series(1), series(2)][row]);
        let edges = || scene.grid.cells().filter(|&cell| cell > 0).map(|cell| scene.grid.edges(cell)[0]);
        let cuts = symbols.iter().flat_map(|symbol| edges().map(move |edge| edge / symbol));
        pen.line(c64(0.0, foot), c64(REACH, foot), MUTED.faded(0.5).line(1.0));
        pen.lines(cuts.map(|rho| [c64(rho, foot), c64(rho, foot + 0.42 * ROW)]).take(3000), colour.line(1.8));
        let name = format!("{}, {} symbols", training.choice().1, symbols.len());
        pen.text(c64(REACH, foot + 0.68 * ROW), name, colour.bold(12.0).right().plate());
    }
}
