//! Each sample times λ, on the constellation.

use super::Searched;
use super::walls::Exit;
use crate::drawing::style::{DASHED, FAINT, GRID, INK, MUTED, heat, series, series_line};
use crate::drawing::{Bounds, Frame, Layer, Pen, Zoom};
use crate::labs::{Look, challenge, parts};
use crate::words;
use voronoi_detectors::block::{Method, Step};
use voronoi_detectors::complex::quarter_turn;
use voronoi_detectors::{C64, Symbol};

/// In the picture of the gain, sample t has this handle plus t.
pub const FIRST_SPOKE: usize = 2000;

/// Up to this many samples get a constellation each.
const MOST_APART: usize = 4;

pub fn draw(searched: &Searched, look: Look, pen: &mut Pen) {
    let (constellation, lambda) = (&searched.constellation, searched.lambda(look));
    let block = searched.rounding(lambda);
    let handle = |pen: &mut Pen, t: usize, radius| {
        pen.handle(t, lambda * searched.y[t], radius, series(t), format!("Sample {}", t + 1));
    };
    if block.len() > MOST_APART {
        parts::small_constellation(pen, pen.page().square(), constellation, FAINT.line(1.0));
        return (0..block.len()).for_each(|t| handle(pen, t, if block.len() > 20 { 3.0 } else { 4.5 }));
    }
    for (t, (&symbol, tile)) in block.iter().zip(parts::tiles(pen.page(), block.len(), 22.0)).enumerate() {
        parts::small_constellation(pen, tile, constellation, series_line(t, 1.1));
        parts::fill_cell(pen, constellation, symbol, series(t).faded(0.18));
        draw_walk(searched, look, t, 1.8, pen);
        handle(pen, t, (tile.size().width / 28.0).clamp(5.5, 8.0));
        let name = words::point(constellation.point(symbol));
        let caption = if name.len() > 8 && tile.size().width < 150.0 {
            name
        } else {
            format!("λy{} → {name}", words::subscript(t + 1))
        };
        parts::caption(pen, tile, 0, &caption, series(t));
    }
}

/// All the samples' walks, on one constellation and as large as the page allows.
pub fn draw_together(searched: &Searched, look: Look, pen: &mut Pen) {
    let (constellation, lambda) = (&searched.constellation, searched.lambda(look));
    let walker = searched.walker(look.step).filter(|_| pen.shows(Layer::Moves));
    let ends = current_walk(searched, look).map_or([lambda; 2], |walk| walk.0);
    // By hand, the picture widens as the walls ahead get farther.
    let span = |look: Look| {
        let ahead = searched.walker(look.step).filter(|_| walker.is_some()).map(|walker| walker.exits);
        let places: Vec<C64> = match ahead {
            Some(exits) => exits.iter().map(|exit| exit.place).collect(),
            None => searched.y.iter().flat_map(|sample| ends.map(|end| end * sample)).collect(),
        };
        places.into_iter().fold(Bounds::default(), Bounds::including)
    };
    let (low, high) = (look.glided(|look| span(look).low), look.glided(|look| span(look).high));
    let margin = if walker.is_some() { 0.3 } else { 0.7 } * constellation.squared_spacing().sqrt();
    let reach = (high - low).re.max((high - low).im) / 2.0 + margin;
    let frame = pen.enter(Frame::centred(pen.page(), reach, Zoom::new(1.0, (low + high) / 2.0 / reach)));
    if matches!(searched.method, Some(Method::Rays(_))) {
        // A ray ends at the edge of the code's own hexagons.
        pen.polygons(
            constellation.points().iter().map(|&point| parts::hexagon(point, 1.0)),
            heat(0.0).fill().edged(FAINT.line(1.4)),
        );
    } else {
        pen.lines(parts::walls(constellation, parts::farthest(&frame)), FAINT.line(1.4));
    }
    pen.dots(constellation.points().iter().copied(), 3.0, MUTED.fill());
    pen.border();
    for (t, symbol) in searched.rounding(lambda).into_iter().enumerate() {
        match searched.method {
            Some(Method::Rays(_)) => {
                pen.polygon(&parts::hexagon(constellation.point(symbol), 1.0), series(t).faded(0.1).fill())
            }
            _ => parts::fill_cell(pen, constellation, symbol, series(t).faded(0.18)),
        }
        match walker {
            Some(_) => pen.line(C64::ZERO, lambda * searched.y[t], series(t).line(2.5)),
            None => draw_walk(searched, look, t, 3.0, pen),
        }
    }
    pen.crosses([C64::ZERO], 5.0, INK.line(2.0));
    pen.keep_clear(C64::ZERO, 6.0);
    pen.label(C64::ZERO, 6.0, "0", MUTED);
    for (t, sample) in searched.y.iter().enumerate() {
        let knob = pen.handle(t, lambda * sample, 6.5, series(t), format!("Sample {}", t + 1));
        pen.label(knob, 12.0, format!("λy{}", words::subscript(t + 1)), series(t));
    }
    if let Some(walker) = walker {
        for Exit { sample, place, points: [own, beyond], .. } in &walker.exits {
            let (middle, half) = ((own + beyond) / 2.0, quarter_turn(beyond - own) / 12f64.sqrt());
            pen.line(middle - half, middle + half, series(*sample).line(4.0));
            pen.line(lambda * searched.y[*sample], *place, series(*sample).line(1.5).dashed(DASHED));
        }
        challenge::draw_targets(pen, walker.exits.iter().map(|exit| exit.place));
    }
}

