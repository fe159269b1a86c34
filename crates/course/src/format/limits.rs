//! The most that one file may ask of the page.

use crate::document::Block;
use crate::text::{Piece, Scope, pieces};
use pulldown_cmark::Event;

/// The most steps in a lesson, and the most figures of any kind in a file.
pub const MOST_STEPS: usize = 99;
pub(super) const MOST_BLOCKS: usize = 1000;
/// In characters. A formula is slow to set and to lay out.
const MOST_FORMULA: usize = 40_000;
/// A shorter formula costs as much as one of this length.
const SHORTEST_FORMULA: usize = 10;

/// Each text, such as an item of a list or a reply, and each sign that may begin an element within one.
const MOST_MARKS: usize = 20_000;
const MARKS: [char; 5] = ['*', '_', '`', '[', '{'];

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
        let mut load = Self { steps: self.steps + usize::from(block.step().is_some()), ..self };
        load.blocks += 1;
        if let Block::Formula(tex) = block {
            load.add_formula(tex);
        }
        for (text, scope) in texts(block) {
            load.add_text(text, scope);
        }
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

    fn add_formula(&mut self, tex: &str) {
        self.formula += tex.chars().count().max(SHORTEST_FORMULA);
    }

    fn add_text(&mut self, text: &str, scope: Scope) {
        let lines = if scope == Scope::Inline { text.split('\n').count() } else { 0 };
        self.marks += lines + text.matches(MARKS).count();
        // A file is read once for each lab that it may be of, so the parser is spared where it can be.
        let is_plain = |line: &str| line.starts_with(char::is_alphabetic) && !line.contains('|');
        let may_have_blocks = scope == Scope::Blocks && !text.lines().all(is_plain);
        if self.marks <= MOST_MARKS && (may_have_blocks || text.contains('$')) {
            for piece in pieces(text, scope) {
                match piece {
                    Piece::Formula { tex, .. } => self.add_formula(&tex),
                    Piece::Structure(Event::Start(_) | Event::Rule) => self.marks += 1,
                    _ => {}
                }
            }
        }
    }
}

fn texts(block: &Block) -> Vec<(&String, Scope)> {
    let inline = |text| (text, Scope::Inline);
    match block {
        Block::Formula(_) => Vec::new(),
        Block::Heading(text) => vec![inline(text)],
        Block::Prose(text) => vec![(text, Scope::Blocks)],
        Block::Slide { title, text } => vec![inline(title), (text, Scope::Blocks)],
        Block::Folded { title, text } => vec![inline(title), inline(text)],
        Block::Figure(step) | Block::Question(step) | Block::Exercise(step) => {
            let choices = step.replies.iter().map(|reply| &reply.to);
            step.texts().chain([&step.hint]).chain(choices).map(inline).collect()
        }
    }
}
