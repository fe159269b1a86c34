//! What the Line, Plane, Pilots and Hexagons labs share.

pub(super) mod cases;
mod channel;
mod definition;
mod experiment;
mod floor;
mod marker;
mod method;
mod table;

pub use channel::{Block, Channel};
pub(super) use definition::{BlockLab, scene_block};
pub use floor::{as_fraction, floor};
pub use marker::Marker;
pub use method::{exact_method, longest_block, searcher};
pub use table::*;
