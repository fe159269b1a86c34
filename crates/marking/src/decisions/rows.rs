//! The rows of a user's file, as one decision for each draw.

use voronoi_detectors::{C64, c64};
use voronoi_experiments::settings::quoted;
use voronoi_experiments::simulation::{Alphabet, Draw};
use voronoi_tables::Rows;

/// A decision's entries, or why a row has none.
pub(super) type Row = Result<Vec<C64>, String>;

/// How two real columns for each entry are laid out.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Layout {
    Pairs,
    /// All real parts and then all imaginary ones, as in MATLAB's `[real(x) imag(x)]`.
    Halves,
}

/// What a decision looks like.
pub(super) struct Shape {
    length: usize,
    alphabet: Alphabet,
}

impl Shape {
    pub fn of(draw: Draw) -> Self {
        Self { length: draw.sent.len(), alphabet: draw.alphabet }
    }

    /// Points may always be written as pairs, even where they are real.
    fn takes(&self, width: usize) -> bool {
        width == self.length || width == 2 * self.length
    }

    pub fn entries(&self, row: &Row, layout: Layout) -> Row {
        let row = row.as_ref().map_err(String::clone)?;
        if row.len() == self.length {
            Ok(row.clone())
        } else if row.len() == 2 * self.length && row.iter().all(|z| z.im == 0.0) {
            let places = |k| if layout == Layout::Pairs { (2 * k, 2 * k + 1) } else { (k, k + self.length) };
            Ok((0..self.length).map(places).map(|(re, im)| c64(row[re].re, row[im].re)).collect())
        } else {
            Err(format!("its row has {} numbers, and a decision has {}", row.len(), self.words()))
        }
    }

    fn words(&self) -> String {
        if self.alphabet.is_real() {
            self.length.to_string()
        } else {
            format!("{} complex or {} real", self.length, 2 * self.length)
        }
    }

    /// The rows of the one `variable` that is meant, or why none can be.
    pub fn rows(&self, bytes: &[u8], variable: Option<&str>, count: usize) -> Result<Vec<Row>, String> {
        let mut all = Rows::read(bytes, "x")?;
        let names =
            |all: &[Rows]| all.iter().take(12).map(|rows| quoted(&rows.name)).collect::<Vec<_>>().join(", ");
        if let Some(wanted) = variable {
            let place = all.iter().position(|rows| rows.name == wanted);
            let place = place
                .ok_or_else(|| format!("There is no variable {}. It has {}.", quoted(wanted), names(&all)))?;
            all = vec![all.swap_remove(place)];
        }
        let is_empty = all.iter().all(|rows| rows.rows.is_empty() && rows.headings.is_empty());
        let first_fault = all.iter().find_map(|rows| self.entries(rows.rows.first()?, Layout::Pairs).err());
        let mut fitting = self.fitting(all, count);
        match fitting.len() {
            1 => Ok(fitting.swap_remove(0).rows),
            0 if is_empty => Ok(Vec::new()),
            0 => Err(format!(
                "It holds no decisions: for the first draw, {}.",
                first_fault.unwrap_or("there is no row of numbers".into())
            )),
            _ => Err(format!("The decisions could be any of {}.", names(&fitting))),
        }
    }

    /// Those of some tables that could hold the decisions, each with one in a row.
    pub fn fitting(&self, mut all: Vec<Rows>, count: usize) -> Vec<Rows> {
        all.iter_mut().for_each(|rows| self.straighten(rows, count));
        all.retain(|rows| rows.rows.iter().flatten().any(|row| self.takes(row.len())));
        // Beside a variable with a row for each draw, a short one is a parameter; and beside one of points,
        // one of other numbers holds the samples.
        let tests: [&dyn Fn(&Rows) -> bool; 2] = [&|table| table.rows.len() >= count, &|table| {
            table.rows.iter().take(5).all(|row| self.is_symbols(row))
        }];
        for passes in tests {
            if all.iter().any(passes) {
                all.retain(passes);
            }
        }
        all
    }

    fn is_symbols(&self, row: &Row) -> bool {
        let are_symbols = |entries: Vec<C64>| entries.into_iter().all(|z| self.alphabet.symbol(z).is_some());
        [Layout::Pairs, Layout::Halves]
            .into_iter()
            .any(|layout| self.entries(row, layout).is_ok_and(are_symbols))
    }

    /// Undoes what programs add to a table, or do to its shape.
    fn straighten(&self, table: &mut Rows, count: usize) {
        let Some(mut rows) = table.rows.iter().map(|row| row.clone().ok()).collect::<Option<Vec<_>>>() else {
            return;
        };
        let Some(width) =
            rows.first().map(Vec::len).filter(|&width| rows.iter().all(|row| row.len() == width))
        else {
            return;
        };
        let counts = |numbers: &mut dyn Iterator<Item = &C64>, first: u32| {
            numbers.zip(first..).all(|(&z, k)| z == f64::from(k).into())
        };
        let is_index = |rows: &[Vec<C64>]| {
            rows.len() > 2
                && [0, 1].into_iter().any(|first| counts(&mut rows.iter().map(|row| &row[0]), first))
        };
        // pandas numbers its columns, and its rows.
        if table.headings.is_empty() && rows.len() == count + 1 && counts(&mut rows[0].iter(), 0) {
            rows.remove(0);
        }
        if width > 1 && self.takes(width - 1) && is_index(&rows) {
            rows.iter_mut().for_each(|row| _ = row.remove(0));
        } else if self.takes(rows.len()) && (!self.takes(width) || (width == count && rows.len() != count)) {
            rows = (0..width).map(|k| rows.iter().map(|row| row[k]).collect()).collect();
        } else if rows.len().min(width) == 1 && self.length > 1 && rows.len() * width == count * self.length {
            rows = rows.concat().chunks(self.length).map(<[C64]>::to_vec).collect();
        }
        table.rows = rows.into_iter().map(Ok).collect();
    }
}
