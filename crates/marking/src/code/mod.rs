//! A user's function as a detector: what it is sent, what it answers, and how its curve stands to ours.
//!
//! voronoi_lab/_calling.py is at the other end. It shares its interpreter with the user's code, so a request
//! holds nothing of what was sent, and a reply is read as any other input.

mod gap;
mod reply;
mod request;

pub use gap::{Gap, last_apart};
pub use reply::{Fault, MOST_PRINTED, Reply};
pub use request::Request;

/// The name of the function's curve.
pub const MINE: &str = "mine";
