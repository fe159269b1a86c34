//! The search in words.

use super::Sphere;
use crate::labs::{Look, Row};
use crate::words::{self, count, plural, short, significant};
use voronoi_detectors::C64;
use voronoi_detectors::sphere::linear::Rule;
use voronoi_detectors::sphere::{Ending, Method, Step};
use voronoi_experiments::labs::sphere::Receiver;

/// The name of a dimension of the search, by its antenna.
pub fn dimension_name(scene: &Sphere, dimension: usize) -> String {
    let name = |place: usize| format!("x{}", words::subscript(scene.order[place] + 1));
    match (scene.is(Method::Lll), scene.channel.constellation.is_real()) {
        (true, _) => format!("w{}", words::subscript(dimension + 1)),
        (_, true) => name(dimension),
        _ => format!("{} {}", ["Re", "Im"][dimension % 2], name(dimension / 2)),
    }
}

fn vector(x: &[C64]) -> String {
    words::points(x.iter().copied())
}

/// A point that is nearer than the decision, by what it changes if the two would else read the same.
fn rival(scene: &Sphere, nearest: &[C64]) -> String {
    let changed = nearest.iter().zip(&scene.decision).position(|(a, b)| a != b);
    match changed.filter(|_| vector(nearest) == vector(&scene.decision)) {
        Some(k) => format!("a point with **x{} = {}**", words::subscript(k + 1), words::point(nearest[k])),
        None => format!("**{}**", vector(nearest)),
    }
}

/// The part of every point's squared distance that lies outside the span of H, if there is one.
fn out_of_reach(scene: &Sphere) -> Option<f64> {
    let has_leaf = scene.channel.rx > scene.channel.tx && !scene.is_linear() && !scene.is(Method::Lll);
    scene.climb.last().filter(|_| has_leaf).map(|leaf| (scene.metric(&scene.decision) - leaf).max(0.0))
}

/// The dimensions that a pattern moves, each with its shift.
pub fn pattern(scene: &Sphere, shifts: &[i32]) -> String {
    let moved = shifts.iter().enumerate().rev().filter(|(_, shift)| **shift != 0);
    let text = words::list(
        moved.map(|(k, &shift)| {
            format!("{} {}{}", dimension_name(scene, k), if shift > 0 { "↑" } else { "↓" }, shift.abs())
        }),
        24,
    );
    if text.is_empty() { "no correction".into() } else { text }
}

fn outcome(scene: &Sphere) -> String {
    let (x, nodes) = (vector(&scene.decision), plural(scene.effort.nodes, "node"));
    match (scene.ending, scene.missed()) {
        _ if scene.unfinished.is_some() => format!("Still searching, after {nodes}."),
        (Ending::Capped, _) => format!(
            "The search **hit its work cap** after {nodes}. Its best point so far may not be the nearest."
        ),
        (_, Some(nearest)) if scene.is_linear() => {
            format!("Rounding each antenna gives **{x}**, but {} is nearer to y.", rival(scene, nearest))
        }
        _ if scene.is_linear() => format!(
            "Rounding each antenna gives **{x}**, with no search and no proof that it is the nearest."
        ),
        (_, Some(nearest)) => format!("The search ends on **{x}**, but {} is nearer.", rival(scene, nearest)),
        _ if scene.is(Method::Probabilistic) => format!(
            "After **{nodes}** every pattern that is left costs too much to win, so **{x}** is the nearest \
             point."
        ),
        _ if scene.receiver.is_exact() => {
            format!("After **{nodes}** no branch is left inside the sphere, so **{x}** is the nearest point.")
        }
        _ => format!("After **{nodes}** the search ends on **{x}**, with no proof that it is the nearest."),
    }
}

fn linear_step(scene: &Sphere, look: Look) -> String {
    let Some(estimate) = scene.estimates.get(look.step.wrapping_sub(1)) else {
        return "The equaliser weighs the entries of y so as to undo the channel. Press Play.".into();
    };
    let name = format!("x{}", words::subscript(estimate.antenna + 1));
    let value = if scene.channel.constellation.is_real() {
        significant(estimate.value.re, 3)
    } else {
        words::complex(estimate.value)
    };
    let cancels =
        matches!(scene.receiver, Receiver::Linear(Rule::MmseSic(_))) && look.step < scene.estimates.len();
    format!(
        "The equaliser makes {name} = {value}, which rounds to **{}**.{}",
        words::point(estimate.decided),
        if cancels { " Subtract its signal from y." } else { "" }
    )
}

fn depth_step(scene: &Sphere, look: Look) -> String {
    let name = dimension_name(scene, scene.record.dimensions - look.step);
    let grown = scene.record.widths[look.step - 1];
    let stay = scene.record.nodes.iter().filter(|node| node.depth == look.step && node.kept).count();
    format!(
        "Every path tries each level of **{name}**. Of those **{}**, keep the best{}.",
        count(grown as u64),
        if stay > 1 { format!(" **{stay}**") } else { String::new() }
    )
}

