//! A file as rows of numbers, each of which may be complex.

use crate::array::Array;
use crate::binary::{Block, Contents, MOST_FILE_BYTES, file_too_large, is_binary, without_gaps};
use crate::find::is_comment;
use crate::layout::{Layout, is_named_for};
use crate::number::{is_missing, number};
use crate::pasted::{complex_cell, read_matrix, read_vector};
use crate::text::{decode_any_length, plain, quoted, unfenced};
use num_complex::Complex64;
use serde_json::Value;

/// The most rows that are read, and the most bytes in a line.
const MOST_ROWS: usize = 200_000;
const LONGEST_LINE: usize = 200_000;
/// The lines in which a header is sought.
const MOST_ABOVE: usize = 20;

type Row = Result<Vec<Complex64>, String>;

/// The rows of a text, or of one variable of a binary file.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Rows {
    /// The variable's name, or nothing.
    pub name: String,
    /// The names of the columns, if it has a header.
    pub headings: Vec<String>,
    /// Each row's numbers, or why it has none. A bad row keeps its place.
    pub rows: Vec<Row>,
    /// What each row has in the column or the field that numbers them, if the file has one.
    pub numbers: Vec<Option<f64>>,
}

impl Rows {
    /// One for each variable, or one for a text. Of a JSON object, the row is the `field`. Where a header has
    /// columns that are named for the field, only those are taken. `counter` names what numbers the rows.
    pub fn read(bytes: &[u8], field: &str, counter: &str) -> Result<Vec<Self>, String> {
        if bytes.len() > MOST_FILE_BYTES {
            return Err(file_too_large());
        }
        if is_binary(bytes) {
            let Contents { arrays, blocks, .. } = Contents::read(bytes)?;
            let of_array = |array: &Array| Self {
                name: array.name.clone(),
                rows: array.numbers.chunks(array.columns).take(MOST_ROWS).map(|row| Ok(row.into())).collect(),
                ..Self::default()
            };
            let of_block =
                |block: &Block| Self { name: block.name(), ..table(&block.lines(), field, counter) };
            return Ok(match blocks.is_empty() {
                true => arrays.iter().map(of_array).collect(),
                false => without_gaps(&blocks).iter().map(of_block).collect(),
            });
        }
        let text = unfenced(&plain(&decode_any_length(bytes)?));
        let whole = |rows| Self { rows, ..Self::default() };
        let found = json(&text, field, counter).or_else(|| printed(&text).map(whole));
        Ok(vec![found.unwrap_or_else(|| table(&text, field, counter))])
    }
}

/// One document that is a list of rows, or an object with such a list.
fn json(text: &str, field: &str, counter: &str) -> Option<Rows> {
    // A document is held at many times its size.
    let document: Value = serde_json::from_str(Some(text).filter(|text| text.len() < 5_000_000)?).ok()?;
    let is_one_line = !text.trim().contains('\n')
        && document
            .get(field)
            .is_some_and(|row| row[0][0][0].is_null() && row.as_array().is_some_and(|row| row.len() <= 200));
    let rows = document.get(field).unwrap_or(&document).as_array().filter(|_| !is_one_line)?;
    let (rows, numbers) =
        rows.iter().take(MOST_ROWS).map(|row| (json_row(row, field), row[counter].as_f64())).unzip();
    Some(Rows { rows, numbers, ..Rows::default() })
}

fn json_row(row: &Value, field: &str) -> Row {
    let number = |value: &Value| match value {
        Value::Array(pair) if pair.len() == 2 => Some(Complex64::new(pair[0].as_f64()?, pair[1].as_f64()?)),
        Value::String(text) => complex_cell(text),
        Value::Bool(bit) => Some(f64::from(*bit).into()),
        other => other.as_f64().map(Complex64::from),
    };
    let numbers = match row {
        Value::Object(fields) => {
            return json_row(fields.get(field).ok_or(format!("it has no field {field}"))?, "");
        }
        Value::String(text) => return line(text),
        Value::Array(items) => items.iter().map(number).collect(),
        single => number(single).map(|number| vec![number]),
    };
    numbers.ok_or("it is not a list of numbers or [re, im] pairs".into())
}

/// One matrix as a program prints it, which may be named, wrapped or scaled.
fn printed(text: &str) -> Option<Vec<Row>> {
    let first = text.lines().find(|line| !line.trim().is_empty())?;
    let spans_lines = first.matches(['[', '(']).count() > first.matches([']', ')']).count();
    let is_whole = spans_lines || first.contains('=') || first.trim() == text.trim();
    let rows = read_matrix(is_whole.then_some(text).filter(|_| first.contains(['[', '=']))?, true).ok()?;
    Some(rows.into_iter().map(Ok).collect())
}

