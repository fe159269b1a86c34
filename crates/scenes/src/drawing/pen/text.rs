//! Texts, and labels that find their own places.

use super::Pen;
use crate::drawing::lettering::{self, Label};
use crate::drawing::style::{Colour, MUTED, Type};
use crate::drawing::{Labels, Layer, Pixel, Place, Rect, Shape, Size, px, text_size};

impl Pen {
    /// Text exactly at `at`, moved by `shift` pixels.
    pub fn text_by(&mut self, at: impl Place, shift: Pixel, text: impl Into<String>, style: Type) {
        let (at, text) = (at.pixel(&self.frame) + shift, text.into());
        if self.down && self.reach().contains(at) {
            self.picture.shapes.push(Shape::Text { at, text, style: style.faded(self.opacity) });
        }
    }

    pub fn text(&mut self, at: impl Place, text: impl Into<String>, style: Type) {
        self.text_by(at, Pixel::zero(), text, style);
    }

    /// Text on a plate, `gap` pixels from `near`, clear of other labels and handles where it can be.
    /// With no gap it is tried on the point itself first.
    pub fn label(&mut self, near: impl Place, gap: f64, text: impl Into<String>, colour: Colour) {
        let (pixel, text, style) = (near.pixel(&self.frame), text.into(), colour.text().bold().plate());
        if self.down && self.reach().contains(pixel) {
            let size = text_size(&text, style.size);
            let centres =
                (gap == 0.0).then_some(pixel).into_iter().chain(Labels::around(pixel, size, gap.max(4.0)));
            self.add_label(vec![text], style, centres);
        }
    }

    fn add_label(&mut self, lines: Vec<String>, style: Type, centres: impl Iterator<Item = Pixel>) {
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
    fn small_box(&self, corners: &[impl Place]) -> Option<Rect> {
        let mut pixels = corners.iter().map(|&corner| corner.pixel(&self.frame));
        let first = Rect::around(pixels.next()?, Size::zero());
        let rect = pixels.fold(first, Rect::including);
        (self.down && rect.size().to_vector().length() < 240.0).then_some(rect)
    }

    /// Keeps labels off a small polygon.
    pub fn keep_clear_of(&mut self, corners: &[impl Place]) {
        if let Some(rect) = self.small_box(corners) {
            self.room.reserve(rect);
        }
    }

    /// A label beside a small polygon, and else by the point `near`.
    pub fn label_polygon(&mut self, corners: &[impl Place], near: impl Place, text: &str, colour: Colour) {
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
    pub fn keep_clear(&mut self, point: impl Place, radius: f64) {
        if self.down {
            self.room.reserve(Rect::around(point.pixel(&self.frame), Size::splat(2.0 * radius)));
        }
    }

    /// A remark along the foot of the frame.
    pub fn remark(&mut self, text: &str) {
        self.layer(Layer::Remark);
        let (room, style) = (self.frame.rect.size().width - 8.0, MUTED.sized(12.0).plate());
        let mut lines = vec![String::new()];
        for word in text.split(' ') {
            match lines.last_mut().filter(|line| {
                line.is_empty() || text_size(&format!("{line} {word}"), style.size).width < room
            }) {
                Some(line) => *line = format!("{line} {word}").trim().into(),
                None => lines.push(word.into()),
            }
        }
        let foot = self.frame.rect.at(0.5, 1.0) - px(0.0, Label::size(&lines, style).height / 2.0 + 5.0);
        self.add_label(lines, style, [foot, foot - px(0.0, 18.0)].into_iter());
    }
}
