//! What each lab draws and says: scenes, the pen, SVG and the chart's layout.
//!
//! Nothing here knows of a browser, so all of it is tested natively. This crate is one of Voronoi Lab's
//! insides, and may change in any release.

pub mod algorithm;
pub mod chart;
pub mod drawing;
pub mod export;
pub mod labs;
pub mod regions;
pub mod words;
