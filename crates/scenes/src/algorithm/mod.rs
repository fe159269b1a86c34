//! A search as the procedure that a student would write: its listing, and its variables at each step.

mod csv;
mod listing;
mod variable;

pub use csv::csv;
pub use listing::{Line, Listing};
pub use variable::{Value, Variable};

/// Where the procedure stands after one step of the player.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Snapshot {
    /// The tags of the lines that the step ran.
    pub lit: Vec<&'static str>,
    /// The same names at every step, so that none moves on the page.
    pub variables: Vec<Variable>,
}
