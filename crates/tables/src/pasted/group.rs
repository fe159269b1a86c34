//! What stands between a pair of brackets, or in a paste that has none, put together as one array.

use super::array::{Array, Form, Rows, Shape, rectangle, side_by_side};
use num_complex::Complex64;

/// NumPy breaks a row only where it would pass 75 columns, so a line this long may have been broken.
const FULL_LINE: usize = 44;

/// What comes before an item.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Separator {
    Space,
    /// Or a tab between a spreadsheet's cells.
    Comma,
    Semicolon,
    Line,
    /// A line's end after a comma.
    CommaAndLine,
}

pub struct Item {
    /// The first has none.
    pub after: Option<Separator>,
    pub value: Array,
    /// Its place in the paste.
    pub place: std::ops::Range<usize>,
}

pub struct Group {
    /// The opening bracket or quotation mark; none for the whole paste.
    pub bracket: Option<char>,
    /// How many brackets stand round its items.
    pub depth: usize,
    pub items: Vec<Item>,
}

impl Group {
    pub fn has(&self, separator: Separator) -> bool {
        self.items.iter().any(|item| item.after == Some(separator))
    }

    fn all(&self, shapes: &[Shape]) -> bool {
        self.items.iter().all(|item| shapes.contains(&item.value.shape))
    }

    /// Whether only commas part its items, as in Python, JSON and C.
    fn is_listed(&self) -> bool {
        self.items[1..]
            .iter()
            .all(|item| matches!(item.after, Some(Separator::Comma | Separator::CommaAndLine)))
    }

    /// Pairs in parentheses become complex numbers if those are wanted, unless they are the rows of a list.
    pub fn close(mut self, complex: bool) -> Result<Array, String> {
        if self.items.is_empty() {
            return Err("there are no numbers in that.".into());
        }
        if complex
            && self.all(&[Shape::Pair])
            && !(self.depth == 1 && self.items.len() > 1 && self.is_listed())
        {
            for Item { value, .. } in &mut self.items {
                *value =
                    Array::scalar(Complex64::new(value.rows[0][0].re, value.rows[0][1].re), Form::Complex);
            }
        }
        let first = self.items[0].value.form;
        let form = if self.items.iter().all(|item| item.value.form == first) { first } else { Form::Complex };
        let (shape, rows) = match self.items.len() {
            1 if (self.bracket, self.depth, form) == (Some('('), 1, Form::Real)
                && self.all(&[Shape::Scalar]) =>
            {
                return Err(
                    "a spreadsheet may mean a number in parentheses as negative. Write it plainly.".into()
                );
            }
            1 if !(self.all(&[Shape::Scalar]) && matches!(self.bracket, Some('[' | '{'))) => {
                return Ok(self.items.remove(0).value);
            }
            _ if self.all(&[Shape::Scalar]) => self.of_numbers(form),
            _ => (Shape::Matrix, self.of_arrays()?),
        };
        Ok(Array { rows, form, shape })
    }

    fn of_numbers(&self, form: Form) -> (Shape, Rows) {
        // A semicolon ends a row in MATLAB, but stands between cells in a spreadsheet.
        let between_cells =
            self.bracket.is_none() && !self.has(Separator::Space) && !self.has(Separator::Comma);
        let goes_on = |_: &Item, next: &Item| match next.after {
            Some(Separator::Semicolon) => between_cells,
            other => matches!(other, Some(Separator::Space | Separator::Comma)),
        };
        let lines: Vec<&[Item]> = self.items.chunk_by(goes_on).collect();
        let (first, last) = (lines[0], lines[lines.len() - 1]);
        let may_be_wrapped = self.has(Separator::CommaAndLine)
            || last.len() < first.len()
            || first[first.len() - 1].place.end - first[0].place.start >= FULL_LINE;
        let shape = match self.bracket {
            Some('(') if self.items.len() == 2 && form == Form::Real && self.is_listed() => Shape::Pair,
            Some(_) if lines.len() > 1 && may_be_wrapped && !self.has(Separator::Semicolon) => Shape::Wrapped,
            _ if self.is_listed() && lines.len() == 1 => Shape::List,
            _ => Shape::Matrix,
        };
        (shape, lines.iter().map(|line| line.iter().map(|item| item.value.rows[0][0]).collect()).collect())
    }

    fn of_arrays(self) -> Result<Rows, String> {
        if self.is_listed() && self.all(&[Shape::List, Shape::Pair, Shape::Wrapped]) {
            return Ok(self.items.into_iter().flat_map(|item| item.value.unwrapped().rows).collect());
        }
        // Only MATLAB joins blocks, and only within square brackets.
        let joins_blocks =
            self.bracket == Some('[') && !self.items.iter().any(|item| item.value.shape == Shape::Pair);
        let is_nested = !self.has(Separator::Semicolon) && !self.has(Separator::Space);
        let is_plane = |item: &Item| item.value.shape == Shape::Matrix && item.value.rows.len() > 1;
        if is_nested && self.items.iter().all(is_plane) {
            return Err("that may have three dimensions. Paste one matrix.".into());
        }
        let mut bands: Vec<Vec<Rows>> = Vec::new();
        for Item { after, value, .. } in self.items {
            let rows = rectangle(if is_nested { value.unwrapped() } else { value }.rows)?;
            match (after, bands.last_mut()) {
                (Some(Separator::Space | Separator::Comma), Some(band)) if joins_blocks => band.push(rows),
                (Some(Separator::Space | Separator::Comma), _) => {
                    return Err("those are several things side by side. Paste one at a time.".into());
                }
                _ => bands.push(vec![rows]),
            }
        }
        let bands: Option<Vec<Rows>> = bands.into_iter().map(side_by_side).collect();
        Ok(bands.ok_or("blocks that stand side by side must have the same number of rows.")?.concat())
    }
}
