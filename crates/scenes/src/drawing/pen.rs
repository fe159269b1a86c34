//! Draws in world coordinates. Sizes of dots, strokes and type are in pixels.

use super::lettering::{self, Label};
use super::style::{ACCENT, Colour, FAINT, GUESS, MUTED, PAPER, Paint, Stroke, Type};
use super::{Frame, Handle, Labels, Layer, Layers, Picture, Rect, Shape, text_size};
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

    /// Draws the reader's guess over the finished scene. While it is `open`, it is the only handle.
    pub fn guess(&mut self, id: usize, at: C64, open: bool) {
        if !self.go_home() {
            return;
        }
        let home = self.frame;
        let shown = home.world(home.rect.shrunk(12.0).clamp(home.pixel(at)));
        self.dot(shown, 13.0, GUESS.faded(0.15).fill().edged(GUESS.line(2.5).dashed(&[5.0, 3.0])));
        self.label(shown, 15.0, "your guess", GUESS);
        if open {
            self.picture.handles.clear();
            self.grip(id, shown, "Your guess");
        }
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

    /// Text exactly at `at`, moved by `shift` pixels.
    pub fn text_by(&mut self, at: C64, shift: C64, text: impl Into<String>, style: Type) {
        let (at, text) = (self.frame.pixel(at) + shift, text.into());
        if self.down && self.reach().contains(at) {
            self.picture.shapes.push(Shape::Text { at, text, style: style.faded(self.opacity) });
        }
    }

    pub fn text(&mut self, at: C64, text: impl Into<String>, style: Type) {
        self.text_by(at, C64::ZERO, text, style);
    }

    /// Text on a plate, `gap` pixels from `near`, clear of other labels and handles where it can be.
    /// With no gap it is tried on the point itself first.
    pub fn label(&mut self, near: C64, gap: f64, text: impl Into<String>, colour: Colour) {
        let (pixel, text, style) = (self.frame.pixel(near), text.into(), colour.text().bold().plate());
        if self.down && self.reach().contains(pixel) {
            let size = text_size(&text, style.size);
            let centres =
                (gap == 0.0).then_some(pixel).into_iter().chain(Labels::around(pixel, size, gap.max(4.0)));
            self.add_label(vec![text], style, centres);
        }
    }

    fn add_label(&mut self, lines: Vec<String>, style: Type, centres: impl Iterator<Item = C64>) {
        if self.down {
            let bounds = self.frame.rect.shrunk(3.0);
            self.labels.push(Label {
                lines,
                style: style.faded(self.opacity),
                centres: centres.collect(),
                bounds,
            });
        }
    }

    /// The box of pixels round a polygon, if it is small enough that labels should go beside it.
    fn small_box(&self, corners: &[C64]) -> Option<Rect> {
        let mut pixels = corners.iter().map(|&corner| self.frame.pixel(corner));
        let first = Rect::around(pixels.next()?, C64::ZERO);
        let rect = pixels.fold(first, Rect::including);
        (self.down && abs(rect.size()) < 240.0).then_some(rect)
    }

    /// Keeps labels off a small polygon.
    pub fn keep_clear_of(&mut self, corners: &[C64]) {
        if let Some(rect) = self.small_box(corners) {
            self.room.reserve(rect);
        }
    }

    /// A label beside a small polygon, and else by the point `near`.
    pub fn label_polygon(&mut self, corners: &[C64], near: C64, text: &str, colour: Colour) {
        let Some(rect) = self.small_box(corners) else { return self.label(near, 14.0, text, colour) };
        let style = colour.text().bold().plate();
        let size = text_size(text, style.size);
        let centres = Labels::around(rect.centre(), size + rect.size(), 1.0).take(8);
        self.add_label(vec![text.into()], style, centres);
    }

    /// Clears a box of pixels for an inset: the texts so far go from under it, and labels keep off it.
    pub fn cover(&mut self, rect: Rect) {
        let is_under = |shape: &Shape| lettering::letters(shape).is_some_and(|own| own.0.overlap(rect) > 0.0);
        self.picture.shapes.retain(|shape| !is_under(shape));
        self.room.reserve(rect);
    }

    /// Keeps labels off a point.
    pub fn keep_clear(&mut self, point: C64, radius: f64) {
        if self.down {
            self.room.reserve(Rect::around(self.frame.pixel(point), c64(2.0, 2.0) * radius));
        }
    }

    /// A remark along the foot of the frame.
    pub fn remark(&mut self, text: &str) {
        self.layer(Layer::Remark);
        let (room, style) = (self.frame.rect.size().re - 8.0, MUTED.text().size(12.0).plate());
        let mut lines = vec![String::new()];
        for word in text.split(' ') {
            match lines
                .last_mut()
                .filter(|line| line.is_empty() || text_size(&format!("{line} {word}"), style.size).re < room)
            {
                Some(line) => *line = format!("{line} {word}").trim().into(),
                None => lines.push(word.into()),
            }
        }
        let foot = self.frame.rect.at(0.5, 1.0) - C64::I * (Label::size(&lines, style).im / 2.0 + 5.0);
        self.add_label(lines, style, [foot, foot - C64::I * 18.0].into_iter());
    }

    /// A dot that can be dragged. One that is out of view waits, hollow, at the edge.
    pub fn handle(
        &mut self,
        id: usize,
        at: C64,
        radius: f64,
        colour: Colour,
        name: impl Into<String>,
    ) -> C64 {
        let pixel = self.frame.rect.shrunk(radius.min(4.0)).clamp(self.frame.pixel(at));
        let shown = self.frame.world(pixel);
        self.dot(shown, radius * 1.9, colour.faded(0.18).fill());
        let in_view = self.frame.rect.contains(self.frame.pixel(at));
        self.dot(
            shown,
            radius,
            if in_view { colour.fill().edged(PAPER.line(1.5)) } else { PAPER.fill().edged(colour.line(2.0)) },
        );
        self.keep_clear(shown, radius * 1.6);
        self.grip(id, shown, name);
        shown
    }

    /// Makes a place draggable. The scene draws what stands there.
    pub fn grip(&mut self, id: usize, at: C64, name: impl Into<String>) {
        self.offer(id, at, name.into(), Some(self.frame));
    }

    /// The same, where a drag is measured in another frame than the one that is drawn in.
    pub fn grip_in(&mut self, id: usize, at: C64, frame: Frame, name: impl Into<String>) {
        self.offer(id, at, name.into(), Some(frame));
    }

    fn offer(&mut self, id: usize, at: C64, name: String, frame: Option<Frame>) {
        let pixel = self.frame.pixel(at);
        if self.down && self.opacity > 0.5 && self.reach().contains(pixel) {
            self.picture.handles.push(Handle { id, name, pixel, frame, anywhere: false });
        }
    }

    /// Lets a drag anywhere change a pair of angles, which are now `degrees`. Its knob is at a `pixel`.
    pub fn turntable(&mut self, id: usize, pixel: C64, degrees: C64, name: &str) {
        const PER_PIXEL: C64 = c64(-0.5, -0.5);
        let (rect, reach) = (Rect::around(pixel, c64(4e3, 4e3)), PER_PIXEL * 2e3);
        let frame = Some(Frame::stretched(rect, degrees - reach, degrees + reach));
        if self.opacity > 0.5 {
            self.picture.handles.push(Handle { id, name: name.into(), pixel, frame, anywhere: true });
        }
    }

    /// The pixels of the handles so far.
    pub fn handles(&self) -> impl Iterator<Item = C64> {
        self.picture.handles.iter().map(|handle| handle.pixel)
    }

    /// Makes a place pressable. The scene draws what stands there.
    pub fn button(&mut self, id: usize, at: C64, name: impl Into<String>) {
        self.offer(id, at, name.into(), None);
    }

    /// A pressable box of `side` pixels with a short text in it.
    pub fn key(&mut self, id: usize, at: C64, side: f64, text: &str, lit: bool, name: impl Into<String>) {
        let face = if lit { ACCENT.fill() } else { PAPER.fill().edged(FAINT.line(1.0)) };
        self.push_paths(vec![Rect::around(self.frame.pixel(at), c64(side, side)).rounded()], true, face);
        self.text(at, text, if lit { PAPER } else { MUTED }.text().size(14.0).bold());
        self.button(id, at, name);
    }
}
