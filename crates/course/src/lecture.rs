//! A chapter or a lesson as the projector shows it.

use crate::document::{Block, Document, Kind, Step};
use crate::text::{self, Piece, Scope, Style, Writer, escaped};
use pulldown_cmark::{Event, Tag};
use std::sync::Arc;

#[derive(Clone, PartialEq)]
pub struct Slide {
    /// The last heading up to here, or else the title.
    pub section: String,
    pub content: Content,
    /// The prose from here to the next slide. A paragraph that runs into a formula goes with that.
    notes: Vec<Block>,
}

#[derive(Clone, PartialEq)]
pub enum Content {
    Title(String),
    Heading(String),
    /// A `[slide]`, an exhibit, or the one over the other.
    Text(Vec<Block>),
    /// It names its views.
    Figure(Arc<Step>),
    Question(Arc<Step>),
}

/// A formula, or prose with a listing or an image.
pub(crate) fn is_exhibit(block: &Block) -> bool {
    let shows = |piece: &Piece| {
        matches!(piece, Piece::Start(Style::Image(_)) | Piece::Structure(Event::Start(Tag::CodeBlock(_))))
    };
    match block {
        Block::Prose(text) if ["![", "```", "~~~"].iter().any(|sign| text.contains(sign)) => {
            text::pieces(text, Scope::Blocks).iter().any(shows)
        }
        _ => matches!(block, Block::Formula(_)),
    }
}

/// Exercises are not shown, nor is a heading that has nothing else to show under it.
pub fn slides(document: &Document) -> Vec<Slide> {
    let (mut slides, mut section) = (Vec::<Slide>::new(), document.title.clone());
    if document.is_chapter {
        slides.push(Slide::new(&section, Content::Title(section.clone())));
    }
    for blocks in document.blocks.chunk_by(|_, next| !matches!(next, Block::Heading(_))) {
        let (first, mut follows_a_slide, mut leads_in) = (slides.len(), false, false);
        for block in blocks {
            let content = match block {
                Block::Heading(title) => {
                    section = text::plain(title);
                    Some(Content::Heading(title.clone()))
                }
                Block::Prose(title) if title.starts_with("###") => {
                    section = text::plain(title.trim_start_matches(['#', ' ']));
                    None
                }
                Block::Question(step) => Some(Content::Question(step.clone())),
                Block::Figure(step) => {
                    let views = Some(step.shown(Kind::Figure, false));
                    Some(Content::Figure(Arc::new(Step { views, ..Step::clone(step) })))
                }
                Block::Slide { .. } => Some(Content::Text(vec![block.clone()])),
                _ => is_exhibit(block).then(|| Content::Text(vec![block.clone()])),
            };
            let joins = follows_a_slide && is_exhibit(block);
            match (content, slides.last_mut()) {
                (_, Some(Slide { content: Content::Text(own), .. })) if joins => own.push(block.clone()),
                (Some(content), _) => slides.push(Slide::new(&section, content)),
                (None, Some(last)) => last.notes.push(block.clone()),
                (None, None) => {}
            }
            if let (Block::Formula(_), true, [.., before, own]) = (block, leads_in, &mut slides[..]) {
                own.notes.extend(before.notes.pop());
            }
            let is_unfinished = matches!(block, Block::Prose(words) if !words.ends_with(['.', '?', '!']));
            leads_in =
                is_unfinished && !is_exhibit(block) || leads_in && matches!(block, Block::Slide { .. });
            follows_a_slide = matches!(block, Block::Slide { .. });
        }
        let has_exercises = blocks.iter().any(|block| matches!(block, Block::Exercise(_)));
        if has_exercises && matches!(slides[first..], [Slide { content: Content::Heading(_), .. }]) {
            slides.pop();
        }
    }
    slides
}

impl Slide {
    fn new(section: &str, content: Content) -> Self {
        Self { section: section.into(), content, notes: Vec::new() }
    }

    pub fn step(&self) -> Option<&Arc<Step>> {
        if let Content::Figure(step) | Content::Question(step) = &self.content { Some(step) } else { None }
    }

    pub fn is_question(&self) -> bool {
        matches!(self.content, Content::Question(_))
    }

    /// What it shows, unless that is a step.
    pub fn html(&self) -> String {
        let mut writer = Writer::without_terms();
        match &self.content {
            Content::Title(title) => format!("<h2>{}</h2>", escaped(title)),
            Content::Heading(title) => format!("<h2>{}</h2>", writer.inline(title)),
            Content::Text(blocks) => {
                let is_alone = !matches!(blocks[0], Block::Slide { .. });
                let heading = is_alone.then(|| format!("<h2>{}</h2>", escaped(&self.section)));
                heading.into_iter().chain(blocks.iter().filter_map(|block| writer.block(block))).collect()
            }
            Content::Figure(_) | Content::Question(_) => String::new(),
        }
    }

    pub fn notes(&self) -> String {
        self.notes.iter().filter_map(|block| Writer::without_terms().block(block)).collect()
    }

    /// A few plain words for it.
    pub fn name(&self) -> String {
        match &self.content {
            Content::Figure(step) => text::plain(&step.title),
            Content::Question(step) => step.title.clone(),
            Content::Text(blocks) => match &blocks[0] {
                Block::Slide { title, .. } if !title.is_empty() => text::plain(title),
                _ => self.section.clone(),
            },
            Content::Title(_) | Content::Heading(_) => self.section.clone(),
        }
    }
}
