//! One small drawing interface. A [`Pen`] turns world coordinates into a [`Picture`], which the canvas
//! and SVG back ends both draw.

mod frame;
mod labels;
mod layers;
mod pen;
mod picture;
pub mod style;
pub mod svg;

pub use frame::{Frame, Rect, Zoom};
pub use labels::{Labels, text_size};
pub use layers::{Layer, Layers};
pub use pen::Pen;
pub use picture::{Handle, Picture, Shape};
