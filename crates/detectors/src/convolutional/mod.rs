//! Convolutional codes of rate 1/n or punctured from it, and the Viterbi decoder.
//!
//! ```
//! use voronoi_detectors::convolutional::{Code, Decoder, End};
//! let code = Code::new(&[0o7, 0o5]).unwrap();
//! let mut samples: Vec<f64> = code.modulate(&[1, 0, 1, 1, 0, 0]).collect();
//! samples[2] *= -1.0;
//! assert_eq!(Decoder::new(&code).decode(&samples, End::Best, &mut ()), [1, 0, 1, 1, 0, 0]);
//! assert_eq!(code.lightest_detour().0, 5);
//! ```

mod code;
mod distance;
mod puncture;
mod viterbi;

pub use code::{Code, LONGEST_CONSTRAINT, MOST_GENERATORS, level};
pub use distance::Detours;
pub use viterbi::{Decoder, End, Stage};
