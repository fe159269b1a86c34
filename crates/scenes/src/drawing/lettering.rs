//! Sets the texts of a finished drawing, so that none is cut or lies on another.

use super::style::{PAPER, Type};
use super::{Labels, Pixel, Rect, Shape, Size, lettered, text_size};

/// A label that is placed last, once all that it must keep clear of is known.
pub struct Label {
    pub lines: Vec<String>,
    pub style: Type,
    /// Where its middle may be, the best first.
    pub centres: Vec<Pixel>,
    pub bounds: Rect,
}

impl Label {
    pub fn size(lines: &[String], style: Type) -> Size {
        let sizes = lines.iter().map(|line| text_size(line, style.size));
        sizes.fold(Size::zero(), |all, one| Size::new(all.width.max(one.width), all.height + one.height))
    }

    fn placed(self, room: &mut Labels) -> impl Iterator<Item = Shape> + use<> {
        let (count, style) = (self.lines.len() as f64, self.style);
        let rect = room.place(self.centres, Self::size(&self.lines, style), self.bounds);
        let line =
            move |(row, text)| Shape::Text { at: rect.at(0.5, (row as f64 + 0.5) / count), text, style };
        self.lines.into_iter().enumerate().map(line)
    }
}

/// `shapes` with the `labels` over them. `room` has the marks that labels should keep off.
pub fn set(mut shapes: Vec<Shape>, labels: Vec<Label>, mut room: Labels, page: Rect) -> Vec<Shape> {
    bring_inside(&mut shapes, page);
    for (rect, style) in shapes.iter().filter_map(letters) {
        if style.minor { room.reserve(rect) } else { room.reserve_text(rect) }
    }
    if !labels.is_empty() {
        shapes.push(Shape::Clip(page));
        shapes.extend(labels.into_iter().flat_map(|label| label.placed(&mut room)));
    }
    shapes.retain(|shape| match letters(shape) {
        Some((rect, Type { minor: true, .. })) => {
            let has_room = !room.covers_text(rect);
            if has_room {
                room.reserve_text(rect.inset(-2.0, 0.0, -2.0, 0.0));
            }
            has_room
        }
        _ => true,
    });
    shapes.into_iter().flat_map(|shape| plate(&shape).into_iter().chain([shape])).collect()
}

/// The box and type of a text.
pub fn letters(shape: &Shape) -> Option<(Rect, Type)> {
    let Shape::Text { at, text, style } = shape else { return None };
    Some((lettered(*at, text, *style), *style))
}

/// Moves each text that its frame would cut, or leaves it out if it is minor or mostly outside.
fn bring_inside(shapes: &mut Vec<Shape>, page: Rect) {
    let mut clip = page;
    shapes.retain_mut(|shape| {
        match shape {
            Shape::Clip(rect) => clip = Rect { low: page.clamp(rect.low), high: page.clamp(rect.high) },
            Shape::Text { at, text, style } => {
                let rect = lettered(*at, text, *style);
                let shift = Labels::inside(rect.centre(), rect.size(), clip).centre() - rect.centre();
                let stays = if style.minor {
                    shift.x.abs() + shift.y.abs() < 3.0
                } else {
                    clip.shrunk(-1.0).contains(*at)
                };
                *at += shift;
                return stays;
            }
            _ => {}
        }
        true
    });
}

fn plate(shape: &Shape) -> Option<Shape> {
    let (rect, style) = letters(shape).filter(|(_, style)| style.plate)?;
    let margin = if style.minor { Size::new(2.0, 1.5) } else { Size::new(5.0, 3.5) };
    let outline = Rect::around(rect.centre(), rect.size() + margin * 2.0).rounded();
    Some(Shape::Paths {
        runs: vec![outline],
        closed: true,
        paint: PAPER.faded(0.9 * style.colour.alpha).fill(),
    })
}
