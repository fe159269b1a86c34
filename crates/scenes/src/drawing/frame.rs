//! Rectangles of pixels, and maps from world coordinates into them.

use voronoi_detectors::complex::{cis, dot, quarter_turn};
use voronoi_detectors::geometry::polygon;
use voronoi_detectors::{C64, c64};
use voronoi_experiments::Settings;
use voronoi_experiments::settings::common::VIEW;

/// The point that is this `share` of the way from one to another.
pub fn between(from: C64, to: C64, share: f64) -> C64 {
    from * (1.0 - share) + to * share
}

/// An upright rectangle. In pixels, `low` is the top left corner.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Rect {
    pub low: C64,
    pub high: C64,
}

impl Rect {
    pub fn new(left: f64, top: f64, width: f64, height: f64) -> Self {
        Self { low: c64(left, top), high: c64(left + width.max(1.0), top + height.max(1.0)) }
    }

    pub fn around(centre: C64, size: C64) -> Self {
        Self { low: centre - size / 2.0, high: centre + size / 2.0 }
    }

    pub fn size(self) -> C64 {
        self.high - self.low
    }

    pub fn shorter_side(self) -> f64 {
        self.size().re.min(self.size().im)
    }

    pub fn centre(self) -> C64 {
        (self.low + self.high) / 2.0
    }

    /// The point at these shares of the width and height.
    pub fn at(self, across: f64, down: f64) -> C64 {
        self.low + c64(self.size().re * across, self.size().im * down)
    }

    pub fn inset(self, left: f64, top: f64, right: f64, bottom: f64) -> Self {
        Self::new(
            self.low.re + left,
            self.low.im + top,
            self.size().re - left - right,
            self.size().im - top - bottom,
        )
    }

    pub fn shrunk(self, margin: f64) -> Self {
        self.inset(margin, margin, margin, margin)
    }

    /// The `n`th of `count` columns with `gap` between them.
    pub fn column(self, n: usize, count: usize, gap: f64) -> Self {
        let pitch = (self.size().re + gap) / count as f64;
        Self::new(self.low.re + pitch * n as f64, self.low.im, pitch - gap, self.size().im)
    }

    /// The largest square in the middle.
    pub fn square(self) -> Self {
        Self::around(self.centre(), c64(1.0, 1.0) * self.shorter_side())
    }

    /// The smallest box that holds this one and `point`.
    pub fn including(self, point: C64) -> Self {
        Self {
            low: c64(self.low.re.min(point.re), self.low.im.min(point.im)),
            high: c64(self.high.re.max(point.re), self.high.im.max(point.im)),
        }
    }

    pub fn corners(self) -> Vec<C64> {
        polygon::rectangle(self.low, self.high)
    }

    /// Its outline in pixels, with round corners.
    pub fn rounded(self) -> Vec<C64> {
        let inner = self.shrunk(4.0);
        let corners = [inner.at(1.0, 1.0), inner.at(0.0, 1.0), inner.at(0.0, 0.0), inner.at(1.0, 0.0)];
        (0..16).map(|k| corners[k / 4] + cis(((k / 4 * 90 + k % 4 * 30) as f64).to_radians()) * 4.0).collect()
    }

    /// The point of the rectangle nearest `point`.
    pub fn clamp(self, point: C64) -> C64 {
        c64(point.re.min(self.high.re).max(self.low.re), point.im.min(self.high.im).max(self.low.im))
    }

    pub fn contains(self, point: C64) -> bool {
        self.clamp(point) == point
    }

    /// The area that two rectangles share.
    pub fn overlap(self, other: Self) -> f64 {
        let shared = self.clamp(other.high) - self.clamp(other.low);
        shared.re * shared.im
    }

