//! The branch metrics. With r = x·c* for the new sample and symbol, most are
//! strength(A + r) − strength(A) − (the symbol's energy)/2.

use super::Scheme;
use crate::complex::C64;
use std::f64::consts::TAU;

/// What a path is scored by. Equation numbers are the paper's.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Metric {
    /// The samples come with their phase removed: Re r − |c|²/2.
    Coherent,
    /// Eq. 8, with strength |A|. With several taps it is eq. 20, where the channel's output stands for c.
    Magnitude,
    /// Eq. 9 times σ²/2, with strength σ² ln I₀(2|A|/σ²)/2 for this noise power σ².
    Bessel(f64),
    /// Eq. 12, for PSK, with strength |A|²/2.
    Correlation,
    /// Eq. 19: eq. 8 after a matched filter, less the overlap with earlier symbols.
    Ungerboeck,
    /// For PSK: the metric of the whole window, |A + r|²/2, with nothing taken away.
    Raphaeli,
}

/// The settings of a Viterbi receiver.
#[derive(Clone, Debug, PartialEq)]
pub struct Receiver {
    /// The branch metric.
    pub metric: Metric,
    /// N, the channel symbols in the window, the new ones included.
    pub memory: usize,
    /// S, a power of two.
    pub states: usize,
    /// The channel's taps: `[1.0]` without intersymbol interference.
    pub taps: Vec<f64>,
}

impl Receiver {
    /// The taps' autocorrelation g at a lag.
    pub(super) fn overlap(&self, lag: usize) -> f64 {
        self.taps.iter().zip(&self.taps[lag..]).map(|(a, b)| a * b).sum()
    }

    /// The samples that the metric works on: those given, or for eq. 19 their matched filtering.
    pub fn filter<'a>(&'a self, samples: &'a [C64]) -> impl Iterator<Item = C64> + 'a {
        let taps = if self.metric == Metric::Ungerboeck { &self.taps[..] } else { &[1.0] };
        (0..samples.len()).map(move |n| taps.iter().zip(&samples[n..]).map(|(tap, z)| z * tap).sum())
    }

    /// The taps that turn symbols into what the filtered samples are compared with.
    pub fn shaping(&self) -> &[f64] {
        if self.metric == Metric::Ungerboeck { &[1.0] } else { &self.taps }
    }

    /// The terms r of one path, one for each channel symbol.
    pub fn terms(&self, scheme: &Scheme, samples: &[C64], inputs: &[u8]) -> Vec<C64> {
        let sent: Vec<C64> = scheme.encode(inputs).collect();
        let expected = |n: usize| {
            self.shaping().iter().zip(sent[..=n].iter().rev()).map(|(tap, c)| c * tap).sum::<C64>()
        };
        self.filter(samples).zip(0..sent.len()).map(|(x, n)| x * expected(n).conj()).collect()
    }
}

/// ln I₀(x) for x ≥ 0, to a relative 10⁻¹⁰, and finite wherever x is.
///
/// ```
/// use voronoi_detectors::sequence::ln_bessel_i0;
/// assert!((ln_bessel_i0(1.0) - 1.266_065_877_752_008_4_f64.ln()).abs() < 1e-12);
/// assert!((ln_bessel_i0(1000.0) - 995.627_308_889_869_5).abs() < 1e-9);
/// ```
#[inline]
pub fn ln_bessel_i0(x: f64) -> f64 {
    if x < 18.0 {
        let (quarter_square, mut term, mut sum) = (x * x / 4.0, 1.0, 0.0);
        for inverse_square in INVERSE_SQUARES {
            term *= quarter_square * inverse_square;
            sum += term;
            if term <= 1e-12 * sum {
                break;
            }
        }
        return libm::log1p(sum);
    }
    // The series of I₀(x)·√(2πx)/eˣ in 1/x.
    let ratios = [169.0 / 56.0, 121.0 / 48.0, 81.0 / 40.0, 49.0 / 32.0, 25.0 / 24.0, 9.0 / 16.0, 1.0 / 8.0];
    let inverse = 1.0 / x;
    let series = ratios.into_iter().fold(1.0, |sum, ratio| 1.0 + sum * ratio * inverse);
    x + 0.5 * libm::log(series * series * inverse / TAU)
}

const INVERSE_SQUARES: [f64; 32] = {
    let (mut all, mut k) = ([0.0; 32], 0);
    while k < all.len() {
        all[k] = 1.0 / ((k + 1) * (k + 1)) as f64;
        k += 1;
    }
    all
};
