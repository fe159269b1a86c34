//! The marks inside a paragraph: bold, italic, formulas, colours, links, and the glossary's terms.

use crate::glossary;

/// The colours that words can take, to match what they name.
pub const INKS: [&str; 8] = ["green", "orange", "blue", "red", "purple", "teal", "gold", "grey"];
/// How far a mark's end is looked for, so that the time stays linear.
const LONGEST_MARK: usize = 600;

#[derive(Clone, Debug, PartialEq)]
pub enum Span {
    Text(String),
    Bold(String),
    Italic(String),
    Formula(String),
    /// One of the [`INKS`], and what has it.
    Inked(&'static str, Vec<Span>),
    /// Words, and an address within the site.
    Link(String, String),
    /// Words, and what they mean.
    Term(String, &'static str),
}

/// The mark that `text` begins with, and its length.
fn mark(text: &str) -> Option<(Span, usize)> {
    let near = &text[..text.floor_char_boundary(LONGEST_MARK)];
    let between = |start: &str, end: &str| {
        let inside = near.strip_prefix(start)?.split_once(end)?.0;
        (!inside.is_empty() && inside.trim() == inside)
            .then(|| (inside.to_string(), start.len() + inside.len() + end.len()))
    };
    type Plain = (&'static str, fn(String) -> Span);
    let plain: [Plain; 3] = [("**", Span::Bold), ("*", Span::Italic), ("$", Span::Formula)];
    if let Some(found) = plain
        .iter()
        .find_map(|(sign, span)| between(sign, sign).map(|(inside, length)| (span(inside), length)))
    {
        return Some(found);
    }
    let (words, length) = between("[", "](").filter(|(words, _)| !words.contains('['))?;
    let target = near[length..].split_once(')')?.0;
    let ink = INKS.iter().find(|ink| **ink == target).map(|ink| Span::Inked(ink, spans(&words)));
    Some((
        ink.or_else(|| target.starts_with('#').then(|| Span::Link(words, target.into())))?,
        length + target.len() + 1,
    ))
}

/// A mark that does not close stays text.
pub fn spans(mut text: &str) -> Vec<Span> {
    let (mut all, mut plain) = (Vec::new(), String::new());
    while let Some(start) = text.find(['*', '$', '[']) {
        plain += &text[..start];
        let (span, length) = mark(&text[start..]).unzip();
        match span {
            Some(span) => all.extend([Span::Text(std::mem::take(&mut plain)), span]),
            None => plain += &text[start..=start],
        }
        text = &text[start + length.unwrap_or(1)..];
    }
    all.push(Span::Text(plain + text));
    all.retain(|span| *span != Span::Text(String::new()));
    all
}

/// The same, with each of the glossary's terms marked where it first stands. `met` holds the meanings so far.
pub fn explained(text: &str, met: &mut Vec<&'static str>) -> Vec<Span> {
    let mut all = Vec::new();
    for span in spans(text) {
        let mut rest = match &span {
            Span::Text(words) => words.as_str(),
            other => {
                // Bold words are being defined right here.
                if let Span::Bold(words) = other {
                    met.extend(glossary::first_in(words, &[]).map(|term| term.1));
                }
                all.push(span);
                continue;
            }
        };
        while let Some((place, meaning)) = glossary::first_in(rest, met) {
            all.extend([
                Span::Text(rest[..place.start].into()),
                Span::Term(rest[place.clone()].into(), meaning),
            ]);
            met.push(meaning);
            rest = &rest[place.end..];
        }
        all.push(Span::Text(rest.into()));
    }
    all
}

/// The words alone, for a label.
pub fn plain(text: &str) -> String {
    fn words(span: Span) -> String {
        match span {
            Span::Inked(_, inside) => inside.into_iter().map(words).collect(),
            Span::Formula(tex) => tex.replace(['\\', '{', '}'], ""),
            Span::Text(text)
            | Span::Bold(text)
            | Span::Italic(text)
            | Span::Link(text, _)
            | Span::Term(text, _) => text,
        }
    }
    spans(text).into_iter().map(words).collect()
}
