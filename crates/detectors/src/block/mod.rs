//! Block noncoherent detection: find x from y = hx + n when the gain h is unknown.
//!
//! The best block maximises the metric |xᴴy|² / ‖x‖² (Ryan, Collings, Clarkson, "GLRT-Optimal
//! Noncoherent Lattice Decoding", eq. 4). It is the rounding of λy for some inverse gain λ, so each
//! search is a way to visit values of λ.
//!
//! ```
//! use voronoi_detectors::{Constellation, c64};
//! use voronoi_detectors::block::{Method, Search, metric};
//! let qam = Constellation::named("qam16").unwrap();
//! let y = [c64(-0.1076, -0.4728), c64(-0.7002, -0.0968), c64(-1.1228, 0.4955)];
//! let mut search = Search::new(qam);
//! let x = search.detect(Method::Sweep, &y, &mut ());
//! assert!((metric(qam, x, &y) - 2.194097).abs() < 1e-6);
//! ```

pub mod ambiguity;
mod brute;
mod crossings;
mod disc;
mod discs;
mod dispatch;
mod grid;
mod line;
mod lines;
pub mod parity;
pub mod partition;
mod polygons;
mod qbr;
mod rays;
mod rivals;
mod search;
mod short;
mod step;
mod sweep;
mod tiles;
mod walk;

pub use line::coordinate_bound;
pub use search::Search;
pub use step::{GridWall, Origin, Step};

use crate::complex::{C64, unit_scale};
use crate::constellation::{Constellation, Shape, Symbol};

/// A way to search for the best block.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    /// Exact for PAM with real samples: one walk along the real λ axis.
    Line,
    /// Exact for any constellation: a walk just beyond each boundary.
    Sweep,
    /// Exact for PAM and QAM: two probes at each vertex.
    Polygons,
    /// For QAM, walks along this many lines. For PAM, along one line at the estimated phase.
    Lines(usize),
    /// For hexagonal codes: walks along this many rays, each until a symbol leaves the code.
    Rays(usize),
    /// For PAM and QAM: a fixed grid of gains that suits unit-power Rayleigh fading.
    Grid,
    /// For PAM and QAM: every sequence of amplitudes, at a few phases.
    Qbr,
    /// Every block.
    Brute,
}

impl Method {
    /// Whether the method always finds the best block.
    pub fn is_exact(self) -> bool {
        matches!(self, Self::Line | Self::Sweep | Self::Polygons | Self::Brute)
    }

    /// A rough count of the symbol updates that a block of `length` samples costs.
    pub fn effort(self, constellation: &Constellation, length: usize) -> f64 {
        let (t, size) = (length as f64, constellation.points().len() as f64);
        let crossings = t * if constellation.is_real() { size } else { 2.0 * size.sqrt() };
        match self {
            Self::Line => crossings,
            Self::Lines(_) if constellation.is_real() => crossings,
            Self::Lines(count) | Self::Rays(count) => count as f64 * crossings,
            Self::Sweep if constellation.family() == Some(Shape::Psk) => 6.0 * t,
            Self::Sweep if constellation.axis().is_none() => 6.0 * size * t * t,
            Self::Sweep => crossings * crossings / 3.0,
            Self::Polygons | Self::Grid => t * grid::estimates(constellation, length) as f64 / 2.0,
            Self::Qbr => t * qbr::candidates(constellation, length) / 4.0,
            Self::Brute => size.powi(length as i32) / 4.0,
        }
    }
}

/// α = xᴴy and β = ‖x‖².
#[inline]
pub fn correlate(
    constellation: &Constellation,
    x: &[Symbol],
    y: impl IntoIterator<Item = C64>,
) -> (C64, f64) {
    x.iter().zip(y).fold((C64::ZERO, 0.0), |(alpha, beta), (&symbol, sample)| {
        let point = constellation.point(symbol);
        (alpha + point.conj() * sample, beta + point.norm_sqr())
    })
}

/// The metric |xᴴy|² / ‖x‖²: the energy of y that the block x explains.
pub fn metric(constellation: &Constellation, x: &[Symbol], y: &[C64]) -> f64 {
    let scale = unit_scale(y.iter().flat_map(|z| [z.re, z.im]));
    let (alpha, beta) = correlate(constellation, x, y.iter().map(|z| z * scale));
    explained(alpha, beta) / scale / scale
}

/// |α|² / β. A block of zeros explains nothing.
fn explained(alpha: C64, beta: f64) -> f64 {
    if beta > 0.0 { alpha.norm_sqr() / beta } else { 0.0 }
}

/// The inverse of the gain that fits x to y best (eq. 3), or 0 if that gain is 0.
pub fn best_lambda(constellation: &Constellation, x: &[Symbol], y: &[C64]) -> C64 {
    let (alpha, beta) = correlate(constellation, x, y.iter().copied());
    inverse_gain(alpha, beta)
}

fn inverse_gain(alpha: C64, beta: f64) -> C64 {
    if alpha.norm_sqr() > 0.0 { beta / alpha } else { C64::ZERO }
}

/// The block nearest λy, symbol by symbol. With λ = 1/h this is the coherent detector.
pub fn round<'a>(
    constellation: &'a Constellation,
    lambda: C64,
    y: &'a [C64],
) -> impl Iterator<Item = Symbol> + 'a {
    y.iter().map(move |&sample| constellation.nearest(lambda * sample))
}

/// The place of the sample of greatest modulus.
#[inline]
pub fn largest_sample(y: &[C64]) -> usize {
    (1..y.len()).fold(0, |largest, t| if y[t].norm_sqr() > y[largest].norm_sqr() { t } else { largest })
}
