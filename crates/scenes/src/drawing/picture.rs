//! A finished drawing, in pixels.

use super::style::{Paint, Type};
use super::{Frame, Pixel, Rect, Size};

#[derive(Clone, Debug, PartialEq)]
pub enum Shape {
    /// Polylines, or polygons if `closed`, that share one paint.
    Paths {
        runs: Vec<Vec<Pixel>>,
        closed: bool,
        paint: Paint,
    },
    Circles {
        centres: Vec<Pixel>,
        radius: f64,
        paint: Paint,
    },
    Text {
        at: Pixel,
        text: String,
        style: Type,
    },
    /// What follows stays inside this rectangle.
    Clip(Rect),
}

/// Something that the user can drag or press.
#[derive(Clone, Debug, PartialEq)]
pub struct Handle {
    /// The scene's number for it.
    pub id: usize,
    /// Its name for screen readers.
    pub name: String,
    pub pixel: Pixel,
    /// The map back to the world while it is dragged; `None` for a button.
    pub frame: Option<Frame>,
    /// Whether a press that is near no other handle takes this one.
    pub anywhere: bool,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Picture {
    pub size: Size,
    pub shapes: Vec<Shape>,
    pub handles: Vec<Handle>,
    /// The first frame that was entered, in which a reader's guess is placed.
    pub home: Option<Frame>,
}
