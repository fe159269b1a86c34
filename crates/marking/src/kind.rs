//! What a file that is handed to a lab holds.

use crate::decisions::Variable;
use crate::import::Table;
use voronoi_tables::shapes::{could_be_rates, is_curve_of_rates, looks_like_rates, names_rates};

/// The most rows of any matrix that a picture takes.
const MOST_ROWS: usize = 32;

/// What a lab can do with a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// Error rates, to judge.
    Rates,
    /// Decisions, to mark.
    Decisions,
    /// Samples, a channel or points, for the picture.
    Numbers,
}

impl Kind {
    /// What a file is, from its `table` of rates, its `variables` that have the shape of decisions, and
    /// whether the picture can take some of its numbers. The error lists what it may be, for the user to say.
    pub fn of(table: Option<&Table>, variables: &[Variable], suits_picture: bool) -> Result<Self, Vec<Self>> {
        let columns = table.map_or(&[][..], |table| &table.columns);
        if names_rates(columns) {
            return Ok(Self::Rates);
        }
        let is_decided = variables.iter().any(|variable| variable.is_decided);
        let has_curve = !is_decided || columns.iter().any(is_curve_of_rates);
        let is_rates = table.is_some_and(Table::lacks_snr) || (looks_like_rates(columns) && has_curve);
        // A few rows that the picture can take may be a channel, even in whole numbers.
        let is_few = suits_picture && variables.iter().all(|variable| variable.rows <= MOST_ROWS);
        let may_be_rates = match suits_picture {
            true => columns.iter().skip(1).any(could_be_rates),
            false => table.is_some() && !variables.is_empty(),
        };
        let possible = [
            (Self::Rates, is_rates || (may_be_rates && !is_decided)),
            (Self::Decisions, is_decided || !(variables.is_empty() || is_rates || is_few)),
            (Self::Numbers, suits_picture && !is_rates && (is_few || !is_decided)),
        ];
        let kinds: Vec<Self> = possible.into_iter().filter(|kind| kind.1).map(|kind| kind.0).collect();
        match kinds[..] {
            [only] if only != Self::Decisions || is_decided => Ok(only),
            _ => Err(kinds),
        }
    }
}
