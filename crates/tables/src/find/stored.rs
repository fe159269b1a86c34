//! The table among the variables or the sheets of a binary file.

use super::parts::{joined, qualified};
use super::row::{Row, Separator};
use super::{delimited, upright};
use crate::array::Array;
use crate::binary::{Block, Contents};
use crate::names::{Meaning, is_snr, is_telling, meaning};
use crate::shapes::{could_be_rates, snr_likeness, uprightness};
use crate::table::{Column, MOST_COLUMNS, MOST_POINTS, MOST_ROWS, Table};
use std::collections::BTreeSet;

pub fn find(contents: &Contents) -> Result<Table, String> {
    let mut table = if contents.blocks.is_empty() {
        among_arrays(&contents.arrays)?
    } else {
        among_blocks(&contents.blocks)?
    };
    table.notices.extend(contents.notices.iter().cloned());
    Ok(table)
}

/// How surely some columns are error rates against an SNR.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Evidence {
    None,
    Shapes,
    OneName,
    Names,
}

fn evidence(columns: &[Column]) -> Evidence {
    let named = |wanted: fn(Meaning) -> bool| {
        columns.iter().any(|column| column.is_numeric() && wanted(meaning(&column.name)))
    };
    let names_snr = named(|meaning| matches!(meaning, Meaning::Snr(_)));
    let names_rates = named(|meaning| matches!(meaning, Meaning::Rate(_) | Meaning::Errors(_)));
    let has_snr = || (0..columns.len()).any(|place| snr_likeness(columns, place) >= 7);
    let has_rates = || {
        columns.iter().any(|column| could_be_rates(column) && column.values().any(|rate| rate.fract() != 0.0))
    };
    match (names_snr, names_rates) {
        (true, true) => Evidence::Names,
        _ if !((names_snr || has_snr()) && (names_rates || has_rates())) => Evidence::None,
        (false, false) => Evidence::Shapes,
        _ => Evidence::OneName,
    }
}

/// The candidates with the best evidence. Where none has any, the widest is left for the user to explain.
fn likeliest<T>(mut candidates: Vec<(T, Vec<Column>)>) -> Vec<(T, Vec<Column>)> {
    candidates.retain(|candidate| candidate.1.len() > 1);
    let ranks: Vec<Evidence> = candidates.iter().map(|candidate| evidence(&candidate.1)).collect();
    match ranks.iter().copied().max() {
        Some(best) if best > Evidence::None => {
            candidates.into_iter().zip(ranks).filter(|pair| pair.1 == best).map(|pair| pair.0).collect()
        }
        _ => candidates.into_iter().max_by_key(|candidate| candidate.1.len()).into_iter().collect(),
    }
}

/// Variables that may make a table, with its columns.
type Group<'a> = (Vec<&'a Array>, Vec<Column>);

fn among_arrays(arrays: &[Array]) -> Result<Table, String> {
    let usable = usable(arrays);
    let (mut groups, mut loose) = (Vec::<Group>::new(), Vec::new());
    for &array in &usable {
        match as_table(array).filter(|columns| usable.len() == 1 || evidence(columns) > Evidence::None) {
            Some(columns) => groups.push((vec![array], columns)),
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
        |array: &Array| chosen.iter().flat_map(|group| &group.0).any(|&used| std::ptr::eq(used, array));
    let unused = Array::titles(arrays.iter().filter(|array| !is_used(array)));
    if chosen.is_empty() {
        return Err(format!(
            "No real variables of one length could be an SNR and an error rate. It has {unused}."
        ));
    }
    let is_alone = chosen.len() == 1;
    let labelled = |(members, columns): Group| match members[..] {
        [matrix] if !is_alone => (matrix.name.clone(), columns),
        _ => (String::new(), columns),
    };
    let mut table = Table::of_columns(joined(chosen.into_iter().map(labelled).collect()))?;
    table.notices.extend((!unused.is_empty()).then(|| format!("Not used: {unused}.")));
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
    let members: Vec<&Array> =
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
    let mut columns: Vec<Column> =
        members.iter().flat_map(|array| array.columns_of_length(length, true)).map(renamed).collect();
    // Where each curve has its own, they stand in pairs already.
    if columns.iter().filter(|column| is_snr(&column.name)).count() == 1 {
        columns.sort_by_key(|column| !is_snr(&column.name));
    }
    Some((members, columns))
}

fn among_blocks(blocks: &[Block]) -> Result<Table, String> {
    let (mut candidates, mut fault) = (Vec::new(), None);
    for block in blocks {
        match table_of(block) {
            Ok(Some(Table { columns, notices })) => candidates.push(((&block.sheet, notices), columns)),
            Ok(None) => {}
            Err(cause) => {
                fault = fault.or(Some(format!("In the sheet {}: {cause}", crate::quoted(&block.sheet))))
            }
        }
    }
    let chosen = likeliest(candidates);
    if chosen.is_empty() {
        return Err(fault.unwrap_or("No sheet has an SNR and an error rate side by side.".into()));
    }
    let is_alone = chosen.len() == 1;
    let notices: Vec<String> =
        chosen.iter().flat_map(|((_, notices), _)| notices.clone()).chain(fault).collect();
    let parts = chosen
        .into_iter()
        .map(|((sheet, _), columns)| (if is_alone { String::new() } else { sheet.clone() }, columns));
    Ok(Table { notices, ..Table::of_columns(joined(parts.collect()))? })
}

fn table_of(block: &Block) -> Result<Option<Table>, String> {
    const BETWEEN: Separator = Separator::Mark(b'\t');
    let texts: Vec<String> = block
        .rows
        .iter()
        .map(|cells| cells.iter().take(10).map(|cell| &*cell.text).collect::<Vec<_>>().join(" "))
        .collect();
    let row = |(cells, text): (&Vec<_>, _)| {
        let mut row = Row { line: 0, text, is_comment: false, cells: cells.clone() };
        row.line = row.cells[0].line;
        while row.cells.pop_if(|cell| cell.text.is_empty()).is_some() {}
        row
    };
    let rows: Vec<Row> = block.rows.iter().zip(texts.iter().map(String::as_str)).map(row).collect();
    if !rows.iter().any(|row| row.is_data(BETWEEN)) {
        return Ok(None);
    }
    delimited::table(&rows, BETWEEN).map(|table| Some(upright(table)))
}
