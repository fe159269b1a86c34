//! The markers of a chart's points.

use crate::drawing::style::{Colour, PAPER, Paint};
use crate::drawing::{Pen, Pixel, direction};

/// How many shapes markers have.
pub const SHAPES: usize = 4;

pub struct Marker {
    /// In pixels from its centre. A circle has none.
    pub corners: Vec<Pixel>,
    pub paint: Paint,
}

impl Marker {
    /// That of a circle, in pixels.
    pub const RADIUS: f64 = 3.7;

    /// With no shape, it is the triangle of an upper bound.
    pub fn new(shape: Option<usize>, colour: Colour, hollow: bool) -> Self {
        let paint = match (hollow, shape) {
            (true, _) => PAPER.fill().edged(colour.line(1.4)),
            (false, None) => colour.faded(0.6).fill(),
            (false, Some(_)) => colour.fill(),
        };
        let (count, radius, first_deg) = match shape.map(|shape| shape % SHAPES) {
            None => (3, 5.5, 90.0),
            Some(0) => (0, Self::RADIUS, 0.0),
            Some(1) => (4, 4.8, 0.0),
            Some(2) => (3, 5.0, -90.0),
            Some(_) => (4, 4.5, 45.0),
        };
        let corner =
            |k: u32| direction((first_deg + 360.0 * f64::from(k) / f64::from(count)).to_radians()) * radius;
        Self { corners: (0..count).map(corner).collect(), paint }
    }

    /// Draws it in the key.
    pub fn draw(&self, pen: &mut Pen, at: Pixel) {
        match self.corners.is_empty() {
            true => pen.dot(at, Self::RADIUS, self.paint),
            false => {
                pen.polygon(&self.corners.iter().map(|corner| at + corner).collect::<Vec<_>>(), self.paint)
            }
        }
    }
}
