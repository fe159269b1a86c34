//! Paints on a canvas: pictures with a back end of our own, and the chart with plotters-canvas.

use plotters_canvas::CanvasBackend;
use std::cell::Cell;
use std::f64::consts::TAU;
use voronoi_scenes::chart::Chart;
use voronoi_scenes::chart::plot::{Layout, Styles};
use voronoi_scenes::drawing::style::{Colour, Dash, FONT, PAPER, Paint};
use voronoi_scenes::drawing::{Pen, Picture, Shape, Size, UNITS_PER_PIXEL};
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{CanvasRenderingContext2d as Context, HtmlCanvasElement};

/// The browser would not give a canvas its pixels. An iPhone caps those of all canvases together.
pub struct Refused;

impl Refused {
    pub const MESSAGE: &str = "The browser refused the memory for this picture. Closing other tabs may help.";
}

/// We make no argument that a canvas refuses, so a call that fails has no pixels to draw on.
impl From<JsValue> for Refused {
    fn from(_: JsValue) -> Self {
        Self
    }
}

/// Gives a canvas's pixels back at once. Dropping the element would wait for the garbage collector.
pub fn release(canvas: &HtmlCanvasElement) {
    // One that was never given a size holds none.
    if canvas.has_attribute("width") {
        canvas.set_width(0);
        canvas.set_height(0);
    }
}

pub fn is_released(canvas: &HtmlCanvasElement) -> bool {
    canvas.width() == 0
}

/// What a canvas can show.
pub trait Drawing {
    /// Fills the canvas, with `density` device pixels to each of the drawing's own.
    fn paint(&self, canvas: &HtmlCanvasElement, density: f64, dark: bool) -> Result<(), Refused>;
}

impl Drawing for Picture {
    fn paint(&self, canvas: &HtmlCanvasElement, density: f64, dark: bool) -> Result<(), Refused> {
        Ok(Painter::on_paper(canvas, self.size, density, dark)?.picture(self)?)
    }
}

#[derive(PartialEq)]
pub struct SizedChart {
    pub chart: Chart,
    pub size: Size,
}

impl Drawing for SizedChart {
    fn paint(&self, canvas: &HtmlCanvasElement, density: f64, dark: bool) -> Result<(), Refused> {
        let painter = Painter::on_paper(canvas, self.size, density, dark)?;
        let layout = Layout::new(&self.chart, self.size);
        // The back end shares the canvas's one context, and so takes its scale and its dash.
        let backend = CanvasBackend::with_canvas_object(canvas.clone()).ok_or(Refused)?;
        painter.context.scale(1.0 / UNITS_PER_PIXEL, 1.0 / UNITS_PER_PIXEL)?;
        let set_dash = |dash| _ = painter.set_dash(dash, UNITS_PER_PIXEL);
        layout.draw(backend, Styles { dark, set_dash: &set_dash }).map_err(|_| Refused)?;
        painter.context.scale(UNITS_PER_PIXEL, UNITS_PER_PIXEL)?;
        Ok(painter.picture(&layout.annotate(Pen::new(self.size)))?)
    }
}

struct Painter {
    context: Context,
    dark: bool,
    /// The weight and size in force. Setting a font is slow, even the same one.
    font: Cell<Option<(bool, f64)>>,
}

impl Painter {
    /// Gives the canvas its device pixels, and covers them with paper.
    fn on_paper(canvas: &HtmlCanvasElement, size: Size, density: f64, dark: bool) -> Result<Self, Refused> {
        let [width, height] =
            [size.width, size.height].map(|length| (length * density).round().max(1.0) as u32);
        if (canvas.width(), canvas.height()) != (width, height) {
            canvas.set_width(width);
            canvas.set_height(height);
        }
        let context: Context = canvas.get_context("2d")?.ok_or(Refused)?.unchecked_into();
        context.set_line_join("round");
        context.set_transform(density, 0.0, 0.0, density, 0.0, 0.0)?;
        let painter = Self { context, dark, font: Cell::new(None) };
        painter.fill_with(PAPER);
        painter.context.fill_rect(0.0, 0.0, size.width + 1.0, size.height + 1.0);
        Ok(painter)
    }

