//! Test vectors: a link's draws, and our decisions on them.
//!
//! ```
//! use voronoi_experiments::Settings;
//! use voronoi_experiments::vectors::{Vectors, detect};
//! let vectors = Vectors::new(&Settings::from_link("lab=plane&block=4").unwrap(), 20).unwrap();
//! assert!(vectors.json_lines().all(|line| detect(&line).line.contains(r#""x":"#)));
//! ```

mod arguments;
mod detect;
mod draws;

pub use crate::experiment::{Found, Given, Solution, Solver};
pub use crate::settings::common::MOST_DRAWS;
pub use arguments::Arguments;
pub use detect::{Answer, detect};
pub use draws::Vectors;
