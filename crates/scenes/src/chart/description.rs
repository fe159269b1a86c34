//! The chart's axes, mesh, lines, error bars and markers, described once for any back end of plotters.

use super::layout::{Curve, FOOT, LEFT, Layout};
use super::markers::Marker;
use crate::drawing::style::{Colour, Dash, FAINT, FONT, GRID, MUTED, Stroke};
use crate::drawing::{Bounds, Pixel, UNITS_PER_PIXEL, lettered};
use crate::labs::parts::{NUMBER, tick_text, ticks};
use crate::words;
use plotters::coord::Shift;
use plotters::coord::ranged1d::{AsRangedCoord, DefaultFormatting, KeyPointHint, ValueFormatter};
use plotters::coord::types::RangedCoordf64;
use plotters::prelude::*;
use std::ops::Range;

/// The pixels between the edge of the chart and the name of an axis.
const EDGE: f64 = 2.5;

type Drawn<Backend> = Result<(), DrawingAreaErrorKind<<Backend as DrawingBackend>::ErrorType>>;

/// Turns the pen's styles into those of plotters.
#[derive(Clone, Copy)]
pub struct Styles<'a> {
    pub dark: bool,
    /// Gives the back end the dash of the lines to come, since plotters has no dash-dot.
    pub set_dash: &'a dyn Fn(Dash),
}

impl Styles<'_> {
    fn colour(self, colour: Colour) -> RGBAColor {
        let [red, green, blue] = colour.rgb(self.dark);
        RGBAColor(red, green, blue, colour.alpha)
    }

    fn line(self, stroke: Stroke) -> ShapeStyle {
        self.colour(stroke.colour).stroke_width(units(stroke.width) as u32)
    }

    fn text(self, size: f64) -> TextStyle<'static> {
        (FONT, units(size)).into_font().color(&self.colour(MUTED))
    }
}

fn units(pixels: f64) -> i32 {
    (pixels * UNITS_PER_PIXEL).round() as i32
}

/// A linear axis with its ticks. Those that plotters finds lose their last to rounding.
struct Linear(RangedCoordf64, Vec<f64>);

impl Linear {
    fn new(low: f64, high: f64, most_ticks: f64) -> Self {
        Self((low..high).into(), ticks(low, high, most_ticks))
    }
}

impl Ranged for Linear {
    type FormatOption = DefaultFormatting;
    type ValueType = f64;

    fn map(&self, value: &f64, limit: (i32, i32)) -> i32 {
        self.0.map(value, limit)
    }

    fn key_points<Hint: KeyPointHint>(&self, hint: Hint) -> Vec<f64> {
        if hint.weight().allow_light_points() { Vec::new() } else { self.1.clone() }
    }

    fn range(&self) -> Range<f64> {
        self.0.range()
    }
}

