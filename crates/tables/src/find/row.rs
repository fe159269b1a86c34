//! One line of a table, split into cells.

use crate::names::{Meaning, meaning};
use crate::table::Cell;

#[derive(Clone, Copy, PartialEq)]
pub enum Separator {
    Mark(u8),
    Spaces,
}

pub struct Row<'a> {
    pub line: usize,
    pub text: &'a str,
    pub is_comment: bool,
    /// Trimmed, and without the empty ones at the end.
    pub cells: Vec<Cell>,
}

impl Row<'_> {
    pub fn numbers(&self) -> usize {
        self.cells.iter().filter(|cell| cell.value.is_some()).count()
    }

    /// Whether it is plainly a row of data. Between spaces, a sentence may hold two numbers too.
    pub fn is_data(&self, separator: Separator) -> bool {
        !self.is_comment
            && self.numbers() >= 2
            && (separator != Separator::Spaces || 2 * self.numbers() >= self.cells.len())
    }

    /// Whether it stands for a row of data, whatever is wrong with its cells.
    pub fn is_like(&self, good: &Self, separator: Separator) -> bool {
        let in_place = |(place, (cell, model)): (usize, (&Cell, &Cell))| {
            model.value.is_some()
                && cell.value.is_some_and(|value| {
                    place == 0 || (0.0..=1.0).contains(&value) || good.cells[0].value.is_none()
                })
        };
        let names_a_column = self.cells.iter().zip(&good.cells).any(|(cell, model)| {
            cell.value.is_none()
                && model.value.is_some()
                && matches!(meaning(&cell.text), Meaning::Snr(_) | Meaning::Rate(_))
        });
        !self.is_comment
            && !names_a_column
            && (self.cells.len() <= good.cells.len()
                || (separator != Separator::Spaces && self.cells[0].value.is_some()))
            && self.cells.iter().zip(&good.cells).enumerate().any(in_place)
    }
}
