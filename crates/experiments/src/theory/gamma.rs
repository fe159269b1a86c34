//! The Gamma distribution of scale 1, which sums of squared Gaussians follow.

/// The density at `x`.
pub fn density(shape: f64, x: f64) -> f64 {
    if x > 0.0 { libm::exp((shape - 1.0) * libm::log(x) - x - libm::lgamma(shape)) } else { 0.0 }
}

/// The chances of falling below `x` and above it. Each is accurate far into its tail.
pub fn tails(shape: f64, x: f64) -> (f64, f64) {
    let front = density(shape, x) * x;
    if x < shape + 1.0 {
        let terms = (1..)
            .scan(1.0 / shape, |term, k| Some(std::mem::replace(term, *term * x / (shape + f64::from(k)))));
        let below = front * terms.take_while(|&term| term > 1e-19).sum::<f64>();
        return (below, 1.0 - below);
    }
    // Legendre's continued fraction, from the bottom up.
    let level = |rest: f64, k: f64| x + 2.0 * k - 1.0 - shape - k * (k - shape) / rest;
    let above = front / (1..=80).rev().map(f64::from).fold(x + 161.0 - shape, level);
    (1.0 - above, above)
}

/// The value that it falls below with this chance.
pub fn lower_quantile(shape: f64, chance: f64) -> f64 {
    solve(|x| tails(shape, x).0 < chance)
}

/// The value that it exceeds with this chance.
pub fn upper_quantile(shape: f64, chance: f64) -> f64 {
    solve(|x| tails(shape, x).1 > chance)
}

/// Bisection on a log scale, for the place where `too_small` stops holding.
fn solve(too_small: impl Fn(f64) -> bool) -> f64 {
    let halve = |(low, high): (f64, f64), _| {
        let middle = (low * high).sqrt();
        if too_small(middle) { (middle, high) } else { (low, middle) }
    };
    (0..48).fold((1e-40, 1e4), halve).0
}

/// The chance that one of two such variables of the same shape is under the share `t` ≤ 1/2 of their sum: the
/// regularised incomplete beta function I_t(shape, shape).
pub(crate) fn symmetric_beta(shape: f64, t: f64) -> f64 {
    let front =
        libm::exp(shape * libm::log(t * (1.0 - t)) + libm::lgamma(2.0 * shape) - 2.0 * libm::lgamma(shape))
            / shape;
    let terms = (0..).map(f64::from).scan(1.0, |term, k| {
        Some(std::mem::replace(term, *term * t * (2.0 * shape + k) / (shape + 1.0 + k)))
    });
    front * terms.take_while(|&term| term > 1e-17).sum::<f64>()
}
