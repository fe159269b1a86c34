//! The constellation with its cells, and the ranking of the nearest points.

use super::{Cells, RECEIVED, design, soft};
use crate::drawing::style::{ACCENT, BAD, BEST, DASHED, DOTTED, FAINT, GOOD, GRID, INK, MUTED, PAPER, heat};
use crate::drawing::{Frame, Layer, Pen, between, px};
use crate::labs::{Look, parts, yours};
use crate::words;
use voronoi_detectors::complex::abs;
use voronoi_detectors::constellation::mean_energy;
use voronoi_detectors::geometry::Diagram;
use voronoi_detectors::{C64, Symbol};
use voronoi_experiments::labs::cells::{LABELS, Labels};
use voronoi_experiments::settings::designs;

pub fn draw(scene: &Cells, look: Look, pen: &mut Pen) {
    let (constellation, points) = (&scene.constellation, scene.constellation.points());
    let frame = enter(scene, look, pen);
    let (view, far, leader) = (frame.bounds().corners(), parts::farthest(&frame), scene.leader(look));
    pen.polygon(&view, heat(0.0).fill());
    if yours::draw_regions(look, pen) {
        // They take the place of any shading.
    } else if scene.soft.is_some() && pen.layer(Layer::Shade) {
        soft::shade(scene, look, pen);
    } else if let Some(symbol) = leader.filter(|&symbol| !scene.regions().walls(symbol.into()).is_empty())
        && pen.shows(Layer::Walls)
    {
        pen.layer(Layer::Decision);
        pen.polygon(&scene.regions().cell(symbol.into(), &view), heat(0.5).fill());
    }
    if !pen.layer(Layer::Walls) || scene.custom {
        pen.layer(Layer::Base);
        pen.lines([C64::ONE, C64::I].map(|axis| [-axis * far, axis * far]), GRID.line(1.2));
    }
    pen.layer(Layer::Walls);
    if scene.regions.is_some() {
        pen.lines(parts::walls(constellation, far), FAINT.line(1.2).dashed(DOTTED));
    }
    pen.lines(parts::edges(scene.regions(), far), MUTED.line(1.3));
    parts::scale(pen, constellation.axis().filter(|_| !constellation.is_real()));
    draw_cloud(scene, pen);

    let spacing = frame.unit()
        * if scene.custom {
            2.0 * constellation.peak() / (points.len() as f64).sqrt()
        } else {
            abs(points[1] - points[0])
        };
    pen.layer(Layer::Points);
    design::draw_points(scene, look, (spacing / 9.0).clamp(2.0, 6.0), pen);
    draw_labels(scene, look, spacing, pen);
    draw_spacing(points, pen);
    pen.layer(Layer::Search);
    if let Some(tried) = points.get(look.step.wrapping_sub(1)).filter(|_| !look.done) {
        pen.line(scene.received, between(scene.received, *tried, look.glide), INK.line(2.0).dashed(DASHED));
    }
    let sent = constellation.point(scene.sent);
    pen.layer(Layer::Sent);
    pen.dot(sent, 11.0, GOOD.line(2.5));
    pen.keep_clear(sent, 12.0);
    if let Some(symbol) = leader.filter(|_| pen.layer(Layer::Decision)) {
        let radius = look.glided(|look| scene.distance(scene.leader(look).unwrap_or(symbol)).into());
        pen.disc(scene.received, radius.re, BEST.line(1.5).dashed(DASHED));
        pen.line(scene.received, constellation.point(symbol), BEST.line(3.0));
    }
    if let Some(symbol) = scene.yours {
        pen.line(scene.received, constellation.point(symbol), yours::STROKE);
        yours::mark_cell(pen, constellation.point(symbol), &scene.regions().cell(symbol.into(), &view));
    }
    pen.layer(Layer::Received);
    let shown = pen.handle(RECEIVED, scene.received, 8.0, BEST, "Received point");
    pen.label(shown, 14.0, "received", BEST);
    pen.layer(Layer::Sent);
    pen.label(sent, 14.0, "sent", GOOD);
    if scene.regions.is_some() && pen.shows(Layer::Walls) {
        pen.remark("Dotted: where the walls stand when all points are equally likely.");
    }
    pen.border();
}

fn enter(scene: &Cells, look: Look, pen: &mut Pen) -> Frame {
    let (page, reach) = (pen.page(), parts::reach(&scene.constellation));
    let widened = if scene.constellation.is_real() { page.shorter_side() / page.size().width } else { 1.0 };
    pen.enter(Frame::centred(page, reach * widened, look.zoom()))
}

