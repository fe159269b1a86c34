//! The table among the variables of a MATLAB or NumPy file.

use super::parts::{joined, likeliest, qualified};
use crate::array::Array;
use crate::names::{Meaning, is_snr, is_telling, meaning};
use crate::shapes::{looks_like_rates, uprightness};
use crate::table::{Column, MOST_COLUMNS, MOST_POINTS, MOST_ROWS, Table};
use std::collections::BTreeSet;

/// What may make a table: its name if it is one variable, its arrays, and its columns.
type Group<'a> = ((&'a str, Vec<&'a Array>), Vec<Column>);

/// `tables` are the variables that are whole tables already.
pub fn find(arrays: &[Array], tables: &[(String, Vec<Column>)]) -> Result<Table, String> {
    let usable = usable(arrays);
    let mut groups: Vec<Group> =
        tables.iter().map(|(name, columns)| ((&**name, Vec::new()), columns.clone())).collect();
    let mut loose = Vec::new();
    for &array in &usable {
        match as_table(array).filter(|columns| usable.len() == 1 || looks_like_rates(columns)) {
            Some(columns) => groups.push(((&array.name, vec![array]), columns)),
            None => loose.push(array),
        }
    }
    let lengths: BTreeSet<usize> = loose.iter().flat_map(|array| lengths(array)).collect();
    // Single numbers are parameters, unless there is nothing else.
    let has_lists = !groups.is_empty() || lengths.last() > Some(&1);
    groups.extend(
        lengths
            .into_iter()
            .filter(|&length| length > 1 || !has_lists)
            .filter_map(|length| of_length(&loose, length)),
    );
    let chosen = likeliest(groups);
    let is_used =
        |array: &Array| chosen.iter().flat_map(|group| &group.0.1).any(|&used| std::ptr::eq(used, array));
    let unused: Vec<&Array> = arrays.iter().filter(|array| !is_used(array)).collect();
    if chosen.is_empty() {
        return Err(format!(
            "No real variables of one length could be an SNR and an error rate. It has {}.",
            Array::titles(arrays.iter())
        ));
    }
    let is_alone = chosen.len() == 1;
    let labelled = |((name, _), columns): Group| (if is_alone { "" } else { name }.into(), columns);
    let mut table = Table::of_columns(joined(chosen.into_iter().map(labelled).collect()))?;
    Array::leave_out(&unused, &mut table);
    Ok(table)
}

fn lengths(array: &Array) -> [usize; 2] {
    let (rows, columns) = array.shape();
    [rows.min(columns), rows.max(columns)]
}

/// The real arrays that a table has room for. A long one is a signal, unless its name says otherwise or it
/// is all that there is.
fn usable(arrays: &[Array]) -> Vec<&Array> {
    let could_be_data = |array: &&Array| {
        let longest = if arrays.len() == 1 || is_telling(&array.name) { MOST_ROWS } else { MOST_POINTS };
        array.is_real() && lengths(array)[0] <= MOST_COLUMNS && lengths(array)[1] <= longest
    };
    let mut room = 5 * MOST_ROWS;
    let has_room = |array: &&Array| room.checked_sub(array.numbers.len()).map(|left| room = left).is_some();
    arrays.iter().filter(could_be_data).filter(has_room).take(2 * MOST_COLUMNS).collect()
}

/// A matrix as a whole table, upright or on its side. Its name is then that of no column.
fn as_table(array: &Array) -> Option<Vec<Column>> {
    let (rows, columns) = array.shape();
    let ways = [(columns, true), (rows, false)]
        .into_iter()
        .filter(|&(length, _)| length > 1 && (2..=MOST_COLUMNS).contains(&(rows * columns / length)));
    let best = ways
        .map(|(length, turned)| array.columns_of_length(length, turned))
        .max_by_key(|way| uprightness(way))?;
    Some(best.into_iter().map(|column| Column { name: String::new(), ..column }).collect())
}

/// The arrays that have a side of this length, with any SNR first.
fn of_length<'a>(arrays: &[&'a Array], length: usize) -> Option<Group<'a>> {
    let mut members: Vec<&Array> =
        arrays.iter().copied().filter(|array| lengths(array).contains(&length)).collect();
    let count: usize = members.iter().map(|array| array.numbers.len() / length).sum();
    if members.len() < 2 || count > MOST_COLUMNS {
        return None;
    }
    // A struct's name is to its fields what a title is to a table.
    let renamed = |column: Column| match column.name.rsplit_once('.') {
        Some((outer, inner)) => Column { name: qualified(outer, inner), ..column },
        None => column,
    };
    // A square matrix holds its curves whichever way they fall.
    let columns_of = |array: &&Array| array.columns_of_length(length, array.falls_along_rows());
    let mut columns: Vec<Column> = members.iter().flat_map(columns_of).map(renamed).collect();
    // One count of trials may serve all the points.
    let is_trials =
        |array: &&Array| array.shape() == (1, 1) && matches!(meaning(&array.name), Meaning::Trials(_));
    let names = |wanted: fn(Meaning) -> bool| columns.iter().any(|column| wanted(meaning(&column.name)));
    if names(|meaning| matches!(meaning, Meaning::Errors(_)))
        && !names(|meaning| matches!(meaning, Meaning::Trials(_)))
        && let Some(trials) = arrays.iter().copied().find(is_trials)
    {
        let repeated = |column: Column| Column { cells: vec![column.cells[0].clone(); length], ..column };
        columns.extend(trials.columns_of_length(1, false).into_iter().map(repeated));
        members.push(trials);
    }
    // Where each curve has its own, they stand in pairs already.
    if columns.iter().filter(|column| is_snr(&column.name)).count() == 1 {
        columns.sort_by_key(|column| !is_snr(&column.name));
    }
    Some((("", members), columns))
}
