//! The cells of a sheet that touch, as a rectangle.

use crate::array::Array;
use crate::pasted::complex_cell;
use crate::table::Cell;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Block {
    pub sheet: String,
    /// Its first column, from 0.
    pub left: usize,
    /// All of one length. Each cell's line is its row in the sheet.
    pub rows: Vec<Vec<Cell>>,
}

impl Block {
    pub fn top(&self) -> usize {
        self.rows[0][0].line
    }

    pub fn bottom(&self) -> usize {
        self.rows[self.rows.len() - 1][0].line
    }

    pub fn width(&self) -> usize {
        self.rows[0].len()
    }

    /// Its first cell's address, such as `Sheet1!B4`.
    pub fn name(&self) -> String {
        format!("{}!{}{}", self.sheet, letters(self.left), self.top())
    }

    /// Its numbers, without the headings above them and the labels beside them.
    pub fn array(&self) -> Option<Array> {
        let values =
            self.rows.iter().map(|row| row.iter().map(|cell| complex_cell(&cell.text)).collect::<Vec<_>>());
        let values: Vec<_> = values.skip_while(|row| row.iter().all(Option::is_none)).collect();
        let filled: Vec<usize> =
            (0..self.width()).filter(|&k| values.iter().any(|row| row[k].is_some())).collect();
        let stored = values.iter().flat_map(|row| filled.iter().map(|&k| row[k].unwrap_or(f64::NAN.into())));
        Array::new(&self.name(), &[values.len(), filled.len()], stored.collect(), false)
    }
}

/// A column's name, such as AB.
fn letters(column: usize) -> String {
    let before = (column / 26).checked_sub(1).map(letters).unwrap_or_default();
    format!("{before}{}", char::from(b'A' + (column % 26) as u8))
}
