//! Three symbols: the line through y piercing the blocks' cubes, which unroll into the staircase. An axis is
//! reversed if its sample is negative, so that one eighth of space is enough.

use super::staircase::{self, Layout};
use super::{LineScene, Stair};
use crate::drawing::style::{BEST, Colour, FAINT, GOOD, INK, MUTED, PAPER, heat, series};
use crate::drawing::{Camera, Frame, Layer, Pen, Pixel, Vector, between, normal, px};
use crate::labs::Look;
use crate::labs::block::LAMBDA;
use crate::labs::block::solid::{self, Cuboid, Space};
use crate::words;
use voronoi_detectors::block::coordinate_bound;
use voronoi_detectors::complex::arg;
use voronoi_detectors::constellation::Axis;
use voronoi_detectors::{Symbol, c64};
use voronoi_experiments::labs::block::FLATTEN;

/// The parts of `flatten` in which the cubes unroll, and in which the flat picture takes over.
const UNROLLING: [f64; 2] = [0.0, 0.85];
const FADING: [f64; 2] = [0.85, 1.0];

struct Cubes<'a> {
    scene: &'a LineScene,
    axis: Axis,
    space: Space,
    layout: Layout,
    y: Vector,
    unrolled: f64,
}

pub fn draw(scene: &LineScene, look: Look, pen: &mut Pen) {
    let (searched, flatten) = (&scene.searched, look.settings.get(FLATTEN));
    let Some(axis) = searched.constellation.axis() else { return };
    let y = Vector::from_fn(|t| searched.y[t].re.abs());
    // From the side, the line is seen at nearly its whole length.
    let orbit = solid::orbit(look)
        .unwrap_or(c64(arg(c64(y.0[0], y.0[1])).to_degrees().clamp(25.0, 65.0).round() - 8.0, 18.0));
    let room = Cuboid::cube(0.0, coordinate_bound(&searched.constellation, 3));
    let cubes = Cubes {
        scene,
        axis,
        space: Space::new(Camera::new(orbit), room, pen),
        layout: Layout::new(scene, pen.page()),
        y,
        unrolled: solid::stage(flatten, UNROLLING),
    };
    let flat = solid::stage(flatten, FADING);
    pen.faded(1.0 - flat, |pen| {
        pen.leave();
        pen.faded(1.0 - 2.0 * cubes.unrolled, |pen| cubes.draw_room(pen));
        cubes.draw_pierced(look, pen);
        cubes.draw_line(look, pen);
        pen.faded(1.0 - 2.0 * cubes.unrolled, |pen| cubes.draw_names(look, pen));
        pen.faded(1.0 - cubes.unrolled, |pen| cubes.space.draw_turntable(orbit, pen));
    });
    pen.faded(flat, |pen| staircase::draw(scene, look, pen));
}

