//! Text as rows of cells, with its separator found by trial.

use super::text::plain;
use csv_core::{ReadFieldResult, ReaderBuilder};

/// The most cells in a row that are looked at.
const MOST_COLUMNS: usize = 64;

pub(super) struct Row {
    /// Its first line in the file, from 1.
    pub line: usize,
    /// Trimmed, and without the empty ones at the end.
    pub cells: Vec<String>,
}

impl Row {
    pub fn is_data(&self) -> bool {
        !self.is_comment() && self.cells.iter().filter(|cell| number(cell).is_some()).count() >= 2
    }

    pub fn is_comment(&self) -> bool {
        // A spreadsheet's error, such as #DIV/0! or #N/A, is a cell.
        let is_error = |cell: &str| cell == "#N/A" || (cell.ends_with(['!', '?']) && !cell.contains(' '));
        self.cells[0].starts_with(['#', '%']) && !is_error(&self.cells[0])
    }
}

/// A finite number as a person or a spreadsheet writes it: `0,5`, `1.2E-3`, `10 dB` or `3%`.
pub(super) fn number(cell: &str) -> Option<f64> {
    let cell = cell.trim_start_matches(['\'', '=']).trim_matches('"').to_ascii_lowercase();
    let digits = cell.trim_end_matches("db").trim_end_matches('%').trim_end().replacen(',', ".", 1);
    // Shifting the exponent keeps 3% exactly 0.03.
    let shifted = (cell.ends_with('%') && !digits.contains('e')).then(|| format!("{digits}e-2").parse().ok());
    let scaled =
        || digits.parse::<f64>().ok().map(|value| if cell.ends_with('%') { value / 100.0 } else { value });
    shifted.unwrap_or_else(scaled).filter(|value| value.is_finite())
}

/// The rows that are not empty, split by the first separator that gives a row of numbers.
pub(super) fn rows(text: &str) -> Option<Vec<Row>> {
    let text = plain(text);
    let splits = [b'\t', b';', b'|', b',', b' '].into_iter().map(|separator| split(&text, separator));
    splits.into_iter().find(|rows| rows.iter().any(Row::is_data))
}

fn split(text: &str, separator: u8) -> Vec<Row> {
    let mut reader = ReaderBuilder::new().delimiter(separator).build();
    let (mut rest, mut field, mut filled) = (text.as_bytes(), vec![0; text.len() + 1], 0);
    let (mut rows, mut row, mut line) = (Vec::new(), Row { line: 0, cells: Vec::new() }, 1);
    loop {
        let (result, read, written) = reader.read_field(rest, &mut field[filled..]);
        let breaks = |bytes: &[u8]| bytes.iter().filter(|&&byte| byte == b'\n').count();
        if row.line == 0 {
            row.line = line + rest.iter().take_while(|&&byte| byte == b'\n').count();
        }
        (line, rest, filled) = (line + breaks(&rest[..read]), &rest[read..], filled + written);
        let ReadFieldResult::Field { record_end } = result else {
            if result == ReadFieldResult::End {
                return rows;
            }
            continue;
        };
        let cell = String::from_utf8_lossy(&field[..std::mem::take(&mut filled)]);
        // Columns lined up with spaces have any number between them.
        if (separator != b' ' || !cell.is_empty()) && row.cells.len() < MOST_COLUMNS {
            row.cells.push(cell.trim().trim_matches('"').into());
        }
        if record_end {
            while row.cells.pop_if(|cell| cell.is_empty()).is_some() {}
            let done = std::mem::replace(&mut row, Row { line: 0, cells: Vec::new() });
            rows.extend(Some(done).filter(|row| !row.cells.is_empty()));
        }
    }
}
