//! Every block of two symbols as a dot of the whole plane, with one idea to a layer.

use super::{ALONG_TRUE_LINE, ANYWHERE, LineScene};
use crate::drawing::style::{
    ACCENT, BAD, BEST, DASHED, FAINT, GOOD, GRID, GUESS, INK, MUTED, PAPER, heat, series,
};
use crate::drawing::{Frame, Layer, Pen, Zoom, px};
use crate::labs::block::scored;
use crate::labs::{Look, challenge, parts};
use crate::words;
use voronoi_detectors::block::ambiguity::Representatives;
use voronoi_detectors::block::coordinate_bound;
use voronoi_detectors::complex::{abs, arg, cis, dot, quarter_turn};
use voronoi_detectors::{C64, Symbol, c64};

pub fn draw(scene: &LineScene, look: Look, pen: &mut Pen) {
    let (searched, constellation) = (&scene.searched, &scene.searched.constellation);
    let (Some(axis), &[first, second]) = (constellation.axis(), &searched.y[..]) else { return };
    let (y, reach) = (c64(first.re, second.re), axis.peak() * 1.1 + 1.0);
    // A walk stays in the quarter of the plane that y is in.
    let quarter = Zoom::new(1.8, c64(y.re.signum(), y.im.signum()) * 0.47);
    let frame = pen.enter(Frame::centred(
        pen.page(),
        reach,
        if pen.shows(Layer::Quarter) { quarter } else { look.zoom() },
    ));
    let (far, radius) = (parts::farthest(&frame), (frame.unit() / 7.0).clamp(2.5, 6.0));
    let plain = |block: &[Symbol]| c64(axis.level(block[0]), axis.level(block[1]));
    let facing = |block: &[Symbol]| plain(block) * dot(plain(block), y).signum();
    let through = |point: C64| [-far, far].map(|end| point * end / parts::usable(abs(point)));
    pen.polygon(&frame.bounds().corners(), heat(0.0).fill());
    pen.layer(Layer::Shade);
    let edge = |level: f64, side: f64| if level * side >= axis.peak() { side * far } else { level + side };
    for centre in scene.climbed(look).iter().map(|stair| facing(&stair.block)) {
        let [low, high] = [-1.0, 1.0].map(|side| c64(edge(centre.re, side), edge(centre.im, side)));
        pen.rectangle(low, high, heat(0.36).fill());
    }
    pen.layer(Layer::Base);
    pen.lines([through(C64::ONE), through(C64::I)], GRID.line(1.5));
    pen.layer(Layer::Walls);
    pen.lines(
        parts::walls(constellation, far).into_iter().flat_map(|ends| [ends, ends.map(quarter_turn)]),
        FAINT.line(1.1),
    );

    let blocks = || constellation.symbols().flat_map(|a| constellation.symbols().map(move |b| [a, b]));
    pen.layer(Layer::Base);
    parts::axis_names(pen, "first", "second");
    parts::scale(pen, Some(axis));
    pen.dots(blocks().map(|block| plain(&block)), radius, MUTED.fill());
    blocks().for_each(|block| pen.keep_clear(plain(&block), radius));
    if pen.layer(Layer::Losers) {
        let rule = Representatives::new(constellation);
        pen.lines([c64(1.0, 1.0), c64(1.0, -1.0)].map(through), BAD.faded(0.4).line(1.2).dashed(DASHED));
        pen.dots(
            blocks().filter(|block| !rule.includes(block)).map(|block| plain(&block)),
            radius + 2.0,
            BAD.fill(),
        );
    }
    if pen.layer(Layer::Names) {
        blocks()
            .map(|block| plain(&block))
            .filter(|at| at.re > 0.0 && at.im > 0.0)
            .for_each(|at| pen.text_by(at, px(0.0, 16.0), name(at), MUTED.sized(12.0)));
    }
    let sent = c64(searched.truth[0].re, searched.truth[1].re);
    pen.layer(Layer::Ray);
    pen.lines([through(sent)], GOOD.line(1.8).dashed(DASHED));
    pen.layer(Layer::Sent);
    pen.dot(sent, radius + 6.0, GOOD.line(2.5));
    pen.keep_clear(sent, radius + 6.0);
    pen.layer(Layer::Line);
    pen.lines([through(y)], series(2).line(2.0));
    if pen.layer(Layer::Quarter) {
        let bound = coordinate_bound(constellation, 2);
        pen.rectangle(c64(-bound, -bound), c64(bound, bound), MUTED.line(2.0).dashed(&[12.0, 5.0]));
        pen.arrow(C64::ZERO, y * scene.lambda(look), INK.line(3.0));
        pen.keep_clear(y * scene.lambda(look), 10.0);
    }

    // With a marker, the block in question is the one that it rounds to.
    let leader = if look.done {
        Some(&searched.decision[..])
    } else {
        scored(searched.so_far(look)).next_back().map(|step| step.block)
    };
    let rounded = searched.rounding(scene.lambda(look).into());
    let block = if pen.shows(Layer::Marker) { Some(facing(&rounded)) } else { leader.map(facing) };
    pen.keep_clear(y, 14.0);
    pen.layer(Layer::Marker);
    pen.keep_clear(y * scene.lambda(look), 14.0);
    if let Some(block) = block {
        draw_block(y, block, radius, pen);
    }
    pen.layer(Layer::Marker);
    let marker = pen.handle(ALONG_TRUE_LINE, y * scene.lambda(look), 7.0, INK, "Point λy on the line");
    pen.label(marker, 12.0, format!("λy, λ = {}", words::fixed(scene.lambda(look), 2)), INK);
    pen.layer(Layer::Received);
    let sample = pen.handle(ANYWHERE, y, 8.0, series(2), "Received pair y");
    pen.label(sample, 14.0, "y", series(2));
    pen.layer(Layer::Sent);
    pen.label(sent, 14.0, format!("sent {}", name(sent)), GOOD);
    draw_moves(scene, look, pen);
    pen.border();
}

