//! A user's own error rates, from CSV.

use super::columns::{Columns, is_rate, is_snr, measure_of};
use super::table::{self, Row, number};
use super::text::decode;
use crate::Settings;
use crate::settings::{MOST_CURVES, MOST_POINTS, quoted};

/// One curve of a file.
#[derive(Clone, Debug, PartialEq)]
pub struct Curve {
    /// Its detector or its column's name, as plain text; empty without a header.
    pub name: String,
    /// The value of `measure` that its column's name suggests.
    pub measure: Option<&'static str>,
    /// Whether the header says that the SNR is per bit, or that it is not.
    pub per_bit: Option<bool>,
    /// Each place on the axis with its rate, in the file's order.
    pub points: Vec<(f64, f64)>,
}

impl Curve {
    /// A warning, if its header names another SNR or another measure than the settings have.
    pub fn mismatch(&self, settings: &Settings) -> Option<String> {
        let per_bit = settings.is_per_bit() || settings.lab().snr().label == "Eb/N0";
        let (ours, name) =
            (
                settings.text_of(crate::settings::common::MEASURE),
                |per_bit| if per_bit { "Eb/N0" } else { "Es/N0" },
            );
        match (self.per_bit, self.measure) {
            (Some(theirs), _) if theirs != per_bit => Some(format!(
                "The file says {}, but our axis is not that. Nothing was converted.",
                name(theirs)
            )),
            (_, Some(theirs)) if theirs != ours => {
                Some(format!("The file’s rates look like {theirs}, but our measure is {ours}."))
            }
            _ => None,
        }
    }
}

/// The curves of a file, or a sentence on what is wrong and where. Where some columns are named for
/// `measure`, only those are read.
pub fn read_curves(bytes: &[u8], measure: &str) -> Result<Vec<Curve>, String> {
    let rows = table::rows(&decode(bytes)?).ok_or("No line has two numbers, an SNR and an error rate.")?;
    let first = rows.iter().position(Row::is_data).unwrap_or_default();
    let start =
        rows[..first].iter().rposition(|row| !is_spoiled(row, &rows[first])).map_or(0, |last| last + 1);
    let header = rows[..start].last().filter(|row| row.cells.len() >= 2);
    let columns = Columns::new(header, &rows[first], measure)?;
    let mut curves: Vec<Curve> = Vec::new();
    let is_header = |row: &Row| header.is_some_and(|header| header.cells == row.cells);
    for row in rows[start..].iter().filter(|row| !row.is_comment() && !is_header(row)) {
        let fault = |cause: String| format!("Line {}: {cause}", row.line);
        if row.cells.len() > columns.names.len() {
            let (found, wanted) = (row.cells.len(), columns.names.len());
            return Err(fault(format!(
                "it has {found} cells, not {wanted}. With decimal commas, put semicolons between the cells."
            )));
        }
        let cell = |column: usize| row.cells.get(column).map_or("", String::as_str);
        let x = number(cell(columns.x))
            .ok_or_else(|| fault(format!("the SNR {} is not a number.", quoted(cell(columns.x)))))?;
        for &column in
            columns.rates.iter().filter(|&&column| columns.rates.len() == 1 || !cell(column).is_empty())
        {
            let (heading, text) = (&columns.names[column], cell(column));
            let rate = number(&if heading.contains('%') && !text.ends_with('%') {
                format!("{text}%")
            } else {
                text.into()
            });
            let rate = rate.filter(|rate| (0.0..=1.0).contains(rate));
            let rate = rate.ok_or_else(|| {
                fault(format!("the error rate {} is not a number from 0 to 1.", quoted(text)))
            })?;
            let name = columns.name(column, columns.group.map(cell));
            let place = curves.iter().position(|curve| curve.name == name).unwrap_or_else(|| {
                curves.push(Curve {
                    name,
                    measure: measure_of(heading),
                    per_bit: columns.per_bit(),
                    points: Vec::new(),
                });
                curves.len() - 1
            });
            curves[place].points.push((x, rate));
            if curves.len() > MOST_CURVES || curves[place].points.len() > MOST_POINTS {
                return Err(fault(format!(
                    "the file passes the limit of {MOST_CURVES} curves with {MOST_POINTS} points each."
                )));
            }
        }
    }
    if curves.is_empty() { Err("The columns of error rates are empty.".into()) } else { Ok(curves) }
}

/// Whether a row above the first good one is data with a bad cell, and so no title or header.
fn is_spoiled(row: &Row, good: &Row) -> bool {
    let could_be_data = |(column, cell): (usize, &String)| {
        number(cell).is_some_and(|value| column == 0 || (0.0..=1.0).contains(&value))
    };
    let names_a_column = |cell: &String| number(cell).is_none() && (is_snr(cell) || is_rate(cell));
    !row.is_comment()
        && row.cells.len() <= good.cells.len()
        && row.cells.iter().enumerate().any(could_be_data)
        && !row.cells.iter().any(names_a_column)
}
