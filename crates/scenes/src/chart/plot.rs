//! Lays out a chart's axes, curves and labels, on a canvas or as SVG.
//!
//! plotters draws on whole pixels, does not clip, and mislabels log axes. So the chart is drawn
//! oversized, on linear axes of log₁₀ y, with clipping and tick labels done here.

use super::crowding::Crowding;
use super::model::{Chart, Mark, Role, Series};
use super::names::{Named, key_room};
use super::plotter::{Plotter, dashes};
use crate::drawing::style::{BAD, FAINT, GRID, MUTED};
use crate::drawing::{Frame, Labels, Rect, text_size};
use crate::labs::parts::{tick_text, ticks};

use crate::words;
use plotters::prelude::{DrawingBackend, IntoDrawingArea};

use plotters_svg::SVGBackend;
use voronoi_detectors::{C64, c64};

const SVG_OVERSIZE: f64 = 8.0;

/// Draws a chart of `size` on a back end that has `scale` of its own units to each pixel.
pub fn draw(backend: impl DrawingBackend, chart: &Chart, size: C64, scale: f64, dark: bool) {
    Plotter { root: backend.into_drawing_area(), scale, type_scale: scale, dark }.chart(chart, size);
}

pub fn as_svg(chart: &Chart, size: C64) -> String {
    let (mut svg, (width, height)) =
        (String::new(), ((size.re * SVG_OVERSIZE) as u32, (size.im * SVG_OVERSIZE) as u32));
    let root = SVGBackend::with_string(&mut svg, (width, height)).into_drawing_area();
    // The SVG back end shrinks type by 1.24.
    Plotter { root, scale: SVG_OVERSIZE, type_scale: SVG_OVERSIZE * 1.24, dark: false }.chart(chart, size);
    svg.replacen(
        &format!("width=\"{width}\" height=\"{height}\""),
        &format!("width=\"{}\" height=\"{}\"", size.re, size.im),
        1,
    )
}

/// The plotting area within a chart of `size`, and the map onto it from x and the height of y.
pub fn frame(chart: &Chart, size: C64) -> Frame {
    let measured =
        || chart.series.iter().filter(|series| series.role != Role::Theory).flat_map(|series| &series.marks);
    let heights = || {
        measured()
            .filter(|mark| mark.y > 0.0)
            .map(|mark| mark.y)
            .chain(chart.lowest.map(|lowest| 1.2 * lowest))
            .map(|y| chart.height(y))
    };
    let (least, most) = (heights().fold(f64::MAX, f64::min), heights().fold(f64::MIN, f64::max));
    let (low, high) = match (least <= most, chart.rates, chart.logarithmic) {
        (false, true, _) => (-4.0, 0.0),
        (false, false, _) => (0.0, 3.0),
        (true, true, _) => (
            (least - 0.05).floor().clamp(-30.0, most.ceil().min(0.0) - 1.0),
            if chart.x_name.ends_with("(dB)") { 0.0 } else { most.ceil() },
        ),
        (true, false, true) => (least.floor(), most.floor() + 1.0),
        (true, false, false) => ((2.0 * least).floor() / 2.0, (2.0 * most).floor() / 2.0 + 0.5),
    };
    let (first, last) = chart.x_range;
    let margin = if last > first { 0.025 * (last - first) } else { 1.0 };
    let rect = Rect::new(0.0, 0.0, size.re, size.im).inset(56.0, 10.0 + key_room(chart, size), 4.0, 40.0);
    Frame::stretched(rect, c64(first - margin, low), c64(last + margin, high.max(low + 0.5)))
}

impl<Backend: DrawingBackend> Plotter<Backend> {
    fn chart(&self, chart: &Chart, size: C64) {
        self.clear();
        let frame = frame(chart, size);
        self.axes(chart, frame);
        for &x in &chart.waiting {
            let foot = c64(frame.pixel(x.into()).re, frame.rect.high.im - 9.0);
            self.text(foot, "…", MUTED.text().size(13.0), false);
        }
        let mut labels = Labels::default();
        let mut ordered: Vec<&Series> = chart.series.iter().collect();
        ordered.sort_by_key(|series| series.role == Role::Live);
        let crowding = Crowding { chart, frame };
        let paths: Vec<Vec<C64>> = ordered.iter().map(|series| self.series(&crowding, series)).collect();
        // Labels keep off every curve, and then each goes by its own.
        paths.iter().flatten().for_each(|&point| labels.reserve(Rect::around(point, c64(7.0, 7.0))));
        let live = || {
            chart.series.iter().filter(|series| series.role == Role::Live).flat_map(|series| &series.marks)
        };
        let remarks = [
            (live().any(|mark| mark.bound), "▼ no errors: upper bound"),
            (live().any(|mark| mark.counted), "hollow: counted; solid: weighted"),
        ];
        for (_, remark) in remarks.into_iter().filter(|remark| remark.0) {
            let corners = [14.0, 32.0].map(|up| frame.rect.at(0.0, 1.0) - c64(0.0, 11.0 + up));
            self.text(
                labels.place(corners, text_size(remark, 11.0), frame.rect.shrunk(2.0)).centre(),
                remark,
                MUTED.text().size(11.0).plate(),
                false,
            );
        }
        let name = |place: usize| {
            let (own, first) = (ordered[place], crowding.twins(ordered[place])[0]);
            if std::ptr::eq(own, first) {
                own.label.clone()
            } else {
                format!("{} (≈ {})", own.label, first.label)
            }
        };
        let named: Vec<Named> = (0..ordered.len())
            .filter(|&place| ordered[place].role != Role::Faded && !paths[place].is_empty())
            .map(|place| Named { series: ordered[place], name: name(place), path: &paths[place] })
            .collect();
        self.names(chart, &named, size, frame.rect, labels);
        self.finish();
    }

