//! pulldown-cmark, kept to the marks within one paragraph.

use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd};
use std::ops::Range;

/// No heading, list or quotation can begin after this, and marks take it for the space that it is.
const LEAD: &str = "\u{a0}";

/// The events of `text` as one paragraph, each with its place in `text`.
pub fn events(text: &str) -> Vec<(Event<'static>, Range<usize>)> {
    let line = format!("{LEAD}{}", text.replace(['\n', '\r'], " "));
    let within = |(event, place): (Event, Range<usize>)| {
        let event = match event {
            Event::Start(Tag::Paragraph) | Event::End(TagEnd::Paragraph) => return None,
            Event::Text(words) if place.start == 0 => Event::Text(words.replacen(LEAD, "", 1).into()),
            other => other.into_static(),
        };
        Some((event, place.start.saturating_sub(LEAD.len())..place.end - LEAD.len()))
    };
    Parser::new_ext(&line, Options::ENABLE_MATH).into_offset_iter().filter_map(within).collect()
}

/// The places of the formulas, with their dollar signs.
pub fn formulas(text: &str) -> Vec<Range<usize>> {
    let is_formula = |event: &Event| matches!(event, Event::InlineMath(_) | Event::DisplayMath(_));
    events(text).into_iter().filter(|(event, _)| is_formula(event)).map(|(_, place)| place).collect()
}
