//! Sequence detection as a procedure.

use super::Trellis;
use super::record::Survivor;
use crate::algorithm::{Listing, Snapshot, Value, Variable};
use crate::drawing::style::{ACCENT, BEST, MUTED};
use crate::labs::Look;
use voronoi_detectors::sequence::Metric;

pub fn listing(scene: &Trellis) -> Listing {
    if let Some(inputs) = scene.block {
        return Listing::new(&[include_str!("listings/blocks.txt")], &[("differential", inputs == 1)]);
    }
    let (scheme, metric) = (scene.channel.scheme, scene.receiver.metric);
    let flags = [
        ("coherent", metric == Metric::Coherent),
        ("magnitude", metric == Metric::Magnitude),
        ("ungerboeck", metric == Metric::Ungerboeck),
        ("bessel", matches!(metric, Metric::Bessel(_))),
        ("correlation", metric == Metric::Correlation),
        ("raphaeli", metric == Metric::Raphaeli),
        ("echoes", scene.receiver.taps.len() > 1),
        ("pairs", scheme.symbols == 2),
        ("dqpsk", scheme.is_psk() && !scheme.is_coded()),
    ];
    Listing::new(&[include_str!("listings/trellis.txt")], &flags)
}

pub fn snapshot(scene: &Trellis, look: Look) -> Snapshot {
    let stage = Some(scene.focus(look)).filter(|_| look.step > 0 && !look.done);
    let end = || vec![if look.done { "end" } else { "setup" }];
    if scene.block.is_none() {
        let snapshot = contest(scene, stage.zip(scene.picked(look)));
        return if stage.is_some() { snapshot } else { Snapshot { lit: end(), ..snapshot } };
    }
    let input = stage.map(|stage| Value::Whole(scene.decided[stage].into()));
    let mut variables = place(scene, stage);
    variables.push(Variable::new("input", "input", input).coloured(BEST));
    let tag = |stage| vec![if scene.channel.is_known(stage) { "setup" } else { "block" }];
    Snapshot { lit: stage.map_or_else(end, tag), variables }
}

fn place(scene: &Trellis, stage: Option<usize>) -> Vec<Variable> {
    let width = scene.channel.scheme.symbols;
    let samples = stage.map(|stage| match &scene.frame.received[stage * width..][..width] {
        &[only] => Value::Complex(only),
        both => Value::Points(both.into()),
    });
    vec![
        Variable::new("n", "stage", stage.map(Value::place)),
        Variable::new("y[n]", "y", samples).coloured(ACCENT),
    ]
}

/// The two best paths into a survivor's state.
pub fn contest(scene: &Trellis, at: Option<(usize, &Survivor)>) -> Snapshot {
    let whole = |number: usize| Value::Whole(number as i64);
    let mut variables = place(scene, at.map(|at| at.0));
    variables.push(Variable::new("s", "state", at.map(|at| whole(at.1.state))));
    let names = [
        (BEST, "kept from", ["kept_from", "kept_input", "kept_reference", "kept"]),
        (MUTED, "next best from", ["other_from", "other_input", "other_reference", "other"]),
    ];
    for (rank, (colour, name, columns)) in names.into_iter().enumerate() {
        let path = at.and_then(|(stage, survivor)| Some((stage, *survivor.branches.get(rank)?)));
        let parent = path.map(|(stage, branch)| scene.record.before(stage, branch.from));
        let sum =
            path.zip(parent).map(|((_, branch), (metric, _))| Value::Sum(metric, branch.metric - metric));
        let own = [
            Variable::new(name, columns[0], path.map(|path| whole(path.1.from))),
            Variable::new("u", columns[1], path.map(|path| whole(path.1.input.into()))),
            Variable::new("A before", columns[2], parent.map(|parent| Value::Complex(parent.1))),
            Variable::new("total", columns[3], sum),
        ];
        let is_shown =
            |variable: &Variable| variable.column != columns[2] || scene.receiver.metric != Metric::Coherent;
        variables.extend(own.into_iter().filter(is_shown).map(|variable| variable.coloured(colour)));
    }
    Snapshot { lit: vec!["add", "select"], variables }
}
