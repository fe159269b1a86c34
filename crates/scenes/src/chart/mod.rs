//! The chart of error rates: what it shows, and how it is laid out.

mod compose;
mod crowding;
mod deeper;
mod description;
mod ghosts;
mod key;
mod layout;
mod markers;
mod model;
mod names;
pub mod pgfplots;
pub mod pins;
pub mod plot;
pub mod table;

pub use compose::{Extras, compose};
pub use deeper::{deeper, shallower};
pub use model::{Chart, Mark, Role, Series, curve_label, imported, suspected};
