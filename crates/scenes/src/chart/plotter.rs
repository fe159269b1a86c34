//! Lines, markers and text in CSS pixels, on any back end of plotters.

use crate::drawing::style::{Colour, Dash, FONT, PAPER, Stroke, Type};
use crate::drawing::{Rect, text_size};
use plotters::coord::Shift;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};
use voronoi_detectors::complex::{abs, cis};
use voronoi_detectors::{C64, c64};

/// How many shapes markers have.
pub const SHAPES: usize = 4;

/// `scale` and `type_scale` are the back end's units in one CSS pixel.
pub struct Plotter<Backend: DrawingBackend> {
    pub root: DrawingArea<Backend, Shift>,
    pub scale: f64,
    pub type_scale: f64,
    pub dark: bool,
}

// A back end fails only if its canvas is gone, and then there is nothing to draw on.
impl<Backend: DrawingBackend> Plotter<Backend> {
    pub fn clear(&self) {
        let _ = self.root.fill(&self.colour(PAPER));
    }

    pub fn finish(&self) {
        let _ = self.root.present();
    }

    /// A marker, or with no shape the triangle of an upper bound.
    pub fn marker(&self, at: C64, shape: Option<usize>, colour: Colour, hollow: bool) {
        let (corners, radius, first_degrees) = match shape.map(|shape| shape % SHAPES) {
            None => (3, 5.5, 90.0),
            Some(0) => (20, 3.7, 0.0),
            Some(1) => (4, 4.8, 0.0),
            Some(2) => (3, 5.0, -90.0),
            Some(_) => (4, 4.5, 45.0),
        };
        let corner = |k: u32| {
            at + cis((first_degrees + 360.0 * f64::from(k) / f64::from(corners)).to_radians()) * radius
        };
        let outline: Vec<C64> = (0..=corners).map(corner).collect();
        self.polygon(
            &outline,
            if hollow { PAPER } else { colour.faded(if shape.is_none() { 0.6 } else { 1.0 }) },
        );
        if hollow {
            self.path(&outline, colour.line(1.4));
        }
    }

    fn colour(&self, colour: Colour) -> RGBAColor {
        let [red, green, blue] = colour.rgb(self.dark);
        RGBAColor(red, green, blue, colour.alpha)
    }

    fn device(&self, points: &[C64]) -> Vec<(i32, i32)> {
        points
            .iter()
            .map(|point| ((point.re * self.scale).round() as i32, (point.im * self.scale).round() as i32))
            .collect()
    }

    pub fn path(&self, points: &[C64], stroke: Stroke) {
        let style = self.colour(stroke.colour).stroke_width((stroke.width * self.scale).round() as u32);
        for run in dashes(points, stroke.dash) {
            let _ = self.root.draw(&PathElement::new(self.device(&run), style));
        }
    }

    pub fn polygon(&self, corners: &[C64], colour: Colour) {
        let _ = self.root.draw(&Polygon::new(self.device(corners), self.colour(colour).filled()));
    }

    pub fn text(&self, at: C64, text: &str, style: Type, upright: bool) {
        if style.plate {
            self.polygon(
                &Rect::around(at, text_size(text, style.size) - c64(4.0, 3.0)).corners(),
                PAPER.faded(0.8),
            );
        }
        let font = FontDesc::new(
            FontFamily::Name(FONT),
            style.size * self.type_scale,
            if style.bold { FontStyle::Bold } else { FontStyle::Normal },
        );
        let font = font.transform(if upright { FontTransform::Rotate270 } else { FontTransform::None });
        let anchor =
            Pos::new([HPos::Left, HPos::Center, HPos::Right][(style.anchor * 2.0) as usize], VPos::Center);
        let _ = self.root.draw_text(
            text,
            &font.color(&self.colour(style.colour)).pos(anchor),
            self.device(&[at])[0],
        );
    }
}

/// The pieces of a polyline that a dash pattern leaves.
pub fn dashes(points: &[C64], pattern: Dash) -> Vec<Vec<C64>> {
    let Some((&first, rest)) = points.split_first().filter(|_| !pattern.is_empty()) else {
        return vec![points.to_vec()];
    };
    let (mut pieces, mut at, mut left) = (vec![vec![first]], first, pattern[0]);
    for &next in rest {
        while abs(next - at) > left {
            at += (next - at) * (left / abs(next - at));
            if let Some(piece) = pieces.last_mut() {
                piece.push(at);
            }
            left = pattern[pieces.len() % pattern.len()];
            pieces.push(vec![at]);
        }
        (left, at) = (left - abs(next - at), next);
        if let Some(piece) = pieces.last_mut() {
            piece.push(next);
        }
    }
    pieces.into_iter().step_by(2).collect()
}
