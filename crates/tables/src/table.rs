//! The cells of a user's file, before anything is known of what they mean.

use crate::number::{is_missing, number};
use crate::text::quoted;

/// The most curves in a file.
pub const MOST_CURVES: usize = 200;
/// The most points on each.
pub const MOST_POINTS: usize = 201;
/// The most columns in a table: a table on its side has one for each point.
pub(crate) const MOST_COLUMNS: usize = MOST_POINTS + 1;
pub(crate) const MOST_ROWS: usize = MOST_CURVES * MOST_POINTS;

/// What follows "Line 7:" where a file passes those limits.
pub fn too_many_points() -> String {
    format!("the file passes the limit of {MOST_CURVES} curves with {MOST_POINTS} points each.")
}

/// One cell.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Cell {
    /// As it was written.
    pub text: String,
    /// Its number, if it is one.
    pub value: Option<f64>,
    /// Its line in the file, from 1; or 0 past the end of a short column.
    pub line: usize,
}

impl Cell {
    pub(crate) fn new(text: &str, line: usize) -> Self {
        Self { text: text.into(), value: number(text), line }
    }

    /// Text that names a curve, even if it reads as a number.
    pub(crate) fn label(text: &str, line: usize) -> Self {
        Self { text: text.into(), value: None, line }
    }

    /// Whether it says that there is no value.
    pub fn is_missing(&self) -> bool {
        is_missing(&self.text)
    }
}

/// One column.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Column {
    /// Its heading, or nothing.
    pub name: String,
    /// One for each row.
    pub cells: Vec<Cell>,
}

impl Column {
    /// The numbers among its cells.
    pub fn values(&self) -> impl Iterator<Item = f64> {
        self.cells.iter().filter_map(|cell| cell.value)
    }

    /// Whether at least half of what it holds is numbers.
    pub fn is_numeric(&self) -> bool {
        let numbers = self.values().count();
        let filled = self.cells.iter().filter(|cell| !cell.is_missing()).count();
        numbers > 0 && 2 * numbers >= filled
    }
}

/// The table in a file.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Table {
    /// All of one length.
    pub columns: Vec<Column>,
    /// Sentences on the lines that hold numbers and are not in the table.
    pub notices: Vec<String>,
    /// The names of what could be error rates, and is not in the table.
    pub unread: Vec<String>,
}

impl Table {
    /// A table of these columns, the shorter ones padded.
    pub(crate) fn of_columns(mut columns: Vec<Column>) -> Result<Self, String> {
        let rows = columns.iter().map(|column| column.cells.len()).max().unwrap_or(0);
        if let Some(cell) = columns.iter().find_map(|column| column.cells.get(MOST_ROWS)) {
            return Err(format!("Line {}: {}", cell.line, too_many_points()));
        }
        if columns.len() > MOST_COLUMNS {
            return Err(format!("The table passes the limit of {MOST_COLUMNS} columns."));
        }
        for column in &mut columns {
            column.cells.resize(rows, Cell::default());
        }
        Ok(Self { columns, ..Self::default() })
    }

    /// A table of rows whose cells each name their column.
    pub(crate) fn of_records(records: impl IntoIterator<Item = Vec<(String, Cell)>>) -> Result<Self, String> {
        let mut columns: Vec<Column> = Vec::new();
        for (row, record) in records.into_iter().enumerate() {
            for (name, cell) in record {
                if row >= MOST_ROWS || columns.len() > MOST_COLUMNS {
                    return Err(format!("Line {}: {}", cell.line, too_many_points()));
                }
                let free = columns.iter().position(|column| column.name == name && column.cells.len() <= row);
                let place = free.unwrap_or_else(|| {
                    columns.push(Column { name, cells: Vec::new() });
                    columns.len() - 1
                });
                columns[place].cells.resize(row, Cell::default());
                columns[place].cells.push(cell);
            }
        }
        Self::of_columns(columns)
    }

    /// How many rows it has.
    pub fn rows(&self) -> usize {
        self.columns.first().map_or(0, |column| column.cells.len())
    }

    /// Says that these lines, each with its text, were not read.
    pub(crate) fn leaving_out(mut self, lines: &[(usize, &str)]) -> Self {
        const NAMED: usize = 5;
        let named = lines
            .iter()
            .take(NAMED)
            .map(|(line, text)| format!("Line {line} is not part of the table: {}.", quoted(text.trim())));
        self.notices.extend(named);
        if let [(first, _), .., (last, _)] | [(first @ last, _)] = lines[NAMED.min(lines.len())..] {
            self.notices.push(format!(
                "Nor are {} more with numbers, from line {first} to line {last}.",
                lines.len() - NAMED
            ));
        }
        self
    }
}
