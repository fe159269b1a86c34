//! Each detector as a procedure: its listing, and its variables as its own trace has them.

use super::Sphere;
use super::record::Node;
use super::words::dimension_name;
use crate::algorithm::{Listing, Snapshot, Value, Variable};
use crate::drawing::style::{ACCENT, BAD, BEST};
use crate::labs::Look;
use voronoi_detectors::sphere::linear::Rule;
use voronoi_detectors::sphere::{Layer, Method, Step};
use voronoi_experiments::labs::sphere::Receiver;

pub fn listing(scene: &Sphere) -> Listing {
    let text = match scene.receiver {
        Receiver::Search(Method::SchnorrEuchner(_)) => include_str!("listings/schnorr_euchner.txt"),
        Receiver::Search(Method::FinckePohst(_)) => include_str!("listings/fincke_pohst.txt"),
        Receiver::Search(Method::Lll) => include_str!("listings/lll.txt"),
        Receiver::Search(Method::Probabilistic) => include_str!("listings/probabilistic.txt"),
        Receiver::Search(Method::Layered(_)) => include_str!("listings/layered.txt"),
        Receiver::Search(Method::Nulling | Method::Brute) | Receiver::KBest(_) => {
            include_str!("listings/paths.txt")
        }
        Receiver::Linear(rule) => {
            let flags = [("zf", rule == Rule::ZeroForcing), ("cancels", matches!(rule, Rule::MmseSic(_)))];
            return Listing::new(&[include_str!("listings/linear.txt")], &flags);
        }
    };
    let flags = [
        ("complex", !scene.channel.constellation.is_real()),
        ("nulling", scene.is(Method::Nulling)),
        ("brute", scene.is(Method::Brute)),
        ("k-best", matches!(scene.receiver, Receiver::KBest(_))),
    ];
    Listing::new(&[include_str!("listings/tree.txt"), text], &flags).leaving_out(scene.record.skipped)
}

pub fn snapshot(scene: &Sphere, look: Look) -> Snapshot {
    match scene.receiver {
        Receiver::Search(method) => depth_first(scene, method, look),
        Receiver::KBest(_) => breadth_first(scene, look),
        Receiver::Linear(_) => linear(scene, look),
    }
}

fn linear(scene: &Sphere, look: Look) -> Snapshot {
    let estimate = scene.estimates.get(look.step.wrapping_sub(1));
    let real = scene.channel.constellation.is_real();
    let variables = vec![
        Variable::new("k", "k", estimate.map(|one| Value::place(one.antenna))),
        Variable::new("estimate", "estimate", estimate.map(|one| Value::number(one.value, real))),
        Variable::new("x[k]", "point", estimate.map(|one| Value::point(one.decided, real))).coloured(BEST),
        Variable::new("x", "x", look.done.then(|| Value::points(scene.decision.iter().copied(), real)))
            .coloured(BEST),
    ];
    Snapshot { lit: vec![if look.done { "end" } else { estimate.map_or("setup", |_| "round") }], variables }
}

/// The levels from the top of the tree down to a node: x[n] first.
fn levels(scene: &Sphere, node: &Node) -> Value {
    Value::Levels(scene.record.path(node).iter().map(|node| node.level).collect())
}

fn breadth_first(scene: &Sphere, look: Look) -> Snapshot {
    let (record, depth) = (&scene.record, look.step.min(scene.record.dimensions));
    let kept: Vec<&Node> = record.nodes.iter().filter(|node| node.depth == depth && node.kept).collect();
    let tried = depth.checked_sub(1).map(|above| record.widths[above]);
    let variables = vec![
        Variable::new("k", "k", tried.map(|_| Value::place(record.dimensions - depth))),
        Variable::new("tried", "tried", tried.map(|count| Value::Whole(count as i64))),
        Variable::new("kept", "kept", tried.map(|_| Value::Whole(kept.len() as i64))).coloured(ACCENT),
        Variable::new("worst kept", "worst", kept.last().map(|node| Value::Real(node.metric)))
            .coloured(ACCENT),
        Variable::new("least", "least", kept.first().map(|node| Value::Real(node.metric))).coloured(BEST),
        Variable::new("its path", "path", kept.first().map(|node| levels(scene, node))).coloured(BEST),
    ];
    Snapshot { lit: vec![if look.done { "end" } else { tried.map_or("setup", |_| "depth") }], variables }
}

/// How far the layered search trusts a dimension.
fn layer(scene: &Sphere, dimension: usize) -> Option<&'static str> {
    let Receiver::Search(Method::Layered(thresholds)) = scene.receiver else { return None };
    let squares = &scene.diagonals.after;
    Some(match thresholds.layer(squares[dimension * squares.len() / scene.record.dimensions]) {
        Layer::Reliable => "reliable",
        Layer::Ordinary => "ordinary",
        Layer::Weak => "weak",
    })
}

