//! Error rates that can be worked out without simulation.

pub mod coherent;
pub mod convolutional;
pub mod design;
pub mod differential;
pub mod diversity;
pub mod gamma;
pub mod lattice;
pub(crate) mod one_sided;
pub mod pairwise;

use crate::settings::common::Plot;
use crate::settings::{Guide, Kind, Value};
use crate::simulation::Curve;
use crate::{Plan, Settings};
use std::f64::consts::{FRAC_1_SQRT_2, PI};
use std::sync::OnceLock;

/// A line of theory for one curve.
#[derive(Clone, Debug, PartialEq)]
pub struct Line {
    /// Its name on the chart.
    pub label: String,
    /// What it is to its curve.
    pub guide: Guide,
    /// The chart that it belongs on.
    pub plot: Plot,
    /// Places on the axis, rising, each with its value.
    pub points: Vec<(f64, f64)>,
}

/// The lines of theory of each curve, across the places where it has points.
pub fn for_plan(plan: &Plan) -> Vec<Vec<Line>> {
    plan.curves.iter().map(|curve| lines(&plan.settings, curve)).collect()
}

fn lines(settings: &Settings, curve: &Curve) -> Vec<Line> {
    let mut places: Vec<f64> = curve.points.iter().map(|point| point.0).collect();
    places.sort_by(f64::total_cmp);
    if let (Kind::Real { .. }, [first, .., last]) = (settings.axis().kind, &places[..]) {
        places = (0..=40).map(|k| first + (last - first) * f64::from(k) / 40.0).collect();
    }
    let mut lines: Vec<Line> = Vec::new();
    for x in places {
        for Value { label, guide, plot, value } in
            (settings.lab().theory)(&settings.at(&curve.spec, x), &curve.spec.detector)
        {
            match lines.iter_mut().find(|line| line.label == label) {
                Some(line) => line.points.push((x, value)),
                None => lines.push(Line { label, guide, plot, points: vec![(x, value)] }),
            }
        }
    }
    lines
}

/// The chance that a standard Gaussian exceeds `x`.
pub fn q(x: f64) -> f64 {
    libm::erfc(x * FRAC_1_SQRT_2) / 2.0
}

/// The integral of a smooth `f` from `from` to `to`, by the 40-point Gauss–Legendre rule.
pub(crate) fn integrate(from: f64, to: f64, f: impl Fn(f64) -> f64) -> f64 {
    static RULE: OnceLock<Vec<(f64, f64)>> = OnceLock::new();
    let (middle, half) = ((from + to) / 2.0, (to - from) / 2.0);
    RULE.get_or_init(|| gauss_legendre(40))
        .iter()
        .map(|(node, weight)| weight * f(middle + half * node))
        .sum::<f64>()
        * half
}

/// The roots of the Legendre polynomial by Newton's method, each with its weight.
fn gauss_legendre(order: u32) -> Vec<(f64, f64)> {
    let n = f64::from(order);
    let value_and_slope = |x: f64| {
        let step = |(p, before): (f64, f64), k: f64| (((2.0 * k - 1.0) * x * p - (k - 1.0) * before) / k, p);
        let (p, before) = (2..=order).map(f64::from).fold((x, 1.0), step);
        (p, n * (x * p - before) / (x * x - 1.0))
    };
    let root = |k: u32| {
        let newton = |x: f64, _| x - value_and_slope(x).0 / value_and_slope(x).1;
        let x = (0..6).fold(libm::cos(PI * (f64::from(k) + 0.75) / (n + 0.5)), newton);
        (x, 2.0 / ((1.0 - x * x) * value_and_slope(x).1.powi(2)))
    };
    (0..order).map(root).collect()
}
