//! Lays out a chart's axes, curves and labels, on linear axes of log₁₀ y.

use super::crowding::Crowding;
use super::markers::marker;
use super::model::{Chart, Mark, Role, Series};
use super::names::{Named, key_room, names};
use crate::drawing::style::{BAD, FAINT, GRID, MUTED};
use crate::drawing::{Frame, Labels, Pen, Picture, Rect, text_size};
use crate::labs::parts::{NUMBER, tick_text, ticks};
use crate::words;
use voronoi_detectors::complex::abs;
use voronoi_detectors::{C64, c64};

/// The plotting area within a chart of `size`, and the map onto it from x and the height of y.
pub fn frame(chart: &Chart, size: C64) -> Frame {
    let measured =
        || chart.series.iter().filter(|series| series.role != Role::Theory).flat_map(|series| &series.marks);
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

pub fn picture(chart: &Chart, size: C64) -> Picture {
    let mut pen = Pen::new(size);
    draw(&mut pen, chart, size);
    pen.finish()
}

fn draw(pen: &mut Pen, chart: &Chart, size: C64) {
    let frame = frame(chart, size);
    axes(pen, chart, frame);
    for &x in &chart.waiting {
        let foot = c64(frame.pixel(x.into()).re, frame.rect.high.im - 9.0);
        pen.text(foot, "…", MUTED.text().size(13.0));
    }
    let mut labels = Labels::default();
    let mut ordered: Vec<&Series> = chart.series.iter().collect();
    ordered.sort_by_key(|series| series.role == Role::Live);
    let crowding = Crowding { chart, frame };
    let paths: Vec<Vec<C64>> = ordered.iter().map(|series| curve(pen, &crowding, series)).collect();
    // Labels keep off every curve, and then each goes by its own.
    paths.iter().flatten().for_each(|&point| labels.reserve(Rect::around(point, c64(7.0, 7.0))));
    let live =
        || chart.series.iter().filter(|series| series.role == Role::Live).flat_map(|series| &series.marks);
    let remarks = [
        (live().any(|mark| mark.bound), "▼ no errors: upper bound"),
        (live().any(|mark| mark.counted), "hollow: counted; solid: weighted"),
    ];
    for (_, remark) in remarks.into_iter().filter(|remark| remark.0) {
        let corners = [14.0, 32.0].map(|up| frame.rect.at(0.0, 1.0) - c64(0.0, 11.0 + up));
        pen.text(
            labels.place(corners, text_size(remark, 11.0), frame.rect.shrunk(2.0)).centre(),
            remark,
            MUTED.text().size(11.0).plate(),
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
    names(pen, chart, &named, size, frame.rect, labels);
}

fn axes(pen: &mut Pen, chart: &Chart, frame: Frame) {
    let (Rect { low, high }, rect, small) = (frame.bounds(), frame.rect, MUTED.text().size(12.0));
    let across = |y: f64| [low.re, high.re].map(|x| frame.pixel(c64(x, y)));
    let decades = (high.im - low.im).round();
    let levels = if chart.logarithmic {
        (0..=decades as i32).map(|k| low.im.round() + f64::from(k)).collect()
    } else {
        ticks(low.im, high.im, 6.0)
    };
    for (place, &y) in levels.iter().enumerate() {
        if chart.logarithmic && y < high.im - 0.5 && rect.size().im / decades > 30.0 {
            pen.lines((2..10).map(|k| across(y + f64::from(k).log10())), GRID.faded(0.6).line(1.0));
        }
        pen.lines([across(y)], FAINT.faded(0.6).line(1.0));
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
            pen.text(frame.pixel(c64(low.re, y)) - 6.0, &text, small.right());
        }
    }
    for x in
        ticks(low.re, high.re, rect.size().re / 42.0).into_iter().filter(|x| !chart.whole || x.fract() == 0.0)
    {
        let foot = frame.pixel(c64(x, low.im));
        pen.line(foot, foot + c64(0.0, 4.0), FAINT.line(1.0));
        pen.text(foot + c64(0.0, 13.0), tick_text(x), NUMBER);
    }
    pen.text(rect.at(0.5, 1.0) + c64(0.0, 31.0), &chart.x_name, small.size(13.0));
    pen.text(c64(9.0, rect.centre().im), &chart.y_name, small.size(13.0).upright());
}

/// Draws a series, and returns points along what shows of it.
fn curve<'a>(pen: &mut Pen, crowding: &Crowding<'a>, series: &'a Series) -> Vec<C64> {
    let (frame, stroke) = (crowding.frame, series.stroke());
    let (pixel, colour) = (|x: f64, y: f64| crowding.pixel(x, y), stroke.colour);
    let runs: Vec<Vec<C64>> =
        crowding.lines(series).iter().flat_map(|line| frame.rect.clip_path(line)).collect();
    runs.iter().for_each(|run| pen.path(run.iter().copied(), stroke));
    let mut shown: Vec<C64> = runs.iter().flat_map(|run| run.windows(2)).flat_map(along).collect();
    let with_marker =
        |mark: &&Mark| series.role != Role::Theory && frame.rect.shrunk(-0.5).contains(pixel(mark.x, mark.y));
    for mark in series.marks.iter().filter(with_marker) {
        let at = pixel(mark.x, mark.y);
        if crowding.shows(series, mark) {
            let bar = mark
                .interval
                .and_then(|(low, high)| frame.rect.clip(pixel(mark.x, low), pixel(mark.x, high)));
            pen.lines(bar, colour.line(1.3));
            marker(
                pen,
                at,
                (!mark.bound).then_some(series.shape),
                colour,
                mark.counted || series.is_hollow(),
            );
        }
        if mark.capped {
            pen.text(at - c64(0.0, 12.0), "cap", BAD.faded(colour.alpha).text().size(11.0).bold().minor());
        }
        if shown.is_empty() {
            shown.push(at);
        }
    }
    shown
}

/// Points of a segment, a few pixels apart.
fn along(ends: &[C64]) -> impl Iterator<Item = C64> {
    let count = (abs(ends[1] - ends[0]) / 6.0).ceil();
    (0..count as u32).map(move |k| ends[0] + (ends[1] - ends[0]) * f64::from(k) / count)
}