    fn picture(&self, picture: &Picture) -> Result<(), JsValue> {
        self.context.set_text_baseline("middle");
        self.context.save();
        let drawn = picture.shapes.iter().try_for_each(|shape| self.shape(shape));
        self.context.restore();
        drawn
    }

    fn shape(&self, shape: &Shape) -> Result<(), JsValue> {
        let context = &self.context;
        match shape {
            // Many small paths rasterise much faster than one large one, but polygons that share
            // sides must be filled together or seams show.
            Shape::Paths { runs, closed, paint } => {
                for group in runs.chunks(if paint.fill.is_some() { usize::MAX } else { 16 }) {
                    context.begin_path();
                    for run in group {
                        context.move_to(run[0].x, run[0].y);
                        run[1..]
                            .iter()
                            .chain(closed.then_some(&run[0]))
                            .for_each(|point| context.line_to(point.x, point.y));
                    }
                    self.apply(paint, std::ptr::eq(&group[0], &runs[0]))?;
                }
            }
            Shape::Circles { centres, radius, paint } => {
                for (place, centre) in centres.iter().enumerate() {
                    context.begin_path();
                    context.arc(centre.x, centre.y, *radius, 0.0, TAU)?;
                    self.apply(paint, place == 0)?;
                }
            }
            Shape::Text { at, text, style } => {
                if self.font.replace(Some((style.bold, style.size))) != Some((style.bold, style.size)) {
                    context.set_font(&format!(
                        "{} {}px {FONT}",
                        if style.bold { 600 } else { 400 },
                        style.size
                    ));
                }
                context.set_text_align(["left", "center", "right"][(style.anchor * 2.0) as usize]);
                self.fill_with(style.colour);
                if style.upright {
                    context.save();
                    let written = context.transform(0.0, -1.0, 1.0, 0.0, at.x, at.y);
                    let written = written.and_then(|()| context.fill_text(text, 0.0, 0.5));
                    context.restore();
                    return written;
                }
                context.fill_text(text, at.x, at.y + 0.5)?;
            }
            Shape::Clip(rect) => {
                self.font.set(None);
                context.restore();
                context.save();
                context.begin_path();
                context.rect(rect.low.x, rect.low.y, rect.size().width, rect.size().height);
                context.clip();
            }
        }
        Ok(())
    }

    /// Fills and strokes the current path. Styles are set only for the `first` of a shape's paths.
    fn apply(&self, paint: &Paint, first: bool) -> Result<(), JsValue> {
        if let Some(colour) = paint.fill {
            if first {
                self.fill_with(colour);
            }
            self.context.fill();
        }
        if let Some(stroke) = paint.stroke {
            if first {
                self.context.set_stroke_style_str(&self.css(stroke.colour));
                self.context.set_line_width(stroke.width);
                // Round joins are slow, and show only on thick lines.
                self.context.set_line_join(if stroke.width > 1.5 { "round" } else { "bevel" });
                self.set_dash(stroke.dash, 1.0)?;
            }
            self.context.stroke();
        }
        Ok(())
    }

    fn set_dash(&self, dash: Dash, units_per_pixel: f64) -> Result<(), JsValue> {
        let lengths = dash.iter().map(|pixels| JsValue::from(pixels * units_per_pixel));
        self.context.set_line_dash(&lengths.collect::<js_sys::Array>())
    }

    fn fill_with(&self, colour: Colour) {
        self.context.set_fill_style_str(&self.css(colour));
    }

    fn css(&self, colour: Colour) -> String {
        format!("{}{:02x}", colour.hex(self.dark), (colour.alpha * 255.0) as u8)
    }
}
