//! Finds the table in a file. Each finder knows one family of layouts, and passes on the others.

mod delimited;
mod gather;
mod header;
mod json;
mod lists;
mod literal;
mod log;
mod parts;
mod row;
mod sheets;
mod tex;
mod variables;

use crate::array::{Array, shortest};
use crate::binary::{Contents, is_binary};
use crate::names::{Meaning, is_in_percent, is_snr, is_telling, meaning};
use crate::pasted::read_vector;
use crate::shapes::{is_curve_of_rates, uprightness};
use crate::table::{Cell, Column, MOST_COLUMNS, Table};
use crate::text::{decode, plain, unfenced};

const NO_TABLE: &str = "No line has two numbers, an SNR and an error rate.";

/// The table, or `None` if the text is not of the finder's family.
type Found = Result<Option<Table>, String>;

/// The table in a file, or a sentence on what is wrong and where.
pub fn find(bytes: &[u8]) -> Result<Table, String> {
    if is_binary(bytes) {
        return find_in(&Contents::read(bytes)?);
    }
    let text = unfenced(&plain(&decode(bytes)?));
    for finder in [delimited::find_declared, json::find, tex::find, log::find, lists::find, delimited::find] {
        if let Some(table) = finder(&text)?.filter(|table| table.rows() > 0 && table.columns.len() > 1) {
            return Ok(with_units(upright(table)));
        }
    }
    lone_rates(&text).ok_or_else(|| json::fault(&text).unwrap_or(NO_TABLE.into()))
}

/// The table among the variables or the sheets of a binary file.
pub fn find_in(contents: &Contents) -> Result<Table, String> {
    let found = match &contents.blocks[..] {
        [] => variables::find(&contents.arrays, &contents.tables),
        blocks => sheets::find(blocks),
    };
    let rates =
        || Table::of_columns(contents.arrays.iter().flat_map(Array::rates).take(MOST_COLUMNS).collect());
    let found = found.or_else(|cause| rates().ok().filter(|table| table.rows() > 0).ok_or(cause));
    let mut table = found.map_err(|cause| [&[cause], &contents.notices[..]].concat().join(" "))?;
    table.notices.extend(contents.notices.iter().cloned());
    Ok(with_units(table))
}

/// One list of error rates, with no SNR.
fn lone_rates(text: &str) -> Option<Table> {
    let name = text.trim_start().split(['\n', '=', ':']).next().filter(|name| is_telling(name));
    let rates = read_vector(text, false).ok()?;
    let cells = (1..).zip(rates).map(|(line, rate)| Cell::new(&shortest(rate.re), line)).collect();
    let column = Column { name: name.unwrap_or_default().trim().into(), cells };
    Table::of_columns(vec![Some(column).filter(is_curve_of_rates)?]).ok()
}

/// Reads each cell as its heading says that it is written.
fn with_units(mut table: Table) -> Table {
    for Column { name, cells } in &mut table.columns {
        let is_count = matches!(meaning(name), Meaning::Errors(_) | Meaning::Trials(_));
        let is_percent = is_in_percent(name);
        for cell in cells.iter_mut().filter(|cell| cell.value.is_some()) {
            if is_percent && !cell.text.contains('%') {
                *cell = Cell::new(&format!("{}%", cell.text), cell.line);
            } else if let Some(count) = in_thousands(&cell.text).filter(|_| is_count) {
                cell.value = Some(count.into());
            }
        }
    }
    table
}

/// A count has no decimals, so its one comma parts the thousands.
fn in_thousands(text: &str) -> Option<u32> {
    let (thousands, rest) = text.split_once(',')?;
    let fits = (1..=3).contains(&thousands.len()) && !thousands.starts_with('0') && rest.len() == 3;
    format!("{thousands}{rest}").parse().ok().filter(|_| fits)
}

/// The table with its points in rows, if it lay on its side.
fn upright(table: Table) -> Table {
    let first = &table.columns[0];
    let has_header = table.columns.iter().any(|column| !column.name.is_empty());
    let named_rows = first.values().count() == 0;
    // A header such as "SNR, 0, 4, 8" is read as a row of numbers, so only unnamed tables can need turning.
    let only_whole = table.columns.iter().flat_map(Column::values).all(|value| value.fract() == 0.0);
    if has_header || only_whole || table.rows() < 2 || table.rows() > MOST_COLUMNS {
        return table;
    }
    let column = |row: usize| Column {
        name: if named_rows { first.cells[row].text.clone() } else { String::new() },
        cells: table.columns[usize::from(named_rows)..]
            .iter()
            .map(|column| column.cells[row].clone())
            .collect::<Vec<Cell>>(),
    };
    let turned = Table { columns: (0..table.rows()).map(column).collect(), ..table.clone() };
    let by_name = named_rows && first.cells.iter().any(|cell| is_snr(&cell.text));
    if by_name || uprightness(&turned.columns) > uprightness(&table.columns) { turned } else { table }
}

/// Whether a line is a comment. A spreadsheet's error, such as #DIV/0! or #N/A, is a cell.
pub(crate) fn is_comment(line: &str) -> bool {
    let start = line.trim_start().trim_start_matches('"');
    let word = start.split([',', ';', '\t', ' ']).next().unwrap_or_default();
    (start.starts_with(['#', '%']) || start.starts_with("//"))
        && word != "#N/A"
        && !(word.len() > 2 && word.ends_with(['!', '?']))
}

fn has_digits(text: &str) -> bool {
    text.contains(|c: char| c.is_ascii_digit())
}

/// The lines with numbers that are neither comments nor `used`.
fn unused_lines(text: &str, used: impl Fn(usize) -> bool) -> Vec<(usize, &str)> {
    (1..)
        .zip(text.lines())
        .filter(|&(number, line)| has_digits(line) && !used(number) && !is_comment(line))
        .collect()
}

fn any_telling<'a>(names: impl IntoIterator<Item = &'a str>) -> bool {
    names.into_iter().any(is_telling)
}
