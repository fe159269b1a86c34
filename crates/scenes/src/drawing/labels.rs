//! Finds room for labels next to what they name.

use super::style::Type;
use super::{Pixel, Rect, Size, px};

/// The size of a line of text with its margins, estimated from the font's usual widths.
pub fn text_size(text: &str, size: f64) -> Size {
    let width = |c: char| match c {
        ' ' | 'i' | 'l' | 'j' | '.' | ',' | ':' | '|' | '\'' => 0.29,
        't' | 'f' | 'r' | '(' | ')' | '/' | '1' | '₀'..='₉' | '²' => 0.42,
        'm' | 'w' | 'M' | 'W' | '%' | '→' | '↑' => 0.9,
        'a'..='z' => 0.585,
        _ => 0.66,
    };
    Size::new(text.chars().map(width).sum::<f64>() * size + 10.0, size + 7.0)
}

/// The box that the letters of a text cover.
pub fn lettered(at: Pixel, text: &str, style: Type) -> Rect {
    let width = text_size(text, style.size).width - 10.0;
    match style.upright {
        true => Rect::around(at, Size::new(style.size, width)),
        false => Rect::around(at + px((0.5 - style.anchor) * width, 0.0), Size::new(width, style.size)),
    }
}

/// To cover a text is this many times worse than to cover a dot or a line.
const TEXT_WEIGHT: f64 = 100.0;

/// The places that are already taken.
#[derive(Clone, Default)]
pub struct Labels {
    marks: Vec<Rect>,
    texts: Vec<Rect>,
}

impl Labels {
    pub fn reserve(&mut self, rect: Rect) {
        self.marks.push(rect);
    }

    pub fn reserve_text(&mut self, rect: Rect) {
        self.texts.push(rect);
    }

    pub fn covers_text(&self, rect: Rect) -> bool {
        self.texts.iter().any(|text| text.overlap(rect) > 0.0)
    }

    fn crowding(&self, rect: Rect) -> u64 {
        let covered = |taken: &[Rect]| taken.iter().map(|taken| taken.overlap(rect)).sum::<f64>();
        (covered(&self.marks) + TEXT_WEIGHT * covered(&self.texts)) as u64
    }

    pub fn is_free(&self, rect: Rect) -> bool {
        self.crowding(rect) == 0
    }

    /// The box of `size` round `centre`, moved inside `bounds`.
    pub fn inside(centre: Pixel, size: Size, bounds: Rect) -> Rect {
        let room =
            Rect { low: bounds.low + size.to_vector() / 2.0, high: bounds.high - size.to_vector() / 2.0 };
        Rect::around(room.clamp(centre), size)
    }

    /// The least crowded of the boxes of `size` round `centres`, moved inside `bounds`. Earlier ones win
    /// ties. If that covers a text, it moves up or down until it does not.
    pub fn place(&mut self, centres: impl IntoIterator<Item = Pixel>, size: Size, bounds: Rect) -> Rect {
        let boxes = centres.into_iter().map(|centre| Self::inside(centre, size, bounds));
        let (mut chosen, mut least) = (Rect::default(), None);
        for rect in boxes {
            let crowded = self.crowding(rect);
            if least.is_none_or(|least| crowded < least) {
                (chosen, least) = (rect, Some(crowded));
            }
            if crowded == 0 {
                break;
            }
        }
        let shifts = (0..16).flat_map(|k| [-6.0, 6.0].map(|step| px(0.0, step * f64::from(k))));
        let mut shifted = shifts.map(|shift| Self::inside(chosen.centre() + shift, size, bounds));
        let placed = shifted.find(|rect| !self.covers_text(rect.shrunk(2.0))).unwrap_or(chosen);
        self.reserve_text(placed.shrunk(2.0));
        placed
    }

    /// The centres of boxes of `size` that stand `gap` clear of `point`, on each side and corner.
    pub fn around(point: Pixel, size: Size, gap: f64) -> impl Iterator<Item = Pixel> {
        let sides = [
            (0.0, -1.0),
            (0.0, 1.0),
            (1.0, 0.0),
            (-1.0, 0.0),
            (1.0, -1.0),
            (-1.0, 1.0),
            (-1.0, -1.0),
            (1.0, 1.0),
        ];
        let ring = move |gap: f64| {
            sides.map(|(x, y)| point + px(x * (size.width / 2.0 + gap), y * (size.height / 2.0 + gap)))
        };
        ring(gap).into_iter().chain(ring(gap + size.height))
    }
}
