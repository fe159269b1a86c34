//! One add, compare and select: its sums, and the same as a choice for the reader.

use super::{Decoding, Entry, Phase};
use crate::drawing::Pen;
use crate::drawing::style::{ACCENT, BAD, MUTED};
use crate::labs::{Challenge, Look, Move};

pub(super) fn draw(scene: &Decoding, look: Look, pen: &mut Pen) {
    let ((stage, state), page) = (scene.focus(look), pen.page());
    let entries = scene.entries(stage, state);
    let text = format!("Into state {} in stage {}", scene.state_name(state), stage + 1);
    pen.text(page.at(0.0, 0.12), text, MUTED.text().left());
    for (rank, entry) in entries.iter().enumerate() {
        let style = if rank == 0 { ACCENT.text().bold() } else { BAD.text() };
        let down = 0.45 + 0.33 * rank as f64;
        let [before, branch, total] =
            [entry.before, entry.branch, entry.before + entry.branch].map(|metric| scene.written(metric));
        let text =
            format!("from {}, sends {}", scene.state_name(entry.from), scene.word_name(stage, entry.word));
        pen.text(page.at(0.0, down), text, style.left());
        let text = format!("{before} + {branch} = {total}  {}", if rank == 0 { "✓" } else { "✗" });
        pen.text(page.at(1.0, down), text, style.right());
    }
}

/// The first state at or after `step` that two branches enter, when the decoder goes state by state.
pub(super) struct Contest {
    step: usize,
    pub stage: usize,
    pub state: usize,
    /// From the top of the trellis, so that their order gives nothing away.
    pub entries: Vec<Entry>,
}

impl Contest {
    pub fn new(scene: &Decoding, step: usize) -> Option<Self> {
        (step..scene.phases.len() - 1).find_map(|step| {
            let Phase::Forward(stage, Some(state)) = scene.phases[step + 1] else { return None };
            let mut entries = scene.entries(stage, state);
            entries.sort_by_key(|entry| entry.from);
            (entries.len() > 1).then_some(Self { step, stage, state, entries })
        })
    }

    pub fn challenge(&self, scene: &Decoding) -> Challenge {
        let (stage, total) = (self.stage, |entry: &Entry| entry.before + entry.branch);
        // A tenth is too coarse to tell two soft sums apart.
        let number =
            |metric: f64| if scene.hard { scene.written(metric) } else { crate::words::fixed(metric, 2) };
        let sum = |entry: &Entry| {
            let [before, branch, total] = [entry.before, entry.branch, total(entry)].map(number);
            format!("from {} it is {before} + {branch} = **{total}**", scene.state_name(entry.from))
        };
        let one = |(own, other): (&Entry, &Entry)| {
            let is_tie = (total(own) - total(other)).abs() <= 1e-9 * total(own);
            let right = is_tie || own.from == scene.winners[stage][self.state];
            let (lead, end) = match right {
                _ if is_tie => (
                    "Yes",
                    format!(
                        "Either will do, and the decoder keeps the one from {}.",
                        scene.state_name(scene.winners[stage][self.state])
                    ),
                ),
                true => ("Yes", "The smaller survives.".into()),
                false if own.branch < other.branch => {
                    ("No", "Your branch fits better, but the whole path counts.".into())
                }
                false if own.before < other.before => {
                    ("No", "Your path was ahead, but its branch costs more.".into())
                }
                false => ("No", "The smaller survives.".into()),
            };
            let name =
                format!("From {}, sending {}", scene.state_name(own.from), scene.word_name(stage, own.word));
            Move { name, right, reply: format!("{lead}: {}, and {}. {end}", sum(own), sum(other)) }
        };
        let heard = |sample: Option<f64>| match sample {
            Some(sample) if scene.hard => u8::from(sample < 0.0).to_string(),
            Some(sample) => crate::words::fixed(sample, 2),
            None => super::ERASED.into(),
        };
        let received: Vec<String> = scene.stage_samples(stage).map(heard).collect();
        let question = format!(
            "Stage {} received **{}**. Which branch into state **{}** survives?",
            stage + 1,
            received.join(if scene.hard { "" } else { ", " }),
            scene.state_name(self.state)
        );
        Challenge {
            step: self.step,
            question,
            moves: self.entries.iter().zip(self.entries.iter().rev()).map(one).collect(),
        }
    }
}
