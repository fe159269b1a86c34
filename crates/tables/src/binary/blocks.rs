//! The cells of a sheet that touch, as a rectangle.

use crate::array::Array;
use crate::pasted::complex_cell;
use crate::table::{Cell, MOST_COLUMNS};

/// A table may be spaced out by so many empty rows.
const WIDEST_GAP: usize = 2;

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

    /// Each row as its cells with tabs between.
    pub fn lines(&self) -> String {
        let line =
            |row: &Vec<Cell>| row.iter().map(|cell| cell.text.replace(['\t', '\n'], " ")).collect::<Vec<_>>();
        self.rows.iter().map(|row| line(row).join("\t") + "\n").collect()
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

/// The blocks, with each that only goes on from one above it joined to that.
pub(crate) fn without_gaps(blocks: &[Block]) -> Vec<Block> {
    merged(blocks.to_vec(), append_rows)
}

/// `append` adds a block to an earlier one of its sheet, and says whether it could.
pub(crate) fn merged(blocks: Vec<Block>, append: fn(&mut Block, &Block) -> bool) -> Vec<Block> {
    let mut all: Vec<Block> = Vec::new();
    for block in blocks {
        let mut earlier =
            all.iter_mut().rev().take(MOST_COLUMNS).take_while(|other| other.sheet == block.sheet);
        if !earlier.any(|other| append(other, &block)) {
            all.push(block);
        }
    }
    all
}

/// Rows with no heading of their own go on from those just above them.
fn append_rows(upper: &mut Block, lower: &Block) -> bool {
    let width = upper.width();
    let goes_on = (lower.left, lower.width()) == (upper.left, width)
        && (upper.bottom()..=upper.bottom() + WIDEST_GAP).contains(&(lower.top() - 1))
        && lower.rows[0].iter().any(|cell| cell.value.is_some());
    if goes_on {
        upper.rows.extend_from_slice(&lower.rows);
    }
    goes_on
}

/// A column's name, such as AB.
fn letters(column: usize) -> String {
    let before = (column / 26).checked_sub(1).map(letters).unwrap_or_default();
    format!("{before}{}", char::from(b'A' + (column % 26) as u8))
}
