//! The chart of error rates: what it shows, and how it is laid out on any back end of plotters.

mod compose;
mod crowding;
mod deeper;
mod model;
mod names;
pub mod pgfplots;
pub mod pins;
pub mod plot;
mod plotter;
pub mod table;

pub use compose::compose;
pub use deeper::deeper;
pub use model::{Chart, Mark, Role, Series, curve_label, imported, suspected};