impl Cubes<'_> {
    fn levels(&self, block: &[Symbol]) -> Vector {
        let signed = Vector::from_fn(|t| self.axis.level(block[t]) * self.scene.searched.y[t].re.signum());
        signed * signed.dot(self.y).signum()
    }

    /// The pixel of λy, on its way to the axis of λ.
    fn on_line(&self, lambda: f64) -> Pixel {
        between(
            self.space.pixel(self.y * lambda),
            self.layout.frame.pixel(c64(lambda, self.layout.foot)),
            self.unrolled,
        )
    }

    /// The three walls behind the cubes, ruled where each symbol changes.
    fn draw_room(&self, pen: &mut Pen) {
        let space = self.space;
        for face in space.room.faces_seen(space.camera, false) {
            pen.polygon(
                &face.corners.map(|corner| space.pixel(corner)),
                heat(0.0).fill().edged(FAINT.line(1.0)),
            );
            for across in (0..3).filter(|&across| across != face.axis) {
                let walls = face.walls(across, self.axis).map(|ends| ends.map(|end| space.pixel(end)));
                pen.lines(walls, series(across).faded(0.45).line(1.0));
            }
        }
        let sign = |t: usize| if self.scene.searched.y[t].re < 0.0 { "−" } else { "" };
        space.draw_axes(
            self.axis,
            [0, 1, 2].map(|t| format!("{}x{}", sign(t), words::subscript(t + 1))),
            pen,
        );
    }

    /// Each cube is squeezed along the second axis, and becomes its stair.
    fn draw_pierced(&self, look: Look, pen: &mut Pen) {
        let (scene, camera) = (self.scene, self.space.camera);
        let cell = |stair: &Stair| self.space.room.cell(self.levels(&stair.block), self.axis);
        let mut stairs: Vec<&Stair> = scene.climbed(look).iter().collect();
        let record = stairs.iter().map(|stair| stair.metric).fold(0.0, f64::max) * (1.0 - 1e-9);
        let depth = |stair: &Stair| cell(stair).centre().dot(camera.eye());
        stairs.sort_by(|a, b| depth(a).total_cmp(&depth(b)));
        for stair in stairs {
            let (cube, column) = (cell(stair), self.layout.column(stair));
            let pixel = |corner: Vector| {
                let share = |k: usize| (corner.0[k] - cube.low.0[k]) / (cube.high.0[k] - cube.low.0[k]);
                between(
                    self.space.pixel(corner),
                    self.layout
                        .frame
                        .pixel(column.low + c64(column.span().re * share(0), column.span().im * share(2))),
                    self.unrolled,
                )
            };
            let level = if stair.metric >= record { 0.85 } else { 0.36 };
            for face in cube.faces_seen(camera, true) {
                let colour = heat(level).towards(INK, [0.1, 0.04, 0.0][face.axis] * (1.0 - self.unrolled));
                pen.polygon(
                    &face.corners.map(pixel),
                    colour.faded(0.62).fill().edged(MUTED.faded(0.8).line(1.0)),
                );
            }
        }
    }

    fn draw_line(&self, look: Look, pen: &mut Pen) {
        let (scene, lambda) = (self.scene, self.scene.lambda(look));
        let end = scene.limit.min(
            self.layout
                .frame
                .bounds()
                .high
                .re
                .max(self.space.room.high.0[0] / scene.searched.largest().re.abs()),
        );
        pen.line(self.on_line(0.0), self.on_line(end), INK.line(2.4));
        pen.dot(self.on_line(0.0), 3.5, INK.fill());
        for pair in scene.climbed(look).windows(2) {
            let changed = (0..3).find(|&t| pair[0].block[t] != pair[1].block[t]).unwrap_or(0);
            pen.dot(self.on_line(pair[1].from), 5.0, series(changed).fill().edged(PAPER.line(1.2)));
            pen.keep_clear(self.on_line(pair[1].from), 6.0);
        }
        let (origin, unit) = (self.on_line(0.0), self.on_line(1.0) - self.on_line(0.0));
        if pen.layer(Layer::Marker) && unit.length() * end > 1.0 {
            let marker = pen.page().shrunk(8.0).clamp(self.on_line(lambda));
            pen.dot(marker, 13.0, INK.faded(0.18).fill());
            pen.dot(marker, 7.0, INK.fill().edged(PAPER.line(1.5)));
            pen.keep_clear(marker, 11.0);
            pen.label(marker, 13.0, "λy", INK);
            pen.grip_in(
                LAMBDA,
                marker,
                Frame::slanted(pen.page(), origin, [unit, normal(unit)]),
                "Point λy on the line",
            );
        }
    }

    fn draw_names(&self, look: Look, pen: &mut Pen) {
        let (scene, climbed) = (self.scene, self.scene.climbed(look));
        let mut name = |block: &[Symbol], text: &str, colour: Colour| {
            let (levels, at) = (self.levels(block), self.space.pixel(self.levels(block)));
            let written: Vec<String> = levels.0.iter().map(|&level| words::short(level, 0)).collect();
            pen.dot(at, 4.0, colour.fill().edged(PAPER.line(1.0)));
            let place = at + px(0.0, 0.6 * self.space.frame.unit());
            pen.label(place, 0.0, format!("{text} ({})", written.join(", ")), colour);
        };
        let leader = climbed.iter().rev().max_by(|a, b| a.metric.total_cmp(&b.metric));
        match leader {
            _ if look.done => name(&scene.searched.decision, "best", BEST),
            Some(stair) => name(&stair.block, "best so far", BEST),
            None => {}
        }
        if let Some(sent) =
            scene.searched.sent.as_ref().ok().filter(|&sent| look.done && *sent != scene.searched.decision)
        {
            name(sent, "sent", GOOD);
        }
    }
}