    fn axes(&self, chart: &Chart, frame: Frame) {
        let (Rect { low, high }, rect, small) = (frame.bounds(), frame.rect, MUTED.text().size(12.0));
        let across =
            |y: f64, stroke| self.path(&[frame.pixel(c64(low.re, y)), frame.pixel(c64(high.re, y))], stroke);
        let decades = (high.im - low.im).round();
        let levels = if chart.logarithmic {
            (0..=decades as i32).map(|k| low.im.round() + f64::from(k)).collect()
        } else {
            ticks(low.im, high.im, 6.0)
        };
        for (place, &y) in levels.iter().enumerate() {
            if chart.logarithmic && y < high.im - 0.5 && rect.size().im / decades > 30.0 {
                (2..10).for_each(|k| across(y + f64::from(k).log10(), GRID.faded(0.6).line(1.0)));
            }
            across(y, FAINT.faded(0.6).line(1.0));
            let text = if !chart.logarithmic {
                tick_text(y)
            } else if y == 0.0 {
                "1".into()
            } else {
                words::power_of_ten(y as i32)
            };
            if !chart.logarithmic
                || (levels.len() - 1 - place)
                    .is_multiple_of((16.0 * decades / rect.size().im).ceil().max(1.0) as usize)
            {
                self.text(frame.pixel(c64(low.re, y)) - 6.0, &text, small.right(), false);
            }
        }
        for x in ticks(low.re, high.re, rect.size().re / 42.0)
            .into_iter()
            .filter(|x| !chart.whole || x.fract() == 0.0)
        {
            let foot = frame.pixel(c64(x, low.im));
            self.path(&[foot, foot + c64(0.0, 4.0)], FAINT.line(1.0));
            self.text(foot + c64(0.0, 13.0), &tick_text(x), small, false);
        }
        self.text(rect.at(0.5, 1.0) + c64(0.0, 31.0), &chart.x_name, small.size(13.0), false);
        self.text(c64(9.0, rect.centre().im), &chart.y_name, small.size(13.0), true);
    }

    /// Draws a series, and returns points along what shows of it.
    fn series<'a>(&self, crowding: &Crowding<'a>, series: &'a Series) -> Vec<C64> {
        let (frame, stroke) = (crowding.frame, series.stroke());
        let (pixel, colour) = (|x: f64, y: f64| crowding.pixel(x, y), stroke.colour);
        let runs: Vec<Vec<C64>> =
            crowding.lines(series).iter().flat_map(|line| frame.rect.clip_path(line)).collect();
        runs.iter().for_each(|run| self.path(run, stroke));
        let mut shown: Vec<C64> =
            runs.iter().flat_map(|run| dashes(run, &[1.0, 5.0])).map(|dash| dash[0]).collect();
        let with_marker = |mark: &&Mark| {
            series.role != Role::Theory && frame.rect.shrunk(-0.5).contains(pixel(mark.x, mark.y))
        };
        for mark in series.marks.iter().filter(with_marker) {
            let at = pixel(mark.x, mark.y);
            if crowding.shows(series, mark) {
                let bar = mark
                    .interval
                    .and_then(|(low, high)| frame.rect.clip(pixel(mark.x, low), pixel(mark.x, high)));
                if let Some(bar) = bar {
                    self.path(&bar, colour.line(1.3));
                }
                self.marker(
                    at,
                    (!mark.bound).then_some(series.shape),
                    colour,
                    mark.counted || series.is_hollow(),
                );
            }
            if mark.capped {
                self.text(
                    at - c64(0.0, 12.0),
                    "cap",
                    BAD.faded(colour.alpha).text().size(11.0).bold(),
                    false,
                );
            }
            if shown.is_empty() {
                shown.push(at);
            }
        }
        shown
    }
}
