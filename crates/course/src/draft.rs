//! The lesson that a user is writing, as the browser stores it.
//!
//! It is stored as its own file, followed by any parts that could not be read. So a fault costs one step, and
//! even that keeps its text.

use crate::document::{Block, Document, Step};
use crate::format::{self, MOST_BLOCKS, MOST_STEPS};
use std::sync::Arc;
use voronoi_experiments::labs::LABS;
use voronoi_tables::MOST_BYTES;

/// A question, with the text, figures and exercises that a copied lesson had round it.
#[derive(Clone, Debug, PartialEq)]
pub struct Entry {
    pub before: Vec<Block>,
    pub step: Step,
    pub after: Vec<Block>,
}

impl Entry {
    pub fn new(step: Step) -> Self {
        Self { before: Vec::new(), step, after: Vec::new() }
    }

    /// Each block goes with the next question, or else with the last. Without a question there is no entry.
    pub fn all_of(blocks: impl IntoIterator<Item = Block>) -> Vec<Self> {
        let (mut entries, mut loose) = (Vec::new(), Vec::new());
        for block in blocks {
            match block {
                Block::Question(step) => entries.push(Self {
                    before: std::mem::take(&mut loose),
                    ..Self::new(Arc::unwrap_or_clone(step))
                }),
                other => loose.push(other),
            }
        }
        if let Some(last) = entries.last_mut() {
            last.after = loose;
        }
        entries
    }

    pub fn blocks(&self) -> impl Iterator<Item = Block> {
        let question = Block::Question(Arc::new(self.step.clone()));
        self.before.iter().cloned().chain([question]).chain(self.after.iter().cloned())
    }
}

/// A part of a stored draft that is no part of the lesson until it is mended.
#[derive(Clone, Debug, PartialEq)]
pub struct Unread {
    pub text: String,
    pub cause: String,
}

/// What a lesson takes of the limits of a file.
#[derive(Clone, Copy)]
struct Size {
    bytes: usize,
    steps: usize,
    blocks: usize,
}

impl Size {
    fn of_title(title: &str) -> Self {
        Self { bytes: format::write(&Document::lesson(title, Vec::new())).len(), steps: 0, blocks: 0 }
    }

    fn with(self, block: &Block) -> Result<Self, String> {
        let bytes = self.bytes + format::write_block(block).len();
        let size =
            Self { bytes, steps: self.steps + usize::from(block.step().is_some()), blocks: self.blocks + 1 };
        if size.bytes > MOST_BYTES {
            Err(format!("A lesson holds up to {} MB of text.", MOST_BYTES / 1_000_000))
        } else if size.steps > MOST_STEPS || size.blocks > MOST_BLOCKS {
            Err(format!("A lesson {}", format::too_many()))
        } else {
            Ok(size)
        }
    }
}

/// Why the file of a document would not open, if it would not.
pub fn check(document: &Document) -> Result<(), String> {
    document.blocks.iter().try_fold(Size::of_title(&document.title), Size::with).map(drop)
}

/// What is stored.
pub fn stored(document: &Document, unread: &[Unread]) -> String {
    unread.iter().fold(format::write(document), |all, part| format!("{all}\n{}\n", part.text))
}

/// All that is sound in a stored text and within the limits, and the rest.
pub fn salvage(stored: &str) -> (Document, Vec<Unread>) {
    let lines = format::numbered_lines(stored);
    let title = lines.first().and_then(|first| format::title(first.1));
    let mut document = Document::lesson(title.map_or("", |title| title.1), Vec::new());
    let (mut size, mut unread, mut lab) = (Size::of_title(&document.title), Vec::new(), LABS[0]);
    for lines in format::parts(&lines[usize::from(title.is_some())..]) {
        let block = format::block(lab, lines).map_err(|fault| fault.cause);
        match block.and_then(|block| Ok((size.with(&block)?, block))) {
            Ok((grown, block)) => {
                (size, lab) = (grown, block.step().map_or(lab, |step| step.scene.lab()));
                document.blocks.push(block);
            }
            Err(cause) => unread
                .push(Unread { text: lines.iter().map(|line| line.1).collect::<Vec<_>>().join("\n"), cause }),
        }
    }
    if document.questions().is_empty() {
        let alone = |block| Unread {
            text: format::write_block(&block).trim().into(),
            cause: "It belongs to no step.".into(),
        };
        unread.extend(document.blocks.drain(..).map(alone));
    }
    (document, unread)
}
