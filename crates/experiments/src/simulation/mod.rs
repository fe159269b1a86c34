//! Monte Carlo runs.

mod csv;
mod job;
mod plan;
mod run;

pub use crate::experiment::{Experiment, Measure, Tally};
pub use job::Job;
pub use plan::{Curve, HARD_LIMIT, Plan, Stopping};
pub use run::{Point, Run, Stopped};
