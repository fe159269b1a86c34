//! Vectors and matrices as programs and spreadsheets print them.

mod printout;
mod terms;

use crate::text::{MOST_BYTES, plain, too_large};
use num_complex::Complex64;
use printout::bare;

type Rows = Vec<Vec<Complex64>>;

/// A row, a column, or for `complex` numbers two columns of real and imaginary parts.
///
/// ```
/// use num_complex::Complex64;
/// use voronoi_tables::read_vector;
/// let samples = vec![Complex64::new(1.0, -2.0), Complex64::new(0.5, 3.0)];
/// assert_eq!(read_vector("[1 - 2i, (0.5+3j)]", true), Ok(samples));
/// ```
pub fn read_vector(text: &str, complex: bool) -> Result<Vec<Complex64>, String> {
    read(text, complex, |rows, wrapped| {
        let in_pairs =
            rows.len() > 1 && rows.iter().all(|row| row.len() == 2 && row.iter().all(|z| z.im == 0.0));
        if in_pairs && complex {
            Ok(rows.iter().map(|row| Complex64::new(row[0].re, row[1].re)).collect())
        } else if rows.len() == 1 || (wrapped && !in_pairs) || rows.iter().all(|row| row.len() == 1) {
            Ok(rows.concat())
        } else {
            Err(format!("That has {} rows of several numbers. Paste one row or one column.", rows.len()))
        }
    })
}

/// The rows of a matrix.
pub fn read_matrix(text: &str, complex: bool) -> Result<Rows, String> {
    read(text, complex, |rows, _| match rows.iter().position(|row| row.len() != rows[0].len()) {
        Some(odd) => Err(format!(
            "Row {} has {} numbers, but the first has {}.",
            odd + 1,
            rows[odd].len(),
            rows[0].len()
        )),
        None => Ok(rows),
    })
}

/// Reads commas first as separators and then as decimal points, and takes whichever fits `shape`.
fn read<T: PartialEq>(
    text: &str,
    complex: bool,
    shape: impl Fn(Rows, bool) -> Result<T, String>,
) -> Result<T, String> {
    if text.len() > MOST_BYTES {
        return Err(too_large());
    }
    let text = bare(&plain(&text.replace("\r\n", "\n").replace('\r', "\n")), complex)?;
    let attempt = |text: &str| {
        let (rows, mixed) = rows(text)?;
        if !complex && rows.iter().flatten().any(|z| z.im != 0.0) {
            return Err("These settings take real numbers, but some of those are complex.".to_string());
        }
        Ok((shape(rows, text.contains('[') && !text.contains(';') && text.matches('[').count() == 1)?, mixed))
    };
    let between_digits = |(at, _)| {
        text[..at].ends_with(|c: char| c.is_ascii_digit())
            && text[at + 1..].starts_with(|c: char| c.is_ascii_digit())
    };
    let maybe_decimal =
        text.contains(',') && !text.contains(['.', '[']) && text.match_indices(',').all(between_digits);
    match (attempt(&text), maybe_decimal.then(|| attempt(&text.replace(',', ".")))) {
        (Err(_) | Ok((_, true)), Some(Ok((decimal, _)))) => Ok(decimal),
        (Ok(_), Some(Ok(_))) => {
            let line = 1 + text.lines().position(|line| line.contains(',')).unwrap_or_default();
            Err(format!(
                "Line {line}: is the comma a decimal point, or does it stand between two numbers? Write a \
                 full stop, or a space after it."
            ))
        }
        (listed, _) => listed.map(|listed| listed.0),
    }
}

/// The text's rows, and whether any line has both commas and other separators.
fn rows(text: &str) -> Result<(Rows, bool), String> {
    if text.contains("...") || text.contains('…') {
        return Err("Some numbers were left out with “...”. Print them all, and paste again.".into());
    }
    // NumPy ends each row with a bracket, and wraps lines anywhere.
    let (nested, bracketed) = (text.matches('[').count() > 1, text.contains('['));
    let (mut rows, mut next, mut scale, mut mixed) = (Rows::new(), 0, 1.0, false);
    for (number, line) in (1..).zip(text.lines()) {
        if line.trim_start().starts_with("Column") {
            // MATLAB prints a wide matrix in blocks, one under the other.
            next = 0;
            continue;
        }
        if let Some(Ok(factor)) = line.trim().strip_suffix('*').map(|factor| factor.trim().parse::<f64>()) {
            scale = factor;
            continue;
        }
        let is_title = rows.is_empty()
            && !line.contains(|c: char| c.is_ascii_digit())
            && line.contains(char::is_alphabetic);
        if is_title && terms::numbers(line).is_err() && !line.to_ascii_lowercase().contains("nan") {
            continue;
        }
        let read = |part: &str| {
            terms::numbers(part.replace(['[', ']'], " ").trim_matches([',', ' ']))
                .map_err(|cause| format!("Line {number}: {cause}"))
        };
        // A semicolon ends a row in MATLAB, but stands between cells in a spreadsheet.
        let matlab = bracketed || line.split(';').any(|part| read(part).is_ok_and(|read| read.0.len() > 1));
        for part in line.split_inclusive(|c| (c == ';' && matlab) || c == ']') {
            let (numbers, spaced) = read(part)?;
            mixed |= spaced || (line.contains([';', '\t']) && !matlab);
            if !numbers.is_empty() {
                rows.resize(rows.len().max(next + 1), Vec::new());
                rows[next].extend(numbers.iter().map(|z| z * scale));
            }
            if rows.len() > next && (!nested && !numbers.is_empty() || part.ends_with(']')) {
                next += 1;
            }
        }
    }
    match rows.iter().flatten().all(|z| z.l1_norm() <= 1e100) {
        _ if rows.is_empty() => Err("There are no numbers in that.".into()),
        true => Ok((rows, mixed || text.contains([';', '\t']))),
        false => Err("Some of those numbers are larger than the limit of 1e100.".into()),
    }
}
