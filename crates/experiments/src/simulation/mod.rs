//! Monte Carlo runs.

mod csv;
mod job;
mod plan;
mod point;
mod run;
mod saved;
mod simulator;
mod threads;

pub use crate::experiment::{Alphabet, Deepening, Draw, Experiment, Field, Measure, Sampler, Tally};
pub use job::{Counts, Job};
pub use plan::{Curve, HARD_LIMIT, Plan, Stopping};
pub use point::{Point, Stopped};
pub use run::Run;
pub use saved::Saved;
pub use simulator::Simulator;
pub use threads::cores;
