//! Three PAM symbols under a complex gain: the plane of all Re(λy) cuts the blocks' cubes. Seen face on and
//! stretched, the cut is the partition of the λ plane.

use super::solid::{self, Cuboid, Space};
use super::{LAMBDA, Searched, partition, scored};
use crate::drawing::style::{ACCENT, BEST, FAINT, GRID, INK, MUTED, PAPER, series_line};
use crate::drawing::{Camera, Frame, Layer, Pen, Pixel, Vector, between};
use crate::labs::Look;
use crate::words;
use voronoi_detectors::block::partition::region_of;
use voronoi_detectors::complex::abs;
use voronoi_detectors::constellation::Axis;
use voronoi_detectors::geometry::polygon;
use voronoi_detectors::{C64, Symbol, c64};
use voronoi_experiments::labs::block::FLATTEN;

/// The parts of `flatten` in which the cut turns face on, is stretched, and gives way to the flat picture.
const TURNING: [f64; 2] = [0.0, 0.5];
const STRETCHING: [f64; 2] = [0.5, 0.85];
pub const FADING: [f64; 2] = [0.85, 1.0];

/// The values of λ within `far` that put no real part of λy beyond `edge`.
pub fn within(y: &[C64], edge: f64, far: f64) -> Vec<C64> {
    let sides = y.iter().flat_map(|sample| [sample.conj(), -sample.conj()]);
    sides.fold(polygon::rectangle(c64(-far, -far), c64(far, far)), |shape, normal| {
        polygon::clip(&shape, normal, edge)
    })
}

/// The camera in which the plane of these two arrows is seen face on, and needs only to be stretched for
/// them to point right and up: A (AᵀA)^(−1/2), the turn of the polar decomposition. Parallel arrows have
/// none.
fn face_on([p, q]: [Vector; 2]) -> Option<Camera> {
    let (pp, pq, qq) = (p.dot(p), p.dot(q), q.dot(q));
    let root = (pp * qq - pq * pq).sqrt();
    let scale = 1.0 / (root * (pp + qq + 2.0 * root).sqrt());
    (root > 1e-4 * (pp + qq))
        .then(|| Camera::facing((p * (qq + root) - q * pq) * scale, (q * (pp + root) - p * pq) * scale))
}

pub struct Slice<'a> {
    searched: &'a Searched,
    axis: Axis,
    orbit: C64,
    space: Space,
    /// The plane's normal, on the side of the eye.
    normal: Vector,
    /// From λ to pixels, as far as the cut has been stretched.
    frame: Frame,
    stretched: f64,
}

impl<'a> Slice<'a> {
    /// `flat` is the frame of the flat picture. There is no slice if the samples all point one way.
    pub fn new(searched: &'a Searched, look: Look, flat: Frame, pen: &Pen) -> Option<Self> {
        let (axis, flatten) = (searched.constellation.axis()?, look.settings.get(FLATTEN));
        let arrows = |scale: f64| {
            [C64::ONE, C64::I].map(|lambda| Vector::from_fn(|t| (lambda * searched.y[t]).re * scale))
        };
        let facing = face_on(arrows(1.0 / abs(searched.largest())))?;
        // At first the cut is seen at a slant, from above one of the box's edges.
        let slant = |orbit: &C64| (Camera::new(*orbit).eye().dot(facing.eye()) - 0.66).abs();
        let orbits = (0..8)
            .flat_map(|k| [22.0, -22.0].map(|above| c64(f64::from(k / 2 * 90 + 28 + k % 2 * 34), above)));
        let usual = || orbits.min_by(|a, b| (slant(a) - a.im / 400.0).total_cmp(&(slant(b) - b.im / 400.0)));
        let orbit = solid::orbit(look).or_else(usual)?;
        let camera = Camera::new(orbit).towards(facing, solid::stage(flatten, TURNING));
        let space = Space::new(camera, Cuboid::cube(-axis.peak() - 1.0, axis.peak() + 1.0), pen);
        let stretched = solid::stage(flatten, STRETCHING);
        let [p, q] = arrows(1.0);
        let pixel =
            |lambda: C64| between(space.pixel(p * lambda.re + q * lambda.im), flat.pixel(lambda), stretched);
        // A unit of λ may be far too small or large a step to measure pixels by.
        let step = 1.0 / abs(searched.largest());
        let units = [C64::ONE, C64::I].map(|unit| (pixel(unit * step) - pixel(C64::ZERO)) / step);
        let frame = Frame::slanted(pen.page(), pixel(C64::ZERO), units);
        let normal = facing.eye() * facing.eye().dot(camera.eye()).signum();
        Some(Self { searched, axis, orbit, space, normal, frame, stretched })
    }

    pub fn draw(&self, look: Look, pen: &mut Pen) {
        pen.leave();
        let solid = 1.0 - 1.6 * self.stretched;
        pen.faded(solid, |pen| self.draw_what_is_behind(pen));
        self.draw_cut(look, pen);
        pen.faded(solid, |pen| {
            self.draw_what_is_in_front(pen);
            self.draw_cube(look, pen);
            let names = [1, 2, 3].map(|t| format!("x{}", words::subscript(t)));
            self.space.draw_axes(self.axis, names, pen);
        });
        self.draw_marker(look, pen);
        pen.faded(solid, |pen| self.space.draw_turntable(self.orbit, pen));
    }

    /// The part of a convex polygon of space, or of a segment, that lies behind the plane.
    fn behind(&self, corners: &[Vector]) -> Vec<Pixel> {
        let mut kept = Vec::new();
        for (&from, &to) in corners.iter().zip(corners.iter().cycle().skip(1)) {
            let [start, end] = [from, to].map(|corner| corner.dot(self.normal));
            kept.extend((start <= 0.0).then_some(from));
            kept.extend((start * end < 0.0).then(|| from + (to - from) * (start / (start - end))));
        }
        kept.into_iter().map(|corner| self.space.pixel(corner)).collect()
    }

