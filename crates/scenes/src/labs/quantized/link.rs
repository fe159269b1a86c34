//! One pair, from sent to decided, over the regions of the decoder's decisions.

use super::{INPUT, Quantized};
use crate::drawing::style::{ACCENT, BEST, Colour, DASHED, GOOD, INK, PAPER, series};
use crate::drawing::{Frame, Pen};
use crate::labs::{Look, Row, parts, yours};
use crate::words;
use voronoi_detectors::complex::cis;
use voronoi_detectors::geometry::polygon::rectangle;
use voronoi_detectors::{C64, Symbol, c64};

/// Finer grids than this many boxes across the view are sampled.
const MOST_ACROSS: usize = 96;
const COLOURS: usize = 5;

/// No two neighbours get the same number, even across a corner.
fn shade(scene: &Quantized, symbol: Symbol) -> usize {
    let side = scene.channel.code.axis().levels;
    usize::from(symbol / side + 2 * (symbol % side)) % COLOURS
}

fn colour(shade: usize) -> Colour {
    series([0, 1, 2, 3, 5][shade])
}

/// The edges of the cells from `low` to `high`, or of even tiles if the cells are too many.
fn edges(scene: &Quantized, low: f64, high: f64) -> Vec<f64> {
    let cells = scene.grid.cell(low) + 1..=scene.grid.cell(high);
    if scene.channel.quantizer.is_none() || cells.clone().count() > MOST_ACROSS {
        return (0..=MOST_ACROSS).map(|k| low + (high - low) * k as f64 / MOST_ACROSS as f64).collect();
    }
    [low].into_iter().chain(cells.map(|cell| scene.grid.edges(cell)[0])).chain([high]).collect()
}

fn draw_regions(scene: &Quantized, look: Look, pen: &mut Pen) {
    let (view, mut groups) = (pen.frame().bounds(), vec![Vec::new(); COLOURS + 1]);
    let across = edges(scene, view.low.re, view.high.re);
    for row in edges(scene, view.low.im, view.high.im).windows(2) {
        let decide = |pair: &[f64]| {
            let middle = c64(pair[0] + pair[1], row[0] + row[1]) / 2.0;
            (scene.channel.code.decode(scene.channel.output(middle), scene.believed), pair[0], pair[1])
        };
        for run in across.windows(2).map(decide).collect::<Vec<_>>().chunk_by(|a, b| a.0 == b.0) {
            let group = if look.done && run[0].0 == scene.decided { COLOURS } else { shade(scene, run[0].0) };
            groups[group].push(rectangle(c64(run[0].1, row[0]), c64(run[run.len() - 1].2, row[1])));
        }
    }
    for (shade, boxes) in groups.iter().enumerate() {
        pen.polygons(
            boxes,
            if shade == COLOURS { BEST.faded(0.5) } else { colour(shade).faded(0.17) }.fill(),
        );
    }
}

