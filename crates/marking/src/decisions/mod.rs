//! The marking of anyone's decisions on test vectors.
//!
//! ```
//! use voronoi_experiments::Settings;
//! use voronoi_experiments::vectors::{Vectors, detect};
//! use voronoi_marking::decisions::Marking;
//! let vectors = Vectors::new(&Settings::from_link("lab=plane&block=4").unwrap(), 20).unwrap();
//! let answers: String = vectors.json_lines().map(|line| detect(&line).line + "\n").collect();
//! let mut marking = Marking::new(vectors, answers.as_bytes(), None).unwrap();
//! while marking.advance() {}
//! assert_eq!(marking.report().right, 20);
//! ```

mod marking;
mod other_settings;
mod patterns;
mod rows;

pub use marking::{Marking, Report, Variable, Wrong, list};
pub use rows::{Layout, Row, Shape};
