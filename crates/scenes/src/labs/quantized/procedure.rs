//! Each of the lab's three pictures as a procedure.

use super::Quantized;
use crate::algorithm::{Listing, Snapshot, Value, Variable};
use crate::drawing::style::{ACCENT, BAD, BEST, GOOD};
use crate::labs::Look;
use voronoi_detectors::C64;
use voronoi_experiments::labs::quantized::Picture;

pub fn listing(scene: &Quantized) -> Listing {
    let text = match scene.picture {
        Picture::Boxes => include_str!("listings/angle.txt"),
        Picture::Link => include_str!("listings/link.txt"),
        Picture::Training => include_str!("listings/training.txt"),
    };
    Listing::new(&[text], &[("unquantized", scene.channel.quantizer.is_none())])
}

pub fn snapshot(scene: &Quantized, look: Look) -> Snapshot {
    match scene.picture {
        Picture::Boxes => angle(scene, look),
        Picture::Link => link(scene, look),
        Picture::Training => training(scene, look),
    }
}

fn pair(z: C64) -> Value {
    Value::Levels(vec![z.re, z.im])
}

fn angle(scene: &Quantized, look: Look) -> Snapshot {
    let corner = *scene.channel.code.points().last().expect("there are points");
    let sharing =
        |flags: &[bool]| look.done.then(|| Value::Whole(flags.iter().filter(|&&flag| flag).count() as i64));
    let variables = vec![
        Variable::new("θ (°)", "theta_deg", (look.step >= 1).then_some(Value::Real(scene.angle_deg)))
            .coloured(BEST),
        Variable::new("x₁, x₂", "x", (look.step >= 1).then(|| pair(corner))).coloured(ACCENT),
        Variable::new("column, row", "box", (look.step >= 3).then(|| pair(scene.grid.pair(corner)))),
        Variable::new("against I", "against_i", sharing(&scene.criteria.shares_box)).coloured(BAD),
        Variable::new("against II", "against_ii", sharing(&scene.criteria.shares_strip)).coloured(BAD),
    ];
    Snapshot { lit: vec![["pairs", "turn", "project", "box", "judge"][look.step]], variables }
}

fn link(scene: &Quantized, look: Look) -> Snapshot {
    let (code, r) = (&scene.channel.code, scene.channel.output(scene.input));
    let from = |step: usize, value: Value| (look.step >= step).then_some(value);
    let variables = vec![
        Variable::new("u₁, u₂", "u", Value::Levels(code.levels(scene.sent).into())).coloured(GOOD),
        Variable::new("x₁, x₂", "x", pair(code.points()[usize::from(scene.sent)])).coloured(GOOD),
        Variable::new("|h₁|, |h₂|", "h", from(1, Value::Levels(scene.fades.0.into()))),
        Variable::new("s₁, s₂", "s", from(2, pair(scene.input))),
        Variable::new("r₁, r₂", "r", from(3, pair(r))),
        Variable::new("ρ", "rho", from(4, Value::Real(scene.believed))),
        Variable::new(
            "metric",
            "metric",
            from(4, Value::Real(code.metric(scene.decided, r, scene.believed))),
        )
        .coloured(BEST),
        Variable::new("decided", "decided", from(4, Value::Levels(code.levels(scene.decided).into())))
            .coloured(BEST),
    ];
    Snapshot { lit: vec![["send", "fade", "gain", "box", "decide"][look.step]], variables }
}

fn training(scene: &Quantized, look: Look) -> Snapshot {
    let answers = &scene.answers[..look.step.min(scene.answers.len())];
    let interval = |count: usize| answers[..count].last().map_or([0.0, f64::INFINITY], |step| step.interval);
    let ([low, high], current) = (interval(answers.len()), answers.last().filter(|_| !look.done));
    let lit = match current {
        None if look.done => vec![if high.is_finite() { "end" } else { "open" }],
        None => vec!["setup"],
        Some(_) => {
            let before = interval(answers.len() - 1);
            let changes = [(true, "answer"), (low > before[0], "raise"), (high < before[1], "lower")];
            changes.into_iter().filter(|change| change.0).map(|change| change.1).collect()
        }
    };
    let variables = vec![
        Variable::new("ρ", "rho", Value::Real(scene.fades.ratio())).coloured(GOOD),
        Variable::new("c", "c", current.map(|step| Value::Real(step.symbol))),
        Variable::new("r", "r", current.map(|step| Value::Real(step.answer))),
        Variable::new("from", "from", current.map(|step| Value::Real(step.allowed[0]))).coloured(ACCENT),
        Variable::new("to", "to", current.map(|step| Value::Real(step.allowed[1]))).coloured(ACCENT),
        Variable::new("low", "low", Value::Real(low)),
        Variable::new("high", "high", Value::Real(high)),
        Variable::new("estimate", "estimate", look.done.then_some(Value::Real(scene.believed)))
            .coloured(BEST),
    ];
    Snapshot { lit, variables }
}
