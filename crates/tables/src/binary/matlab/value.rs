//! A variable, and how its structs and cell arrays become plain arrays and columns.

use crate::array::Array;
use crate::binary::{Contents, TOO_LARGE};
use crate::names::is_snr;
use crate::table::{Cell, Column, MOST_POINTS, Table};
use num_complex::Complex64;

pub type Record = Vec<(String, Value)>;

/// A container has its number of rows, and its members column after column.
#[derive(Clone)]
pub enum Value {
    Empty,
    Numbers(Array),
    Text(String),
    Cells(usize, Vec<Self>),
    Records(usize, Vec<Record>),
    /// With why it is not read.
    Skipped(&'static str),
}

impl Value {
    pub const OBJECT: Self = Self::Skipped("is a table, a string, a sparse matrix or some other object");
    pub const TOO_LARGE: Self = Self::Skipped(TOO_LARGE);

    /// An array, if there is room for it. `read` gives so many numbers, column after column.
    pub fn numbers(
        contents: &mut Contents,
        shape: &[usize],
        is_single: bool,
        read: impl FnOnce(usize) -> Result<Vec<Complex64>, String>,
    ) -> Result<Self, String> {
        let Some(count) = contents.admit(shape) else { return Ok(Self::TOO_LARGE) };
        Ok(Self::array(shape, read(count)?, is_single))
    }

    pub fn array(shape: &[usize], by_columns: Vec<Complex64>, is_single: bool) -> Self {
        let array = Array::new("", shape, by_columns, true);
        array.map_or(Self::Empty, |array| Self::Numbers(Array { is_single, ..array }))
    }

    pub fn text(letters: impl Iterator<Item = char>) -> Self {
        Self::Text(letters.take(100).collect())
    }

    pub fn as_text(&self) -> Option<&str> {
        if let Self::Text(text) = self { Some(text) } else { None }
    }

    /// The cells of a text, or of a list of real numbers that is no longer than a curve.
    pub fn cells(&self) -> Vec<Cell> {
        match self {
            Self::Text(text) => vec![Cell::new(text, 1)],
            Self::Numbers(list) if list.is_real() && list.numbers.len() <= MOST_POINTS => {
                list.columns_of_length(list.numbers.len(), false).pop().unwrap_or_default().cells
            }
            _ => Vec::new(),
        }
    }

    pub fn add_to(self, contents: &mut Contents, name: &str) {
        match self {
            Self::Empty | Self::Text(_) => {}
            Self::Skipped(why) => contents.pass_over(name, why),
            Self::Numbers(array) => contents.arrays.push(Array { name: name.into(), ..array }),
            Self::Cells(rows, members) => match headed(rows, &members) {
                Some(records) => add_records(contents, name, 1, records),
                None => add_members(contents, name, rows, members, |k| format!("{name}{{{k}}}")),
            },
            Self::Records(rows, records) => add_records(contents, name, rows, records),
        }
    }
}

/// Members that are each one number make one array. Any others keep their own names.
fn add_members(
    contents: &mut Contents,
    name: &str,
    rows: usize,
    members: Vec<Value>,
    own: impl Fn(usize) -> String,
) {
    let number = |member: &Value| match member {
        Value::Numbers(array) if array.numbers.len() == 1 => Some(array.numbers[0]),
        Value::Empty => Some(f64::NAN.into()),
        _ => None,
    };
    let numbers = members.iter().map(number).collect::<Option<Vec<_>>>();
    match numbers.filter(|numbers| numbers.iter().any(|z| !z.is_nan()) && numbers.len().is_multiple_of(rows))
    {
        Some(numbers) => Value::array(&[rows, members.len() / rows], numbers, false).add_to(contents, name),
        None => (1..).zip(members).for_each(|(k, member)| member.add_to(contents, &own(k))),
    }
}

/// A cell array whose first row, or else first column, names the rest.
fn headed(rows: usize, members: &[Value]) -> Option<Vec<Record>> {
    let columns = members.len().checked_div(rows)?;
    [(columns, rows, rows, 1), (rows, 1, columns, rows)].into_iter().find_map(
        |(fields, across, count, down)| {
            let names = (0..fields).map(|k| members[k * across].as_text()).collect::<Option<Vec<_>>>()?;
            let record = |place: usize| {
                let values = members[place * down..].iter().step_by(across).cloned();
                names.iter().map(|&name| name.into()).zip(values).collect()
            };
            (fields > 1 && count > 1).then(|| (1..count).map(record).collect())
        },
    )
}

/// A record with the fields of the structs in it as its own.
fn flat(record: Record) -> Record {
    let field = |(name, value): (String, Value)| match value {
        Value::Records(_, mut inner) if inner.len() == 1 => {
            let within = |(own, value)| (format!("{name}.{own}"), value);
            flat(inner.remove(0)).into_iter().map(within).collect()
        }
        other => vec![(name, other)],
    };
    record.into_iter().flat_map(field).collect()
}

fn add_records(contents: &mut Contents, name: &str, rows: usize, records: Vec<Record>) {
    let (mut records, mut fields) = (records.into_iter().map(flat).collect::<Vec<_>>(), Vec::new());
    if records.len() > 1 {
        let columns = take_table(&mut records, rows);
        contents.tables.extend(columns.map(|columns| (name.into(), columns)));
    }
    let is_alone = records.len() == 1;
    for (field, value) in records.into_iter().flatten() {
        match fields.iter_mut().find(|other: &&mut (String, Vec<Value>)| other.0 == field) {
            Some(known) => known.1.push(value),
            None => fields.push((field, vec![value])),
        }
    }
    for (field, values) in fields {
        let whole = format!("{name}.{field}");
        let own = |k| if is_alone { whole.clone() } else { format!("{name}({k}).{field}") };
        add_members(contents, &whole, rows, values, own);
    }
}

/// Takes the table out of records that each have an SNR. A record is a point or a curve: it gives a row for
/// each of its SNRs, and what it has only once stands in all of them.
fn take_table(records: &mut [Record], rows: usize) -> Option<Vec<Column>> {
    let points = |record: &Record| {
        let snrs = record.iter().filter(|field| is_snr(field.0.rsplit('.').next().unwrap_or_default()));
        snrs.map(|field| field.1.cells().len()).max()
    };
    let lengths: Vec<usize> = records.iter().map(points).collect::<Option<_>>()?;
    let (is_grid, mut table) = (rows > 1 && rows < records.len(), Vec::new());
    for (place, (record, &length)) in records.iter().zip(&lengths).enumerate() {
        let mut fields: Vec<_> = record.iter().map(|(name, value)| (name.clone(), value.cells())).collect();
        fields.retain(|field| [1, length].contains(&field.1.len()));
        // One index of a grid tells its curves apart.
        for (name, index) in [("row", place % rows.max(1)), ("column", place / rows.max(1))] {
            fields.extend(is_grid.then(|| (name.into(), vec![Cell::new(&(index + 1).to_string(), 0)])));
        }
        for point in 0..length {
            let line = table.len() + 1;
            let cell = |cells: &[Cell]| Cell { line, ..cells[point % cells.len()].clone() };
            table.push(fields.iter().map(|(name, cells)| (name.clone(), cell(cells))).collect());
        }
    }
    let columns = Table::of_records(table).ok().filter(|table| table.rows() > 0)?.columns;
    for (record, length) in records.iter_mut().zip(lengths) {
        let is_taken = |field: &&mut (String, Value)| [1, length.max(1)].contains(&field.1.cells().len());
        record.iter_mut().filter(is_taken).for_each(|field| field.1 = Value::Empty);
    }
    Some(columns)
}
