//! What the two pictures of three PAM symbols share: the viewpoint, boxes of space, and their axes.

use super::LAMBDA;
use crate::drawing::style::{FAINT, MUTED, PAPER, series};
use crate::drawing::{Camera, Frame, Layer, Pen, Pixel, Vector, Zoom, normal, px};
use crate::labs::{Edits, Look, parts};
use crate::words;
use voronoi_detectors::C64;
use voronoi_detectors::complex::cis;
use voronoi_detectors::constellation::Axis;
use voronoi_experiments::Settings;
use voronoi_experiments::labs::block::{self, BLOCK, ORBIT, PICTURE, Picture};
use voronoi_experiments::settings::constellations::{CONSTELLATION, Named};
use voronoi_experiments::settings::paired;

/// The handle that turns the solid.
pub const TURNTABLE: usize = LAMBDA + 10;

fn is_asked_for(settings: &Settings) -> bool {
    settings.try_get(PICTURE) == Some(Picture::Solid)
}

fn suits(settings: &Settings) -> bool {
    settings.get(BLOCK) == 3
        && block::constellation(settings).axis().is_some()
        && block::constellation(settings).is_real()
}

pub fn shows(settings: &Settings) -> bool {
    // The Hexagons lab has another key of the same name.
    settings.lab().param(ORBIT.name()).is_some() && is_asked_for(settings) && suits(settings)
}

/// Why a link that asks for the solid has the flat picture.
pub fn refusal(settings: &Settings) -> Option<String> {
    (is_asked_for(settings) && !suits(settings))
        .then(|| "Only three symbols of PAM can be drawn in 3-D.".into())
}

/// Asking for the solid brings three symbols of PAM. Any other block brings the flat picture.
pub fn refit(before: &Settings, after: &Settings) -> Edits {
    if !is_asked_for(after) || suits(after) {
        return super::refit(before, after);
    } else if is_asked_for(before) {
        return super::refit(before, after).clear(PICTURE);
    }
    let edits = super::refit(before, &after.but(BLOCK, 3)).set(BLOCK, 3);
    if suits(&after.but(BLOCK, 3)) { edits } else { edits.set(CONSTELLATION, Named::Pam4) }
}

/// The viewpoint that the user has turned to, if they have.
pub fn orbit(look: Look) -> Option<C64> {
    paired(&look.settings.get(ORBIT)).first().copied()
}

pub fn turned_to(orbit: C64) -> Edits {
    Edits::default().numbers(
        ORBIT,
        [orbit.re.rem_euclid(360.0), orbit.im.clamp(-90.0, 90.0)].map(|angle| angle.round() + 0.0),
    )
}

/// From 0 to 1 as `flatten` goes through a part of its range.
pub fn stage(flatten: f64, [start, end]: [f64; 2]) -> f64 {
    ((flatten - start) / (end - start)).clamp(0.0, 1.0)
}

/// An upright box of space.
#[derive(Clone, Copy)]
pub struct Cuboid {
    pub low: Vector,
    pub high: Vector,
}

/// One of its six sides.
pub struct Face {
    pub axis: usize,
    pub outwards: Vector,
    pub corners: [Vector; 4],
}

impl Cuboid {
    pub fn cube(low: f64, high: f64) -> Self {
        Self { low: Vector([low; 3]), high: Vector([high; 3]) }
    }

    /// The cell of a block's `levels`. An outer one is endless, and is drawn as far as this box.
    pub fn cell(self, levels: Vector, axis: Axis) -> Self {
        let edge = |side: f64, far: Vector| {
            Vector::from_fn(|k| if levels.0[k] * side >= axis.peak() { far.0[k] } else { levels.0[k] + side })
        };
        Self { low: edge(-1.0, self.low), high: edge(1.0, self.high) }
    }

    pub fn centre(self) -> Vector {
        (self.low + self.high) * 0.5
    }

    pub fn faces(self) -> impl Iterator<Item = Face> {
        let ends = [self.low, self.high];
        (0..6).map(move |face| {
            let (axis, end) = (face / 2, face % 2);
            let corner = |others: [usize; 2]| {
                Vector::from_fn(|k| ends[[end, others[0], others[1]][(k + 3 - axis) % 3]].0[k])
            };
            let outwards = Vector::axis(axis) * (2.0 * end as f64 - 1.0);
            Face { axis, outwards, corners: [[0, 0], [1, 0], [1, 1], [0, 1]].map(corner) }
        })
    }

