//! Rotated QAM through a receiver with a few bits (Mohammed, Viterbo, Hong, Chockalingam, "Modulation
//! Diversity in Fading Channels with Quantized Receiver").
//!
//! Two levels u₁ and u₂ are rotated and sent over two fades. A pair of reals is held as one complex
//! number, in units of the peak X, so that the quantizer's range is from −1 to 1.
//!
//! ```
//! use voronoi_detectors::quantized::{Quantizer, Rotated, matched_angle_deg};
//! use voronoi_detectors::{c64, constellation::Axis};
//! let axis = Axis { levels: 2 };
//! let code = Rotated::new(axis, matched_angle_deg(axis));
//! let r = Quantizer { bits: 2 }.pair(c64(0.9, 0.1));
//! assert_eq!(code.levels(code.decode(r, 1.5)), [1.0, 1.0]);
//! ```

pub mod angles;
mod quantizer;
pub mod ratios;
mod rotated;
pub mod training;

pub use angles::{algebraic_angle_deg, matched_angle_deg};
pub use quantizer::Quantizer;
pub use rotated::Rotated;
