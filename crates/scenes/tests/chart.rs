//! The chart as plotters draws it, read from what the pen has recorded.

use voronoi_detectors::c64;
use voronoi_experiments::Settings;
use voronoi_scenes::chart::{Chart, Mark, Role, Series, plot};
use voronoi_scenes::drawing::style::{BEST, Dash, Stroke};
use voronoi_scenes::drawing::{Pixel, Shape, Size, lettered};

const SIZE: Size = Size::new(420.0, 340.0);

fn chart(link: &str, role: Role, marks: impl IntoIterator<Item = Mark>) -> Chart {
    let mut chart = Chart::empty(&Settings::from_link(link).unwrap());
    let marks = marks.into_iter().collect();
    chart.add_fixed([Series { label: "curve".into(), role, colour: BEST, shape: 0, marks }]);
    chart
}

/// The texts but for the names of the curve and the axes: those under the plot, and those beside it.
fn numbers(chart: &Chart) -> [Vec<String>; 2] {
    let mut numbers = [Vec::new(), Vec::new()];
    for shape in plot::picture(chart, SIZE).shapes {
        if let Shape::Text { text, style, .. } = shape
            && style.size == 12.0
        {
            numbers[usize::from(style.anchor == 1.0)].push(text);
        }
    }
    numbers
}

fn lines(chart: &Chart, stroke: Stroke) -> Vec<Vec<Pixel>> {
    let runs = |shape| match shape {
        Shape::Paths { runs, paint, .. } if paint.stroke == Some(stroke) => runs,
        _ => Vec::new(),
    };
    plot::picture(chart, SIZE).shapes.into_iter().flat_map(runs).collect()
}

fn assert_near(drawn: &[Vec<Pixel>], wanted: [Pixel; 2]) {
    let is_near =
        |run: &[Pixel]| run.iter().zip(wanted).all(|(drawn, wanted)| (*drawn - wanted).length() < 0.15);
    assert!(matches!(drawn, [run] if run.len() == 2 && is_near(run)), "{drawn:?} for {wanted:?}");
}

#[test]
fn a_pinned_line_keeps_its_dash_and_both_colours_and_lies_where_clicks_are_read() {
    const DASH_DOT: Dash = &[10.0, 3.0, 2.0, 3.0];
    let points = [(1.3, 0.2), (17.7, 3e-5)];
    let chart = chart("lab=line", Role::Pinned(DASH_DOT), points.map(Mark::plain));
    let wanted = points.map(|(x, y)| plot::frame(&chart, SIZE).pixel(c64(x, f64::log10(y))));
    assert_near(&lines(&chart, chart.series[0].stroke()), wanted);
}

#[test]
fn a_line_leaves_the_axes_at_its_true_angle() {
    let chart = chart("lab=line", Role::Live, [(0.0, 1e-10), (20.0, 1e-50)].map(Mark::plain));
    let wanted = [c64(0.0, -10.0), c64(10.0, -30.0)].map(|world| plot::frame(&chart, SIZE).pixel(world));
    assert_near(&lines(&chart, chart.series[0].stroke()), wanted);
}

#[test]
fn an_interval_from_zero_reaches_the_foot_of_the_axes() {
    let mark = Mark { interval: Some((0.0, 0.1)), ..Mark::plain((10.0, 0.02)) };
    let chart = chart("lab=line", Role::Live, [mark]);
    let wanted = [c64(10.0, -2.0), c64(10.0, -1.0)].map(|world| plot::frame(&chart, SIZE).pixel(world));
    assert_near(&lines(&chart, BEST.line(1.3)), wanted);
}

#[test]
fn axes_have_round_numbers_whatever_they_must_hold() {
    let of = |link, points: &[(f64, f64)]| {
        numbers(&chart(link, Role::Live, points.iter().copied().map(Mark::plain))).map(|all| all.join(" "))
    };
    assert_eq!(of("lab=line&sweep=0:5:20", &[(0.0, 2e-3)]), ["0 5 10 15 20", "10⁻³ 10⁻² 10⁻¹ 1"]);
    assert_eq!(of("lab=line&sweep=5", &[])[0], "4 4.5 5 5.5 6");
    assert_eq!(of("lab=line&axis=block&sweep=2,3,4", &[(2.0, 1e-40)]), ["2 3 4", "10⁻³⁰ 10⁻²⁹"]);
    assert_eq!(of("lab=line&axis=block&sweep=3", &[])[0], "2 3 4");
    assert_eq!(of("lab=line&sweep=5", &[(5.0 + 1e-15, 0.1)])[0], "4 4.5 5 5.5 6");
    assert!(of("lab=line", &[(5.0, 1e-25), (1e300, 0.1)])[1].starts_with("10⁻²⁶ 10⁻²⁴"));
    assert_eq!(of("lab=sphere&plot=exponent", &[(5.0, 2.2), (9.0, 3.9)])[1], "2 2.5 3 3.5 4");
    assert_eq!(of("lab=sphere&plot=exponent", &[(5.0, 2.6), (9.0, 3.3)])[1], "2.6 2.8 3 3.2 3.4");
}

#[test]
fn a_curves_name_leaves_the_upper_bounds_of_another_in_sight() {
    for height in (10..40).map(|tenths| -0.1 * f64::from(tenths)) {
        let bounds = (5..=20).map(|x| (f64::from(x), 10f64.powf(height)));
        let marks = bounds.clone().map(|point| Mark { bound: true, ..Mark::plain(point) });
        let mut chart =
            chart("lab=line&sweep=0:1:20", Role::Live, [(0.0, 0.1), (20.0, 1e-3)].map(Mark::plain));
        let other = Series { label: "other".into(), shape: 1, marks: marks.collect(), ..chart.series[0] };
        chart.add_fixed([other]);
        let name = plot::picture(&chart, SIZE).shapes.into_iter().find_map(|shape| match shape {
            Shape::Text { at, text, style } if text == "curve" => Some(lettered(at, &text, style)),
            _ => None,
        });
        for (x, _) in bounds {
            let marker = plot::frame(&chart, SIZE).pixel(c64(x, height));
            assert!(!name.unwrap().shrunk(-4.0).contains(marker), "{x} dB at 10^{height}");
        }
    }
}
