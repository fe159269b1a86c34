//! The most that one file may ask of the page.

use crate::document::Block;
use crate::text::formulas;

/// The most steps in a lesson, and the most figures of any kind in a file.
pub const MOST_STEPS: usize = 99;
pub(super) const MOST_BLOCKS: usize = 1000;
/// In characters. A formula is slow to set and to lay out.
const MOST_FORMULA: usize = 40_000;
/// A shorter formula costs as much as one of this length.
const SHORTEST_FORMULA: usize = 10;

/// Each text, such as an item of a list or a reply, and each sign that may begin an element within one.
const MOST_MARKS: usize = 20_000;
const MARKS: [char; 6] = ['*', '_', '`', '[', '{', '\n'];

/// What the blocks so far take of the limits.
#[derive(Clone, Copy, Default)]
pub(crate) struct Load {
    steps: usize,
    blocks: usize,
    formula: usize,
    marks: usize,
}

impl Load {
    /// With one more block; or else the limit that it passes, as the end of a sentence.
    pub fn with(self, block: &Block) -> Result<Self, String> {
        let length = |tex: &str| tex.chars().count().max(SHORTEST_FORMULA);
        let texts = texts(block);
        let formula: usize = match block {
            Block::Formula(tex) => length(tex),
            _ => texts.iter().flat_map(|text| formulas(text)).map(|tex| length(&tex)).sum(),
        };
        let load = Self {
            steps: self.steps + usize::from(block.step().is_some()),
            blocks: self.blocks + 1,
            formula: self.formula + formula,
            marks: self.marks + texts.iter().map(|text| text.split(MARKS).count()).sum::<usize>(),
        };
        if load.steps > MOST_STEPS || load.blocks > MOST_BLOCKS {
            Err(format!("holds up to {MOST_STEPS} steps and {MOST_BLOCKS} paragraphs."))
        } else if load.formula > MOST_FORMULA {
            Err(format!("holds up to {MOST_FORMULA} characters of formulas in all."))
        } else if load.marks > MOST_MARKS {
            Err(format!(
                "holds up to {MOST_MARKS} items of lists, replies, and marks such as * and {{ in all."
            ))
        } else {
            Ok(load)
        }
    }
}

fn texts(block: &Block) -> Vec<&String> {
    match block {
        Block::Formula(_) => Vec::new(),
        Block::Heading(text) | Block::Paragraph(text) => vec![text],
        Block::List(items) => items.iter().collect(),
        Block::Folded { title, text } => vec![title, text],
        Block::Figure(step) | Block::Question(step) | Block::Exercise(step) => {
            step.texts().chain([&step.hint]).chain(step.replies.iter().map(|reply| &reply.to)).collect()
        }
    }
}
