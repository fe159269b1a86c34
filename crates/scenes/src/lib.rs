//! What each lab draws and says: scenes, the pen, SVG, the chart's layout and the lessons' text.
//!
//! Nothing here knows of a browser, so all of it is tested natively.

pub mod chart;
pub mod drawing;
pub mod labs;
pub mod lessons;
pub mod words;
