//! Points of space, and their parallel projection onto the page.

use std::ops::{Add, Mul, Sub};
use voronoi_detectors::complex::{arg, cis};
use voronoi_detectors::{C64, c64};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Vector(pub [f64; 3]);

impl Vector {
    pub fn from_fn(part: impl FnMut(usize) -> f64) -> Self {
        Self(std::array::from_fn(part))
    }

    /// The arrow of length 1 along an axis.
    pub fn axis(axis: usize) -> Self {
        Self::from_fn(|k| f64::from(k == axis))
    }

    pub fn dot(self, other: Self) -> f64 {
        self.0.iter().zip(other.0).map(|(a, b)| a * b).sum()
    }

    pub fn cross(self, other: Self) -> Self {
        let (a, b) = (self.0, other.0);
        Self::from_fn(|k| a[(k + 1) % 3] * b[(k + 2) % 3] - a[(k + 2) % 3] * b[(k + 1) % 3])
    }
}

impl Add for Vector {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self::from_fn(|k| self.0[k] + other.0[k])
    }
}

impl Sub for Vector {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self::from_fn(|k| self.0[k] - other.0[k])
    }
}

impl Mul<f64> for Vector {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        Self(self.0.map(|part| part * factor))
    }
}

/// A direction to look from. With no roll, the third axis points up the page.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Camera {
    /// Degrees round the third axis, and degrees above the plane of the other two.
    pub orbit: C64,
    /// Degrees by which the picture is turned on the page.
    roll: f64,
    /// The arrows that point right, up and at the eye, before the roll.
    axes: [Vector; 3],
}

impl Camera {
    pub fn new(orbit: C64) -> Self {
        let [round, above] = [orbit.re, orbit.im].map(|degrees| cis(degrees.to_radians()));
        let right = Vector([round.re, round.im, 0.0]);
        let eye = Vector([round.im * above.re, -round.re * above.re, above.im]);
        Self { orbit, roll: 0.0, axes: [right, eye.cross(right), eye] }
    }

    /// The one in which these two arrows, of length 1 and at right angles, point right and up.
    pub fn facing(right: Vector, up: Vector) -> Self {
        let [x, y, z] = right.cross(up).0;
        let level = Self::new(c64(arg(c64(-y, x)), arg(c64((x * x + y * y).sqrt(), z))) * 1f64.to_degrees());
        Self { roll: -arg(level.project(right)).to_degrees(), ..level }
    }

    /// This `share` of the way to another, by the shorter turns.
    pub fn towards(self, other: Self, share: f64) -> Self {
        let turned = |from: f64, to: f64| from + ((to - from + 180.0).rem_euclid(360.0) - 180.0) * share;
        let orbit = c64(turned(self.orbit.re, other.orbit.re), turned(self.orbit.im, other.orbit.im));
        Self { roll: turned(self.roll, other.roll), ..Self::new(orbit) }
    }

    /// The arrow that points at the eye.
    pub fn eye(self) -> Vector {
        self.axes[2]
    }

    pub fn project(self, point: Vector) -> C64 {
        let level = c64(point.dot(self.axes[0]), point.dot(self.axes[1]));
        if self.roll == 0.0 { level } else { level * cis(self.roll.to_radians()) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_camera_that_faces_a_plane_shows_it_true() {
        for (round, above) in [(0.0, 0.0), (200.0, -70.0), (33.0, 90.0), (-120.0, 15.0)] {
            let [a, b, _] = Camera::new(c64(round, above)).axes;
            let (right, up) = (a * 0.6 + b * 0.8, b * 0.6 - a * 0.8);
            let camera = Camera::new(c64(40.0, 20.0)).towards(Camera::facing(right, up), 1.0);
            assert!((camera.project(right * 2.0 - up * 3.0) - c64(2.0, -3.0)).norm_sqr() < 1e-20);
        }
    }
}