pub fn draw(scene: &Quantized, look: Look, pen: &mut Pen) {
    let points = scene.channel.code.points();
    pen.enter(Frame::centred(pen.page(), 1.25, look.zoom()));
    if !yours::draw_regions(look, pen) {
        draw_regions(scene, look, pen);
    }
    if scene.channel.quantizer.is_some() {
        scene.draw_grid(pen);
    }
    for wanted in 0..COLOURS {
        let alike = (0..points.len()).filter(|&k| shade(scene, k as Symbol) == wanted).map(|k| points[k]);
        pen.dots(alike, scene.dot_radius(), colour(wanted).fill().edged(PAPER.line(1.2)));
    }
    parts::axis_names(pen, "fade 1", "fade 2");
    let (sent, decided) = (points[usize::from(scene.sent)], points[usize::from(scene.decided)]);
    pen.dot(sent, 11.0, GOOD.line(2.5));
    pen.keep_clear(sent, 12.0);
    if look.step == 1 {
        let faded = c64(sent.re * scene.fades.0[0], sent.im * scene.fades.0[1]);
        pen.arrow(sent, faded, INK.line(2.2));
        pen.label(faded, 8.0, "faded", INK);
    }
    if look.step >= 3 && scene.channel.quantizer.is_some() {
        let [low, high] = scene.box_at(scene.input);
        pen.rectangle(low, high, INK.line(2.6));
        pen.crosses([scene.grid.pair(scene.input)], 4.5, INK.line(2.4));
    }
    if look.step >= 2 {
        let [wide, tall] = scene.channel.deviations(scene.fades).map(|deviation| 2.0 * deviation);
        let rim =
            (0..60).map(|k| cis(f64::from(6 * k).to_radians())).map(|z| sent + c64(z.re * wide, z.im * tall));
        pen.polygon(&rim.collect::<Vec<C64>>(), ACCENT.line(1.6).dashed(DASHED));
        pen.line(sent, scene.input, ACCENT.line(2.0));
        let shown = pen.handle(INPUT, scene.input, 7.0, ACCENT, "Noisy pair");
        pen.label(shown, 14.0, "noisy", ACCENT);
    }
    if look.done && scene.decided != scene.sent {
        pen.arrow(scene.channel.output(scene.input), decided, BEST.line(2.4));
        pen.label(decided, 10.0, "decided", BEST);
    }
    if let Some(symbol) = scene.yours {
        pen.line(scene.channel.output(scene.input), points[usize::from(symbol)], yours::STROKE);
        yours::mark(pen, points[usize::from(symbol)]);
    }
    let text = if look.done && scene.decided == scene.sent { "sent and decided" } else { "sent" };
    pen.label(sent, 14.0, text, GOOD);
    pen.border();
}

fn pair(z: C64) -> String {
    format!("({}, {})", words::significant(z.re, 3), words::significant(z.im, 3))
}

pub fn sentence(scene: &Quantized, look: Look) -> String {
    let [first, second] = scene.fades.0.map(|fade| words::fixed(fade, 2));
    match look.step {
        0 => format!("The pair **{}** is rotated and sent.", scene.name(scene.sent)),
        1 => format!("The fades scale its two axes by **{first}** and **{second}**."),
        2 => {
            "Gain control undoes the fades, and so stretches the noise most where the fade is deepest.".into()
        }
        3 if scene.channel.quantizer.is_none() => {
            format!("Without a quantizer, the decoder sees **{}** itself.", pair(scene.input))
        }
        3 => format!(
            "The quantizer keeps only the box, and calls it **{}**.",
            pair(scene.grid.pair(scene.input))
        ),
        _ => format!(
            "Weighting the second axis by ρ = **{}**, the nearest pair is **{}**.",
            words::significant(scene.believed, 3),
            scene.name(scene.decided)
        ),
    }
}

pub fn result(scene: &Quantized) -> Vec<Row> {
    let (code, r) = (&scene.channel.code, scene.channel.output(scene.input));
    let slack = 1e-24 * (1.0 + scene.believed * scene.believed);
    let agrees = code.metric(scene.decided, r, scene.believed)
        <= code.least_metric(r, scene.believed) * (1.0 + 1e-9) + slack;
    let mut rows = vec![
        Row::best("Decision", scene.name(scene.decided)),
        Row::verdict("Sent", scene.decided == scene.sent, "this pair", &scene.name(scene.sent)),
        Row::new("Pairs scored", format!("{} of {}", code.axis().levels, code.points().len())),
        Row::brute_force(Some(agrees)),
    ];
    if let Some(symbol) = scene.yours {
        let [theirs, ours] = [symbol, scene.decided]
            .map(|symbol| words::significant(code.metric(symbol, r, scene.believed), 4));
        yours::add_rows(&mut rows, scene.name(symbol), Some(format!("{theirs}; ours {ours}")));
    }
    rows
}
