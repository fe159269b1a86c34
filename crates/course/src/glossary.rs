//! What each term of the course means, and each line of the Result card.

use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::LazyLock;

/// The most words in a term.
const LONGEST: usize = 4;

/// The lines of a file, each `name, other name = meaning`.
fn entries(file: &'static str) -> impl Iterator<Item = (&'static str, &'static str)> {
    file.lines().filter_map(|line| line.split_once(" = "))
}

/// Every term with its meaning, as the glossary's page lists them.
pub fn terms() -> impl Iterator<Item = (&'static str, &'static str)> {
    entries(include_str!("terms.txt"))
}

/// What a line of the Result card means.
pub fn of_result(label: &str) -> Option<&'static str> {
    entries(include_str!("results.txt"))
        .find(|(labels, _)| labels.split(", ").any(|own| own == label))
        .map(|entry| entry.1)
}

/// The place and meaning of the first term in `text` whose meaning is not among those `met`.
pub fn first_in(text: &str, met: &[&'static str]) -> Option<(Range<usize>, &'static str)> {
    static BY_NAME: LazyLock<BTreeMap<String, (&str, &str)>> = LazyLock::new(|| {
        let each = |(names, meaning): (&'static str, _)| {
            names.split(", ").map(move |name| (name.to_ascii_lowercase(), (name, meaning)))
        };
        terms().flat_map(each).collect()
    });
    let lower = text.to_ascii_lowercase();
    let words =
        lower.split(|c: char| !c.is_alphanumeric() && !"/-–".contains(c)).filter(|word| !word.is_empty());
    let places: Vec<Range<usize>> = words
        .map(|word| (word.as_ptr().addr() - lower.as_ptr().addr(), word.len()))
        .map(|(start, length)| start..start + length)
        .collect();
    let mut first = 0;
    while let Some(word) = places.get(first) {
        let meaning = |place: &Range<usize>| {
            let words = &lower[place.clone()];
            let &(name, meaning) = BY_NAME.get(words).or_else(|| BY_NAME.get(words.strip_suffix('s')?))?;
            // To map is not MAP, and a word in quotation marks is being spoken of.
            let is_other_word =
                name.bytes().all(|byte| byte.is_ascii_uppercase()) && !text[place.clone()].starts_with(name);
            (!is_other_word && !text[..place.start].ends_with('“')).then_some(meaning)
        };
        let mut candidates = places[first..]
            .iter()
            .take(LONGEST)
            .enumerate()
            .rev()
            .map(|(more, last)| (more, word.start..last.end));
        match candidates.find_map(|(more, place)| Some((more, meaning(&place)?, place))) {
            Some((_, meaning, place)) if !met.contains(&meaning) => return Some((place, meaning)),
            found => first += 1 + found.map_or(0, |found| found.0),
        }
    }
    None
}
