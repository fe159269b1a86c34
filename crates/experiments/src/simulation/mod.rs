//! Monte Carlo runs.

mod csv;
mod job;
mod plan;
mod point;
mod run;
mod saved;
mod threads;

pub use crate::experiment::{Deepening, Experiment, Measure, Tally};
pub use job::{Counts, Job};
pub use plan::{Curve, HARD_LIMIT, Plan, Stopping};
pub use point::{Point, Stopped};
pub use run::Run;
pub use saved::Saved;
