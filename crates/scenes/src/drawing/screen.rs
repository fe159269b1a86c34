//! Places, sizes and rectangles on the screen. A point of the world is a `C64`, and a `Frame` maps it here.

use voronoi_detectors::complex::cis;
use voronoi_detectors::geometry::polygon;
use voronoi_detectors::{C64, c64};

pub enum Screen {}

/// A place from the picture's top left corner, or a step from one place to another. y grows downwards.
pub type Pixel = euclid::Vector2D<f64, Screen>;
pub type Size = euclid::Size2D<f64, Screen>;

pub const fn px(x: f64, y: f64) -> Pixel {
    Pixel::new(x, y)
}

/// A step turned a quarter, clockwise.
pub fn normal(step: Pixel) -> Pixel {
    px(-step.y, step.x)
}

/// A step of one pixel, so many radians clockwise from the right.
pub fn direction(angle: f64) -> Pixel {
    let unit = cis(angle);
    px(unit.re, unit.im)
}

/// An upright rectangle. `low` is the top left corner.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Rect {
    pub low: Pixel,
    pub high: Pixel,
}

impl Rect {
    pub fn new(left: f64, top: f64, width: f64, height: f64) -> Self {
        Self { low: px(left, top), high: px(left + width.max(1.0), top + height.max(1.0)) }
    }

    pub fn around(centre: Pixel, size: Size) -> Self {
        Self { low: centre - size.to_vector() / 2.0, high: centre + size.to_vector() / 2.0 }
    }

    pub fn size(self) -> Size {
        (self.high - self.low).to_size()
    }

    pub fn shorter_side(self) -> f64 {
        self.size().width.min(self.size().height)
    }

    pub fn centre(self) -> Pixel {
        (self.low + self.high) / 2.0
    }

    /// The point at these shares of the width and height.
    pub fn at(self, across: f64, down: f64) -> Pixel {
        self.low + px(self.size().width * across, self.size().height * down)
    }

    pub fn inset(self, left: f64, top: f64, right: f64, bottom: f64) -> Self {
        Self::new(
            self.low.x + left,
            self.low.y + top,
            self.size().width - left - right,
            self.size().height - top - bottom,
        )
    }

    pub fn shrunk(self, margin: f64) -> Self {
        self.inset(margin, margin, margin, margin)
    }

    /// The `n`th of `count` columns with `gap` between them.
    pub fn column(self, n: usize, count: usize, gap: f64) -> Self {
        let pitch = (self.size().width + gap) / count as f64;
        Self::new(self.low.x + pitch * n as f64, self.low.y, pitch - gap, self.size().height)
    }

    /// The largest square in the middle.
    pub fn square(self) -> Self {
        Self::around(self.centre(), Size::splat(self.shorter_side()))
    }

    /// The smallest box that holds this one and `point`.
    pub fn including(self, point: Pixel) -> Self {
        Self { low: self.low.min(point), high: self.high.max(point) }
    }

    pub fn corners(self) -> Vec<Pixel> {
        vec![self.low, px(self.high.x, self.low.y), self.high, px(self.low.x, self.high.y)]
    }

    /// Its outline, with round corners.
    pub fn rounded(self) -> Vec<Pixel> {
        let inner = self.shrunk(4.0);
        let corners = [inner.at(1.0, 1.0), inner.at(0.0, 1.0), inner.at(0.0, 0.0), inner.at(1.0, 0.0)];
        (0..16)
            .map(|k| corners[k / 4] + direction(((k / 4 * 90 + k % 4 * 30) as f64).to_radians()) * 4.0)
            .collect()
    }

    /// The point of the rectangle nearest `point`.
    pub fn clamp(self, point: Pixel) -> Pixel {
        px(point.x.min(self.high.x).max(self.low.x), point.y.min(self.high.y).max(self.low.y))
    }

    pub fn contains(self, point: Pixel) -> bool {
        self.clamp(point) == point
    }

    /// The area that two rectangles share.
    pub fn overlap(self, other: Self) -> f64 {
        let shared = self.clamp(other.high) - self.clamp(other.low);
        shared.x * shared.y
    }

    /// The part of a segment that lies inside, at its true angle (Liang–Barsky).
    pub fn clip(self, from: Pixel, to: Pixel) -> Option<[Pixel; 2]> {
        let (travel, low, high) = (to - from, self.low - from, self.high - from);
        let (mut enter, mut leave) = (0.0_f64, 1.0_f64);
        for (step, near, far) in [(travel.x, low.x, high.x), (travel.y, low.y, high.y)] {
            if step != 0.0 {
                enter = enter.max((near / step).min(far / step));
                leave = leave.min((near / step).max(far / step));
            } else if near > 0.0 || far < 0.0 {
                return None;
            }
        }
        let end = if leave == 1.0 { to } else { from + travel * leave };
        (enter <= leave && travel.is_finite()).then_some([from + travel * enter, end])
    }

    /// The part of a convex polygon that lies inside.
    pub fn clip_polygon(self, corners: &[Pixel]) -> Vec<Pixel> {
        let sides = [
            (C64::ONE, self.high.x),
            (-C64::ONE, -self.low.x),
            (C64::I, self.high.y),
            (-C64::I, -self.low.y),
        ];
        let whole = corners.iter().map(|corner| c64(corner.x, corner.y)).collect();
        let cut = sides.iter().fold(whole, |shape: Vec<C64>, side| polygon::clip(&shape, side.0, side.1));
        cut.iter().map(|corner| px(corner.re, corner.im)).collect()
    }

    /// The stretches of a polyline that lie inside.
    pub fn clip_path(self, points: &[Pixel]) -> Vec<Vec<Pixel>> {
        let mut runs: Vec<Vec<Pixel>> = Vec::new();
        for [from, to] in points.windows(2).filter_map(|pair| self.clip(pair[0], pair[1])) {
            match runs.last_mut() {
                Some(run) if run.last() == Some(&from) => run.push(to),
                _ => runs.push(vec![from, to]),
            }
        }
        runs
    }
}

#[test]
fn a_line_leaves_the_view_at_its_true_angle() {
    let view = Rect::new(0.0, 0.0, 10.0, 10.0);
    assert_eq!(view.clip(px(5.0, 5.0), px(25.0, 15.0)), Some([px(5.0, 5.0), px(10.0, 7.5)]));
    assert_eq!(view.clip(px(-5.0, 11.0), px(25.0, 11.0)), None);
    assert_eq!(view.clip(px(5.0, 5.0), px(f64::NAN, 1.0)), None);
    assert_eq!(view.clip_path(&[px(1.0, 1.0), px(2.0, 2.0), px(3.0, 30.0), px(4.0, 2.0)]).len(), 2);
}
