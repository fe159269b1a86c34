//! The search tree. A small one is drawn whole. A large one is drawn by depth and metric, and the
//! branches that are finished fold away.

use super::Sphere;
use super::choice::Choice;
use super::record::Node;
use super::words::dimension_name;
use crate::drawing::style::{ACCENT, BAD, BEST, DASHED, FAINT, GRID, GUESS, INK, MUTED, PAPER};
use crate::drawing::{Frame, Layer, Pen, between, px};
use crate::labs::{Look, challenge, parts};
use crate::words;
use voronoi_detectors::sphere::{Method, Step};
use voronoi_detectors::{C64, c64};

/// Past this many nodes, finished branches are folded.
const MOST_UNFOLDED: usize = 400;

/// Whether every point can have a leaf of its own. LLL's levels have no bounds, so its tree never can.
pub fn is_small(scene: &Sphere) -> bool {
    scene.channel.tx * scene.channel.constellation.bits() as usize <= 6 && !scene.is(Method::Lll)
}

pub fn draw(scene: &Sphere, look: Look, pen: &mut Pen) {
    if is_small(scene) {
        draw_whole(scene, look, pen)
    } else if scene.record.widths.is_empty() {
        draw_by_metric(scene, look, pen)
    } else {
        draw_by_depth(scene, look, pen)
    }
}

/// The metric, up to `top`, against the depth.
fn draw_axes(depths: f64, top: f64, pen: &mut Pen) -> Frame {
    let rect = pen.page().inset(44.0, 4.0, 4.0, 22.0);
    let frame = Frame::stretched(rect, c64(-0.01 * depths, -0.02 * top), c64(1.03 * depths, 1.03 * top));
    parts::x_axis(pen, frame, "dimensions decided", depths);
    parts::y_axis(pen, frame);
    frame
}

/// K-best has no sphere and no branch to fold: each depth shows its best candidates.
fn draw_by_depth(scene: &Sphere, look: Look, pen: &mut Pen) {
    let (record, depths) = (&scene.record, scene.record.dimensions as f64);
    let highest =
        record.nodes.iter().filter(|node| node.kept).fold(0.0, |most: f64, node| most.max(node.metric));
    let top = parts::usable(1.5 * highest);
    draw_axes(depths, top, pen);
    let by_depth = record.visited(look).chunk_by(|a, b| a.depth == b.depth);
    let shown: Vec<&Node> =
        by_depth.flat_map(|nodes| nodes.iter().take(3 * MOST_UNFOLDED / record.dimensions)).collect();
    draw_nodes(scene, look, &shown, C64::ZERO, |node| c64(node.depth as f64, node.metric.min(top)), pen);
}

/// The nodes, then the best path and the current one over them.
fn draw_nodes(
    scene: &Sphere,
    look: Look,
    nodes: &[&Node],
    root: C64,
    place: impl Fn(&Node) -> C64,
    pen: &mut Pen,
) {
    let (record, few) = (&scene.record, nodes.len() < 80);
    // The newest nodes grow out of their parents.
    let place = |node: &Node| match node.step == look.step {
        true => {
            between(node.parent.map_or(root, |parent| place(&record.nodes[parent])), place(node), look.glide)
        }
        false => place(node),
    };
    let those = |kept: bool| nodes.iter().filter(move |node| node.kept == kept);
    let branch =
        |node: &&Node| [node.parent.map_or(root, |parent| place(&record.nodes[parent])), place(node)];
    pen.lines(those(false).map(branch), BAD.faded(if few { 0.7 } else { 0.3 }).line(1.2));
    pen.lines(those(true).map(branch), ACCENT.line(if few { 2.0 } else { 1.3 }));
    let trail = |node| [root].into_iter().chain(record.path(node).into_iter().map(&place));
    if let Some(best) = record.records(look).next_back().filter(|_| !look.done || record.skipped == 0) {
        pen.path(trail(best), BEST.line(3.5));
    }
    pen.crosses(
        those(false).map(|node| place(node)),
        if few { 4.0 } else { 2.5 },
        BAD.line(if few { 2.0 } else { 1.3 }),
    );
    pen.dots(those(true).map(|node| place(node)), if few { 3.5 } else { 1.8 }, ACCENT.fill());
    pen.dots(record.records(look).map(&place), 5.0, BEST.fill().edged(PAPER.line(1.0)));
    if let Some(current) = record.current(look) {
        pen.path(trail(current), INK.line(2.4));
        pen.dot(place(current), 8.0, INK.line(2.2));
    }
}

