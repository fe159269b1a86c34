//! Which cells of a row make its numbers, going by their headings.

use crate::names::words;

/// Words for the parts of a complex number, in their order. `i` follows `r`, and comes before `q`.
const PARTS: [&[&str]; 3] = [&["re", "real", "r"], &["i"], &["im", "imag", "imaginary", "q"]];

pub(crate) struct Layout {
    /// In their order, the column of each number, or the columns of its real and imaginary parts.
    pub entries: Vec<(usize, Option<usize>)>,
    /// The column that numbers the rows.
    pub counter: Option<usize>,
}

/// A heading's runs of letters.
fn letters(heading: &str) -> Vec<String> {
    let words = words(heading).join(" ");
    words.split(|c: char| !c.is_alphabetic()).filter(|run| !run.is_empty()).map(String::from).collect()
}

/// Such as `x2_re`, `Re(x)` or `xhat1`.
pub(crate) fn is_named_for(heading: &str, field: &str) -> bool {
    let ends_it =
        |rest: &str| rest.is_empty() || rest == "hat" || PARTS.iter().any(|part| part.contains(&rest));
    letters(heading).iter().any(|run| run.strip_prefix(field).is_some_and(ends_it))
}

fn part(heading: &str, field: &str) -> Option<usize> {
    let runs = letters(heading);
    PARTS
        .iter()
        .position(|part| runs.iter().any(|run| part.contains(&run.strip_prefix(field).unwrap_or(run))))
}

impl Layout {
    /// That of rows of `width` cells, unless the headings say nothing of it.
    pub fn of(headings: &[&str], field: &str, counter: &str, width: usize) -> Option<Self> {
        let counts =
            |heading: &&str| letters(heading).first().is_some_and(|run| run.trim_end_matches('s') == counter);
        let counter = headings.iter().position(counts);
        let having = |has: &dyn Fn(&str) -> bool| -> Vec<usize> {
            (0..headings.len()).filter(|&k| Some(k) != counter && has(headings[k])).collect()
        };
        // Any other words above the rows may be a title.
        let fits = width > 1 && headings.len() == width;
        let choices = [
            having(&|heading| width > 1 && is_named_for(heading, field)),
            Some(having(&|heading| fits && part(heading, field).is_some()))
                .filter(|parts| parts.len() > 1)
                .unwrap_or_default(),
            having(&|heading| fits && counter.is_some() && !heading.is_empty()),
        ];
        let mut columns = choices.into_iter().find(|columns| !columns.is_empty())?;
        let rank = |k: usize| {
            let digits: String = headings[k].chars().filter(char::is_ascii_digit).collect();
            digits.parse::<u32>().unwrap_or(0)
        };
        let key = |k: usize| (rank(k), part(headings[k], field));
        columns.sort_by_key(|&k| key(k));
        let is_pair = |same: &[usize]| matches!(*same, [re, im] if key(re).1.is_some() && key(re) != key(im));
        let entries = match columns.chunk_by(|&a, &b| rank(a) == rank(b)) {
            numbers if numbers.clone().all(is_pair) => numbers.map(|pair| (pair[0], Some(pair[1]))).collect(),
            _ => columns.iter().map(|&k| (k, None)).collect(),
        };
        Some(Self { entries, counter })
    }
}