    /// The faces that are turned to the eye, or else those that are turned away.
    pub fn faces_seen(self, camera: Camera, front: bool) -> impl Iterator<Item = Face> {
        self.faces().filter(move |face| (face.outwards.dot(camera.eye()) > 0.0) == front)
    }
}

impl Face {
    /// Where the walls between the levels of another axis meet it.
    pub fn walls(&self, across: usize, levels: Axis) -> impl Iterator<Item = [Vector; 2]> {
        let [low, _, high, _] = self.corners;
        let range = low.0[across]..high.0[across];
        let at = move |end: Vector, wall: f64| Vector::from_fn(|k| if k == across { wall } else { end.0[k] });
        let inside = levels.boundaries().filter(move |&wall| wall > range.start && wall < range.end);
        inside.map(move |wall| [at(low, wall), at(high, wall)])
    }
}

/// A box of space as the page shows it.
#[derive(Clone, Copy)]
pub struct Space {
    pub camera: Camera,
    pub room: Cuboid,
    pub frame: Frame,
}

impl Space {
    /// At a scale that holds the box from almost any side, so that turning does not change it.
    pub fn new(camera: Camera, room: Cuboid, pen: &Pen) -> Self {
        let reach = 0.76 * (room.high - room.low).0[0];
        Self { camera, room, frame: Frame::centred(pen.page().shrunk(16.0), reach, Zoom::NONE) }
    }

    pub fn pixel(self, point: Vector) -> Pixel {
        self.frame.pixel(self.camera.project(point - self.room.centre()))
    }

    /// Numbers the `levels` along the outermost edge of each axis, and names it.
    pub fn draw_axes(self, levels: Axis, names: [String; 3], pen: &mut Pen) {
        let (Cuboid { low, high }, middle) = (self.room, self.frame.rect.centre());
        for (axis, name) in names.into_iter().enumerate() {
            let along = self.pixel(self.room.centre() + Vector::axis(axis)) - middle;
            if along.length() < 0.2 * self.frame.unit() {
                continue;
            }
            // The numbers go below or to the left.
            let across = normal(along).normalize();
            let outwards = across * (across.y - 0.5 * across.x).signum();
            let edges = self.room.faces().filter(|face| face.axis == axis).flat_map(|face| face.corners);
            let outness = |corner: &Vector| self.pixel(*corner).dot(outwards);
            let edge = edges.max_by(|a, b| outness(a).total_cmp(&outness(b))).unwrap_or(low);
            let at = |level: f64| self.pixel(Vector::from_fn(|k| if k == axis { level } else { edge.0[k] }));
            let shown =
                (0..levels.levels).map(|index| levels.level(index)).filter(|&level| level > low.0[axis]);
            for level in shown {
                pen.text(at(level) + outwards * 11.0, words::short(level, 0), parts::NUMBER);
            }
            let place =
                pen.page().shrunk(8.0).clamp(at(low.0[axis].midpoint(high.0[axis])) + outwards * 32.0);
            pen.label(place, 0.0, name, series(axis));
        }
    }

    /// The knob, which is a small globe in a corner. The picture can also be dragged anywhere else.
    pub fn draw_turntable(self, orbit: C64, pen: &mut Pen) {
        let knob = pen.page().at(0.0, 1.0) + px(22.0, -22.0);
        pen.layer(Layer::Base);
        pen.dot(knob, 14.0, PAPER.fill().edged(FAINT.line(1.5)));
        for axis in 0..3 {
            let on_ring = |k: u32| {
                let turn = cis(f64::from(15 * k).to_radians()) * 14.0;
                let point = Vector::axis((axis + 1) % 3) * turn.re + Vector::axis((axis + 2) % 3) * turn.im;
                let seen = self.camera.project(point);
                knob + px(seen.re, -seen.im)
            };
            pen.path((0..=24).map(on_ring), series(axis).faded(0.6).line(1.0));
        }
        if pen.is_on_screen() {
            pen.text(knob + px(20.0, 0.0), "drag to turn", MUTED.sized(12.0).left().minor());
        }
        pen.keep_clear(knob, 16.0);
        pen.turntable(TURNTABLE, knob, orbit, "Turn the picture");
    }
}
