//! The rows of a user's file, as one decision for each draw.

use std::collections::BTreeSet;
use voronoi_detectors::{C64, Symbol, c64};
use voronoi_experiments::settings::common::DRAW;
use voronoi_experiments::settings::quoted;
use voronoi_experiments::simulation::{Alphabet, Draw};
use voronoi_experiments::vectors::MOST_DRAWS;
use voronoi_tables::Rows;

/// A decision's entries, or why a row has none.
pub type Row = Result<Vec<C64>, String>;

/// The row of each draw, if the file has one.
pub(super) type Answers = Vec<Option<Row>>;

/// The tables of a file that may hold decisions.
pub(super) fn read(bytes: &[u8]) -> Result<Vec<Rows>, String> {
    Rows::read(bytes, "x", DRAW.name())
}

/// Puts each row at the draw that it names, or else in turn.
fn by_draw(Rows { mut rows, numbers, .. }: Rows, count: usize) -> Result<Answers, String> {
    let too_many = || format!("It goes past the limit of {MOST_DRAWS} draws.");
    if numbers.iter().all(Option::is_none) {
        // Words after the last decision are a summary.
        while rows.len() > count && rows.pop_if(|row| row.is_err()).is_some() {}
        return if rows.len() > MOST_DRAWS as usize {
            Err(too_many())
        } else {
            Ok(rows.into_iter().map(Some).collect())
        };
    }
    // MATLAB counts from 1, and then ends one later.
    let has = |number: usize| numbers.contains(&Some(number as f64));
    let is_whole_run = (1..).zip(&numbers).all(|(k, &number)| number == Some(f64::from(k)));
    let first = f64::from(!has(0) && (has(count) || (is_whole_run && rows.len() + 1 != count)));
    let mut answers = Answers::new();
    for (place, (row, number)) in (1..).zip(rows.into_iter().zip(numbers)) {
        let draw = match number.map(|number| number - first) {
            Some(draw) if draw >= MOST_DRAWS as f64 => return Err(too_many()),
            Some(draw) if draw >= 0.0 && draw.fract() == 0.0 => draw as usize,
            _ if row.is_err() => continue,
            _ => return Err(format!("Row {place} has a decision, but no whole number for its draw.")),
        };
        answers.resize(answers.len().max(draw + 1), None);
        answers[draw] = Some(match &answers[draw] {
            Some(earlier) if *earlier != row => Err("it has several rows, which differ".into()),
            _ => row,
        });
    }
    Ok(answers)
}

/// How two real columns for each entry are laid out.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Layout {
    /// The parts in turn.
    Pairs,
    /// All real parts and then all imaginary ones, as in MATLAB's `[real(x) imag(x)]`.
    Halves,
}

/// What a decision looks like.
pub struct Shape {
    length: usize,
    alphabet: Alphabet,
}

impl Shape {
    /// That of a decision on this draw.
    pub fn of(draw: &Draw) -> Self {
        Self { length: draw.sent.len(), alphabet: draw.alphabet.clone() }
    }

    /// The symbols that a row stands for, if each entry is one.
    pub fn symbols(&self, row: &Row, layout: Layout) -> Option<Vec<Symbol>> {
        self.entries(row, layout).ok()?.into_iter().map(|entry| self.alphabet.symbol(entry)).collect()
    }

    /// Whether a row's entries depend on its [`Layout`].
    pub fn needs_layout(&self, row: &Row) -> bool {
        self.length > 1 && row.as_ref().is_ok_and(|row| row.len() == 2 * self.length)
    }

    /// Points may always be written as pairs, even where they are real.
    fn takes(&self, width: usize) -> bool {
        width == self.length || width == 2 * self.length
    }

    /// One number for each symbol.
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
    pub(super) fn rows(&self, bytes: &[u8], variable: Option<&str>, count: usize) -> Result<Answers, String> {
        let mut all = read(bytes)?;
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
            1 => by_draw(fitting.swap_remove(0), count),
            0 if is_empty => Ok(Vec::new()),
            0 => Err(format!(
                "It holds no decisions: for the first draw, {}.",
                first_fault.unwrap_or("there is no row of numbers".into())
            )),
            _ => Err(format!("The decisions could be any of {}.", names(&fitting))),
        }
    }

    /// Those of some tables that could hold the decisions, each with one in a row.
    pub(super) fn fitting(&self, mut all: Vec<Rows>, count: usize) -> Vec<Rows> {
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

    /// Whether some rows are plainly decisions, in any scale: they repeat a few values, where samples and
    /// error rates are all different.
    pub(super) fn are_decided(&self, table: &Rows) -> bool {
        let rows: Vec<Vec<C64>> =
            table.rows.iter().take(100).flat_map(|row| self.entries(row, Layout::Pairs)).collect();
        let parts = || rows.iter().flatten().flat_map(|z| [z.re, z.im]);
        let values: BTreeSet<i64> = parts().map(|part| (part * 1e4).round() as i64).collect();
        let are_symbols = table.rows.iter().take(100).all(|row| self.is_symbols(row));
        (are_symbols && rows.len() > 2)
            || (values.len() <= 2 * self.alphabet.count() && 8 * values.len() <= parts().count())
    }

    /// Undoes what programs add to a table, or do to its shape.
    fn straighten(&self, table: &mut Rows, count: usize) {
        let rows = table.rows.iter().map(|row| row.clone().ok()).collect::<Option<Vec<_>>>();
        let Some(mut rows) = rows.filter(|_| table.numbers.iter().all(Option::is_none)) else { return };
        let Some(width) =
            rows.first().map(Vec::len).filter(|&width| rows.iter().all(|row| row.len() == width))
        else {
            return;
        };
        let counts = |numbers: &[C64]| numbers.iter().zip(0..).all(|(&z, k)| z == f64::from(k).into());
        // It may lack some draws, or have them in any order.
        let is_index = |rows: &[Vec<C64>]| {
            let is_draw =
                |z: &C64| z.im == 0.0 && z.re.fract() == 0.0 && (0.0..=MOST_DRAWS as f64).contains(&z.re);
            let draws: BTreeSet<u32> =
                rows.iter().map(|row| row[0]).filter(is_draw).map(|z| z.re as u32).collect();
            draws.len() == rows.len()
                && rows.len() > 2
                && draws.last().is_some_and(|&last| (last as usize) < 2 * rows.len().max(count))
        };
        // pandas numbers its columns, and its rows.
        if table.headings.is_empty() && rows.len() == count + 1 && counts(&rows[0]) {
            rows.remove(0);
        }
        if width > 1 && self.takes(width - 1) && is_index(&rows) {
            table.numbers = rows.iter_mut().map(|row| Some(row.remove(0).re)).collect();
        } else if self.takes(rows.len()) && (!self.takes(width) || (width == count && rows.len() != count)) {
            rows = (0..width).map(|k| rows.iter().map(|row| row[k]).collect()).collect();
        } else if rows.len().min(width) == 1 && self.length > 1 && rows.len() * width == count * self.length {
            rows = rows.concat().chunks(self.length).map(<[C64]>::to_vec).collect();
        }
        table.rows = rows.into_iter().map(Ok).collect();
    }
}
