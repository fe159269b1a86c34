//! The markers of a chart's points.

use crate::drawing::Pen;
use crate::drawing::style::{Colour, PAPER};
use voronoi_detectors::C64;
use voronoi_detectors::complex::cis;

/// How many shapes markers have.
pub const SHAPES: usize = 4;

/// A marker at a pixel, or with no shape the triangle of an upper bound.
pub fn marker(pen: &mut Pen, at: C64, shape: Option<usize>, colour: Colour, hollow: bool) {
    let paint = match (hollow, shape) {
        (true, _) => PAPER.fill().edged(colour.line(1.4)),
        (false, None) => colour.faded(0.6).fill(),
        (false, Some(_)) => colour.fill(),
    };
    let (corners, radius, first_degrees) = match shape.map(|shape| shape % SHAPES) {
        None => (3, 5.5, 90.0),
        Some(0) => return pen.dot(at, 3.7, paint),
        Some(1) => (4, 4.8, 0.0),
        Some(2) => (3, 5.0, -90.0),
        Some(_) => (4, 4.5, 45.0),
    };
    let corner =
        |k: u32| at + cis((first_degrees + 360.0 * f64::from(k) / f64::from(corners)).to_radians()) * radius;
    pen.polygon(&(0..corners).map(corner).collect::<Vec<_>>(), paint);
}
