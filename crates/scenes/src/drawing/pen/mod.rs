//! Draws in world coordinates. Sizes of dots, strokes and type are in pixels.

mod handles;
mod text;

use super::lettering::{self, Label};
use super::style::{FAINT, Paint, Stroke};
use super::{Frame, Labels, Layer, Layers, Picture, Rect, Shape};
use voronoi_detectors::complex::{abs, cis, quarter_turn};
use voronoi_detectors::geometry::polygon;
use voronoi_detectors::{C64, c64};

pub struct Pen {
    picture: Picture,
    frame: Frame,
    room: Labels,
    labels: Vec<Label>,
    layers: Layers,
    /// Whether the layer being drawn shows.
    down: bool,
    opacity: f64,
}

impl Pen {
    pub fn new(size: C64) -> Self {
        let frame = Frame::pixels(Rect::new(0.0, 0.0, size.re, size.im));
        Self {
            picture: Picture { size, ..Picture::default() },
            frame,
            room: Labels::default(),
            labels: Vec::new(),
            layers: Layers::USUAL,
            down: true,
            opacity: 1.0,
        }
    }

    pub fn showing(self, layers: Layers) -> Self {
        Self { layers, ..self }
    }

    /// What follows belongs to `layer`, and leaves no mark unless that shows. Says whether it does.
    pub fn layer(&mut self, layer: Layer) -> bool {
        self.down = self.shows(layer);
        self.down
    }

    pub fn shows(&self, layer: Layer) -> bool {
        self.layers.has(layer)
    }

    /// Draws something at this opacity. While it is more than half faded, it has no handles.
    pub fn faded(&mut self, opacity: f64, draw: impl FnOnce(&mut Self)) {
        if opacity > 0.0 {
            let outer = self.opacity;
            self.opacity *= opacity.min(1.0);
            draw(self);
            self.opacity = outer;
            self.layer(Layer::Base);
        }
    }

    pub fn finish(self) -> Picture {
        let page = self.page();
        Picture { shapes: lettering::set(self.picture.shapes, self.labels, self.room, page), ..self.picture }
    }

    /// The whole picture, in pixels.
    pub fn page(&self) -> Rect {
        Rect::new(0.0, 0.0, self.picture.size.re, self.picture.size.im)
    }

    pub fn frame(&self) -> Frame {
        self.frame
    }

    /// Draws through `frame` from now on, clipped to its rectangle.
    pub fn enter(&mut self, frame: Frame) -> Frame {
        self.frame = frame;
        self.picture.home.get_or_insert(frame);
        self.picture.shapes.push(Shape::Clip(frame.rect));
        frame
    }

    /// Goes back to the first frame that was entered, and says whether there is one.
    pub fn go_home(&mut self) -> bool {
        self.layer(Layer::Base);
        self.picture.home.map(|home| self.enter(home)).is_some()
    }

    /// Goes back to drawing in pixels on the whole page.
    pub fn leave(&mut self) {
        self.enter(Frame::pixels(self.page()));
    }

    /// Outlines the current frame.
    pub fn border(&mut self) {
        self.layer(Layer::Base);
        self.push_paths(vec![self.frame.rect.shrunk(0.5).corners()], true, FAINT.line(1.0).into());
    }

    /// Geometry is cut a little outside the frame, so that far-off points cost nothing.
    fn reach(&self) -> Rect {
        self.frame.rect.shrunk(-12.0)
    }

    fn pixels(&self, points: impl IntoIterator<Item = C64>) -> Vec<C64> {
        points.into_iter().map(|point| self.frame.pixel(point)).collect()
    }

    fn push_paths(&mut self, runs: Vec<Vec<C64>>, closed: bool, paint: Paint) {
        if self.down && !runs.is_empty() {
            self.picture.shapes.push(Shape::Paths { runs, closed, paint: paint.faded(self.opacity) });
        }
    }

