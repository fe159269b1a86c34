//! A bit's log-likelihood ratio as a bar: up for 0, and down for 1.

use crate::drawing::style::{ACCENT, BEST, Colour, FAINT, MUTED};
use crate::drawing::{Pen, Rect, px};
use crate::words;

pub fn leaning(ratio: f64) -> Colour {
    if ratio < 0.0 { BEST } else { ACCENT }
}

/// The ratio that fills a bar's room.
pub fn longest(ratios: &[f64]) -> f64 {
    ratios.iter().fold(4.0_f64, |most, ratio| most.max(ratio.abs().min(1e9)))
}

pub fn draw(pen: &mut Pen, room: Rect, ratio: f64, longest: f64) {
    pen.line(room.at(0.0, 0.5), room.at(1.0, 0.5), FAINT.line(1.0));
    let end = room.at(0.5, 0.5 - 0.5 * (ratio / longest).clamp(-1.0, 1.0));
    pen.line(room.centre(), end, leaning(ratio).line(18.0));
    let value = match ratio.abs() {
        ..100.0 => words::fixed(ratio, 1),
        ..1000.0 => words::fixed(ratio, 0),
        _ => words::significant(ratio, 1),
    };
    let style = if ratio == 0.0 { MUTED } else { leaning(ratio) }.text().bold();
    pen.text(room.centre() + px(0.0, 11.0 * ratio.signum()), value, style);
}
