//! pulldown-cmark, kept from reading as Markdown what a chapter means as words.

use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd};
use std::collections::BTreeMap;
use std::ops::Range;

/// No block can begin after this, and marks take it for a space. It is no part of the words.
const GUARD: &str = "\u{2029}";
/// What stands for a bar within a formula, which would else end a table's cell.
const BAR: &str = "\u{1f}";

/// How much of Markdown counts in a text.
#[derive(Clone, Copy, PartialEq)]
pub enum Scope {
    /// The marks within one paragraph.
    Inline,
    /// Lists, tables, code and quotations too.
    Blocks,
}

/// The events of `text`, each with its place in `text`.
pub fn events(text: &str, scope: Scope) -> Vec<(Event<'static>, Range<usize>)> {
    if scope == Scope::Blocks {
        let parser = Parser::new_ext(text, Options::ENABLE_MATH | Options::ENABLE_TABLES);
        return parser.into_offset_iter().map(|(event, place)| (event.into_static(), place)).collect();
    }
    let line = format!("{GUARD}{}", text.replace(['\n', '\r'], " "));
    let within = |(event, place): (Event, Range<usize>)| match event {
        Event::Start(Tag::Paragraph) | Event::End(TagEnd::Paragraph) => None,
        other => {
            Some((other.into_static(), place.start.saturating_sub(GUARD.len())..place.end - GUARD.len()))
        }
    };
    Parser::new_ext(&line, Options::ENABLE_MATH).into_offset_iter().filter_map(within).collect()
}

/// The places of the formulas, with their dollar signs, and of the blocks of code.
pub fn verbatim(text: &str, scope: Scope) -> Vec<Range<usize>> {
    let is_verbatim = |event: &Event| {
        matches!(event, Event::InlineMath(_) | Event::DisplayMath(_) | Event::Start(Tag::CodeBlock(_)))
    };
    events(text, scope).into_iter().filter(|(event, _)| is_verbatim(event)).map(|(_, place)| place).collect()
}

/// The sign that would make a line an item of a list, a quotation or a heading. Numbers count as one sign.
fn sign(line: &str) -> Option<&str> {
    let word = line.split_whitespace().next()?;
    let sign = word.trim_start_matches(|c: char| c.is_ascii_digit());
    let signs: &[&str] = if sign == word { &["-", "+", "*", "#"] } else { &[".", ")"] };
    if word.starts_with('>') { Some(">") } else { signs.contains(&sign).then_some(sign) }
}

/// A block of prose, with a [`GUARD`] where Markdown would begin a block that was not meant:
/// - HTML, and the definition of a link, which would both hide words;
/// - a line that was wrapped before a sign such as a minus, in a formula or in mid-sentence.
pub fn guarded(text: &str) -> String {
    let mut uses = BTreeMap::new();
    text.lines().filter_map(sign).for_each(|sign| *uses.entry(sign).or_insert(0) += 1);
    let formulas = if text.contains('$') { verbatim(text, Scope::Inline) } else { Vec::new() };
    let mut text = text.to_string();
    for formula in &formulas {
        let without_bars = text[formula.clone()].replace('|', BAR);
        text.replace_range(formula.clone(), &without_bars);
    }
    let (mut guarded, mut start, mut above) = (String::new(), 0, "");
    for line in text.split_inclusive('\n') {
        let next_formula = formulas.get(formulas.partition_point(|formula| formula.end <= start));
        let ends_in_words =
            above.ends_with(|c: char| !".:!?*`~".contains(c)) && !line.starts_with([' ', '\t']);
        let is_wrapped = next_formula.is_some_and(|formula| formula.start < start) && !is_fence(line)
            || ends_in_words && sign(line).is_some_and(|sign| uses[sign] == 1);
        let words = line.trim_start_matches(|c: char| c.is_ascii_digit() || " \t>-+*.)".contains(c));
        let signs = &line[..line.len() - words.len()];
        let hides = words.starts_with(['<', '[']) && (signs.is_empty() || signs.ends_with([' ', '\t', '>']));
        match (is_wrapped, hides) {
            (true, _) => guarded.extend([GUARD, line]),
            (false, true) => guarded.extend([signs, GUARD, words]),
            (false, false) => guarded += line,
        }
        (start, above) = (start + line.len(), line.trim_end());
    }
    guarded
}

/// A part of a text, as it was before it was [`guarded`].
pub fn unguarded(text: &str) -> String {
    text.replace(GUARD, "").replace(BAR, "|")
}

fn is_fence(line: &str) -> bool {
    fence(line).is_some()
}

/// The backticks or tildes with which a line opens or closes a block of code.
pub fn fence(line: &str) -> Option<&str> {
    let line = line.trim();
    let rest = line.trim_start_matches(line.chars().next().filter(|&first| "`~".contains(first))?);
    Some(&line[..line.len() - rest.len()]).filter(|fence| fence.len() >= 3 && !rest.contains('`'))
}