    /// The half of the stack of cubes that the cut leaves.
    fn draw_what_is_behind(&self, pen: &mut Pen) {
        let space = self.space;
        for face in space.room.faces_seen(space.camera, false) {
            pen.polygon(&face.corners.map(|corner| space.pixel(corner)), FAINT.faded(0.5).line(1.0));
        }
        for face in space.room.faces_seen(space.camera, true) {
            let colour = GRID.towards(FAINT, [0.35, 0.18, 0.0][face.axis]);
            pen.polygon(&self.behind(&face.corners), colour.fill().edged(MUTED.line(1.2)));
            for across in (0..3).filter(|&across| across != face.axis) {
                let walls = face.walls(across, self.axis).map(|ends| self.behind(&ends));
                let ends = walls.filter_map(|points| Some([*points.first()?, *points.get(1)?]));
                pen.lines(ends, series_line(across, 1.3));
            }
        }
    }

    /// The half that it takes away, as glass.
    fn draw_what_is_in_front(&self, pen: &mut Pen) {
        let space = self.space;
        for face in space.room.faces_seen(space.camera, true) {
            pen.polygon(&face.corners.map(|corner| space.pixel(corner)), FAINT.faded(0.7).line(1.0));
        }
    }

    fn outline(&self) -> Vec<C64> {
        within(&self.searched.y, self.axis.peak() + 1.0, 1e6 / abs(self.searched.largest()))
    }

    fn region(&self, block: &[Symbol]) -> Vec<C64> {
        region_of(&self.searched.constellation, &self.searched.y, block, &self.outline())
    }

    fn draw_cut(&self, look: Look, pen: &mut Pen) {
        let (searched, outline) = (self.searched, self.outline());
        pen.enter(self.frame);
        partition::draw_polygons(searched, look, &outline, pen);
        pen.layer(Layer::Base);
        for (t, sample) in searched.y.iter().enumerate() {
            let across = |wall: f64| {
                let crossing = |(from, to): (C64, C64)| {
                    let [start, end] = [from, to].map(|corner| (corner * sample).re - wall);
                    ((start < 0.0) != (end < 0.0)).then(|| between(from, to, start / (start - end)))
                };
                let mut ends = polygon::sides(&outline).filter_map(crossing);
                Some([ends.next()?, ends.next()?])
            };
            pen.lines(self.axis.boundaries().filter_map(across), series_line(t, 1.6));
        }
        pen.polygon(&outline, INK.line(1.8));
        pen.layer(Layer::Marker);
        let own = if pen.shows(Layer::Shade) { INK.line(2.0).into() } else { ACCENT.faded(0.3).fill() };
        pen.polygon(&self.region(&searched.rounding(searched.lambda(look))), own);
        pen.layer(Layer::Search);
        let tries = scored(searched.so_far(look)).rev().take(300).map(|step| step.lambda);
        let is_inside =
            |lambda: &C64| searched.y.iter().all(|y| (lambda * y).re.abs() <= self.axis.peak() + 1.0);
        pen.dots(tries.filter(is_inside).filter(|_| !look.done), 2.5, INK.fill().edged(PAPER.line(1.0)));
        pen.layer(Layer::Decision);
        let record = scored(searched.so_far(look)).rfind(|step| step.best).map(|step| step.block);
        if let Some(block) = if look.done { Some(&searched.decision[..]) } else { record } {
            let region = self.region(block);
            pen.polygon(&region, BEST.line(2.6));
            if !region.is_empty() {
                let name = if look.done { "decision" } else { "best so far" };
                pen.label_polygon(&region, polygon::middle(&region), name, BEST);
            }
        }
        pen.leave();
    }

    /// The cube that the marker is in, with its block in the middle.
    fn draw_cube(&self, look: Look, pen: &mut Pen) {
        let (space, block) = (self.space, self.searched.rounding(self.searched.lambda(look)));
        let levels = Vector::from_fn(|t| self.axis.level(block[t]));
        pen.layer(Layer::Marker);
        let cube = space.room.cell(levels, self.axis);
        for (front, stroke) in [(false, INK.faded(0.35).line(1.0)), (true, INK.line(1.8))] {
            let faces = cube.faces_seen(space.camera, front);
            pen.polygons(
                faces.map(|face| face.corners.map(|corner| space.pixel(corner))),
                PAPER.faded(0.12).fill().edged(stroke),
            );
        }
        pen.layer(Layer::Base);
    }

    fn draw_marker(&self, look: Look, pen: &mut Pen) {
        let lambda = self.searched.lambda(look);
        let [a, b] = [C64::ONE, C64::I]
            .map(|unit| self.frame.pixel(unit / abs(self.searched.largest())) - self.frame.pixel(C64::ZERO));
        // Seen edge on, the plane has no place to drag to.
        if pen.layer(Layer::Marker) && a.cross(b).abs() > 1e-2 * a.square_length().max(b.square_length()) {
            pen.enter(self.frame);
            let marker = pen.handle(LAMBDA, lambda, 6.0, INK, "Inverse gain λ");
            let block = words::block(&self.searched.constellation, &self.searched.rounding(lambda));
            let gap = 12.0 + 1.7 * self.space.frame.unit() * (1.0 - self.stretched);
            pen.label(marker, gap, format!("Re(λy) → ({block})"), INK);
            pen.leave();
        }
        pen.layer(Layer::Base);
    }
}