/// The standard set of as many points, with the same mean energy and at the same scale.
pub fn draw_standard(scene: &Cells, look: Look, pen: &mut Pen) {
    let (own, (name, points)) = (scene.constellation.points(), designs::standard(scene.design.points.len()));
    let scale = (mean_energy(own) / mean_energy(&points)).sqrt();
    let points: Vec<C64> = points.into_iter().map(|point| point * scale).collect();
    let frame = enter(scene, look, pen);
    pen.polygon(&frame.bounds().corners(), heat(0.0).fill());
    pen.layer(Layer::Walls);
    pen.lines(parts::edges(&Diagram::new(&points), parts::farthest(&frame)), MUTED.line(1.3));
    parts::scale(pen, None);
    pen.dots(points.iter().copied(), 6.0, INK.fill().edged(PAPER.line(1.5)));
    draw_spacing(&points, pen);
    pen.layer(Layer::Base);
    let title = format!("{name}, with Es = {}", words::as_short(mean_energy(&points), 3));
    pen.label(frame.rect.at(0.5, 0.0), 0.0, title, INK);
    pen.border();
}

fn draw_cloud(scene: &Cells, pen: &mut Pen) {
    let (constellation, marked) = (&scene.constellation, pen.shows(Layer::Strays));
    let mut scatter = |layer: Layer, cloud: &mut dyn Iterator<Item = (C64, bool)>| {
        if pen.layer(layer) {
            let (inside, strays): (Vec<_>, Vec<_>) = cloud.partition(|&(_, right)| right || !marked);
            pen.dots(inside.into_iter().map(|pair| pair.0), 2.0, ACCENT.faded(0.45).fill());
            pen.crosses(strays.into_iter().map(|pair| pair.0), 3.2, BAD.line(1.7));
        }
    };
    if scene.soft.is_none() {
        scatter(Layer::Cloud, &mut scene.cloud.iter().map(|(arrival, right)| (arrival.received, *right)));
    }
    // The same noises, all added to the one sent point.
    let copies = scene.cloud.iter().take(400).map(|(arrival, _)| {
        (arrival.received - constellation.point(arrival.sent)) * arrival.gain / scene.channel_gain
            + constellation.point(scene.sent)
    });
    scatter(Layer::Copies, &mut copies.map(|copy| (copy, constellation.nearest(copy) == scene.sent)));
}

fn draw_labels(scene: &Cells, look: Look, spacing: f64, pen: &mut Pen) {
    let constellation = &scene.constellation;
    let drop = px(0.0, (spacing * 0.36).clamp(14.0, if scene.custom { 20.0 } else { 44.0 }));
    if pen.layer(Layer::Names) {
        constellation.symbols().for_each(|symbol| {
            pen.text_by(constellation.point(symbol), -drop * 0.7, scene.name(symbol), MUTED.text().plate())
        });
    }
    let Some(labels) =
        scene.labels.as_ref().filter(|_| look.settings.get(LABELS) == Labels::Bits && pen.layer(Layer::Bits))
    else {
        return;
    };
    let size = (spacing / (0.68 * f64::from(constellation.bits()) + 0.9)).min(15.0);
    if size < 11.0 {
        return pen.remark("Zoom in to read the bit labels.");
    }
    for symbol in constellation.symbols() {
        let text = words::bits(labels.label(symbol), constellation.bits());
        pen.text_by(constellation.point(symbol), drop, text, INK.bold(size).plate());
    }
}

/// Every pair of points that is at the least distance.
fn draw_spacing(points: &[C64], pen: &mut Pen) {
    if !pen.layer(Layer::Spacing) {
        return;
    }
    let pairs = points.iter().enumerate().flat_map(|(k, &a)| points[..k].iter().map(move |&b| [a, b]));
    let least = pairs.clone().map(|[a, b]| (a - b).norm_sqr()).fold(f64::MAX, f64::min);
    let closest: Vec<[C64; 2]> = pairs.filter(|[a, b]| (a - b).norm_sqr() < 1.001 * least).collect();
    pen.lines(closest.iter().copied(), BAD.faded(0.6).line(2.5));
    if let Some([a, b]) = closest.last() {
        pen.label((a + b) / 2.0, 6.0, format!("d = {}", words::significant(least.sqrt(), 3)), BAD);
    }
}

pub fn draw_distances(scene: &Cells, look: Look, pen: &mut Pen) {
    let nearest: Vec<Symbol> = scene
        .ranked(look.step)
        .into_iter()
        .filter(|&symbol| scene.cost(symbol).is_finite())
        .take(4)
        .collect();
    if nearest.is_empty() {
        pen.text(pen.page().centre(), "Step on to measure the first.", MUTED.text());
    }
    let longest = nearest.last().map_or(1.0, |&symbol| scene.cost(symbol)).max(f64::MIN_POSITIVE);
    let bars = pen.page().inset(96.0, 0.0, 60.0, 0.0);
    for (rank, &symbol) in nearest.iter().enumerate() {
        let (colour, down) = (if rank == 0 { BEST } else { MUTED }, (rank as f64 + 0.5) / 4.0);
        let (start, end) = (bars.at(0.0, down), bars.at(scene.cost(symbol) / longest, down));
        pen.line(start, end, if rank == 0 { BEST } else { FAINT }.line(12.0));
        pen.text(start - px(8.0, 0.0), scene.name(symbol), colour.text().bold().right());
        pen.text(end + px(8.0, 0.0), words::significant(scene.cost(symbol), 3), colour.text().left());
    }
}
