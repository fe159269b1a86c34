//! Vectors and matrices as programs and spreadsheets print them.

mod array;
mod dialect;
mod grammar;
mod group;
mod printout;
mod tokens;

use crate::number::number;
use crate::text::{MOST_BYTES, plain, too_large};
use array::{Array, Form, Rows, Shape, rectangle};
use num_complex::Complex64;
use printout::Printout;

/// More numbers than any picture takes.
const MOST_STORED: usize = 10_000;

/// A row, a column, or for `complex` numbers two columns of real and imaginary parts.
///
/// ```
/// use num_complex::Complex64;
/// use voronoi_tables::read_vector;
/// let samples = vec![Complex64::new(1.0, -2.0), Complex64::new(0.5, 3.0)];
/// assert_eq!(read_vector("[1 - 2i, (0.5+3j)]", true), Ok(samples));
/// ```
pub fn read_vector(text: &str, complex: bool) -> Result<Vec<Complex64>, String> {
    Numbers::Pasted(text).vector(complex)
}

/// The rows of a matrix.
pub fn read_matrix(text: &str, complex: bool) -> Result<Rows, String> {
    Numbers::Pasted(text).matrix(complex)
}

/// The one number in a cell of a table, which may be complex.
pub(crate) fn complex_cell(text: &str) -> Option<Complex64> {
    number(text).map(Complex64::from).or_else(|| {
        let is_complex =
            text.len() < 100 && text.contains(['i', 'j']) && text.contains(|c: char| c.is_ascii_digit());
        let numbers = read_vector(is_complex.then_some(text)?, true).ok()?;
        (numbers.len() == 1).then(|| numbers[0])
    })
}

/// Where some numbers come from.
#[derive(Clone, Copy, Debug)]
pub enum Numbers<'a> {
    /// Text.
    Pasted(&'a str),
    /// A variable of a file.
    Stored(&'a crate::array::Array),
}

impl Numbers<'_> {
    /// See [`read_vector`].
    pub fn vector(self, complex: bool) -> Result<Vec<Complex64>, String> {
        self.read(complex, |array| {
            let rows = array.unwrapped().rows;
            let is_pair = |row: &Vec<Complex64>| row.len() == 2 && row.iter().all(|z| z.im == 0.0);
            if rows.len() == 1 || rows.iter().all(|row| row.len() == 1) {
                Ok(rows.concat())
            } else if complex && rows.iter().all(is_pair) {
                Ok(rows.iter().map(|row| Complex64::new(row[0].re, row[1].re)).collect())
            } else {
                Err(format!("That has {} rows of several numbers. Paste one row or one column.", rows.len()))
            }
        })
    }

    /// See [`read_matrix`].
    pub fn matrix(self, complex: bool) -> Result<Rows, String> {
        self.read(complex, |array| rectangle(array.rows))
    }

    fn read<T: PartialEq>(
        self,
        complex: bool,
        shape: impl Fn(Array) -> Result<T, String>,
    ) -> Result<T, String> {
        let checked = |array: Array| {
            let numbers = || array.rows.iter().flatten();
            if !complex && numbers().any(|z| z.im != 0.0) {
                Err("These settings take real numbers, but some of those are complex.".into())
            } else if !numbers().all(|z| z.l1_norm() <= 1e100) {
                Err("Some of those numbers are missing, or larger than the limit of 1e100.".into())
            } else {
                shape(array)
            }
        };
        match self {
            Self::Stored(stored) if stored.numbers.len() > MOST_STORED => {
                Err(format!("That has more than the limit of {MOST_STORED} numbers."))
            }
            Self::Stored(stored) => {
                checked(Array { rows: stored.rows(), form: Form::Complex, shape: Shape::Matrix })
            }
            Self::Pasted(text) if text.len() > MOST_BYTES => Err(too_large()),
            Self::Pasted(text) => {
                let printout = Printout::new(&plain(&text.replace("\r\n", "\n").replace('\r', "\n")))?;
                dialect::read(&printout.body, complex, |array| checked(printout.restore(array)?))
            }
        }
    }
}
