//! One table from several that each have their own SNR: the records of a list, or the sheets of a workbook.

use crate::names::{is_snr, is_telling, meaning, words};
use crate::shapes::{Evidence, evidence, is_curve_of_rates, snr_likeness};
use crate::table::{Cell, Column};

/// A column's name after that of what holds it, unless that would change what the column seems to be. So
/// `ber` names all that is in it, but a title with “BER” in it names nothing.
pub fn qualified(outer: &str, inner: &str) -> String {
    let both: String = format!("{outer} {inner}").trim().chars().take(100).collect();
    let lends_its_meaning = !is_telling(inner) && words(outer).len() <= 2 && !matches!(inner, "x" | "y");
    if lends_its_meaning || meaning(&both) == meaning(inner) { both } else { inner.into() }
}

/// Whether some columns need no others.
pub fn is_whole(columns: &[Column]) -> bool {
    columns.len() > 1 && columns.iter().any(|column| is_snr(&column.name))
}

/// Parts with the same headings go one under another, with a column for their labels. Others go side by side.
pub fn joined(parts: Vec<(String, Vec<Column>)>) -> Vec<Column> {
    let headings =
        |part: &(String, Vec<Column>)| part.1.iter().map(|column| column.name.clone()).collect::<Vec<_>>();
    let Some(first) = parts.first().map(headings) else { return Vec::new() };
    let labels_differ = (1..parts.len()).all(|k| parts[k].0 != parts[k - 1].0);
    if parts.iter().any(|part| headings(part) != first) {
        let labelled = |(label, columns): (String, Vec<Column>)| {
            columns.into_iter().map(move |column| Column { name: qualified(&label, &column.name), ..column })
        };
        return parts.into_iter().flat_map(labelled).collect();
    }
    let is_labelled = parts.len() > 1 || !parts[0].0.is_empty();
    let names = is_labelled.then(|| "curve".to_string()).into_iter().chain(first);
    let mut stacked: Vec<Column> = names.map(|name| Column { name, cells: Vec::new() }).collect();
    for (number, (label, columns)) in (1..).zip(parts) {
        let label = if labels_differ { label } else { format!("{label} {number}").trim().into() };
        let longest = columns.iter().max_by_key(|column| column.cells.len());
        let labels: Vec<Cell> = longest
            .iter()
            .flat_map(|column| &column.cells)
            .map(|cell| Cell::label(&label, cell.line))
            .collect();
        let end = stacked[0].cells.len() + labels.len();
        let all =
            is_labelled.then_some(labels).into_iter().chain(columns.into_iter().map(|column| column.cells));
        for (column, cells) in stacked.iter_mut().zip(all) {
            column.cells.extend(cells);
            column.cells.resize(end, Cell::default());
        }
    }
    stacked
}

/// The candidates that seem to be curves. Where none does, the widest is left for the user to explain.
pub fn likeliest<T>(mut candidates: Vec<(T, Vec<Column>)>) -> Vec<(T, Vec<Column>)> {
    candidates.retain(|candidate| candidate.1.len() > 1);
    let best = candidates.iter().map(|candidate| evidence(&candidate.1)).max();
    if best == Some(Evidence::None) {
        return candidates.into_iter().max_by_key(|candidate| candidate.1.len()).into_iter().collect();
    }
    candidates.retain(|(_, columns)| {
        let own = evidence(columns);
        Some(own) == best || (own > Evidence::None && columns.iter().any(is_curve_of_rates))
    });
    // Side by side, an SNR with no name would be lost beside one that has.
    if candidates.iter().any(|candidate| is_whole(&candidate.1)) {
        for (_, columns) in candidates.iter_mut().filter(|candidate| !is_whole(&candidate.1)) {
            let snr = (0..columns.len()).rev().max_by_key(|&place| snr_likeness(columns, place)).unwrap_or(0);
            columns[..=snr].rotate_right(1);
            columns[0].name = format!("{} (dB)", columns[0].name).trim().into();
        }
    }
    candidates
}