fn draw_whole(scene: &Sphere, look: Look, pen: &mut Pen) {
    let (record, depths) = (&scene.record, scene.record.dimensions);
    let levels = scene.channel.constellation.axis().map_or(2.0, |axis| f64::from(axis.levels));
    let frame = Frame::stretched(
        pen.page().inset(46.0, 0.0, 0.0, 0.0),
        c64(-0.52, depths as f64 + 0.42),
        c64(0.52, -0.12),
    );
    for depth in 1..=depths {
        pen.text(
            frame.pixel(c64(-0.52, depth as f64)) - px(4.0, 0.0),
            dimension_name(scene, depths - depth),
            MUTED.text().bold().right(),
        );
    }
    pen.enter(frame);
    let spot = |depth: usize, rank: f64| c64((rank + 0.5) / levels.powi(depth as i32) - 0.5, depth as f64);
    let row = |depth: usize| {
        (0..levels.powi(depth as i32) as u32)
            .map(f64::from)
            .map(move |rank| [spot(depth - 1, (rank / levels).floor()), spot(depth, rank)])
    };
    pen.lines((1..=depths).flat_map(row), GRID.towards(FAINT, 0.3).line(1.0));
    pen.dot(C64::ZERO, 4.0, MUTED.fill());

    // A level that does not exist is drawn just past the last that does.
    let rank = |node: &Node| ((node.level + levels - 1.0) / 2.0).clamp(-0.4, levels - 0.6);
    let place = |node: &Node| {
        spot(node.depth, record.path(node).into_iter().fold(0.0, |above, node| above * levels + rank(node)))
    };
    let nodes: Vec<&Node> = record.visited(look).iter().collect();
    draw_nodes(scene, look, &nodes, C64::ZERO, place, pen);
    if let Some(Choice { node, levels: untried, .. }) =
        Choice::new(scene, look.step).filter(|_| pen.layer(Layer::Moves))
    {
        let parent = node.parent.map_or(C64::ZERO, |parent| place(&record.nodes[parent]));
        let child = |&level: &f64| place(&Node { level, ..*node });
        pen.lines(untried.iter().map(|level| [parent, child(level)]), GUESS.line(1.5).dashed(DASHED));
        let cut = between(parent, c64(parent.re, node.depth as f64), 0.3);
        challenge::draw_targets(pen, untried.iter().map(child).chain([cut]));
        pen.label(cut, 13.0, "cut", GUESS);
    }
    let mut labelled: Vec<C64> = Vec::new();
    pen.layer(Layer::Metrics);
    // Where labels crowd, the latest step's win; among K-best's, the best do.
    let mut ranked = nodes;
    ranked.sort_by_key(|node| std::cmp::Reverse(node.step));
    for node in ranked.iter().take(60) {
        let (at, leaf) = (place(node), node.depth == depths);
        if labelled.iter().all(|other| other.im != at.im || (other.re - at.re).abs() * frame.unit() > 36.0) {
            let style = if node.kept { INK } else { BAD }.sized(12.0).minor();
            let metric = if node.metric < 0.01 {
                "0.00".into()
            } else {
                words::significant(node.metric, if leaf { 3 } else { 2 })
            };
            let shift = if leaf { px(0.0, 14.0) } else { px(at.re.signum() * 20.0, -8.0) };
            pen.text_by(at, shift, metric, style);
            labelled.push(at);
        }
    }
}

fn draw_by_metric(scene: &Sphere, look: Look, pen: &mut Pen) {
    let (record, depths) = (&scene.record, scene.record.dimensions as f64);
    let ended = scene.climb.last().copied().filter(|_| look.done && !scene.is(Method::Lll));
    let radius = ended.or(record.squared_radius(look));
    // The first point found sets the scale, until the sphere has shrunk far below it.
    let first = record
        .nodes
        .iter()
        .find(|node| node.kept && node.depth == record.dimensions)
        .map_or(0.0, |node| node.metric);
    let first =
        if let Some(&Step::Sphere(squared)) = record.steps.first() { squared.min(1e100) } else { first };
    let top = parts::usable(1.3 * radius.map_or(first, |radius| first.max(radius).min(2.5 * radius)));
    let frame = draw_axes(depths, top, pen);
    if let Some(radius) = radius {
        pen.rectangle(c64(-depths, radius), c64(2.0 * depths, 2.0 * top), BAD.faded(0.06).fill());
        pen.line(c64(-depths, radius), c64(2.0 * depths, radius), BEST.line(2.0).dashed(DASHED));
    }

    let place = |node: &Node| c64(node.depth as f64, node.metric.min(top));
    let visited = record.visited(look);
    let open: Vec<&Node> = visited
        .last()
        .into_iter()
        .chain(record.records(look).next_back())
        .flat_map(|node| record.path(node))
        .collect();
    let is_open =
        |node: &Node| visited.len() <= MOST_UNFOLDED || open.iter().any(|other| other.step == node.step);
    let shown: Vec<&Node> = visited
        .iter()
        .rev()
        .filter(|node| node.parent.is_none_or(|parent| is_open(&visited[parent])))
        .take(MOST_UNFOLDED)
        .collect();
    let mut below = vec![0u32; visited.len()];
    for (place, node) in visited.iter().enumerate().rev() {
        if let Some(parent) = node.parent {
            below[parent] += below[place] + 1;
        }
    }
    let folded = visited.iter().zip(below).filter(|(node, below)| {
        *below > 0 && !is_open(node) && shown.iter().any(|other| other.step == node.step)
    });
    let mut folded: Vec<_> = folded.collect();
    folded.sort_by_key(|fold| std::cmp::Reverse(fold.1));
    for &(node, below) in &folded {
        pen.dot(place(node), 3.0 + f64::from(below).ln(), ACCENT.faded(0.25).fill());
    }
    draw_nodes(scene, look, &shown, C64::ZERO, place, pen);
    if ended.is_some() {
        pen.path(
            [C64::ZERO]
                .into_iter()
                .chain((1..).zip(&scene.climb).map(|(depth, &metric)| c64(f64::from(depth), metric))),
            BEST.line(3.5),
        );
    }
    if let Some(radius) = radius {
        let text = format!("radius² = {}", words::significant(radius, 3));
        pen.label(c64(0.12 * depths, radius), 2.0, text, BEST);
    }
    for &(node, below) in folded.iter().take((frame.rect.size().width / 170.0) as usize) {
        pen.label(place(node), 8.0, format!("{} folded", words::count(below.into())), ACCENT);
    }
}
