//! Vectors and matrices as programs and spreadsheets print them.

mod array;
mod dialect;
mod grammar;
mod group;
mod printout;
mod tokens;

use crate::text::{MOST_BYTES, plain, too_large};
use array::{Array, Rows, rectangle};
use num_complex::Complex64;
use printout::Printout;

/// A row, a column, or for `complex` numbers two columns of real and imaginary parts.
///
/// ```
/// use num_complex::Complex64;
/// use voronoi_tables::read_vector;
/// let samples = vec![Complex64::new(1.0, -2.0), Complex64::new(0.5, 3.0)];
/// assert_eq!(read_vector("[1 - 2i, (0.5+3j)]", true), Ok(samples));
/// ```
pub fn read_vector(text: &str, complex: bool) -> Result<Vec<Complex64>, String> {
    read(text, complex, |array| {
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

/// The rows of a matrix.
pub fn read_matrix(text: &str, complex: bool) -> Result<Rows, String> {
    read(text, complex, |array| rectangle(array.rows))
}

fn read<T: PartialEq>(
    text: &str,
    complex: bool,
    shape: impl Fn(Array) -> Result<T, String>,
) -> Result<T, String> {
    if text.len() > MOST_BYTES {
        return Err(too_large());
    }
    let printout = Printout::new(&plain(&text.replace("\r\n", "\n").replace('\r', "\n")))?;
    dialect::read(&printout.body, complex, |array| {
        let array = printout.restore(array)?;
        let numbers = || array.rows.iter().flatten();
        if !complex && numbers().any(|z| z.im != 0.0) {
            Err("These settings take real numbers, but some of those are complex.".into())
        } else if !numbers().all(|z| z.l1_norm() <= 1e100) {
            Err("Some of those numbers are larger than the limit of 1e100.".into())
        } else {
            shape(array)
        }
    })
}
