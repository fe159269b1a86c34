//! What a user's detector decides over a plane of received values.

mod survey;

pub use survey::{Survey, Verdict};

use crate::drawing::Pen;
use crate::drawing::style::{BAD, GUESS, MUTED, series};
use voronoi_detectors::C64;

/// The tints of decisions. One more is for what is no decision.
const TINTS: usize = 5;

/// The regions, ready to be drawn.
#[derive(Debug, Default, PartialEq)]
pub struct Regions {
    /// The rectangles of each tint.
    tinted: [Vec<[C64; 4]>; TINTS + 1],
    /// Where their decision changes.
    walls: Vec<[C64; 2]>,
    /// Where it is not ours.
    differing: Vec<[C64; 4]>,
    hatching: Vec<[C64; 2]>,
    /// The share of the plane in view that is so.
    pub share_differing: f64,
}

impl Regions {
    pub fn draw(&self, pen: &mut Pen) {
        for (tint, rectangles) in self.tinted.iter().enumerate() {
            let colour = if tint < TINTS { series(tint).faded(0.2) } else { MUTED.faded(0.3) };
            pen.polygons(rectangles, colour.fill());
        }
        pen.polygons(&self.differing, BAD.faded(0.1).fill());
        pen.lines(self.hatching.iter().copied(), BAD.faded(0.75).line(1.2));
        pen.lines(self.walls.iter().copied(), GUESS.line(1.6));
    }
}
