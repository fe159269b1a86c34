//! Sets of points to start a design from. In each, point i carries the bits of i.

use super::named::Named;
use std::f64::consts::{FRAC_PI_4, TAU};
use voronoi_detectors::complex::cis;
use voronoi_detectors::constellation::{GrayLabels, gray};
use voronoi_detectors::{C64, c64};

/// The outer ring's radius over the inner's, as DVB-S2 has it for codes of rate 3/4.
const RING_RATIO: f64 = 2.85;

fn by_label(mut labelled: Vec<(u8, C64)>) -> Vec<C64> {
    labelled.sort_by_key(|pair| pair.0);
    // Six decimals keep a link short.
    let tidy = |part: f64| (part * 1e6).round() / 1e6 + 0.0;
    labelled.into_iter().map(|(_, point)| c64(tidy(point.re), tidy(point.im))).collect()
}

/// A named set, with its Gray labels if it has any.
pub fn named(name: Named) -> Vec<C64> {
    let (constellation, labels) = (name.constellation(), GrayLabels::of(name.constellation()));
    by_label(
        constellation
            .symbols()
            .map(|x| (labels.as_ref().map_or(x, |labels| labels.label(x)), constellation.point(x)))
            .collect(),
    )
}

fn rectangle(across: u8, up: u8) -> impl Iterator<Item = (u8, C64)> {
    let level = |index: u8, count: u8| f64::from(2 * index + 1) - f64::from(count);
    (0..across).flat_map(move |i| {
        (0..up).map(move |q| (gray(i) * up + gray(q), c64(level(i, across), level(q, up))))
    })
}

/// 8-QAM: four levels by two.
pub fn qam8() -> Vec<C64> {
    by_label(rectangle(4, 2).collect())
}

/// Cross QAM of 2·`side`² points: a Gray rectangle, with its outer columns folded above and below it.
pub fn cross(side: u8) -> Vec<C64> {
    let edge = 1.5 * f64::from(side);
    let fold = |z: C64| {
        if z.re.abs() < edge {
            z
        } else {
            c64(z.im.abs().copysign(z.re), (2.0 * edge - z.re.abs()).copysign(z.im))
        }
    };
    by_label(rectangle(2 * side, side).map(|(label, point)| (label, fold(point))).collect())
}

/// 16-APSK: rings of 4 and 12. The low two bits give the quadrant.
pub fn apsk16() -> Vec<C64> {
    let quadrant = [
        cis(FRAC_PI_4) * RING_RATIO,
        cis(TAU / 24.0) * RING_RATIO,
        cis(5.0 * TAU / 24.0) * RING_RATIO,
        cis(FRAC_PI_4),
    ];
    let mirrored = |z: C64| [z, z.conj(), -z.conj(), -z];
    by_label((0..16).zip(quadrant.into_iter().flat_map(mirrored)).collect())
}

/// The set that a design of `size` points is measured against, with its name.
pub fn standard(size: usize) -> (String, Vec<C64>) {
    let square = |name: Named| (name.choice().1.into(), named(name));
    match size {
        4 => square(Named::Qam4),
        16 => square(Named::Qam16),
        64 => square(Named::Qam64),
        256 => square(Named::Qam256),
        32 | 128 => (format!("cross {size}-QAM"), cross((size / 2).isqrt() as u8)),
        _ => (format!("{size}-PSK"), (0..size).map(|k| cis(TAU * k as f64 / size as f64)).collect()),
    }
}
