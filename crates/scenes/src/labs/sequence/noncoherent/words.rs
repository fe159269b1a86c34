//! The search in words and numbers.

use super::Trellis;
use crate::drawing::style::{BEST, INK, MUTED, Type, heat};
use crate::drawing::{Pen, px};
use crate::labs::{Look, Row};
use crate::words::{self, count, fixed, plural};

/// The branches into the picked state, as a small table.
pub fn draw_contest(scene: &Trellis, look: Look, pen: &mut Pen) {
    let (page, stage) = (pen.page(), scene.focus(look));
    let Some(survivor) = scene.picked(look).filter(|_| look.step > 0) else {
        let text = if scene.block.is_some() {
            "Block detectors keep no survivors."
        } else {
            "Step on to see the first branches."
        };
        return pen.text(page.centre(), text, MUTED.text());
    };
    let mut line = |row: usize, cells: [String; 5], style: Type| {
        let y = (row as f64 + 0.5) * page.size().height / 5.0;
        if row == 1 {
            pen.line(px(0.0, y), px(page.high.x, y), heat(0.3).line(page.size().height / 5.0));
        }
        for (cell, across) in cells.into_iter().zip([0.15, 0.31, 0.52, 0.77, 0.98]) {
            pen.text(px(across * page.size().width, y), cell, style.right());
        }
    };
    line(0, ["from", "input", "so far", "+ branch", "= total"].map(String::from), MUTED.sized(12.0));
    for (row, branch) in (1..=4).zip(&survivor.branches) {
        let before = scene.record.before(stage, branch.from).0;
        let [so_far, gain, total] =
            [before, branch.metric - before, branch.metric].map(|value| fixed(value, 2));
        let from = format!("{}{}", if row == 1 { "✓  " } else { "" }, branch.from);
        line(
            row,
            [from, branch.input.to_string(), so_far, gain, total],
            if row == 1 { BEST.text().bold() } else { INK.text() },
        );
    }
}

/// How many stages back the best survivors all share one path.
fn merge_depth(scene: &Trellis, stage: usize) -> usize {
    let mut states: Vec<usize> = scene.record.stages[stage].iter().map(|survivor| survivor.state).collect();
    let mut depth = 0;
    while states.iter().any(|&state| state != states[0]) && depth < stage {
        states.iter_mut().for_each(|state| {
            *state = scene.record.find(stage - depth, *state).map_or(0, |survivor| survivor.branches[0].from)
        });
        depth += 1;
    }
    depth
}

pub fn sentence(scene: &Trellis, look: Look) -> String {
    let (stage, errors) = (scene.focus(look), scene.errors().count() as u64);
    let decided = scene.decided[stage];
    match (scene.picked(look), scene.block) {
        _ if look.step == 0 => "The receiver is never told the phase. Each path must work it out from its \
                                own past. Press Play."
            .into(),
        _ if look.done => {
            let how = if scene.receiver.states > 1 {
                "Tracing back from the best survivor gives"
            } else {
                "The decisions make"
            };
            let verdict = if scene.decided == scene.frame.inputs {
                "the **sent path**".into()
            } else if errors == 0 {
                "the **sent path**, but for its tail".into()
            } else {
                format!("a path with **{}**", plural(errors, "wrong input"))
            };
            format!("{how} {verdict}. Close-ups: stage {}.", stage + 1)
        }
        _ if scene.channel.is_known(stage) => {
            format!("Input {} is **known** to be {decided}, so only that branch is taken.", stage + 1)
        }
        (_, Some(1)) => {
            format!("The turn from the last sample to this one is nearest to that of input **{decided}**.")
        }
        (_, Some(block)) => {
            format!("A block of {} samples adds up best with input **{decided}** here.", block + 1)
        }
        (Some(survivor), _) if scene.receiver.states > 1 => format!(
            "Of {} into state **{}**, the one from state **{}** survives. All survivors merge **{}** back.",
            if survivor.entered == 1 { "1 branch".into() } else { format!("{} branches", survivor.entered) },
            survivor.state,
            survivor.branches[0].from,
            plural(merge_depth(scene, stage) as u64, "stage")
        ),
        _ => format!("Input **{decided}** fits the reference best, and is decided at once."),
    }
}

pub fn result(scene: &Trellis) -> Vec<Row> {
    let scheme = scene.channel.scheme;
    let unknown = |stages: usize| (0..stages).filter(|&stage| !scene.channel.is_known(stage)).count();
    let wrong: u32 =
        scene.errors().map(|stage| scheme.wrong_bits(scene.decided[stage], scene.frame.inputs[stage])).sum();
    let of_all = format!("{wrong} of {}", unknown(scene.settled()) * scheme.bits as usize);
    let inputs = scene.decided[scene.channel.layout.known..].iter().map(u8::to_string);
    vec![
        Row::best("Decision", words::list(inputs, 20)),
        Row::verdict("Bits wrong", wrong == 0, &of_all, &of_all),
        Row::new(
            "Branches",
            format!(
                "{} for {} paths",
                count(scene.branches),
                words::power(scheme.inputs(), unknown(scene.stages()))
            ),
        ),
        Row::brute_force(None),
    ]
}

pub fn note(scene: &Trellis) -> Option<String> {
    let scheme = scene.channel.scheme;
    let remark = if scheme.is_coded() && scheme.phases > 1 && scheme.symbols == 1 {
        Some("This invariant code is a stand-in for the paper’s, which it does not print.".into())
    } else if scene.block.is_some() && !scheme.is_psk() {
        Some("Each block takes the amplitude of its first sample from the block before.".into())
    } else {
        (scene.stages() < scene.channel.layout.steps())
            .then(|| "This trellis is so large that the picture’s frame is cut short.".into())
    };
    scene.refusal.clone().or(remark)
}
