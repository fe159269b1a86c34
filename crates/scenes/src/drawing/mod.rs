//! One small drawing interface. A [`Pen`] turns world coordinates into a [`Picture`], which the canvas,
//! SVG and TikZ back ends draw.

mod camera;
mod frame;
mod labels;
mod layers;
mod lettering;
mod pen;
mod picture;
mod recorder;
mod screen;
pub mod style;
pub mod svg;
pub mod tex;
pub mod tikz;

pub use camera::{Camera, Vector};
pub use frame::{Bounds, Frame, Place, Zoom, between};
pub use labels::{Labels, lettered, text_size};
pub use layers::{Layer, Layers};
pub use pen::Pen;
pub use picture::{Handle, Picture, Shape};
pub use recorder::{Recorder, UNITS_PER_PIXEL};
pub use screen::{Pixel, Rect, Size, direction, normal, px};
