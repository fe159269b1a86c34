//! Text as HTML.

use super::address::Link;
use super::formula::mathml;
use super::markdown::Scope;
use super::pieces::{Piece, Style, pieces};
use crate::document::Block;
use crate::glossary;
use pulldown_cmark::{Event, HeadingLevel, Tag, TagEnd};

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
            Block::Prose(text) => self.write(text, Scope::Blocks, |_| None),
            Block::Slide { title, text } => {
                let mut writer = Self::without_terms();
                let title = (!title.is_empty()).then(|| format!("<h2>{}</h2>", writer.inline(title)));
                title.unwrap_or_default() + &writer.write(text, Scope::Blocks, |_| None)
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
    pub fn with_values(&mut self, text: &str, value: impl FnMut(&str) -> Option<String>) -> String {
        self.write(text, Scope::Inline, value)
    }

    fn write(&mut self, text: &str, scope: Scope, mut value: impl FnMut(&str) -> Option<String>) -> String {
        let (mut events, mut styles, mut pieces) = (Vec::new(), Vec::new(), pieces(text, scope).into_iter());
        let mut last_words = String::new();
        while let Some(piece) = pieces.next() {
            let html = match piece {
                Piece::Words(words) => {
                    last_words = words;
                    self.words(&last_words, styles.last()).replace('\n', "<br>")
                }
                Piece::Value(name) => match value(&name) {
                    Some(value) => format!("<b>{}</b>", escaped(&value)),
                    None => format!("{{{}}}", escaped(&name)),
                },
                Piece::Formula { tex, block } => formula(&tex, block),
                Piece::Start(Style::Image(address)) => image(&address, &mut pieces),
                Piece::Start(style) => {
                    let (element, attributes) = element(&style);
                    styles.push(style);
                    format!("<{element}{attributes}>")
                }
                Piece::End(style) => {
                    styles.pop();
                    format!(
                        "</{}>{}",
                        element(&style).0,
                        destination(&style, &std::mem::take(&mut last_words))
                    )
                }
                Piece::Structure(event) => {
                    events.push(within_a_page(event));
                    continue;
                }
            };
            events.push(Event::InlineHtml(html.into()));
        }
        let mut html = String::new();
        pulldown_cmark::html::push_html(&mut html, events.into_iter());
        // These may scroll, which a keyboard can do only with the focus.
        html.replace("<pre>", r#"<pre class="python" tabindex="0">"#)
            .replace("<table>", r#"<table tabindex="0">"#)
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

/// The page has its one `h1` already.
fn within_a_page(mut event: Event<'static>) -> Event<'static> {
    if let Event::Start(Tag::Heading { level, .. }) | Event::End(TagEnd::Heading(level)) = &mut event {
        *level = (*level).clamp(HeadingLevel::H2, HeadingLevel::H3);
    }
    event
}

/// Takes its description from the pieces that follow.
fn image(address: &str, rest: &mut impl Iterator<Item = Piece>) -> String {
    let mut depth = 1;
    let is_within = |piece: &Piece| {
        depth += i32::from(matches!(piece, Piece::Start(_))) - i32::from(matches!(piece, Piece::End(_)));
        depth > 0
    };
    format!(r#"<img src="{}" alt="{}">"#, escaped(address), escaped(&words_of(rest.take_while(is_within))))
}

/// Where a link leaves the site for, unless its words are its address.
fn destination(style: &Style, words: &str) -> String {
    match style {
        Style::Link(Link { address, outside: Some(place) }) if words != address && words != place => {
            format!(r#" <span class="destination">({})</span>"#, escaped(place))
        }
        _ => String::new(),
    }
}

/// A style's element, and any attributes.
fn element(style: &Style) -> (&'static str, String) {
    match style {
        Style::Bold => ("b", String::new()),
        Style::Italic => ("i", String::new()),
        Style::Code => ("code", String::new()),
        Style::Inked(ink) => ("span", format!(r#" class="ink {ink}""#)),
        Style::Link(Link { address, outside }) => {
            let apart = if outside.is_some() { r#" target="_blank" rel="noopener noreferrer""# } else { "" };
            ("a", format!(r#" href="{}"{apart}"#, escaped(address)))
        }
        Style::Image(_) => unreachable!("an image is written whole"),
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
    words_of(pieces(text, Scope::Inline).into_iter())
}

fn words_of(pieces: impl Iterator<Item = Piece>) -> String {
    let words = |piece| match piece {
        Piece::Words(words) => words,
        Piece::Formula { tex, .. } => tex.replace(['\\', '{', '}'], ""),
        Piece::Value(_) | Piece::Start(_) | Piece::End(_) | Piece::Structure(_) => String::new(),
    };
    pieces.map(words).collect()
}
