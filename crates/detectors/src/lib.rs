//! The mathematics of Voronoi Lab: constellations, Voronoi geometry and detectors.
//!
//! Nothing here is random or knows of a browser. Each detector reports its steps to an [`Observer`],
//! and has a brute-force twin to be checked against.

#![warn(missing_docs)]

pub mod block;
pub mod complex;
pub mod constellation;
pub mod convolutional;
pub mod geometry;
mod observer;
pub mod posterior;
pub mod quantized;
pub mod sequence;
pub mod sphere;

pub use complex::{C64, c64};
pub use constellation::{Constellation, Symbol};
pub use observer::{Observer, Trace};