    pub fn lines(&mut self, segments: impl IntoIterator<Item = [C64; 2]>, stroke: Stroke) {
        let cut = |[from, to]: [C64; 2]| {
            self.reach().clip(self.frame.pixel(from), self.frame.pixel(to)).map(Vec::from)
        };
        self.push_paths(segments.into_iter().filter_map(cut).collect(), false, stroke.into());
    }

    pub fn line(&mut self, from: C64, to: C64, stroke: Stroke) {
        self.lines([[from, to]], stroke);
    }

    pub fn path(&mut self, points: impl IntoIterator<Item = C64>, stroke: Stroke) {
        self.push_paths(self.reach().clip_path(&self.pixels(points)), false, stroke.into());
    }

    /// Convex polygons.
    pub fn polygons<Corners: AsRef<[C64]>>(
        &mut self,
        polygons: impl IntoIterator<Item = Corners>,
        paint: impl Into<Paint>,
    ) {
        let reach = self.reach();
        let sides = [
            (C64::ONE, reach.high.re),
            (-C64::ONE, -reach.low.re),
            (C64::I, reach.high.im),
            (-C64::I, -reach.low.im),
        ];
        let cut = |corners: Corners| {
            let mut shape = self.pixels(corners.as_ref().iter().copied());
            if !shape.iter().all(|&corner| reach.contains(corner)) {
                shape = sides
                    .iter()
                    .fold(shape, |shape, &(normal, offset)| polygon::clip(&shape, normal, offset));
            }
            (shape.len() >= 3 && shape.iter().all(|corner| corner.is_finite())).then_some(shape)
        };
        self.push_paths(polygons.into_iter().filter_map(cut).collect(), true, paint.into());
    }

    pub fn polygon(&mut self, corners: &[C64], paint: impl Into<Paint>) {
        self.polygons([corners], paint);
    }

    pub fn rectangle(&mut self, corner: C64, opposite: C64, paint: impl Into<Paint>) {
        self.polygon(&polygon::rectangle(corner, opposite), paint);
    }

    /// A circle whose radius is in world units.
    pub fn disc(&mut self, centre: C64, radius: f64, paint: impl Into<Paint>) {
        let rim: Vec<C64> = (0..120).map(|k| centre + cis(f64::from(3 * k).to_radians()) * radius).collect();
        self.polygon(&rim, paint);
    }

    fn visible(&self, points: impl IntoIterator<Item = C64>) -> Vec<C64> {
        points
            .into_iter()
            .map(|point| self.frame.pixel(point))
            .filter(|&pixel| self.reach().contains(pixel))
            .collect()
    }

    pub fn dots(&mut self, points: impl IntoIterator<Item = C64>, radius: f64, paint: impl Into<Paint>) {
        let centres = self.visible(points);
        if self.down && !centres.is_empty() {
            self.picture.shapes.push(Shape::Circles {
                centres,
                radius,
                paint: paint.into().faded(self.opacity),
            });
        }
    }

    pub fn dot(&mut self, point: C64, radius: f64, paint: impl Into<Paint>) {
        self.dots([point], radius, paint);
    }

    pub fn crosses(&mut self, points: impl IntoIterator<Item = C64>, radius: f64, stroke: Stroke) {
        let arms = |at: C64| [c64(radius, radius), c64(radius, -radius)].map(|arm| vec![at - arm, at + arm]);
        self.push_paths(self.visible(points).into_iter().flat_map(arms).collect(), false, stroke.into());
    }

    pub fn arrow(&mut self, from: C64, to: C64, stroke: Stroke) {
        let (tip, shaft) = (self.frame.pixel(to), self.frame.pixel(to) - self.frame.pixel(from));
        if abs(shaft) < 1.0 || !self.reach().contains(tip) {
            return self.line(from, to, stroke);
        }
        let back = shaft * ((5.0 + 2.0 * stroke.width).min(0.6 * abs(shaft)) / abs(shaft));
        self.line(from, self.frame.world(tip - back * 0.8), stroke);
        let head = vec![tip, tip - back + quarter_turn(back) * 0.45, tip - back - quarter_turn(back) * 0.45];
        self.push_paths(vec![head], true, stroke.colour.fill());
    }
}
