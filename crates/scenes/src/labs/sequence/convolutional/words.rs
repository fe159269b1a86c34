//! The decoding in words.

use super::{Decoding, ERASED, Phase, UNSENT};
use crate::labs::{Look, Row, yours};
use crate::words::{fixed, grouped, plural};
use voronoi_detectors::convolutional::End;

/// Brute force tries messages of up to this many bits.
const MOST_CHECKED: usize = 12;

fn contest(scene: &Decoding, stage: usize, state: usize) -> String {
    let (name, entries) = (scene.state_name(state), scene.entries(stage, state));
    let sum = |rank: usize| {
        let entry = entries[rank];
        let [before, branch, total] =
            [entry.before, entry.branch, entry.before + entry.branch].map(|metric| scene.written(metric));
        format!("from {}, {before} + {branch} = **{total}**", scene.state_name(entry.from))
    };
    match entries[..] {
        [a, b] if a.before + a.branch == b.before + b.branch => format!(
            "Into state **{name}**: {}; {}. In a tie either will do, so keep the upper.",
            sum(0),
            sum(1)
        ),
        [_, _] => format!("Into state **{name}**: {}; {}. Keep the smaller.", sum(0), sum(1)),
        _ => format!("Only one path leads into state **{name}** so far: {}.", sum(0)),
    }
}

pub(super) fn sentence(scene: &Decoding, look: Look) -> String {
    let states = scene.states_along(&scene.decided);
    match scene.phases[look.step] {
        Phase::Start if scene.code.is_tailbiting() => format!(
            "A tail-biting path ends where it began. Each state gets a search of its own; this is the one \
             from **{}**, which wins.",
            scene.state_name(states[0])
        ),
        Phase::Start => "The encoder starts in the state of all zeros. Solid branches are the input 0, and \
                          dashed ones the input 1."
            .into(),
        Phase::Forward(stage, Some(state)) => contest(scene, stage, state),
        Phase::Forward(stage, None) => {
            let written = |place: usize| match scene.samples[place] {
                _ if !scene.code.sends(place) => UNSENT.to_string(),
                sample if !scene.hard => fixed(sample, 2),
                _ if scene.is_erased(place) => ERASED.to_string(),
                sample => u8::from(sample < 0.0).to_string(),
            };
            let seen =
                scene.places(stage).map(written).collect::<Vec<_>>().join(if scene.hard { "" } else { ", " });
            format!(
                "Stage {} received **{seen}**. Each branch adds its distance from that, and each state \
                 keeps its best way in.",
                stage + 1
            )
        }
        Phase::Back(stage) => {
            let start = match (stage + 1 == scene.stages(), scene.end) {
                (false, _) => "",
                (true, _) if scene.code.is_tailbiting() => "Trace back from the state where it began. ",
                (true, End::Best) => "Trace back from the least metric. ",
                (true, End::Zero) => "Trace back from the state of all zeros. ",
            };
            format!(
                "{start}The survivor into {} came from {}, so input {} was **{}**.",
                scene.state_name(states[stage + 1]),
                scene.state_name(states[stage]),
                stage + 1,
                scene.decided[stage]
            )
        }
        Phase::Done => {
            let bits = grouped(scene.decided.iter().copied(), 24);
            let flipped = plural(scene.flipped().len() as u64, "channel error");
            match scene.wrong_bits() {
                Some(0) if !scene.flipped().is_empty() => format!(
                    "The best path spells **{bits}**, which is what was sent. It has mended {flipped}."
                ),
                Some(0) => format!("The best path spells **{bits}**, which is what was sent."),
                Some(_) => format!(
                    "The best path spells **{bits}**. After {flipped}, it fits at least as well as the one \
                     that was sent."
                ),
                None => format!("The best path spells **{bits}**."),
            }
        }
    }
}

pub(super) fn result(scene: &Decoding) -> Vec<Row> {
    let (code, stages) = (&scene.code, scene.stages());
    let metric = |inputs: &[u8]| {
        code.walk(inputs).enumerate().map(|(stage, (_, word))| scene.branch_metric(stage, word)).sum::<f64>()
    };
    let least = (stages <= MOST_CHECKED).then(|| {
        let messages = (0..1 << stages)
            .map(|number| (0..stages).map(|place| (number >> place & 1) as u8).collect::<Vec<_>>());
        messages
            .filter(|inputs| scene.end == End::Best || scene.states_along(inputs)[stages] == 0)
            .map(|inputs| metric(&inputs))
            .fold(f64::MAX, f64::min)
    });
    let (weight, detour) = code.lightest_detour();
    // With inverted outputs, what counts is where it differs from the output of zeros.
    let output = code
        .walk(&detour)
        .enumerate()
        .map(|(stage, (_, word))| scene.word_name(stage, word ^ code.branch(0, 0).1));
    let mut rows = vec![Row::best("Decision", grouped(scene.decided.iter().copied(), 4))];
    if let Some(wrong) = scene.wrong_bits() {
        rows.push(Row::verdict(
            "Against what was sent",
            wrong == 0,
            "right",
            &(plural(wrong as u64, "bit") + " wrong"),
        ));
        rows.push(Row::new(
            "Channel errors",
            format!("{} of {}", scene.flipped().len(), code.sent_for(stages)),
        ));
    }
    rows.extend([
        Row::new("Path metric", scene.written(metric(&scene.decided))),
        Row::new("Free distance", format!("{weight}, by the input {}", grouped(detour.iter().copied(), 24))),
        Row::new("Its output", output.collect::<Vec<_>>().join(" ")),
        Row::brute_force(least.map(|least| metric(&scene.decided) <= least * (1.0 + 1e-12))),
    ]);
    if let Some(inputs) = &scene.yours {
        yours::add_rows(&mut rows, grouped(inputs.iter().copied(), 4), Some(scene.written(metric(inputs))));
    }
    rows
}

/// What is odd about the code, or else what the marks among the received bits mean.
pub(super) fn note(scene: &Decoding) -> Option<String> {
    let code = &scene.code;
    let is_punctured = code.sent_for(scene.stages()) < scene.samples.len();
    if code.is_catastrophic() {
        let cause = if is_punctured {
            "endless ones can be sent as zeros are"
        } else {
            "its generators share a factor"
        };
        return Some(format!(
            "This code is catastrophic: {cause}, so a few channel errors can spoil endlessly many bits."
        ));
    }
    let is_erased = (0..scene.samples.len()).any(|place| scene.is_erased(place));
    let marks: Vec<String> = [
        is_punctured.then(|| format!("{UNSENT} was punctured, and never sent")),
        is_erased.then(|| format!("{ERASED} was erased")),
    ]
    .into_iter()
    .flatten()
    .collect();
    (!marks.is_empty())
        .then(|| format!("A bit marked {}. It favours no branch.", marks.join("; one marked ")))
}
