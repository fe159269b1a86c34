//! Draws at points of the world, or at pixels. Sizes of dots, strokes and type are in pixels.

mod handles;
mod text;

use super::lettering::{self, Label};
use super::style::{FAINT, Paint, Stroke};
use super::{Frame, Labels, Layer, Layers, Picture, Rect, Shape};
use crate::drawing::{Pixel, Place, Size, normal, px};
use voronoi_detectors::C64;
use voronoi_detectors::complex::cis;
use voronoi_detectors::geometry::polygon;

pub struct Pen {
    picture: Picture,
    frame: Frame,
    room: Labels,
    labels: Vec<Label>,
    layers: Layers,
    /// Whether the layer being drawn shows.
    down: bool,
    opacity: f64,
    on_paper: bool,
}

impl Pen {
    pub fn new(size: Size) -> Self {
        let frame = Frame::pixels(Rect::new(0.0, 0.0, size.width, size.height));
        Self {
            picture: Picture { size, ..Picture::default() },
            frame,
            room: Labels::default(),
            labels: Vec::new(),
            layers: Layers::USUAL,
            down: true,
            opacity: 1.0,
            on_paper: false,
        }
    }

    /// For a picture that no hand can move.
    pub fn on_paper(self) -> Self {
        Self { on_paper: true, ..self }
    }

    /// Whether it is worth telling the reader what to drag.
    pub fn is_on_screen(&self) -> bool {
        !self.on_paper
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
        Rect::new(0.0, 0.0, self.picture.size.width, self.picture.size.height)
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

    /// Goes back to the whole page, which has only pixels.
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

    fn pixels(&self, points: impl IntoIterator<Item = impl Place>) -> Vec<Pixel> {
        points.into_iter().map(|point| point.pixel(&self.frame)).collect()
    }

    fn push_paths(&mut self, runs: Vec<Vec<Pixel>>, closed: bool, paint: Paint) {
        if self.down && !runs.is_empty() {
            self.picture.shapes.push(Shape::Paths { runs, closed, paint: paint.faded(self.opacity) });
        }
    }

    pub fn lines<End: Place>(&mut self, segments: impl IntoIterator<Item = [End; 2]>, stroke: Stroke) {
        let cut = |[from, to]: [End; 2]| {
            self.reach().clip(from.pixel(&self.frame), to.pixel(&self.frame)).map(Vec::from)
        };
        self.push_paths(segments.into_iter().filter_map(cut).collect(), false, stroke.into());
    }

    pub fn line(&mut self, from: impl Place, to: impl Place, stroke: Stroke) {
        self.lines([[from.pixel(&self.frame), to.pixel(&self.frame)]], stroke);
    }

    pub fn path(&mut self, points: impl IntoIterator<Item = impl Place>, stroke: Stroke) {
        self.push_paths(self.reach().clip_path(&self.pixels(points)), false, stroke.into());
    }

    /// Convex polygons.
    pub fn polygons<Corner: Place, Corners: AsRef<[Corner]>>(
        &mut self,
        polygons: impl IntoIterator<Item = Corners>,
        paint: impl Into<Paint>,
    ) {
        let reach = self.reach();
        let cut = |corners: Corners| {
            let mut shape = self.pixels(corners.as_ref().iter().copied());
            if !shape.iter().all(|&corner| reach.contains(corner)) {
                shape = reach.clip_polygon(&shape);
            }
            (shape.len() >= 3 && shape.iter().all(|corner| corner.is_finite())).then_some(shape)
        };
        self.push_paths(polygons.into_iter().filter_map(cut).collect(), true, paint.into());
    }

    pub fn polygon(&mut self, corners: &[impl Place], paint: impl Into<Paint>) {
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

    fn visible(&self, points: impl IntoIterator<Item = impl Place>) -> Vec<Pixel> {
        points
            .into_iter()
            .map(|point| point.pixel(&self.frame))
            .filter(|&pixel| self.reach().contains(pixel))
            .collect()
    }

    pub fn dots(
        &mut self,
        points: impl IntoIterator<Item = impl Place>,
        radius: f64,
        paint: impl Into<Paint>,
    ) {
        let centres = self.visible(points);
        if self.down && !centres.is_empty() {
            self.picture.shapes.push(Shape::Circles {
                centres,
                radius,
                paint: paint.into().faded(self.opacity),
            });
        }
    }

    pub fn dot(&mut self, point: impl Place, radius: f64, paint: impl Into<Paint>) {
        self.dots([point], radius, paint);
    }

    pub fn crosses(&mut self, points: impl IntoIterator<Item = impl Place>, radius: f64, stroke: Stroke) {
        let arms = |at: Pixel| [px(radius, radius), px(radius, -radius)].map(|arm| vec![at - arm, at + arm]);
        self.push_paths(self.visible(points).into_iter().flat_map(arms).collect(), false, stroke.into());
    }

    pub fn arrow(&mut self, from: impl Place, to: impl Place, stroke: Stroke) {
        let (tip, shaft) = (to.pixel(&self.frame), to.pixel(&self.frame) - from.pixel(&self.frame));
        if shaft.length() < 1.0 || !self.reach().contains(tip) {
            return self.line(from, to, stroke);
        }
        let back = shaft * ((5.0 + 2.0 * stroke.width).min(0.6 * shaft.length()) / shaft.length());
        self.line(from, tip - back * 0.8, stroke);
        let barb = normal(back) * 0.45;
        let head = vec![tip, tip - back + barb, tip - back - barb];
        self.push_paths(vec![head], true, stroke.colour.fill());
    }
}
