//! What a column holds, going by its numbers.

use crate::names::{Meaning, is_snr, meaning};
use crate::table::{Cell, Column};

/// Whether its numbers all lie from 0 to 1.
pub fn could_be_rates(column: &Column) -> bool {
    column.is_numeric() && column.values().all(|value| (0.0..=1.0).contains(&value))
}

/// Whether it seems to be error rates with no SNR to show it: by its name, or by falling as they do.
pub fn is_curve_of_rates(column: &Column) -> bool {
    let values: Vec<f64> = column.values().collect();
    let rises = values.windows(2).filter(|pair| pair[1] > pair[0]).count();
    could_be_rates(column)
        && match (meaning(&column.name), &values[..]) {
            (Meaning::Rate(Some(_)), [_, _, ..]) => true,
            (Meaning::Aside | Meaning::Spread | Meaning::Snr(_), _) => false,
            (_, &[first, _, _, .., last]) => first < 1.0 && last < first / 10.0 && 4 * rises < values.len(),
            _ => false,
        }
}

/// Whether it counts the rows, as the index of a printed frame does.
pub fn is_index(column: &Column) -> bool {
    let counts_from =
        |first: usize| column.cells.iter().zip(first..).all(|(cell, k)| cell.value == Some(k as f64));
    counts_from(0) || counts_from(1)
}

/// How much a column looks like the SNR of the others, from 0 to 10.
pub fn snr_likeness(columns: &[Column], place: usize) -> u32 {
    let column = &columns[place];
    let values: Vec<f64> = column.values().collect();
    if !column.is_numeric() || values.iter().any(|value| value.abs() > 300.0) {
        return 0;
    }
    let mut levels = values.clone();
    levels.sort_by(f64::total_cmp);
    levels.dedup();
    let steps: Vec<f64> = levels.windows(2).map(|pair| pair[1] - pair[0]).collect();
    let even = steps.len() > 1 && steps.iter().all(|step| (step - steps[0]).abs() < 1e-3 * steps[0]);
    let round = values.iter().all(|value| (value * 20.0 - (value * 20.0).round()).abs() < 1e-9);
    let moves = 2 * values.windows(2).filter(|pair| pair[0] != pair[1]).count() >= values.len() - 1;
    let mut others =
        columns.iter().enumerate().filter(|&(k, other)| k != place && could_be_rates(other)).take(3);
    let lowers_a_rate = others.any(|(_, rates)| falls(&column.cells, &rates.cells));
    let varies = levels.len() > 1 || values.len() == 1;
    let marks = [(even, 2), (round, 2), (moves, 1), (lowers_a_rate, 2), (!could_be_rates(column), 3)];
    marks.iter().filter(|mark| mark.0 && varies).map(|mark| mark.1).sum()
}

/// Whether `y` mostly falls where `x` rises.
fn falls(x: &[Cell], y: &[Cell]) -> bool {
    let points: Vec<(f64, f64)> = x.iter().zip(y).filter_map(|(x, y)| x.value.zip(y.value)).collect();
    let slopes = || points.windows(2).map(|pair| (pair[1].0 - pair[0].0) * (pair[1].1 - pair[0].1));
    slopes().filter(|&slope| slope < 0.0).count() > 2 * slopes().filter(|&slope| slope > 0.0).count()
}

/// How well a table reads as one column of SNRs beside columns of rates.
pub(crate) fn uprightness(columns: &[Column]) -> i32 {
    let numeric = columns.iter().filter(|column| column.is_numeric());
    let misfits = numeric.filter(|column| !could_be_rates(column)).count().saturating_sub(1).min(3);
    let best = (0..columns.len()).map(|place| snr_likeness(columns, place)).max().unwrap_or(0);
    best as i32 - 2 * misfits as i32
}

/// How surely some columns are error rates against an SNR.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Evidence {
    None,
    Shapes,
    OneName,
    Names,
}

/// Whether some columns seem to be error rates against an SNR, by their names or their shapes.
pub fn looks_like_rates(columns: &[Column]) -> bool {
    evidence(columns) > Evidence::None
}

/// Whether their names say so of both.
pub fn names_rates(columns: &[Column]) -> bool {
    evidence(columns) == Evidence::Names
}

pub(crate) fn evidence(columns: &[Column]) -> Evidence {
    let moves = |column: &Column| {
        column.cells.len() == 1 || column.values().any(|x| Some(x) != column.values().next())
    };
    let names_snr = columns.iter().any(|column| is_snr(&column.name) && moves(column));
    let names_a_rate = columns.iter().any(|column| {
        column.is_numeric() && matches!(meaning(&column.name), Meaning::Rate(_) | Meaning::Errors(_))
    });
    let has_snr = || (0..columns.len()).any(|place| snr_likeness(columns, place) >= 7);
    let has_rates = || {
        columns.iter().any(|column| could_be_rates(column) && column.values().any(|rate| rate.fract() != 0.0))
    };
    match (names_snr, names_a_rate) {
        (true, true) => Evidence::Names,
        _ if !((names_snr || has_snr()) && (names_a_rate || has_rates())) => Evidence::None,
        (false, false) => Evidence::Shapes,
        _ => Evidence::OneName,
    }
}
