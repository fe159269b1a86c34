//! A back end of plotters that records into a pen, so that a chart becomes a picture like any other.

use super::style::{Colour, Dash, Paint, Stroke, Type};
use super::{Pen, Pixel, px};
use plotters_backend::text_anchor::{HPos, VPos};
use plotters_backend::{
    BackendColor, BackendCoord, BackendStyle, BackendTextStyle, DrawingBackend, DrawingErrorKind,
    FontTransform,
};
use std::cell::Cell;
use std::convert::Infallible;

/// plotters knows only whole coordinates and widths, so it works on a grid with this many units to a pixel.
pub const UNITS_PER_PIXEL: f64 = 20.0;

type Recorded = Result<(), DrawingErrorKind<Infallible>>;

/// It takes the colours of the light theme, and gives each its dark form back.
pub struct Recorder<'a> {
    pub pen: &'a mut Pen,
    /// That of the lines to come, as on a canvas.
    pub dash: &'a Cell<Dash>,
}

fn pixel((x, y): BackendCoord) -> Pixel {
    px(x.into(), y.into()) / UNITS_PER_PIXEL
}

fn colour(BackendColor { alpha, rgb }: BackendColor) -> Colour {
    Colour::from_light(rgb.into()).faded(alpha)
}

impl Recorder<'_> {
    fn stroke(&self, style: &impl BackendStyle) -> Stroke {
        colour(style.color()).line(f64::from(style.stroke_width()) / UNITS_PER_PIXEL).dashed(self.dash.get())
    }
}

impl DrawingBackend for Recorder<'_> {
    type ErrorType = Infallible;

    fn get_size(&self) -> (u32, u32) {
        let size = self.pen.page().size() * UNITS_PER_PIXEL;
        (size.width as u32, size.height as u32)
    }

    fn ensure_prepared(&mut self) -> Recorded {
        Ok(())
    }

    fn present(&mut self) -> Recorded {
        Ok(())
    }

    fn draw_pixel(&mut self, (x, y): BackendCoord, color: BackendColor) -> Recorded {
        self.fill_polygon([(x, y), (x + 1, y), (x + 1, y + 1), (x, y + 1)], &color)
    }

    fn draw_line<S: BackendStyle>(&mut self, from: BackendCoord, to: BackendCoord, style: &S) -> Recorded {
        // An error bar with no width still draws its caps and its dot.
        if from == to { Ok(()) } else { self.draw_path([from, to], style) }
    }

    fn draw_path<S: BackendStyle, I: IntoIterator<Item = BackendCoord>>(
        &mut self,
        path: I,
        style: &S,
    ) -> Recorded {
        self.pen.path(path.into_iter().map(pixel), self.stroke(style));
        Ok(())
    }

    fn fill_polygon<S: BackendStyle, I: IntoIterator<Item = BackendCoord>>(
        &mut self,
        corners: I,
        style: &S,
    ) -> Recorded {
        self.pen.polygon(&corners.into_iter().map(pixel).collect::<Vec<_>>(), colour(style.color()).fill());
        Ok(())
    }

    fn draw_circle<S: BackendStyle>(
        &mut self,
        centre: BackendCoord,
        radius: u32,
        style: &S,
        fill: bool,
    ) -> Recorded {
        let paint: Paint = if fill { colour(style.color()).fill() } else { self.stroke(style).into() };
        if radius > 0 {
            self.pen.dot(pixel(centre), f64::from(radius) / UNITS_PER_PIXEL, paint);
        }
        Ok(())
    }

    fn draw_text<S: BackendTextStyle>(&mut self, text: &str, style: &S, at: BackendCoord) -> Recorded {
        let size = style.size() / UNITS_PER_PIXEL;
        let upright = matches!(style.transform(), FontTransform::Rotate270);
        let anchor = match style.anchor().h_pos {
            HPos::Left => 0.0,
            HPos::Center => 0.5,
            HPos::Right => 1.0,
        };
        // The pen places a text by the middle of its height.
        let to_middle = match style.anchor().v_pos {
            VPos::Top => size / 2.0,
            VPos::Center => 0.0,
            VPos::Bottom => -size / 2.0,
        };
        let shift = if upright { px(to_middle, 0.0) } else { px(0.0, to_middle) };
        if !text.is_empty() {
            let style = Type { anchor, upright, ..colour(style.color()).sized(size) };
            self.pen.text_by(pixel(at), shift, text, style);
        }
        Ok(())
    }
}