fn lit(scene: &Sphere, method: Method, steps: &[Step]) -> Vec<&'static str> {
    let top = scene.record.dimensions - 1;
    let Some((last, earlier)) = steps.split_last() else { return vec!["setup"] };
    match *last {
        Step::Sphere(_) if earlier.is_empty() => vec!["first"],
        Step::Sphere(squared) if squared.is_infinite() => vec!["end"],
        Step::Sphere(_) if earlier.iter().any(|step| matches!(step, Step::Sphere(_))) => vec!["sphere"],
        Step::Sphere(_) => vec!["shrink"],
        Step::Pattern { within: true, .. } if earlier.is_empty() => vec!["pattern"],
        Step::Pattern { within: true, .. } => vec!["grow", "pattern"],
        Step::Pattern { .. } => vec!["stop"],
        Step::Tier(_) => vec!["tier"],
        Step::Basis { swapped, .. } => vec![if swapped { "swap" } else { "shorten" }],
        Step::Unclamped(_) => vec!["back"],
        Step::Node { dimension, level, centre, metric, kept } => {
            let has_come_down = match earlier.last() {
                Some(&Step::Node { dimension: above, kept, .. }) => kept && above == dimension + 1,
                // The smaller sphere takes over in the middle of a search.
                Some(Step::Sphere(_)) => dimension == top && lit(scene, method, earlier) != ["shrink"],
                _ => true,
            };
            let is_enough = matches!(method, Method::Layered(thresholds) if metric < thresholds.good_enough);
            let axis = scene.channel.constellation.axis().expect("the lab has only PAM and QAM");
            let rule = match layer(scene, dimension) {
                Some("ordinary") if level != axis.level(axis.nearest(centre)) => Some("corrected"),
                other => other,
            };
            let tags = [
                (has_come_down, "centre"),
                (kept || !matches!(method, Method::FinckePohst(_)), "try"),
                (!kept, "cut"),
                (kept && dimension > 0, "down"),
                (kept && dimension == 0, "best"),
                (kept && dimension == 0 && is_enough, "stop"),
            ];
            tags.into_iter().filter(|tag| tag.0).map(|tag| tag.1).chain(rule).collect()
        }
    }
}

/// The variables that only one of the paper's two searches has.
fn own_variables(scene: &Sphere, method: Method, steps: &[Step], dimension: Option<usize>) -> Vec<Variable> {
    match method {
        Method::Probabilistic => {
            let pattern = steps.iter().rev().find_map(|step| match step {
                Step::Pattern { shifts, cost, .. } => Some((shifts, *cost)),
                _ => None,
            });
            let shifts =
                pattern.map(|(shifts, _)| Value::Levels(shifts.iter().rev().map(|&c| c.into()).collect()));
            vec![
                Variable::new("c[n], …", "c", shifts),
                Variable::new("cost", "cost", pattern.map(|pattern| Value::Real(pattern.1))).coloured(ACCENT),
            ]
        }
        Method::Layered(thresholds) => {
            let tier = steps.iter().rev().find_map(|step| match *step {
                Step::Tier(tier) => Some(Value::Whole(tier as i64)),
                _ => None,
            });
            let layer = dimension.and_then(|dimension| layer(scene, dimension));
            vec![
                Variable::new("V_th", "v_th", Value::Real(thresholds.good_enough)),
                Variable::new("tier", "tier", tier),
                Variable::new("k is", "layer", layer.map(|name| Value::Text(name.into()))),
            ]
        }
        _ => Vec::new(),
    }
}

fn depth_first(scene: &Sphere, method: Method, look: Look) -> Snapshot {
    let (record, steps) = (&scene.record, scene.record.so_far(look));
    let node = record.current(look).filter(|_| !look.done);
    let tried = node.zip(steps.last()).and_then(|(_, step)| match *step {
        Step::Node { dimension, centre, .. } => Some((dimension, centre)),
        _ => None,
    });
    let fate = if node.is_some_and(|node| !node.kept) { BAD } else { ACCENT };
    let above = node.map(|node| node.parent.map_or(0.0, |parent| record.nodes[parent].metric));
    let mut variables = own_variables(scene, method, steps, tried.map(|tried| tried.0));
    variables.extend([
        Variable::new("k", "k", tried.map(|tried| Value::place(tried.0))),
        Variable::new("which is", "name", tried.map(|tried| Value::Text(dimension_name(scene, tried.0)))),
        Variable::new("p", "centre", tried.map(|tried| Value::Real(tried.1))),
        Variable::new("level", "level", node.map(|node| Value::Real(node.level))).coloured(fate),
        Variable::new("above", "above", above.map(Value::Real)),
        Variable::new("metric", "metric", node.map(|node| Value::Real(node.metric))).coloured(fate),
        Variable::new("x[n], …", "path", node.map(|node| levels(scene, node))).coloured(fate),
    ]);
    if method != Method::Nulling {
        let (radius, winner) = (record.squared_radius(look), record.records(look).next_back());
        variables.extend([
            Variable::new("radius²", "squared_radius", Value::Real(radius.unwrap_or(f64::INFINITY)))
                .coloured(BEST),
            Variable::new("winner", "winner", winner.map(|node| levels(scene, node))).coloured(BEST),
        ]);
    }
    let end = if method == Method::Probabilistic { "stop" } else { "end" };
    Snapshot { lit: if look.done { vec![end] } else { lit(scene, method, steps) }, variables }
}
