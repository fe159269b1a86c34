//! The lesson that a user is writing, as the browser stores it.
//!
//! It is stored as its own file, followed by any parts that could not be read. So a fault costs one step, and
//! even that keeps its text.

use crate::document::{Block, Document, Guess, Reply, Step};
use crate::format::{self, Load};
use crate::quiz::Way;
use std::sync::Arc;
use voronoi_experiments::labs::LABS;
use voronoi_tables::MOST_BYTES;

/// A question, with the text, figures and exercises that a copied lesson had round it.
#[derive(Clone, Debug, PartialEq)]
pub struct Entry {
    pub before: Vec<Block>,
    pub step: Step,
    pub after: Vec<Block>,
    /// The ways in which it was marked before. They are no part of the lesson.
    pub aside: Vec<(Guess, Vec<Reply>)>,
}

impl Entry {
    pub fn new(step: Step) -> Self {
        Self { before: Vec::new(), step, after: Vec::new(), aside: Vec::new() }
    }

    /// Sets its replies aside, and takes up any that it had for `way`.
    pub fn mark_by(&mut self, way: Way) {
        let Self { step, aside, .. } = self;
        if Way::of(step.guess, &step.replies) != Way::Unmarked {
            aside.push((step.guess, std::mem::take(&mut step.replies)));
        }
        let blank = (if way == Way::Number { Guess::Number } else { Guess::Choice }, Vec::new());
        let earlier = aside.extract_if(.., |(guess, replies)| Way::of(*guess, replies) == way).last();
        (step.guess, step.replies) = earlier.unwrap_or(blank);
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
    load: Load,
}

impl Size {
    fn of_title(title: &str) -> Self {
        Self { bytes: format::write(&Document::lesson(title, Vec::new())).len(), load: Load::default() }
    }

    fn with(self, block: &Block) -> Result<Self, String> {
        let bytes = self.bytes + format::write_block(block).len();
        if bytes > MOST_BYTES {
            return Err(format!("A lesson holds up to {} MB of text.", MOST_BYTES / 1_000_000));
        }
        Ok(Self { bytes, load: self.load.with(block).map_err(|limit| format!("A lesson {limit}"))? })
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

/// What is stored of the replies that are set aside: a step for each set, titled with its entry's place.
pub fn stored_aside<'a>(entries: impl Iterator<Item = &'a Entry>) -> String {
    let steps = entries.enumerate().flat_map(|(place, entry)| {
        entry.aside.iter().cloned().map(move |(guess, replies)| {
            Block::Question(Arc::new(Step {
                guess,
                replies,
                ..Step::new(&place.to_string(), entry.step.scene.clone())
            }))
        })
    });
    format::write(&Document::lesson("", steps.collect()))
}

pub fn restore_aside(entries: &mut [Entry], stored: &str) {
    for step in salvage(stored).0.questions() {
        if let Some(entry) = step.title.parse().ok().and_then(|place: usize| entries.get_mut(place)) {
            entry.aside.push((step.guess, step.replies.clone()));
        }
    }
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
