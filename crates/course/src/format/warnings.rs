//! What a sound text says that its author is unlikely to have meant. The file opens all the same, as it would
//! in any release; only the editor speaks of these.

use super::editing::{MOST_FAULTS, body};
use super::practice::{MOST_TRIES, on_numbers_within};
use super::{Fault, KINDS, Line, numbered_lines};
use crate::document::{Block, Document, Guess, Reply, Step};
use crate::fields::{self, CODE, NAMES};
use crate::marking::{ANY, WITHIN, range};
use crate::text::{Writer, fence, fill};
use crate::{glossary, lecture, values};
use regex_lite::Regex;
use std::sync::LazyLock;
use voronoi_experiments::figures::Reading;
use voronoi_experiments::settings::quoted;

/// The characters of exercises that may be read in all, in looking for other numbers. It runs as the author
/// types.
const MOST_READ: usize = 1_000_000;

/// `document` is what `text` was read as.
pub fn warnings(text: &str, document: &Document) -> Vec<Fault> {
    let lines = numbered_lines(text);
    let recipes = document.blocks.iter().filter_map(Block::step).flat_map(|step| &step.recipe);
    let tries = (MOST_READ / recipes.map(String::len).sum::<usize>().max(1)).min(MOST_TRIES as usize) as u32;
    let of_block = |(place, (lines, block)): (usize, (&[Line], &Block))| {
        let whole = match block.step() {
            Some(step) => of_numbers(step, tries).or_else(|| of_replies(step)).or_else(|| of_words(step)),
            None => of_slide(&document.blocks[place..]).or_else(|| of_prose(block)),
        };
        let of_line =
            |&(line, text): &Line| Some(Fault { line, cause: misplaced(text.trim_start(), block)? });
        let mut outside_code = lines.iter().take_while(|line| fence(line.1).is_none());
        outside_code.find_map(of_line).or(whole.map(|cause| Fault { line: lines[0].0, cause }))
    };
    body(&lines).zip(&document.blocks).enumerate().filter_map(of_block).take(MOST_FAULTS).collect()
}

/// A line that looks like the start of a step, or like one of its fields, and was read as running text.
fn misplaced(line: &str, block: &Block) -> Option<String> {
    static FIELD: LazyLock<Regex> =
        LazyLock::new(|| Regex::new(r"^[a-z]+: ").expect("the pattern is tested"));
    let start = KINDS.iter().map(|kind| kind.0).find(|start| line.to_lowercase().starts_with(start));
    let Some(step) = block.step() else {
        let start =
            start.or(fields::split(line, &NAMES).filter(|_| FIELD.is_match(line)).map(|_| "[question]"))?;
        return Some(format!(
            "This is read as prose. A step begins with a blank line, and then such as {start}."
        ));
    };
    if step.guess != Guess::Code && fields::split(line, &CODE).is_some_and(|field| field.1.is_empty()) {
        return Some(format!("{line} is read as text here. Put guess: code before it."));
    }
    let is_text = || step.texts().chain([&step.hint]).any(|text| text.contains(line));
    let name =
        FIELD.find(line).filter(|_| fields::split(line, &NAMES).is_none()).map(|name| name.as_str().trim());
    match (start, name) {
        (Some(_), _) if is_text() => Some("A blank line must come before a new step.".into()),
        (_, Some(name @ ("vary:" | "let:" | "need:"))) if is_text() || !step.varies() => {
            Some(format!("{name} is read as text here. It belongs in an [exercise], before ask:."))
        }
        (_, Some("vary:" | "let:" | "need:") | None) => None,
        (_, Some(name)) => {
            Some(format!("“{name}” is no line of a step, so this is read as more of the one above."))
        }
    }
}

/// Of the first of these blocks.
fn of_slide(blocks: &[Block]) -> Option<String> {
    let [Block::Slide { text, .. }, next @ Block::Prose(_), ..] = blocks else { return None };
    let cause = "This slide has only its title. Its lines must follow with no blank line between.";
    (text.is_empty() && !lecture::is_exhibit(next)).then(|| cause.into())
}

fn of_prose(block: &Block) -> Option<String> {
    static REFUSED: LazyLock<Regex> =
        LazyLock::new(|| Regex::new(r"(!)\[[^\]<]*\]\(|\]\(\w+://").expect("the pattern is tested"));
    let html = Writer::without_terms().block(block)?;
    let refused = REFUSED.captures(html.split("<code").next()?).map(|found| match found.get(1) {
        Some(_) => "An image must lie in the site’s folder, as lessons/plot.png does, or be a data: address.",
        None => "A link to another site must begin with https:// and a plain host.",
    });
    untypeset(&html).or(refused.map(String::from))
}

fn untypeset(html: &str) -> Option<String> {
    html.contains(r#"class="untypeset""#)
        .then(|| "A formula here cannot be set. The preview says why.".into())
}

fn of_replies(step: &Step) -> Option<String> {
    let any_choice = |is: fn(&Reply) -> bool| step.guess == Guess::Choice && step.replies.iter().any(is);
    let cause = if any_choice(|own| own.to == ANY || own.to.contains(WITHIN) && range(&own.to).is_some()) {
        "Its answers show as buttons. To have a number typed, put guess: number before them."
    } else if any_choice(|own| own.to.matches('$').count() % 2 == 1 && own.text.contains('$')) {
        "A bar in a choice’s formula has parted it from its reply. Write \\mid for it."
    } else if any_choice(|own| {
        own.text.is_empty() && own.to.matches('|').count() == 1 && !own.to.contains(['(', '$'])
    }) {
        "A choice is parted from its reply by a bar with a space on each side."
    } else if !step.replies.is_empty() && !step.replies.iter().any(|reply| reply.right) {
        "No answer is marked with right:."
    } else {
        return None;
    };
    Some(cause.into())
}

fn of_numbers(step: &Step, tries: u32) -> Option<String> {
    let is_new = |(_, other): (u32, Step)| other.ask != step.ask || other.scene != step.scene;
    let cause = if !step.varies() {
        return None;
    } else if !step.tells_its_replies_apart() {
        "On its first numbers, a wrong: answer would pass as right."
    } else if step.texts().chain([&step.hint]).any(|text| text.contains('@')) {
        "An @ is followed by no name of a vary: or let: line."
    } else if on_numbers_within(step, 1, tries).is_some_and(is_new) {
        return None;
    } else if tries < MOST_TRIES {
        return Some(format!(
            "No other set of its numbers fits among the next {}, so there may be no other like it.",
            tries + 1
        ));
    } else {
        "No other set of its numbers fits, so there is no other like it."
    };
    Some(cause.into())
}

fn of_words(step: &Step) -> Option<String> {
    let mut unknown = None;
    for text in step.texts() {
        fill(text, |name| {
            if Reading::parse(name).is_none() && glossary::of_result(values::label(name)).is_none() {
                unknown =
                    Some(format!("{} is no line of a result, nor a sum such as {{= 3/16}}.", quoted(name)));
            }
            String::new()
        });
    }
    unknown.or_else(|| step.texts().find_map(|text| untypeset(&Writer::without_terms().inline(text))))
}
