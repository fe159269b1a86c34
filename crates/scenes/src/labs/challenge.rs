//! One choice of a search, for the reader to make by hand.

use crate::drawing::style::{GUESS, PAPER};
use crate::drawing::{Pen, Pixel, direction};
use voronoi_detectors::C64;

/// Move k has this handle plus k.
pub const FIRST_MOVE: usize = 1 << 20;
/// The pixels between the middles of two targets, enough for a finger.
const APART: f64 = 27.0;

#[derive(Clone, Debug, PartialEq)]
pub struct Challenge {
    /// The step that shows while it is asked. The next one makes the move.
    pub step: usize,
    pub question: String,
    pub moves: Vec<Move>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Move {
    pub name: String,
    /// Whether the detector made it, or could as well have.
    pub right: bool,
    /// Why, with `**` round what is bold.
    pub reply: String,
}

impl Move {
    /// What stands for move k on the picture.
    pub fn letter(place: usize) -> char {
        char::from(b'A' + (place % 26) as u8)
    }
}

/// A lettered target for each move, at its place. One that would cover a handle stands off on a stalk.
pub fn draw_targets(pen: &mut Pen, places: impl IntoIterator<Item = C64>) {
    let (frame, mut taken) = (pen.frame(), pen.handles().collect::<Vec<_>>());
    let room = frame.rect.shrunk(13.0);
    for (k, place) in places.into_iter().enumerate() {
        let own = room.clamp(frame.pixel(place));
        let ring = |k: u32| {
            own + direction(f64::from(45 * k + 270).to_radians()) * (APART + 1.0) * f64::from(k.div_ceil(8))
        };
        let is_free = |spot: &Pixel| {
            room.contains(*spot) && taken.iter().all(|other| (*spot - *other).length() >= APART)
        };
        let at = (0..=32).map(ring).find(is_free).unwrap_or(own);
        taken.push(at);
        pen.line(place, at, GUESS.line(1.5));
        pen.dot(at, 11.5, GUESS.fill().edged(PAPER.line(1.5)));
        pen.text(at, Move::letter(k), PAPER.bold(13.0));
        pen.keep_clear(at, 12.0);
        pen.button(FIRST_MOVE + k, at, format!("Target {}", Move::letter(k)));
    }
}
