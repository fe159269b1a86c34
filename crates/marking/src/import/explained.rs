//! Columns that only restate a rate: its counts, and its interval.

use voronoi_tables::Column;
use voronoi_tables::number::Precision;

/// The rows in which all these columns have a number.
fn rows<const N: usize>(columns: [&Column; N]) -> impl Iterator<Item = [f64; N]> {
    (0..columns[0].cells.len()).filter_map(move |row| {
        let values = columns.map(|column| column.cells[row].value);
        values.iter().all(Option::is_some).then(|| values.map(Option::unwrap_or_default))
    })
}

/// Whether the rates are errors over trials, times one factor: the trials may be frames of many bits.
pub(super) fn are_counts_of(rates: &Column, errors: &Column, trials: &Column) -> bool {
    let precision = Precision::of(rates.cells.iter().map(|cell| &*cell.text));
    let (mut least, mut most) = (0.0, f64::INFINITY);
    for [rate, errors, trials] in rows([rates, errors, trials]).filter(|row| row[2] > 0.0) {
        let (counted, slack) = (errors / trials, precision.rounding(rate) + 0.01 * rate);
        if counted > 0.0 {
            (least, most) =
                (f64::max(least, (rate - slack) / counted), f64::min(most, (rate + slack) / counted));
        } else if rate * trials >= 1.5 {
            // A rate of under one error may stand in for 0 on a log scale.
            return false;
        }
    }
    least <= most && most > 0.0
}

/// Whether the rates lie between two columns.
pub(super) fn are_ends_of(rates: &Column, low: &Column, high: &Column) -> bool {
    rows([low, rates, high]).all(|[low, rate, high]| low <= rate && rate <= high)
}

/// Whether a column is small enough to be the rates' deviation, where they are highest.
pub(super) fn is_spread_of(rates: &Column, spread: &Column) -> bool {
    rows([rates, spread])
        .max_by(|a, b| a[0].total_cmp(&b[0]))
        .is_none_or(|[rate, spread]| spread <= rate / 4.0)
}
