//! Viterbi's decoder as a procedure.

use super::{Decoding, Phase};
use crate::algorithm::{Listing, Snapshot, Value, Variable};
use crate::drawing::style::{ACCENT, BAD, BEST};
use voronoi_detectors::convolutional::End;

pub(super) fn listing(scene: &Decoding) -> Listing {
    let closed = scene.code.is_tailbiting();
    let flags = [
        ("hard", scene.hard),
        ("gaps", scene.samples.contains(&0.0)),
        ("tailbiting", closed),
        ("best", !closed && scene.end == End::Best),
        ("zero", !closed && scene.end == End::Zero),
    ];
    Listing::new(&[include_str!("listing.txt")], &flags)
}

/// `focus` is the stage and the state that the close-ups show.
pub(super) fn snapshot(scene: &Decoding, phase: Phase, (stage, state): (usize, usize)) -> Snapshot {
    let (lit, entries, decided_from) = match phase {
        Phase::Start => (vec!["setup"], Vec::new(), None),
        Phase::Forward(_, None) => (vec!["stage", "add", "select"], scene.entries(stage, state), None),
        Phase::Forward(..) => (vec!["add", "select"], scene.entries(stage, state), None),
        Phase::Back(_) if stage + 1 == scene.stages() => (vec!["first", "back"], Vec::new(), Some(stage)),
        Phase::Back(_) => (vec!["back"], Vec::new(), Some(stage)),
        Phase::Done => (vec!["end"], Vec::new(), Some(0)),
    };
    let is_placed = !matches!(phase, Phase::Start | Phase::Done);
    let name = |state| Value::Text(scene.state_name(state));
    let sum = |rank: usize| entries.get(rank).map(|entry| Value::Sum(entry.before, entry.branch));
    let sends = |rank: usize| entries.get(rank).map(|entry| Value::Text(scene.word_name(stage, entry.word)));
    let inputs = decided_from.map(|first| scene.decided[first..].iter().map(u8::to_string).collect());
    let variables = vec![
        Variable::new("n", "stage", is_placed.then(|| Value::place(stage))),
        Variable::new("s", "state", is_placed.then(|| name(state))),
        Variable::new("kept", "kept", is_placed.then(|| name(scene.winners[stage][state]))).coloured(ACCENT),
        Variable::new("it sends", "kept_sends", sends(0)).coloured(ACCENT),
        Variable::new("total", "kept", sum(0)).coloured(ACCENT),
        Variable::new("other f", "other", entries.get(1).map(|entry| name(entry.from))).coloured(BAD),
        Variable::new("it sends", "other_sends", sends(1)).coloured(BAD),
        Variable::new("total", "other", sum(1)).coloured(BAD),
        Variable::new("input[n], …", "inputs", inputs.map(Value::Text)).coloured(BEST),
    ];
    Snapshot { lit, variables }
}

/// Every state's contest in a stage, which one step of the player may show only one of.
pub(super) fn contests(scene: &Decoding, stage: usize) -> impl Iterator<Item = Snapshot> {
    let reached = (0..scene.code.states()).filter(move |&state| scene.costs[stage + 1][state].is_finite());
    reached.map(move |state| snapshot(scene, Phase::Forward(stage, Some(state)), (stage, state)))
}
