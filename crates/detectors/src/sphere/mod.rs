//! Closest point search: find x from y = Hx + n when H is known (Zhao, Giannakis, "Reduced Complexity
//! Closest Point Decoding Algorithms for Random Lattices").
//!
//! With H = QR, the distance is a sum of one term for each real dimension, and each term depends only
//! on the dimensions after it. So the candidates form a tree, which is searched from the last dimension.
//!
//! ```
//! use voronoi_detectors::sphere::{Decoder, Method, Ordering};
//! use voronoi_detectors::{Constellation, c64};
//! let mut decoder = Decoder::new(Constellation::named("pam4").unwrap(), Ordering::Sorted, 1000);
//! let columns = [1.0, 0.2, 0.9, 0.5].map(|gain| c64(gain, 0.0));
//! decoder.load(&columns, &[c64(2.0, 0.0), c64(0.2, 0.0)]);
//! decoder.search(Method::SchnorrEuchner(f64::INFINITY), &mut ());
//! assert_eq!(decoder.decision().collect::<Vec<_>>(), [c64(3.0, 0.0), c64(-1.0, 0.0)]);
//! ```

mod brute;
mod closer;
mod decoder;
mod fincke_pohst;
mod k_best;
mod layered;
pub mod linear;
mod lll;
mod nulling;
mod probabilistic;
mod qr;
mod schnorr_euchner;
mod soft;
mod tree;

pub use decoder::Decoder;
pub use k_best::Candidate;
pub use layered::{Layer, Thresholds};
pub use qr::Ordering;
pub use tree::Effort;

use crate::complex::C64;

/// The most real dimensions.
pub const MOST_DIMENSIONS: usize = 64;

/// A way to search. Its squared lengths are in the units of the given y.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Method {
    /// Exact: depth first, nearest level first. If its first point lies beyond this squared radius, which
    /// may be infinite, it looks inside that first.
    SchnorrEuchner(f64),
    /// Exact: depth first, lowest level first, from a sphere of this squared radius.
    FinckePohst(f64),
    /// Nulling and cancelling: the nearest level in each dimension, with no way back.
    Nulling,
    /// The closest point of the whole lattice, found in a reduced basis and then clamped.
    Lll,
    /// Exact: corrections to nulling and cancelling, the most probable first.
    Probabilistic,
    /// Corrections in up to two of the doubtful dimensions, until a point is near enough.
    Layered(Thresholds),
    /// Every point.
    Brute,
}

impl Method {
    /// Whether a search that runs to its end always finds the closest point.
    pub fn is_exact(self) -> bool {
        !matches!(self, Self::Nulling | Self::Lll | Self::Layered(_))
    }
}

/// How a search ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    /// It ran to its end.
    Complete,
    /// It hit the work cap, and gives the best point that it had.
    Capped,
    /// The columns span no lattice of full rank, so there was no basis to reduce. The decision is that
    /// of nulling and cancelling.
    Dependent,
}

/// One step of a search. Squared lengths are in the units of the given y.
#[derive(Clone, Debug, PartialEq)]
pub enum Step {
    /// A level is tried in one dimension, under the last node kept in the dimension after it.
    Node {
        /// From n − 1 at the top of the tree down to 0.
        dimension: usize,
        /// The level.
        level: f64,
        /// The value that would add nothing to the metric.
        centre: f64,
        /// The metric so far.
        metric: f64,
        /// Whether the search goes on below it, or takes it as the best point.
        kept: bool,
    },
    /// The search starts from the top with this squared radius.
    Sphere(f64),
    /// The probabilistic search takes the next pattern.
    Pattern {
        /// How many levels it moves each dimension.
        shifts: Vec<i32>,
        /// Q(c).
        cost: f64,
        /// Whether the cost is within four times the best metric. If not, the search stops.
        within: bool,
    },
    /// The layered search starts on the patterns that correct this many dimensions.
    Tier(usize),
    /// LLL changes the basis.
    Basis {
        /// Whether two columns changed places; if not, one was shortened.
        swapped: bool,
        /// Each new column as whole multiples of the old ones.
        columns: Vec<Vec<f64>>,
    },
    /// LLL has the closest point of the whole lattice, with these levels.
    Unclamped(Vec<f64>),
}

/// ‖y − Hx‖², with H given column after column.
#[inline]
pub fn metric(h: &[C64], y: &[C64], x: &[C64]) -> f64 {
    let miss = |row: usize| x.iter().enumerate().fold(y[row], |left, (k, x)| left - h[k * y.len() + row] * x);
    (0..y.len()).map(|row| miss(row).norm_sqr()).sum()
}
