//! Test vectors: a link's draws without answers, our decisions on them, and the marking of anyone else's.
//!
//! ```
//! use voronoi_experiments::Settings;
//! use voronoi_experiments::vectors::{Marking, Vectors, detect};
//! let vectors = Vectors::new(&Settings::from_link("lab=plane&block=4").unwrap(), 20).unwrap();
//! let answers: String = vectors.json_lines().map(|line| detect(&line).line + "\n").collect();
//! let mut marking = Marking::new(vectors, answers.as_bytes(), None).unwrap();
//! while marking.advance() {}
//! assert_eq!(marking.report().right, 20);
//! ```

mod decisions;
mod detect;
mod draws;
mod marking;
mod patterns;

pub use detect::{Answer, detect};
pub use draws::{MOST_DRAWS, USUAL_DRAWS, Vectors};
pub use marking::{Marking, Report, Wrong};