pub fn sentence(scene: &Sphere, look: Look) -> String {
    let peak = scene.channel.constellation.axis().map_or(0.0, |axis| axis.peak());
    match scene.record.so_far(look).last() {
        _ if look.done => outcome(scene),
        None if scene.is_linear() => linear_step(scene, look),
        None if look.step > 0 => depth_step(scene, look),
        None => "The search decides one dimension at a time. Each adds to the squared distance. Press Play."
            .into(),
        Some(&Step::Node { dimension, level, centre, metric, kept }) => {
            let fate = match (kept, dimension) {
                (false, _) if level.abs() > peak && !scene.is(Method::Lll) => "but there is no such level",
                (false, _) => "outside the sphere: cut off",
                (true, 0) => "the nearest point so far",
                (true, _) => "so go on down",
            };
            let name = dimension_name(scene, dimension);
            let wish = match scene.is_free(dimension) {
                true => "could be any level so far".into(),
                false => format!("would best be {}", significant(centre, 3)),
            };
            format!(
                "{name} {wish}. With **{name} = {}** the metric is **{}**, {fate}.",
                short(level, 0),
                significant(metric, 3)
            )
        }
        Some(&Step::Sphere(squared)) if squared.is_infinite() => {
            "With no point in hand, take the nearest level in each dimension.".into()
        }
        Some(&Step::Sphere(squared)) => {
            let earlier =
                scene.record.steps[..look.step - 1].iter().any(|step| matches!(step, Step::Sphere(_)));
            let again = match (earlier, look.step) {
                (true, _) => "The sphere was empty, so it grows. ",
                (_, 1) => "",
                _ => "That point is farther than the noise is likely to reach. ",
            };
            format!("{again}Search a sphere of squared radius **{}**.", significant(squared, 3))
        }
        Some(Step::Pattern { shifts, cost, within: true }) => {
            format!(
                "The next cheapest pattern is **{}**, at a cost of **{}**.",
                pattern(scene, shifts),
                significant(*cost, 3)
            )
        }
        Some(Step::Pattern { cost, .. }) => {
            format!(
                "The next pattern costs **{}**, over four times the best metric. None that is left can win.",
                significant(*cost, 3)
            )
        }
        Some(Step::Tier(0)) => "First trust all but the weak dimensions, which try every level.".into(),
        Some(&Step::Tier(tier)) => format!(
            "No point was near enough, so correct **{}** at a time.",
            plural(tier as u64, "ordinary dimension")
        ),
        Some(Step::Basis { swapped: true, .. }) => {
            "Swap two columns, so that the shorter comes first.".into()
        }
        Some(Step::Basis { .. }) => {
            "Shorten a column by whole multiples of earlier ones. The lattice stays the same.".into()
        }
        Some(Step::Unclamped(levels)) => match levels.iter().all(|level| level.abs() <= peak) {
            true => {
                "The nearest point of the whole lattice is in the constellation, so it is the answer.".into()
            }
            false => "The nearest point of the whole lattice lies **outside the constellation**. Clamping \
                      it may not give the nearest inside."
                .into(),
        },
    }
}

pub fn result(scene: &Sphere) -> Vec<Row> {
    let sent = scene.sent.as_ref().map_or(Row::new("Sent", "y was placed by hand"), |sent| {
        let wrong = sent.iter().zip(&scene.decision).filter(|(a, b)| a != b).count() as u64;
        Row::verdict("Sent", wrong == 0, "this vector", &format!("{} wrong", plural(wrong, "symbol")))
    });
    let points = words::power(scene.channel.constellation.points().len(), scene.channel.tx);
    let mut rows = vec![
        Row::best("Decision", vector(&scene.decision)),
        sent,
        Row::new("Squared distance", significant(scene.metric(&scene.decision), 4)),
        match scene.estimates.iter().map(|estimate| super::linear::stretch(estimate).powi(2)).reduce(f64::max)
        {
            Some(worst) => Row::new("Noise power", format!("× {} at worst", significant(worst, 3))),
            None => Row::new("Nodes", format!("{} for {points} points", count(scene.effort.nodes))),
        },
        Row::brute_force(scene.nearest.as_ref().map(|_| scene.missed().is_none())),
    ];
    if let Some((leaf, rest)) = scene.climb.last().zip(out_of_reach(scene)) {
        rows.insert(
            3,
            Row::new("Leaf + the rest", format!("{} + {}", significant(*leaf, 3), significant(rest, 3))),
        );
    }
    rows
}

pub fn note(scene: &Sphere) -> Option<String> {
    let remark = match scene.ending {
        Ending::Dependent => {
            Some("The columns are dependent, so LLL has no basis to reduce. This is nulling’s answer.".into())
        }
        _ if scene.is_linear() => None,
        _ if scene.channel.rx < scene.channel.tx => Some(
            "With fewer receivers than transmitters, the first levels chosen cannot be judged, and the tree \
             fans out."
                .into(),
        ),
        _ if scene.record.skipped > 0 => {
            Some(format!("The player leaves out the last {} steps.", count(scene.record.skipped)))
        }
        _ if scene.is(Method::Lll) => {
            Some("The tree is that of the endless lattice, before clamping.".into())
        }
        _ if scene.is(Method::Probabilistic) => {
            Some("A × inside the sphere is a level that the constellation lacks.".into())
        }
        _ if out_of_reach(scene).is_some() => Some(
            "With more receivers than senders, part of y lies where no Hx can reach. It adds the same to \
             every squared distance, so the tree leaves it out."
                .into(),
        ),
        _ => None,
    };
    scene.refusal.clone().or(remark)
}
