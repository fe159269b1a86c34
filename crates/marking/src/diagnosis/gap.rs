//! How far a curve lies from ours, where no cause explains it.

use super::fit::Fit;
use super::oracle::{Effort, Oracle, Wait};
use super::points::Point;
use super::sieve::Tested;
use voronoi_experiments::settings::common::SNR;
use voronoi_experiments::settings::{significant, write};

/// A sentence on the gap between the points and our `plain` curve.
pub(super) fn describe(oracle: &mut Oracle, plain: &Tested, points: &[Point]) -> Result<String, Wait> {
    let is_snr = oracle.settings.axis().key == SNR.name();
    // A rate of 0 has no distance in decibels, so one that is itself too low is named instead.
    let worst = worst_point(plain, points).filter(|worst| worst.0.rate == 0.0 || !is_snr);
    let mut gaps = if is_snr && worst.is_none() { gaps(oracle, plain, points)? } else { Vec::new() };
    gaps.sort_by(f64::total_cmp);
    if let [least, .., most] | [least @ most] = gaps[..]
        && let middle = gaps[gaps.len() / 2]
        && middle.abs() >= 0.05
    {
        return Ok(in_decibels(least, middle, most));
    }
    Ok(worst_point(plain, points).map_or("It differs from ours.".into(), |(point, ours)| {
        let place = if is_snr {
            format!("{} dB", write(point.x))
        } else {
            format!("{} {}", oracle.settings.axis().key, write(point.x))
        };
        let ours = if ours > 0.0 {
            format!("ours is {}", significant(ours, 3))
        } else {
            "we found no errors".into()
        };
        format!("At {place} its rate is {}, where {ours}.", significant(point.rate, 3))
    }))
}

/// The gaps of a curve in words. They are positive where it is worse.
fn in_decibels(least: f64, middle: f64, most: f64) -> String {
    let side = if middle > 0.0 { "worse" } else { "better" };
    let (near, far) = if middle > 0.0 { (least, most) } else { (-most, -least) };
    if most - least <= 0.5 + 0.2 * middle.abs() {
        format!("It is {:.1} dB {side} than ours.", middle.abs())
    } else if near >= 0.15 {
        format!("It is {near:.1} to {far:.1} dB {side} than ours.")
    } else if near > -0.5 {
        format!("It is up to {far:.1} dB {side} than ours.")
    } else {
        format!("It crosses ours, from {:.1} dB better to {most:.1} dB worse.", -least)
    }
}

/// The point that fits worst, with our rate there.
fn worst_point(plain: &Tested, points: &[Point]) -> Option<(Point, f64)> {
    let each = points.iter().zip(&plain.rates).filter_map(|(point, ours)| {
        Some((Fit::of(&[*point], &[*ours]).squares(), *point, ours.as_ref()?.rate))
    });
    each.max_by(|a, b| a.0.total_cmp(&b.0)).map(|worst| (worst.1, worst.2))
}

/// How many decibels each point lies to the right of where our curve has its rate.
fn gaps(oracle: &mut Oracle, plain: &Tested, points: &[Point]) -> Result<Vec<f64>, Wait> {
    let (step, reach, most) = if plain.is_exact() { (0.5, 25.0, 200.0) } else { (2.0, 10.0, 24.0) };
    let (from, to) = (points[0].x - reach, points[points.len() - 1].x + reach);
    let step = f64::max(step, (to - from) / most);
    let mut grid: Vec<f64> =
        (0..=((to - from) / step) as u32).map(|k| from.round() + step * f64::from(k)).collect();
    // At their own places we have better rates already.
    grid.retain(|x| points.iter().all(|point| (point.x - x).abs() > 0.45 * step));
    let rates = oracle.rates(&plain.hypothesis, &grid, 0.0, Effort::shared(1000, 4e8, grid.len()));
    oracle.ready()?;
    let all = grid.into_iter().zip(&rates).chain(points.iter().map(|point| point.x).zip(&plain.rates));
    let mut known: Vec<(f64, f64)> =
        all.filter_map(|(x, ours)| Some((x, ours.filter(|ours| ours.errors() >= 10.0)?.rate))).collect();
    known.sort_by(|a, b| a.0.total_cmp(&b.0));
    Ok(points.iter().filter_map(|point| Some(point.x - crossing(&known, point.rate)?)).collect())
}

/// Where a curve falls through `rate`, by a straight line on the log scale.
fn crossing(curve: &[(f64, f64)], rate: f64) -> Option<f64> {
    let pair = curve.windows(2).find(|pair| pair[0].1 >= rate && rate > pair[1].1)?;
    let slope = libm::log(pair[0].1 / pair[1].1) / (pair[1].0 - pair[0].0);
    // On a floor, or near one half, the least scatter is many decibels.
    (slope > 0.04).then(|| pair[0].0 + libm::log(pair[0].1 / rate) / slope)
}
