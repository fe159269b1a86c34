//! A named matrix of numbers from a binary file.

use crate::shapes::is_curve_of_rates;
use crate::table::{Cell, Column, MOST_POINTS, Table};
use num_complex::Complex64;

/// A variable of MATLAB's or NumPy's, or a block of a spreadsheet. It has at least one number, and some may
/// be NaN.
#[derive(Clone, Debug, PartialEq)]
pub struct Array {
    /// Its name in the file, if it has one.
    pub name: String,
    /// Row after row.
    pub(crate) numbers: Vec<Complex64>,
    pub(crate) columns: usize,
    /// Whether it was stored in single precision, whose digits past the seventh mean nothing.
    pub(crate) is_single: bool,
}

impl Array {
    /// An array of any `shape`, whose later dimensions are laid along the rows. In `stored`, the first index
    /// moves fastest if it is `column_major`, and else the last. There is none without numbers.
    pub fn new(name: &str, shape: &[usize], stored: Vec<Complex64>, column_major: bool) -> Option<Self> {
        let rows = shape.iter().copied().find(|&size| size > 1 || shape.len() <= 2).unwrap_or(1);
        let place = |mut number: usize| {
            shape.iter().rev().fold(0, |place, &size| {
                let index = number % size;
                number /= size;
                place * size + index
            })
        };
        let numbers: Vec<_> = if column_major {
            (0..stored.len()).map(|number| stored[place(number)]).collect()
        } else {
            stored
        };
        (!numbers.is_empty()).then(|| Self {
            name: name.into(),
            columns: numbers.len() / rows,
            numbers,
            is_single: false,
        })
    }

    /// Its rows and columns.
    pub fn shape(&self) -> (usize, usize) {
        (self.numbers.len() / self.columns, self.columns)
    }

    /// Its name and shape, such as `H (2×2)`.
    pub fn title(&self) -> String {
        let name: String = crate::printable(&self.name).chars().take(40).collect();
        format!("{} ({}×{})", if name.is_empty() { "the array" } else { &name }, self.shape().0, self.columns)
    }

    /// The titles of the first few of some arrays.
    pub(crate) fn titles<'a>(mut arrays: impl Iterator<Item = &'a Self>) -> String {
        let mut titles: Vec<String> = arrays.by_ref().take(8).map(Self::title).collect();
        titles.extend(arrays.next().map(|_| "…".into()));
        titles.join(", ")
    }

    /// Says in a table that some arrays were left out of it.
    pub(crate) fn leave_out(arrays: &[&Self], table: &mut Table) {
        let titles = Self::titles(arrays.iter().copied());
        table.notices.extend((!arrays.is_empty()).then(|| format!("Not used: {titles}.")));
        table
            .unread
            .extend(arrays.iter().filter(|array| !array.rates().is_empty()).map(|array| array.title()));
    }

    /// Those of its columns, or of its rows if they are longer, that seem to be error rates.
    pub(crate) fn rates(&self) -> Vec<Column> {
        let length = self.shape().0.max(self.columns);
        let is_curve = self.is_real() && length <= MOST_POINTS;
        let columns = if is_curve { self.columns_of_length(length, false) } else { Vec::new() };
        columns.into_iter().filter(is_curve_of_rates).collect()
    }

    pub(crate) fn rows(&self) -> Vec<Vec<Complex64>> {
        self.numbers.chunks(self.columns).map(<[_]>::to_vec).collect()
    }

    pub(crate) fn is_real(&self) -> bool {
        self.numbers.iter().all(|number| number.im == 0.0)
    }

    /// Whether its numbers fall more often along its rows than down its columns, or as often.
    pub(crate) fn falls_along_rows(&self) -> bool {
        let along = self.numbers.chunks(self.columns).flat_map(|row| row.windows(2));
        let down = self.numbers.iter().zip(&self.numbers[self.columns..]);
        along.filter(|pair| pair[1].re < pair[0].re).count() >= down.filter(|(a, b)| b.re < a.re).count()
    }

    /// The real parts of its columns, or else of its rows, whichever are of this length.
    pub(crate) fn columns_of_length(&self, length: usize, prefer_rows: bool) -> Vec<Column> {
        let (rows, columns) = self.shape();
        let (count, between, along) = match (rows == length, columns == length) {
            (false, false) => return Vec::new(),
            (true, turns) if !(turns && prefer_rows) => (columns, 1, columns),
            _ => (rows, columns, 1),
        };
        let cell = |value: f64, line| {
            Cell::new(&if self.is_single { format!("{:?}", value as f32) } else { shortest(value) }, line)
        };
        let column = |k: usize| Column {
            name: if count == 1 || self.name.is_empty() {
                self.name.clone()
            } else {
                format!("{} {}", self.name, k + 1)
            },
            cells: (0..length).map(|row| cell(self.numbers[k * between + row * along].re, row + 1)).collect(),
        };
        (0..count).map(column).collect()
    }
}

/// The fewest digits that give a number back, so that a cell's text says how finely it is known.
pub(crate) fn shortest(value: f64) -> String {
    format!("{value:?}").trim_end_matches(".0").into()
}
