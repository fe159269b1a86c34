//! Text as HTML.

use super::formula::mathml;
use super::pieces::{Piece, Style, pieces};
use crate::document::Block;
use crate::glossary;

/// Writes a run of text, in which each of the glossary's terms explains itself where it first stands.
#[derive(Default)]
pub struct Writer {
    /// The meanings so far.
    met: Vec<&'static str>,
    without_terms: bool,
}

impl Writer {
    /// For a heading, a lab's maths, or a button, within which nothing else can take the focus.
    pub fn without_terms() -> Self {
        Self { without_terms: true, ..Self::default() }
    }

    /// A block that is no step.
    pub fn block(&mut self, block: &Block) -> Option<String> {
        Some(match block {
            Block::Heading(text) => {
                // Each section may be the first that is read.
                self.met.clear();
                format!("<h2>{}</h2>", Self::without_terms().inline(text))
            }
            Block::Paragraph(text) => format!("<p>{}</p>", self.inline(text)),
            Block::List(items) => {
                let items: String =
                    items.iter().map(|item| format!("<li>{}</li>", self.inline(item))).collect();
                format!("<ul>{items}</ul>")
            }
            Block::Formula(tex) => formula(tex, true),
            Block::Folded { title, text } => {
                // A term that is met only here may never be seen.
                let paragraphs: String = text
                    .lines()
                    .map(|line| format!("<p>{}</p>", Self::without_terms().inline(line)))
                    .collect();
                let title = Self::without_terms().inline(title);
                format!("<details class=\"aside\"><summary>{title}</summary>{paragraphs}</details>")
            }
            Block::Figure(_) | Block::Question(_) | Block::Exercise(_) => return None,
        })
    }

    /// Text that has no bench to take values from.
    pub fn inline(&mut self, text: &str) -> String {
        self.with_values(text, |_| None)
    }

    /// Text in which `value` gives what each name between braces stands for. One that it lacks
    /// stays as typed.
    pub fn with_values(&mut self, text: &str, mut value: impl FnMut(&str) -> Option<String>) -> String {
        let (mut html, mut styles) = (String::new(), Vec::new());
        for piece in pieces(text) {
            html += &match piece {
                Piece::Words(words) => self.words(&words, styles.last()).replace('\n', "<br>"),
                Piece::Value(name) => match value(&name) {
                    Some(value) => format!("<b>{}</b>", escaped(&value)),
                    None => format!("{{{}}}", escaped(&name)),
                },
                Piece::Formula { tex, block } => formula(&tex, block),
                Piece::Start(style) => {
                    let (element, attribute) = element(&style);
                    styles.push(style);
                    format!("<{element}{attribute}>")
                }
                Piece::End(style) => {
                    styles.pop();
                    format!("</{}>", element(&style).0)
                }
            };
        }
        html
    }

    fn words(&mut self, mut words: &str, style: Option<&Style>) -> String {
        // Bold words are being defined right here.
        if let Some(Style::Bold) = style {
            self.met.extend(glossary::first_in(words, &[]).map(|term| term.1));
        }
        let mut html = String::new();
        while style.is_none()
            && !self.without_terms
            && let Some((place, meaning)) = glossary::first_in(words, &self.met)
        {
            let [before, term, tip] = [&words[..place.start], &words[place.clone()], meaning].map(escaped);
            html += &format!(r#"{before}<span class="term" tabindex="0" data-tip="{tip}">{term}</span>"#);
            self.met.push(meaning);
            words = &words[place.end..];
        }
        html + &escaped(words)
    }
}

/// A style's element, and any attribute.
fn element(style: &Style) -> (&'static str, String) {
    match style {
        Style::Bold => ("b", String::new()),
        Style::Italic => ("i", String::new()),
        Style::Code => ("code", String::new()),
        Style::Inked(ink) => ("span", format!(r#" class="ink {ink}""#)),
        Style::Link(address) => ("a", format!(r#" href="{}""#, escaped(address))),
    }
}

/// One that cannot be typeset shows as it was typed, with the cause.
fn formula(tex: &str, block: bool) -> String {
    match mathml(tex, block) {
        // On a narrow screen it scrolls, which a keyboard can do only with the focus.
        Ok(markup) if block => {
            format!(r#"<span class="display" role="group" aria-label="Formula" tabindex="0">{markup}</span>"#)
        }
        Ok(markup) => format!(r#"<span class="formula">{markup}</span>"#),
        Err(cause) => {
            let [tex, cause] = [tex, cause.trim_end_matches('.')].map(escaped);
            format!(r#"<span class="untypeset"><code>{tex}</code> ({cause})</span>"#)
        }
    }
}

pub fn escaped(text: &str) -> String {
    let mut html = String::new();
    pulldown_cmark_escape::escape_html(&mut html, text).expect("a string takes any text");
    html
}

/// The words alone, for a label.
pub fn plain(text: &str) -> String {
    let words = |piece| match piece {
        Piece::Words(words) => words,
        Piece::Formula { tex, .. } => tex.replace(['\\', '{', '}'], ""),
        Piece::Value(_) | Piece::Start(_) | Piece::End(_) => String::new(),
    };
    pieces(text).into_iter().map(words).collect()
}
