//! A text as a flat list of words, values, formulas, and the starts and ends of styles.

use super::address::{self, Link};
use super::braces;
use super::markdown::{self, Scope, unguarded};
use pulldown_cmark::{Event, LinkType, Tag, TagEnd};

/// The colours that words can take, to match what they name.
const INKS: [&str; 8] = ["green", "orange", "blue", "red", "purple", "teal", "gold", "grey"];
/// While Markdown is read, each name between braces is a character for private use, from this one on.
const FIRST_NAME: u32 = 0xF0000;
/// And the end of a line is this one, which Markdown takes for a space.
const LINE_END: &str = "\u{2028}";

#[derive(Clone)]
pub enum Style {
    Bold,
    Italic,
    Code,
    /// One of the [`INKS`].
    Inked(&'static str),
    Link(Link),
    /// With its address. The words within it describe it.
    Image(String),
}

pub enum Piece {
    Words(String),
    /// A name from between braces.
    Value(String),
    Formula {
        tex: String,
        block: bool,
    },
    Start(Style),
    End(Style),
    /// The start or the end of a paragraph, a list, a table or the like; or a line of a block of code.
    Structure(Event<'static>),
}

/// Any Markdown that is none of these stays as it was typed.
pub fn pieces(text: &str, scope: Scope) -> Vec<Piece> {
    let mut list = List::default();
    let text = if scope == Scope::Blocks { markdown::guarded(text) } else { text.replace('\n', LINE_END) };
    let text = braces::fill_within(&text, scope, |name| list.stand_in(name));
    // The style of each mark that is open, and the end of what has been taken.
    let (mut open, mut taken, mut is_code) = (Vec::new(), 0, false);
    for (event, place) in markdown::events(&text, scope) {
        let source = &text[place.clone()];
        match event {
            Event::Start(Tag::HtmlBlock) | Event::End(TagEnd::HtmlBlock) => {}
            Event::Text(code) if is_code => {
                list.pieces.push(Piece::Structure(Event::Text(unguarded(&code).into())))
            }
            event if is_structure(&event) => {
                is_code = matches!(event, Event::Start(Tag::CodeBlock(_)));
                list.pieces.push(Piece::Structure(event));
            }
            Event::Start(tag) => {
                let (style, mark) = (style(&tag, &text[..place.start]), opening(&tag, source));
                match &style {
                    Some(style) => list.pieces.push(Piece::Start(style.clone())),
                    None => list.words(mark),
                }
                open.push(style);
                taken = place.start + mark.len();
                continue;
            }
            Event::End(_) => match open.pop().flatten() {
                Some(style) => list.pieces.push(Piece::End(style)),
                None => list.words(&text[taken..place.end]),
            },
            Event::Text(words) => list.words(&words),
            Event::Code(words) => {
                list.pieces.push(Piece::Start(Style::Code));
                list.words(&words);
                list.pieces.push(Piece::End(Style::Code));
            }
            Event::InlineMath(tex) => list.formula(&tex, false),
            Event::DisplayMath(tex) => list.formula(&tex, true),
            Event::SoftBreak => list.words(" "),
            Event::HardBreak => list.words(LINE_END),
            _ => list.words(source),
        }
        taken = place.end;
    }
    list.pieces
}

fn is_structure(event: &Event) -> bool {
    let is_mark =
        |tag: &TagEnd| matches!(tag, TagEnd::Emphasis | TagEnd::Strong | TagEnd::Link | TagEnd::Image);
    match event {
        Event::Start(tag) => !is_mark(&tag.to_end()),
        Event::End(tag) => !is_mark(tag),
        _ => *event == Event::Rule,
    }
}

/// What a mark that follows `before` stands for, if we take it.
fn style(tag: &Tag, before: &str) -> Option<Style> {
    match tag {
        // As in h*x*y and x**2 + y**2, these are operators.
        Tag::Emphasis | Tag::Strong if before.ends_with(ends_an_operand) => None,
        Tag::Emphasis => Some(Style::Italic),
        Tag::Strong => Some(Style::Bold),
        Tag::Link { link_type: LinkType::Email, dest_url, .. } => {
            address::link(&format!("mailto:{dest_url}")).map(Style::Link)
        }
        Tag::Link { dest_url, .. } => {
            let ink = INKS.into_iter().find(|ink| *ink == &**dest_url);
            ink.map(Style::Inked).or_else(|| address::link(dest_url).map(Style::Link))
        }
        Tag::Image { dest_url, .. } => address::image(dest_url).map(Style::Image),
        _ => None,
    }
}

fn ends_an_operand(c: char) -> bool {
    c.is_ascii_alphanumeric() || matches!(c, ')' | ']' | 'Α'..='ω' | '₀'..='₉' | '²')
}

/// The characters that open a mark, at the start of its `source`.
fn opening<'a>(tag: &Tag, source: &'a str) -> &'a str {
    &source[..if matches!(tag, Tag::Strong | Tag::Image { .. }) { 2 } else { 1 }]
}

#[derive(Default)]
struct List {
    pieces: Vec<Piece>,
    names: Vec<String>,
}

impl List {
    fn stand_in(&mut self, name: &str) -> String {
        let Some(character) = char::from_u32(FIRST_NAME + self.names.len() as u32) else {
            return format!("{{{name}}}");
        };
        self.names.push(unguarded(name).replace(LINE_END, " "));
        character.into()
    }

    fn formula(&mut self, tex: &str, block: bool) {
        self.pieces.push(Piece::Formula { tex: unguarded(tex).replace(LINE_END, " "), block });
    }

    fn words(&mut self, words: &str) {
        for character in unguarded(words).replace('\n', " ").replace(LINE_END, "\n").chars() {
            let name = u32::from(character).checked_sub(FIRST_NAME).and_then(|k| self.names.get(k as usize));
            match (name, self.pieces.last_mut()) {
                (Some(name), _) => self.pieces.push(Piece::Value(name.clone())),
                (None, Some(Piece::Words(words))) => words.push(character),
                (None, _) => self.pieces.push(Piece::Words(character.into())),
            }
        }
    }
}