    /// The part of a segment that lies inside, at its true angle (Liang–Barsky).
    pub fn clip(self, from: C64, to: C64) -> Option<[C64; 2]> {
        let (travel, low, high) = (to - from, self.low - from, self.high - from);
        let (mut enter, mut leave) = (0.0_f64, 1.0_f64);
        for (step, near, far) in [(travel.re, low.re, high.re), (travel.im, low.im, high.im)] {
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

    /// The stretches of a polyline that lie inside.
    pub fn clip_path(self, points: &[C64]) -> Vec<Vec<C64>> {
        let mut runs: Vec<Vec<C64>> = Vec::new();
        for [from, to] in points.windows(2).filter_map(|pair| self.clip(pair[0], pair[1])) {
            match runs.last_mut() {
                Some(run) if run.last() == Some(&from) => run.push(to),
                _ => runs.push(vec![from, to]),
            }
        }
        runs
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
            shift: Rect::around(C64::ZERO, c64(200.0, 200.0)).clamp(shift),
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
    units: [C64; 2],
}

impl Frame {
    /// World coordinates are the pixels themselves.
    pub fn pixels(rect: Rect) -> Self {
        Self { rect, middle: rect.centre(), units: [C64::ONE, C64::I] }
    }

    /// `low` goes to the bottom left corner and `high` to the top right.
    pub fn stretched(rect: Rect, low: C64, high: C64) -> Self {
        let units =
            [C64::ONE * rect.size().re / (high.re - low.re), -C64::I * rect.size().im / (high.im - low.im)];
        Self { rect, middle: (low + high) / 2.0, units }
    }

    /// The origin goes to a pixel, and the axes in any two directions from there.
    pub fn slanted(rect: Rect, origin: C64, units: [C64; 2]) -> Self {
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
        Self { rect, middle, units: [c64(half / reach.re, 0.0), c64(0.0, -half / reach.im)] }
    }

    /// The same, with this point of the world in its middle.
    pub fn about(self, middle: C64) -> Self {
        Self { middle, ..self }
    }

    pub fn pixel(&self, world: C64) -> C64 {
        let offset = world - self.middle;
        self.rect.centre() + self.units[0] * offset.re + self.units[1] * offset.im
    }

    pub fn world(&self, pixel: C64) -> C64 {
        let (offset, [a, b]) = (pixel - self.rect.centre(), self.units);
        // Each part is measured across the other axis.
        let part = |own: C64, other: C64| {
            let across = quarter_turn(other) / other.l1_norm();
            dot(across, offset) / dot(across, own)
        };
        self.middle + c64(part(a, b), part(b, a))
    }

    /// Pixels per unit along x.
    pub fn unit(&self) -> f64 {
        self.units[0].re
    }

    /// The part of the world that is in view.
    pub fn bounds(&self) -> Rect {
        Rect { low: self.world(self.rect.at(0.0, 1.0)), high: self.world(self.rect.at(1.0, 0.0)) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_line_leaves_the_view_at_its_true_angle() {
        let view = Rect::new(0.0, 0.0, 10.0, 10.0);
        assert_eq!(view.clip(c64(5.0, 5.0), c64(25.0, 15.0)), Some([c64(5.0, 5.0), c64(10.0, 7.5)]));
        assert_eq!(view.clip(c64(-5.0, 11.0), c64(25.0, 11.0)), None);
        assert_eq!(view.clip(c64(5.0, 5.0), c64(f64::NAN, 1.0)), None);
        assert_eq!(view.clip_path(&[c64(1.0, 1.0), c64(2.0, 2.0), c64(3.0, 30.0), c64(4.0, 2.0)]).len(), 2);
    }

    #[test]
    fn zooming_keeps_the_point_under_the_pointer() {
        let (rect, pointer) = (Rect::new(0.0, 0.0, 300.0, 200.0), c64(200.0, 75.0));
        let zoom = Zoom::new(2.0, c64(0.3, -0.1));
        let under = |zoom| Frame::centred(rect, 4.0, zoom).world(pointer);
        assert!((under(zoom) - under(zoom.scaled(3.0, c64(0.5, 0.25)))).norm_sqr() < 1e-24);
    }
}
