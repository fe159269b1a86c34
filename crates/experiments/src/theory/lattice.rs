//! What Zhao and Giannakis derive for a channel of independent Gaussian gains.

use super::{gamma, integrate, q};
use std::f64::consts::{FRAC_PI_2, PI};
use voronoi_detectors::{C64, c64};

/// The largest step of the patterns that [`mean_patterns`] counts.
pub const LARGEST_STEP: i32 = 3;

/// The mean of each r_kk² once the columns are ordered by rising norm (Table I). Without ordering it is
/// `rx` − k, for k from 0.
pub fn ordered_diagonal(tx: usize, rx: usize, real: bool) -> Vec<f64> {
    // A squared norm is Gamma(rx), or for real gains twice Gamma(rx/2).
    let scale = if real { 2.0 } else { 1.0 };
    let shape = rx as f64 / scale;
    let (mut means, end) = (vec![0.0; tx], gamma::upper_quantile(shape, 1e-13).sqrt());
    // A mean is the area under the chance of exceeding x. With x = t² that is smooth enough for trapezia.
    let spacing = end / 400.0;
    for t in (1..400).map(|k| f64::from(k) * spacing) {
        let (below, above) = gamma::tails(shape, t * t);
        let (mut at_most, mut ways) = (0.0, 1.0);
        for (k, mean) in means.iter_mut().enumerate() {
            at_most += ways * below.powi(k as i32) * above.powi((tx - k) as i32);
            ways *= (tx - k) as f64 / (k + 1) as f64;
            *mean += at_most * 2.0 * t * spacing;
        }
    }
    // Euler and Maclaurin's correction at t = 0, then the share of a column outside the span of k others.
    let outside = |k: usize| 1.0 - (k as f64 / rx as f64).min(1.0);
    means.iter().enumerate().map(|(k, mean)| (mean + spacing * spacing / 6.0) * scale * outside(k)).collect()
}

/// The chance that a pattern of `shifts` is the right one: in each real dimension, that of the noise
/// carrying the centre so many cells away. A complex column gives one r_kk² to two dimensions.
pub fn pattern_probability(squared_diagonal: &[f64], shifts: &[i32], noise: f64) -> f64 {
    let in_cell = |(k, shift): (usize, &i32)| {
        let scale = (2.0 * squared_diagonal[k * squared_diagonal.len() / shifts.len()] / noise).sqrt();
        q(scale * f64::from(2 * shift.abs() - 1)) - q(scale * f64::from(2 * shift.abs() + 1))
    };
    shifts.iter().enumerate().map(in_cell).product()
}

/// N_av of section IV-D: the mean number of patterns c with Q(c) ≤ 4‖n‖², for unordered complex columns
/// and noise power `noise`. With as many receivers as transmitters the whole sum diverges, so it counts
/// only steps up to [`LARGEST_STEP`].
///
/// The sum of the paper's probabilities is taken inside their Laplace transforms, where it factors by
/// dimension, and one inverse transform then gives the total.
pub fn mean_patterns(tx: usize, rx: usize, noise: f64) -> f64 {
    let steps = || 0..=LARGEST_STEP;
    let quadrant = steps().skip(1).flat_map(|u| steps().map(move |v| f64::from(u * u + v * v)));
    let squares: Vec<f64> = quadrant.collect();
    // The transform, less the term of c = 0. Each pattern in the quadrant has four rotations.
    let transform = |w: C64| {
        let mut sums = vec![C64::ONE; tx];
        for square in &squares {
            let factor = (1.0 + w * (square / noise)).inv();
            let mut power = factor.powu((rx - tx) as u32) * 4.0;
            for sum in &mut sums {
                power *= factor;
                *sum += power;
            }
        }
        (sums.iter().product::<C64>() - 1.0) / ((1.0 - w).powu(rx as u32) * w)
    };
    // Through its least point on the real axis, the contour hardly oscillates.
    let heights = (1..20).map(|k| f64::from(k) / 20.0).map(|a| (transform(a.into()).re, a));
    let start = heights.min_by(|a, b| a.0.total_cmp(&b.0)).map_or(0.5, |least| least.1);
    let width = start.min(1.0 - start);
    let along =
        |angle: f64| transform(c64(start, width * libm::tan(angle))).re * width / libm::cos(angle).powi(2);
    1.0 + integrate(0.0, FRAC_PI_2, along) / PI
}
