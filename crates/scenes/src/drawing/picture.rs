//! A finished drawing, in pixels.

use super::style::{Paint, Type};
use super::{Frame, Rect};
use voronoi_detectors::C64;

#[derive(Clone, Debug, PartialEq)]
pub enum Shape {
    /// Polylines, or polygons if `closed`, that share one paint.
    Paths {
        runs: Vec<Vec<C64>>,
        closed: bool,
        paint: Paint,
    },
    Circles {
        centres: Vec<C64>,
        radius: f64,
        paint: Paint,
    },
    Text {
        at: C64,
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
    pub pixel: C64,
    /// The map back to the world while it is dragged; `None` for a button.
    pub frame: Option<Frame>,
    /// Whether a press that is near no other handle takes this one.
    pub anywhere: bool,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Picture {
    pub size: C64,
    pub shapes: Vec<Shape>,
    pub handles: Vec<Handle>,
    /// The first frame that was entered, in which a reader's guess is placed.
    pub home: Option<Frame>,
}
