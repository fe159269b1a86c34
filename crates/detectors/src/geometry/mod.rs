//! Plane geometry: convex polygons and Voronoi diagrams.

pub mod polygon;
mod voronoi;

pub use voronoi::{Diagram, Wall};