/// A row on each line, under any title and header.
fn table(text: &str, field: &str, counter: &str) -> Rows {
    let lines = text.lines().map(|line| line.trim_matches(' '));
    let lines = lines.filter(|line| line.contains(char::is_alphanumeric) && !is_comment(line));
    let lines: Vec<&str> = lines.take(MOST_ROWS).collect();
    let last_heading = lines.iter().take(MOST_ABOVE).rposition(|line| names_columns(line, field));
    let start = last_heading.map_or(0, |place| place + 1);
    let (above, body) =
        lines.split_at(start + lines[start..].iter().take_while(|line| is_header(line)).count());
    let headings =
        last_heading.map(|place| &lines[place]).or(above.last()).map_or(Vec::new(), |line| cells(line));
    let layout = Layout::of(&headings, field, counter, body.first().map_or(0, |line| cells(line).len()));
    let row = |&text: &&str| match &layout {
        _ if text.len() > LONGEST_LINE => (Err("the line is too long".into()), None),
        _ if text.starts_with('{') => match serde_json::from_str::<Value>(text) {
            Ok(object) => (json_row(&object, field), object[counter].as_f64()),
            Err(_) => (Err("the line is not JSON".into()), None),
        },
        None => (line(text.trim()), None),
        Some(layout) => {
            let cells = cells(text);
            let cell = |place: usize| cells.get(place).copied().unwrap_or_default();
            let entry = |&(re, im): &(usize, Option<usize>)| {
                Ok(entry(cell(re))? + im.map_or(Ok(Complex64::ZERO), |im| entry(cell(im)))? * Complex64::I)
            };
            // One column may hold the whole row.
            let row = if let [(lone, None)] = layout.entries[..] {
                line(cell(lone))
            } else {
                layout.entries.iter().map(entry).collect()
            };
            (row, layout.counter.and_then(|place| number(cell(place))))
        }
    };
    let (rows, numbers) = body.iter().map(row).unzip();
    Rows {
        name: String::new(),
        headings: headings.iter().map(|&heading| heading.into()).collect(),
        rows,
        numbers,
    }
}

/// Whether a line is a header that has a column for the field.
fn names_columns(text: &str, field: &str) -> bool {
    text.contains([',', ';', '\t'])
        && is_header(text)
        && cells(text).iter().any(|cell| is_named_for(cell, field))
}

/// Whether a line above the first row is a title or a header. pandas leaves the heading of its index empty,
/// and numbers its columns.
fn is_header(text: &str) -> bool {
    if text.starts_with('{') || text.len() > LONGEST_LINE {
        return false;
    }
    let cells = cells(text);
    let is_numbered = cells[0].is_empty() && (0..).zip(&cells[1..]).all(|(k, cell)| cell.parse() == Ok(k));
    let filled = || cells.iter().filter(|cell| !is_missing(cell));
    let words = filled().filter(|cell| complex_cell(cell).is_none() && !cell.starts_with('#')).count();
    is_numbered || (words > 0 && 2 * words >= filled().count() && line(text).is_err())
}

fn line(text: &str) -> Row {
    let is_bits = text.len() > 2 && text.bytes().all(|byte| matches!(byte, b'0' | b'1'));
    if is_bits {
        Ok(text.bytes().map(|bit| f64::from(bit - b'0').into()).collect())
    } else if text.starts_with('[') {
        read_vector(text, true).map_err(|_| format!("{} is no list of numbers", quoted(text)))
    } else {
        let entries: Row = cells(text).into_iter().filter(|cell| !cell.is_empty()).map(entry).collect();
        entries.or_else(|cause| read_vector(text, true).map_err(|_| cause))
    }
}

/// A comma between cells is the last to be tried, since it may be a decimal one.
fn cells(text: &str) -> Vec<&str> {
    match ['\t', ';', '|', ','].into_iter().find(|&mark| text.contains(mark)) {
        Some(mark) => text.split(mark).map(|cell| cell.trim().trim_matches('"')).collect(),
        None => text.split_whitespace().collect(),
    }
}

fn entry(cell: &str) -> Result<Complex64, String> {
    complex_cell(cell).ok_or_else(|| format!("{} is no number", quoted(cell)))
}
