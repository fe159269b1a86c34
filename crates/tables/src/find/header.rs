//! The names of a table's columns, from the lines above its numbers.

use super::any_telling;
use super::row::{Row, Separator};
use crate::names::{Meaning, meaning};

/// A name for each of the columns of `first`, and how many of the rows `above` it those took up.
pub fn names(above: &[&Row], first: &Row, width: usize, separator: Separator) -> (Vec<String>, usize) {
    let mut names = vec![String::new(); width];
    let mut taken = 0;
    // Under headings of several lines, pandas gives the name of its index a line of its own.
    if let [.., headings, index] = above
        && let ([name], [corner, _, ..]) = (&index.cells[..], &headings.cells[..])
        && corner.text.is_empty()
    {
        let (mut names, taken) = self::names(&above[..above.len() - 1], first, width, separator);
        names[0].clone_from(&name.text);
        return (names, taken + 1);
    }
    // The nearest line may hold only units, or X and Y under the names of curves.
    for (height, row) in above.iter().rev().take(3).enumerate() {
        let known = any_telling(names.iter().map(String::as_str));
        let Some(mut line) = fitted(row, first, width, separator) else {
            if taken > 0 || !row.is_comment { break } else { continue }
        };
        let repeats = (1..width).any(|k| !names[k].is_empty() && names[..k].contains(&names[k]));
        let only_units = names
            .iter()
            .all(|name| name.is_empty() || name.starts_with(['(', '[']) || name.eq_ignore_ascii_case("db"));
        if taken > 0 && !only_units && !repeats && (known || !any_telling(line.iter().map(String::as_str))) {
            break;
        }
        for place in (1..width).filter(|_| repeats && !only_units) {
            if line[place].is_empty() {
                line[place] = line[place - 1].clone();
            }
        }
        names.iter_mut().zip(line).for_each(|(name, upper)| *name = format!("{upper} {name}").trim().into());
        taken = height + 1;
    }
    (names, taken)
}

/// A row as one name for each column, if it can be that.
fn fitted(row: &Row, first: &Row, width: usize, separator: Separator) -> Option<Vec<String>> {
    let mut cells: Vec<String> = row.cells.iter().map(|cell| cell.text.clone()).collect();
    if separator == Separator::Spaces {
        cells = with_spaces(row.text, first.text, cells, width)?;
    } else if row.is_comment && cells.len() < 2 {
        cells = with_spaces(
            row.text,
            "",
            row.text.trim_start_matches(['#', '%', '/', ' ']).split_whitespace().map(String::from).collect(),
            width,
        )?;
    }
    let telling = any_telling(cells.iter().map(String::as_str));
    let is_rate = |name: &String| matches!(meaning(name), Meaning::Rate(_));
    // A line that names no column is a title, and so is one that names too many.
    let fits = match cells.len() {
        0 | 1 => false,
        count if count > width => width > 2 || cells[2..].iter().all(is_rate),
        count => {
            (count == width && !row.is_comment)
                || telling
                || (count + 1 == width && separator != Separator::Spaces && !row.is_comment)
        }
    };
    let second = first.cells.get(1).and_then(|cell| cell.value);
    let second_is_a_rate = second.is_some_and(|value| value > 0.0 && value < 1.0);
    // R leaves out the heading of its row names.
    if cells.len() + 1 == width
        && telling
        && (separator == Separator::Spaces || first.cells[0].text == "1")
        && matches!(&*first.cells[0].text, "0" | "1")
        && !(matches!(meaning(&cells[0]), Meaning::Snr(_)) && second_is_a_rate)
    {
        cells.insert(0, String::new());
    }
    cells.resize(width, String::new());
    fits.then_some(cells)
}

/// Names that may hold spaces, in columns that spaces part.
fn with_spaces(header: &str, data: &str, words: Vec<String>, width: usize) -> Option<Vec<String>> {
    let header = header.replacen(['#', '%'], " ", usize::from(header.trim_start().starts_with(['#', '%'])));
    let by_gaps: Vec<String> =
        header.split("  ").map(str::trim).filter(|name| !name.is_empty()).map(String::from).collect();
    let mut with_units: Vec<String> = Vec::new();
    for word in &words {
        let ends_a_name = word.starts_with(['(', '['])
            || ["db", "rate", "errors", "errs"].contains(&&*word.to_lowercase()) && words.len() > width + 1;
        match with_units.last_mut() {
            Some(last)
                if ends_a_name
                    || word.eq_ignore_ascii_case("db")
                    || (word.eq_ignore_ascii_case("error") && words.len() > width) =>
            {
                *last += &format!(" {word}")
            }
            _ => with_units.push(word.clone()),
        }
    }
    let choices = [by_gaps, with_units, words];
    let exact = choices.iter().find(|names| names.len() == width);
    let short = || choices.iter().find(|names| names.len() + 1 == width);
    exact.or_else(short).cloned().or_else(|| by_position(&header, data, width))
}

/// Each word goes to the column of numbers that it stands nearest above.
fn by_position(header: &str, data: &str, width: usize) -> Option<Vec<String>> {
    let spans = |line: &str| -> Vec<(usize, String)> {
        let starts = line
            .split(' ')
            .scan(0, |at, word| Some((std::mem::replace(at, *at + word.chars().count() + 1), word)));
        starts
            .filter(|span| !span.1.is_empty())
            .take(4 * width)
            .map(|(start, word)| (2 * start + word.chars().count(), word.into()))
            .collect()
    };
    let (columns, mut names) = (spans(data), vec![String::new(); width]);
    for (middle, word) in spans(header) {
        let nearest = (0..width.min(columns.len())).min_by_key(|&k| columns[k].0.abs_diff(middle))?;
        names[nearest] = format!("{} {word}", names[nearest]).trim().into();
    }
    let is_snr = |name: &&String| matches!(meaning(name), Meaning::Snr(_));
    (data.contains("  ")
        && names.iter().all(|name| !name.is_empty())
        && names.iter().any(|name| is_snr(&name)))
    .then_some(names)
}
