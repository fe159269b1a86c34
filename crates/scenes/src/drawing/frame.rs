//! Maps from world coordinates into rectangles of pixels.

use super::screen::{Pixel, Rect, px};
use std::ops::{Add, Mul};
use voronoi_detectors::geometry::polygon;
use voronoi_detectors::{C64, c64};
use voronoi_experiments::Settings;
use voronoi_experiments::settings::common::VIEW;

/// The point that is this `share` of the way from one to another.
pub fn between<P: Mul<f64, Output = P> + Add<Output = P>>(from: P, to: P, share: f64) -> P {
    from * (1.0 - share) + to * share
}

/// What a pen can draw at: a point of the world, a number on its real axis, or a pixel.
pub trait Place: Copy {
    fn pixel(self, frame: &Frame) -> Pixel;
}

impl Place for C64 {
    fn pixel(self, frame: &Frame) -> Pixel {
        frame.pixel(self)
    }
}

impl Place for f64 {
    fn pixel(self, frame: &Frame) -> Pixel {
        frame.pixel(self.into())
    }
}

impl Place for Pixel {
    fn pixel(self, _: &Frame) -> Pixel {
        self
    }
}

/// An upright part of the world.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Bounds {
    pub low: C64,
    pub high: C64,
}

impl Bounds {
    pub fn span(self) -> C64 {
        self.high - self.low
    }

    /// The smallest that hold these and `point`.
    pub fn including(self, point: C64) -> Self {
        Self {
            low: c64(self.low.re.min(point.re), self.low.im.min(point.im)),
            high: c64(self.high.re.max(point.re), self.high.im.max(point.im)),
        }
    }

    pub fn corners(self) -> Vec<C64> {
        polygon::rectangle(self.low, self.high)
    }

    pub fn clamp(self, point: C64) -> C64 {
        c64(point.re.min(self.high.re).max(self.low.re), point.im.min(self.high.im).max(self.low.im))
    }

    pub fn contains(self, point: C64) -> bool {
        self.clamp(point) == point
    }
}

/// How far the user has zoomed and panned the main picture.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Zoom {
    pub factor: f64,
    /// The middle of the view, in half-widths of the unzoomed picture.
    pub shift: C64,
}

impl Zoom {
    pub const NONE: Self = Self { factor: 1.0, shift: C64::ZERO };

    pub fn new(factor: f64, shift: C64) -> Self {
        Self {
            factor: factor.clamp(0.02, 1000.0),
            shift: Bounds { low: c64(-100.0, -100.0), high: c64(100.0, 100.0) }.clamp(shift),
        }
    }

    pub fn of(settings: &Settings) -> Self {
        let parts = settings.get(VIEW);
        let part = |k: usize, default| parts.get(k).copied().unwrap_or(default);
        Self::new(part(0, 1.0), c64(part(1, 0.0), part(2, 0.0)))
    }

    /// Zoomed by `factor`, with the point at `fixed` half-widths from the middle staying put.
    pub fn scaled(self, factor: f64, fixed: C64) -> Self {
        let zoomed = Self::new(self.factor * factor, self.shift).factor;
        Self::new(zoomed, self.shift + fixed / self.factor - fixed / zoomed)
    }
}

/// A map from world coordinates, with y upwards, into a rectangle of pixels.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Frame {
    pub rect: Rect,
    /// The world point in the middle of `rect`.
    middle: C64,
    /// The pixels that one unit along each axis moves by.
    units: [Pixel; 2],
}

impl Frame {
    /// World coordinates are the pixels themselves.
    pub fn pixels(rect: Rect) -> Self {
        Self { rect, middle: c64(rect.centre().x, rect.centre().y), units: [px(1.0, 0.0), px(0.0, 1.0)] }
    }

    /// `low` goes to the bottom left corner and `high` to the top right.
    pub fn stretched(rect: Rect, low: C64, high: C64) -> Self {
        let units = [
            px(rect.size().width / (high.re - low.re), 0.0),
            px(0.0, -rect.size().height / (high.im - low.im)),
        ];
        Self { rect, middle: (low + high) / 2.0, units }
    }

    /// The origin goes to a pixel, and the axes in any two directions from there.
    pub fn slanted(rect: Rect, origin: Pixel, units: [Pixel; 2]) -> Self {
        let centred = Self { rect, middle: C64::ZERO, units };
        Self { middle: -centred.world(origin), ..centred }
    }

    /// Equal scales, with at least `reach` in view on every side of the origin before any zoom.
    pub fn centred(rect: Rect, reach: f64, zoom: Zoom) -> Self {
        Self::reaching(rect, c64(reach, reach), zoom)
    }

    /// The same with a reach, and so a scale, for each axis.
    pub fn reaching(rect: Rect, reach: C64, zoom: Zoom) -> Self {
        let half = rect.shorter_side() / 2.0 * zoom.factor;
        let middle = c64(zoom.shift.re * reach.re, zoom.shift.im * reach.im);
        Self { rect, middle, units: [px(half / reach.re, 0.0), px(0.0, -half / reach.im)] }
    }

    /// The same, with this point of the world in its middle.
    pub fn about(self, middle: C64) -> Self {
        Self { middle, ..self }
    }

    pub fn pixel(&self, world: C64) -> Pixel {
        let offset = world - self.middle;
        self.rect.centre() + self.units[0] * offset.re + self.units[1] * offset.im
    }

    pub fn world(&self, pixel: Pixel) -> C64 {
        let (offset, [a, b]) = (pixel - self.rect.centre(), self.units);
        // Each part is measured across the other axis.
        let part = |own: Pixel, other: Pixel| {
            let across = other / (other.x.abs() + other.y.abs());
            across.cross(offset) / across.cross(own)
        };
        self.middle + c64(part(a, b), part(b, a))
    }

    /// The part of a segment that is in view.
    pub fn clip(&self, from: C64, to: C64) -> Option<[C64; 2]> {
        Some(self.rect.clip(self.pixel(from), self.pixel(to))?.map(|end| self.world(end)))
    }

    /// Pixels per unit along x.
    pub fn unit(&self) -> f64 {
        self.units[0].x
    }

    /// The part of the world that is in view.
    pub fn bounds(&self) -> Bounds {
        Bounds { low: self.world(self.rect.at(0.0, 1.0)), high: self.world(self.rect.at(1.0, 0.0)) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn zooming_keeps_the_point_under_the_pointer() {
        let (rect, pointer) = (Rect::new(0.0, 0.0, 300.0, 200.0), px(200.0, 75.0));
        let zoom = Zoom::new(2.0, c64(0.3, -0.1));
        let under = |zoom| Frame::centred(rect, 4.0, zoom).world(pointer);
        assert!((under(zoom) - under(zoom.scaled(3.0, c64(0.5, 0.25)))).norm_sqr() < 1e-24);
    }
}
