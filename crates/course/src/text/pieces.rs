//! A paragraph as a flat list of words, values, formulas, and the starts and ends of styles.

use super::{braces, markdown};
use pulldown_cmark::{Event, Tag};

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
    /// To an address within the site.
    Link(String),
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
}

/// Any Markdown that is none of these stays as it was typed.
pub fn pieces(text: &str) -> Vec<Piece> {
    let mut list = List::default();
    let text = braces::fill(text, |name| list.stand_in(name)).replace('\n', LINE_END);
    // The style of each mark that is open, and the end of what has been taken.
    let (mut open, mut taken) = (Vec::new(), 0);
    for (event, place) in markdown::events(&text) {
        let source = &text[place.clone()];
        match event {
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
            Event::InlineMath(tex) => {
                list.pieces.push(Piece::Formula { tex: tex.replace(LINE_END, " "), block: false })
            }
            Event::DisplayMath(tex) => {
                list.pieces.push(Piece::Formula { tex: tex.replace(LINE_END, " "), block: true })
            }
            _ => list.words(source),
        }
        taken = place.end;
    }
    list.pieces
}

/// The LaTeX of each formula in a text.
pub fn formulas(text: &str) -> impl Iterator<Item = String> {
    let pieces = if text.contains('$') { pieces(text) } else { Vec::new() };
    pieces
        .into_iter()
        .filter_map(|piece| if let Piece::Formula { tex, .. } = piece { Some(tex) } else { None })
}

/// What a mark that follows `before` stands for, if we take it.
fn style(tag: &Tag, before: &str) -> Option<Style> {
    match tag {
        // As in h*x*y and x**2 + y**2, these are operators.
        Tag::Emphasis | Tag::Strong if before.ends_with(ends_an_operand) => None,
        Tag::Emphasis => Some(Style::Italic),
        Tag::Strong => Some(Style::Bold),
        Tag::Link { dest_url, .. } if dest_url.starts_with('#') => Some(Style::Link(dest_url.to_string())),
        Tag::Link { dest_url, .. } => INKS.into_iter().find(|ink| *ink == &**dest_url).map(Style::Inked),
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
        self.names.push(name.into());
        character.into()
    }

    fn words(&mut self, words: &str) {
        for character in words.replace(LINE_END, "\n").chars() {
            let name = u32::from(character).checked_sub(FIRST_NAME).and_then(|k| self.names.get(k as usize));
            match (name, self.pieces.last_mut()) {
                (Some(name), _) => self.pieces.push(Piece::Value(name.clone())),
                (None, Some(Piece::Words(words))) => words.push(character),
                (None, _) => self.pieces.push(Piece::Words(character.into())),
            }
        }
    }
}