/// The ends of the walk that is under way, and its steps so far.
fn current_walk<'a>(searched: &'a Searched, look: Look) -> Option<([C64; 2], &'a [Step])> {
    let steps = if look.done { &[] } else { searched.so_far(look) };
    steps.iter().enumerate().rev().find_map(|(place, step)| match *step {
        Step::Walk { from, to, .. } => Some(([from, to], &steps[place + 1..])),
        _ => None,
    })
}

/// The sample's path during the current walk, and the cells that it has stepped through.
fn draw_walk(searched: &Searched, look: Look, t: usize, width: f64, pen: &mut Pen) {
    let Some(([from, to], rest)) = current_walk(searched, look) else { return };
    pen.line(from * searched.y[t], to * searched.y[t], INK.faded(0.6).line(1.2));
    let mut cells: Vec<Symbol> = super::scored(rest).map(|step| step.block[t]).collect();
    cells.dedup();
    let points: Vec<C64> = cells.into_iter().map(|symbol| searched.constellation.point(symbol)).collect();
    points.windows(2).for_each(|pair| pen.arrow(pair[0], pair[1], series(t).line(width)));
}

/// The sent points, and where the channel has taken each.
pub fn draw_turned(searched: &Searched, pen: &mut Pen) {
    let frame =
        pen.enter(Frame::centred(pen.page(), parts::reach(&searched.constellation) * 1.2, Zoom::NONE));
    let far = parts::farthest(&frame);
    pen.polygon(&frame.bounds().corners(), heat(0.0).fill());
    pen.lines([C64::ONE, C64::I].map(|axis| [-axis * far, axis * far]), GRID.line(1.2));
    pen.dots(searched.constellation.points().iter().copied(), 3.5, MUTED.fill());
    for (t, (&x, &y)) in searched.truth.iter().zip(&searched.y).enumerate() {
        pen.line(C64::ZERO, y, series(t).faded(0.5).line(1.5));
        pen.dot(x, 9.0, series(t).line(2.2));
        pen.handle(FIRST_SPOKE + t, y, 7.0, series(t), format!("Sample {}, which turns them all", t + 1));
        pen.label(x, 10.0, format!("x{}", words::subscript(t + 1)), series(t));
        pen.label(y, 9.0, format!("y{}", words::subscript(t + 1)), series(t));
    }
    pen.border();
}
