//! The experiments of Voronoi Lab: settings, channels, Monte Carlo runs, statistics and theory.
//!
//! A link gives [`Settings`], settings give a [`Plan`] of curves and points, and a [`Run`] hands the
//! plan out as jobs. The finished counts depend on the link alone.
//!
//! ```
//! use voronoi_experiments::{Plan, Run, Settings};
//! let settings = Settings::from_link("lab=cells&constellation=qam16&sweep=14&trials=1e5").unwrap();
//! let mut run = Run::new(Plan::new(&settings));
//! run.finish_on_this_thread();
//! let (low, high) = run.points()[0].tally.interval();
//! assert!(low < 0.03715 && 0.03715 < high);
//! ```

#![warn(missing_docs)]

pub mod csv;
mod experiment;
pub mod figures;
mod gaussian;
pub mod labs;
mod links;
pub mod random;
pub mod settings;
pub mod simulation;
pub mod theory;
pub mod vectors;

pub use settings::{Lab, Settings};
pub use simulation::{Plan, Run};
