//! A whole chart: what plotters draws, and the pen's annotations over it.

use super::model::{Chart, Role};
use super::names::{Named, names};
use crate::drawing::style::{BAD, Dash, MUTED};
use crate::drawing::{Labels, Pen, Picture, Recorder, Rect, Size, px, text_size};
use std::cell::Cell;
use voronoi_detectors::c64;

pub use super::description::Styles;
pub use super::layout::{Layout, frame};

/// The chart for a file, a built page or a test.
pub fn picture(chart: &Chart, size: Size) -> Picture {
    let layout = Layout::new(chart, size);
    let (mut pen, dash) = (Pen::new(size), Cell::<Dash>::default());
    let styles = Styles { dark: false, set_dash: &|next| dash.set(next) };
    layout.draw(Recorder { pen: &mut pen, dash: &dash }, styles).expect("a recorder takes every shape");
    layout.annotate(pen)
}

impl Layout<'_> {
    /// Adds the remarks and the curves' names to what `pen` has drawn.
    pub fn annotate(&self, mut pen: Pen) -> Picture {
        let (chart, frame, crowding) = (self.chart, self.frame, self.crowding());
        for &x in &chart.waiting {
            let foot = c64(frame.pixel(x.into()).x, frame.rect.high.y - 9.0);
            pen.text(foot, "…", MUTED.sized(13.0));
        }
        let (mut labels, mut named) = (Labels::default(), Vec::new());
        for curve in &self.curves {
            let (series, path) = (curve.series, self.along(curve));
            for mark in curve.marks.iter().filter(|mark| mark.capped) {
                let style = BAD.faded(series.stroke().colour.alpha).bold(11.0).minor();
                pen.text(crowding.pixel(mark.x, mark.y) - px(0.0, 12.0), "cap", style);
            }
            // Labels keep off every line and marker, and then each goes by its own curve.
            let markers = curve.marks.iter().map(|mark| crowding.pixel(mark.x, mark.y));
            for point in markers.chain(path.iter().copied()) {
                labels.reserve(Rect::around(point, Size::splat(7.0)));
            }
            if series.role != Role::Faded && !path.is_empty() {
                let name = match crowding.twins(series)[0] {
                    first if std::ptr::eq(first, series) => series.label.clone(),
                    first => format!("{} (≈ {})", series.label, first.label),
                };
                named.push(Named { series, name, path });
            }
        }
        let live = || {
            chart.series.iter().filter(|series| series.role == Role::Live).flat_map(|series| &series.marks)
        };
        let remarks = [
            (live().any(|mark| mark.bound), "▼ no errors: upper bound"),
            (live().any(|mark| mark.counted), "hollow: counted; solid: weighted"),
        ];
        for (_, remark) in remarks.into_iter().filter(|remark| remark.0) {
            let corners = [14.0, 32.0].map(|up| frame.rect.at(0.0, 1.0) - px(0.0, 11.0 + up));
            let place = labels.place(corners, text_size(remark, 11.0), frame.rect.shrunk(2.0));
            pen.text(place.centre(), remark, MUTED.sized(11.0).plate());
        }
        names(&mut pen, chart, &named, self.size, frame.rect, labels);
        pen.finish()
    }
}
