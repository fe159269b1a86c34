//! Where a chart's axes reach, and what shows of each curve within them.

use super::crowding::Crowding;
use super::model::{Chart, Mark, Role, Series};
use super::names::key_room;
use crate::drawing::{Frame, Pixel, Rect, Size};
use voronoi_detectors::c64;
use voronoi_experiments::settings::common::SNR;

/// The pixels beside the plotting area, and under it, for an axis's numbers and name.
pub(super) const LEFT: f64 = 56.0;
pub(super) const FOOT: f64 = 40.0;
/// The axis of x reaches no farther from 0, whatever a file holds.
const FARTHEST: f64 = 1e6;

/// The plotting area within a chart of `size`, and the map onto it from x and the height of y. Neither range
/// is ever empty, since plotters would look for its ticks without end.
pub fn frame(chart: &Chart, size: Size) -> Frame {
    let measured =
        || chart.series.iter().filter(|series| !series.is_theory()).flat_map(|series| &series.marks);
    let heights = || {
        measured()
            .filter(|mark| mark.y > 0.0)
            .map(|mark| mark.y)
            .chain(chart.unseen.iter().copied())
            .chain(chart.lowest.map(|lowest| 1.2 * lowest))
            .map(|y| chart.height(y))
    };
    let (least, most) = (heights().fold(f64::MAX, f64::min), heights().fold(f64::MIN, f64::max));
    let (low, high) = match (least <= most, chart.rates, chart.logarithmic) {
        (false, true, _) => (-4.0, 0.0),
        (false, false, _) => (0.0, 3.0),
        (true, true, _) => (
            (least - 0.05).floor().clamp(-30.0, -1.0),
            if chart.quantities.x == SNR.name() { 0.0 } else { most.ceil().max(-29.0) },
        ),
        (true, false, true) => (least.floor(), most.floor() + 1.0),
        (true, false, false) => ((2.0 * least).floor() / 2.0, (2.0 * most).floor() / 2.0 + 0.5),
    };
    let [first, last] = [chart.x_range.0, chart.x_range.1].map(|x| x.clamp(-FARTHEST, FARTHEST));
    let margin = if last - first > 1e-9 * (1.0 + last.abs()) { 0.025 * (last - first) } else { 1.0 };
    let rect =
        Rect::new(0.0, 0.0, size.width, size.height).inset(LEFT, 10.0 + key_room(chart, size), 4.0, FOOT);
    Frame::stretched(rect, c64(first - margin, low), c64(last + margin, high))
}

/// What shows of a series.
pub(super) struct Curve<'a> {
    pub series: &'a Series,
    /// The stretches of its line, in pixels. They are cut here, as plotters would bend them along the border.
    pub runs: Vec<Vec<Pixel>>,
    /// Its marks within the axes.
    pub marks: Vec<&'a Mark>,
}

/// A chart at one size.
pub struct Layout<'a> {
    pub(super) chart: &'a Chart,
    pub(super) size: Size,
    pub(super) frame: Frame,
    /// The live ones come last, and so lie on top.
    pub(super) curves: Vec<Curve<'a>>,
}

impl<'a> Layout<'a> {
    pub fn new(chart: &'a Chart, size: Size) -> Self {
        let frame = frame(chart, size);
        let crowding = Crowding { chart, frame };
        let curve = |series: &'a Series| {
            let is_inside = |mark: &&Mark| frame.rect.shrunk(-0.5).contains(crowding.pixel(mark.x, mark.y));
            Curve {
                series,
                runs: crowding.lines(series).iter().flat_map(|line| frame.rect.clip_path(line)).collect(),
                marks: series.marks.iter().filter(|mark| !series.is_theory() && is_inside(mark)).collect(),
            }
        };
        let mut curves: Vec<Curve> = chart.series.iter().map(curve).collect();
        curves.sort_by_key(|curve| curve.series.role == Role::Live);
        Self { chart, size, frame, curves }
    }

    pub(super) fn crowding(&self) -> Crowding<'a> {
        Crowding { chart: self.chart, frame: self.frame }
    }

    /// Pixels a few apart along a curve's line, or else that of its first mark.
    pub(super) fn along(&self, curve: &Curve) -> Vec<Pixel> {
        let divided = |ends: &[Pixel]| {
            let (from, travel) = (ends[0], ends[1] - ends[0]);
            let count = (travel.length() / 6.0).ceil();
            (0..count as u32).map(move |k| from + travel * f64::from(k) / count)
        };
        let pixels: Vec<Pixel> = curve.runs.iter().flat_map(|run| run.windows(2)).flat_map(divided).collect();
        match curve.marks.first() {
            Some(mark) if pixels.is_empty() => vec![self.crowding().pixel(mark.x, mark.y)],
            _ => pixels,
        }
    }
}
