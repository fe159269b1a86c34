//! What can be dragged or pressed.

use super::Pen;
use crate::drawing::style::{ACCENT, Colour, FAINT, GUESS, MUTED, PAPER};
use crate::drawing::{Frame, Handle, Pixel, Place, Rect, Size};
use voronoi_detectors::{C64, c64};

impl Pen {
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
    pub fn grip(&mut self, id: usize, at: impl Place, name: impl Into<String>) {
        self.offer(id, at, name.into(), Some(self.frame));
    }

    /// The same, where a drag is measured in another frame than the one that is drawn in.
    pub fn grip_in(&mut self, id: usize, at: impl Place, frame: Frame, name: impl Into<String>) {
        self.offer(id, at, name.into(), Some(frame));
    }

    fn offer(&mut self, id: usize, at: impl Place, name: String, frame: Option<Frame>) {
        let pixel = at.pixel(&self.frame);
        if self.down && self.opacity > 0.5 && self.reach().contains(pixel) {
            self.picture.handles.push(Handle { id, name, pixel, frame, anywhere: false });
        }
    }

    /// Lets a drag anywhere change a pair of angles, which are now `degrees`. Its knob is at a `pixel`.
    pub fn turntable(&mut self, id: usize, pixel: Pixel, degrees: C64, name: &str) {
        const PER_PIXEL: C64 = c64(-0.5, -0.5);
        let (rect, reach) = (Rect::around(pixel, Size::splat(4e3)), PER_PIXEL * 2e3);
        let frame = Some(Frame::stretched(rect, degrees - reach, degrees + reach));
        if self.opacity > 0.5 {
            self.picture.handles.push(Handle { id, name: name.into(), pixel, frame, anywhere: true });
        }
    }

    /// The pixels of the handles so far.
    pub fn handles(&self) -> impl Iterator<Item = Pixel> {
        self.picture.handles.iter().map(|handle| handle.pixel)
    }

    /// Makes a place pressable. The scene draws what stands there.
    pub fn button(&mut self, id: usize, at: impl Place, name: impl Into<String>) {
        self.offer(id, at, name.into(), None);
    }

    /// A pressable box of `side` pixels with a short text in it.
    pub fn key(
        &mut self,
        id: usize,
        at: impl Place,
        side: f64,
        text: &str,
        lit: bool,
        name: impl Into<String>,
    ) {
        let face = if lit { ACCENT.fill() } else { PAPER.fill().edged(FAINT.line(1.0)) };
        self.push_paths(vec![Rect::around(at.pixel(&self.frame), Size::splat(side)).rounded()], true, face);
        self.text(at, text, if lit { PAPER } else { MUTED }.bold(14.0));
        self.button(id, at, name);
    }
}