impl Layout<'_> {
    /// Draws all but the annotations, on a back end that has [`UNITS_PER_PIXEL`].
    pub fn draw<Backend: DrawingBackend>(&self, backend: Backend, styles: Styles) -> Drawn<Backend> {
        // The area ends where the plot and its numbers do, whatever size a canvas reports.
        let end = self.frame.rect.high;
        let area = backend.into_drawing_area().shrink((0, 0), (units(end.x), units(end.y + FOOT)));
        let Bounds { low, high } = self.frame.bounds();
        if !self.chart.logarithmic {
            return self.draw_with(&area, Linear::new(low.im, high.im, 6.0), &|&y| tick_text(y), styles);
        }
        // plotters would choose no decade under 10⁻¹⁵.
        let (foot, top) = (low.im.round() as i32, high.im.round() as i32);
        let decade_pixels = self.frame.rect.size().height / f64::from(top - foot);
        let between = (foot..top).flat_map(|power| (2..10).map(move |k| f64::from(k) * 10f64.powi(power)));
        let axis = (10f64.powi(foot)..10f64.powi(top))
            .log_scale()
            .with_key_points((foot..=top).map(|power| 10f64.powi(power)).collect())
            .with_light_points(between.filter(|_| decade_pixels > 30.0));
        let label = |y: &f64| match y.log10().round() as i32 {
            power if (top - power) % (16.0 / decade_pixels).ceil() as i32 != 0 => String::new(),
            0 => "1".into(),
            power => words::power_of_ten(power),
        };
        self.draw_with(&area, axis, &label, styles)
    }

    fn draw_with<
        Backend: DrawingBackend,
        Y: AsRangedCoord<Value = f64, CoordDescType: ValueFormatter<f64>>,
    >(
        &self,
        area: &DrawingArea<Backend, Shift>,
        y_axis: Y,
        y_label: &dyn Fn(&f64) -> String,
        styles: Styles,
    ) -> Drawn<Backend> {
        let Bounds { low, high } = self.frame.bounds();
        let mut x_axis = Linear::new(low.re, high.re, self.frame.rect.size().width / 42.0);
        x_axis.1.retain(|x| !self.chart.whole || x.fract() == 0.0);
        let mut plot = ChartBuilder::on(area)
            .margin_top(units(self.frame.rect.low.y))
            .margin_left(units(EDGE))
            .margin_bottom(units(EDGE))
            .y_label_area_size(units(LEFT - EDGE))
            .x_label_area_size(units(FOOT - EDGE))
            .build_cartesian_2d(x_axis, y_axis)?;
        plot.configure_mesh()
            .disable_x_mesh()
            .x_label_formatter(&|&x| self.x_label(x))
            .y_label_formatter(y_label)
            .x_desc(self.chart.foot())
            .y_desc(&self.chart.y_name)
            .light_line_style(styles.line(GRID.faded(0.6).line(1.0)))
            .bold_line_style(styles.line(FAINT.faded(0.6).line(1.0)))
            .axis_style(styles.line(FAINT.line(1.0)))
            .set_all_tick_mark_size(units(3.5))
            .label_style(styles.text(NUMBER.size))
            .axis_desc_style(styles.text(13.0))
            .draw()?;
        self.curves.iter().try_for_each(|curve| self.draw_curve(&mut plot, curve, styles))
    }

    /// A number that the chart's edge would cut is left out.
    fn x_label(&self, x: f64) -> String {
        let text = tick_text(x);
        let right = lettered(self.frame.pixel(x.into()), &text, NUMBER).high.x;
        if right <= self.size.width { text } else { String::new() }
    }

    fn draw_curve<Backend: DrawingBackend>(
        &self,
        plot: &mut ChartContext<Backend, Cartesian2d<Linear, impl Ranged<ValueType = f64>>>,
        &Curve { series, ref runs, ref marks }: &Curve,
        styles: Styles,
    ) -> Drawn<Backend> {
        let (stroke, crowding) = (series.stroke(), self.crowding());
        let value = |&pixel: &Pixel| {
            let world = self.frame.world(pixel);
            (world.re, self.chart.value(world.im))
        };
        (styles.set_dash)(stroke.dash);
        for run in runs {
            plot.draw_series(LineSeries::new(run.iter().map(value), styles.line(stroke)))?;
        }
        (styles.set_dash)(&[]);
        let shown: Vec<_> = marks.iter().filter(|mark| crowding.shows(series, mark)).collect();
        plot.draw_series(shown.iter().filter_map(|mark| {
            let (low, high) = mark.interval?;
            Some(ErrorBar::new_vertical(mark.x, low, mark.y, high, styles.line(stroke.colour.line(1.3)), 0))
        }))?;
        for mark in shown {
            let shape = (!mark.bound).then_some(series.shape);
            let marker = Marker::new(shape, stroke.colour, mark.counted || series.is_hollow());
            let fill = marker.paint.fill.map(|colour| styles.colour(colour).filled());
            let edge = marker.paint.stroke.map(|stroke| styles.line(stroke));
            let at = || EmptyElement::at((mark.x, mark.y));
            let corners: Vec<_> = marker.corners.iter().map(|to| (units(to.x), units(to.y))).collect();
            if corners.is_empty() {
                let circle = |style| at() + Circle::new((0, 0), units(Marker::RADIUS), style);
                plot.draw_series(fill.into_iter().chain(edge).map(circle))?;
            } else {
                // The edge goes on past its start, so that every corner is joined.
                let round = [&corners, &corners[..2]].concat();
                plot.draw_series(fill.map(|style| at() + Polygon::new(corners, style)))?;
                plot.draw_series(edge.map(|style| at() + PathElement::new(round, style)))?;
            }
        }
        Ok(())
    }
}