/// The walls ahead and the end of the search, for the reader to choose among.
fn draw_moves(scene: &LineScene, look: Look, pen: &mut Pen) {
    let (searched, constellation) = (&scene.searched, &scene.searched.constellation);
    let Some(walker) = searched.walker(look.step).filter(|_| pen.layer(Layer::Moves)) else { return };
    let y = c64(searched.y[0].re, searched.y[1].re);
    let [first, second] = [0, 1].map(|t| constellation.point(walker.block[t]).re);
    let (here, axes) = (c64(first, second), [C64::ONE, C64::I]);
    let mut places = Vec::new();
    for exit in &walker.exits {
        let wall = here + axes[exit.sample] * (exit.points[1] - exit.points[0]).re / 2.0;
        let along = axes[1 - exit.sample];
        pen.line(wall - along, wall + along, GUESS.line(3.0));
        places.push(wall);
    }
    // The end is offered on the side of the square that the line leaves by, straight out from the cell.
    let (bound, out) = (coordinate_bound(constellation, 2), axes[usize::from(y.im.abs() > y.re.abs())]);
    places.push(here + out * (bound * dot(out, y).signum() - dot(out, here)));
    challenge::draw_targets(pen, places);
}

fn name(block: C64) -> String {
    format!("({}, {})", words::short(block.re, 0), words::short(block.im, 0))
}

/// A block, with its angle to y or its best fit to y.
fn draw_block(y: C64, block: C64, radius: f64, pen: &mut Pen) {
    let (fit, opening) = (block * dot(block, y) / block.norm_sqr(), arg(block * y.conj()));
    if pen.layer(Layer::Angle) {
        let arc: Vec<C64> =
            (0..=16).map(|k| cis(arg(y) + opening * f64::from(k) / 16.0) * abs(block)).collect();
        pen.polygon(&[&[C64::ZERO], &arc[..]].concat(), BEST.faded(0.3).fill());
    }
    pen.layer(Layer::Fit);
    pen.line(C64::ZERO, block * 99.0, BEST.line(1.6).dashed(DASHED));
    pen.line(C64::ZERO, fit, ACCENT.line(4.0));
    pen.line(fit, y, BAD.line(4.0));
    pen.keep_clear(block, radius + 4.0);
    pen.label(fit / 3.0, 8.0, "explained", ACCENT);
    pen.keep_clear((fit + y) / 2.0, 12.0);
    pen.label((fit + y) / 2.0, 14.0, "left over", BAD);
    pen.layer(Layer::Decision);
    pen.dot(block, radius + 3.0, BEST.fill().edged(PAPER.line(1.5)));
    let angle = if pen.shows(Layer::Angle) {
        format!(", {}° off", words::fixed(opening.abs().to_degrees(), 1))
    } else {
        String::new()
    };
    pen.label(block, 11.0, name(block) + &angle, BEST);
}
