//! What every search shares: the triangular problem, the path being tried, and the best point so far.

use super::{MOST_DIMENSIONS, Step};
use crate::observer::Observer;

pub(super) type Vector = [f64; MOST_DIMENSIONS];

/// The real problem ‖z − Rx‖², with R upper triangular.
#[derive(Clone, Debug)]
pub(super) struct Triangle {
    /// The rows of R. What lies below the diagonal is 0.
    pub rows: Vec<Vector>,
    pub z: Vector,
    /// 1/r_kk, or 0 where r_kk is 0.
    pub inverses: Vector,
}

impl Triangle {
    pub fn empty() -> Self {
        Self { rows: Vec::new(), z: [0.0; MOST_DIMENSIONS], inverses: [0.0; MOST_DIMENSIONS] }
    }

    /// n, the number of real dimensions.
    #[inline]
    pub fn dimensions(&self) -> usize {
        self.rows.len()
    }

    /// r_kk.
    #[inline]
    pub fn diagonal(&self, k: usize) -> f64 {
        self.rows[k][k]
    }

    pub fn resize(&mut self, dimensions: usize) {
        self.rows.resize(dimensions, [0.0; MOST_DIMENSIONS]);
    }

    pub fn invert_diagonal(&mut self) {
        for (k, row) in self.rows.iter().enumerate() {
            self.inverses[k] = if row[k] == 0.0 { 0.0 } else { 1.0 / row[k] };
        }
    }

    /// z_k, with the dimensions after k cancelled.
    #[inline]
    pub fn remainder(&self, k: usize, x: &Vector) -> f64 {
        let after = k + 1..self.dimensions();
        // The newest level comes last, so that the rest of the sum need not wait for it.
        self.rows[k][after.clone()].iter().zip(&x[after]).rev().fold(self.z[k], |left, (r, x)| left - r * x)
    }
}

/// The work of one search.
///
/// Flops follow one rule: a centre under j decided levels costs 2j + 1, and each node 5. The QR and
/// LLL's reduction are not counted, since they serve every vector sent over one channel.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Effort {
    /// The levels tried, kept or not.
    pub nodes: u64,
    /// The floating-point operations.
    pub flops: u64,
    /// The patterns that the probabilistic search examined.
    pub patterns: u64,
}

#[derive(Debug)]
pub(super) struct Tree {
    pub triangle: Triangle,
    /// The largest level.
    pub peak: f64,
    /// Squared lengths here are this many times those of the given y.
    pub squared_scale: f64,
    pub x: Vector,
    pub best: Vector,
    /// The metric that a point must beat: the squared radius of the sphere.
    pub bound: f64,
    pub found: bool,
    pub effort: Effort,
    pub cap: u64,
    pub capped: bool,
}

/// One dimension, with the levels above it chosen.
#[derive(Clone, Copy, Debug)]
pub(super) struct Fork {
    pub dimension: usize,
    pub centre: f64,
    remainder: f64,
    diagonal: f64,
    /// The metric of the levels above.
    above: f64,
}

impl Fork {
    /// The metric so far, were this level chosen.
    #[inline]
    pub fn metric(&self, level: f64) -> f64 {
        let miss = self.remainder - self.diagonal * level;
        self.above + miss * miss
    }
}

impl Tree {
    pub fn new(peak: f64, cap: u64) -> Self {
        let (triangle, zeros, effort) = (Triangle::empty(), [0.0; MOST_DIMENSIONS], Effort::default());
        Self {
            triangle,
            peak,
            squared_scale: 1.0,
            x: zeros,
            best: zeros,
            bound: 0.0,
            found: false,
            effort,
            cap,
            capped: false,
        }
    }

    pub fn reset(&mut self) {
        (self.bound, self.found, self.effort, self.capped) = (f64::INFINITY, false, Effort::default(), false);
    }

    pub fn top(&self) -> usize {
        self.triangle.dimensions() - 1
    }

    pub fn levels(&self) -> impl Iterator<Item = f64> + use<> {
        (-self.peak as i32..=self.peak as i32).step_by(2).map(f64::from)
    }

    #[inline]
    pub fn fork(&mut self, dimension: usize, above: f64) -> Fork {
        self.effort.flops += 2 * (self.top() - dimension) as u64 + 1;
        let remainder = self.triangle.remainder(dimension, &self.x);
        let (centre, diagonal) =
            (remainder * self.triangle.inverses[dimension], self.triangle.diagonal(dimension));
        Fork { dimension, centre, remainder, diagonal, above }
    }

    /// Tries a level, and gives the metric so far if that is inside the sphere. A whole point inside
    /// becomes the best, and the sphere shrinks to it.
    #[inline]
    pub fn visit(&mut self, fork: &Fork, level: f64, observer: &mut impl Observer<Step>) -> Option<f64> {
        let metric = fork.metric(level);
        let (kept, Fork { dimension, centre, .. }) = (metric < self.bound, *fork);
        self.effort.nodes += 1;
        self.x[dimension] = level;
        observer.see(false, || Step::Node { dimension, level, centre, metric: self.unscaled(metric), kept });
        if kept && dimension == 0 {
            let whole = ..=self.top();
            self.best[whole].copy_from_slice(&self.x[whole]);
            (self.bound, self.found) = (metric, true);
        }
        kept.then_some(metric)
    }

    /// Whether the search, which has more to try, must stop.
    #[inline]
    pub fn hits_cap(&mut self) -> bool {
        self.capped |= self.effort.nodes >= self.cap;
        self.capped
    }

    pub fn unscaled(&self, squared: f64) -> f64 {
        squared / self.squared_scale
    }
}

/// The odd numbers within ±`peak`, the nearest to a centre first.
#[derive(Clone, Copy, Debug)]
pub(super) struct ZigZag {
    pub level: f64,
    /// From `level` to the next odd number on the other side of the centre.
    jump: f64,
}

impl ZigZag {
    #[inline]
    pub fn new(centre: f64, peak: f64) -> Self {
        let level = nearest_odd(centre);
        let level = if level < peak { level } else { peak };
        let level = if level > -peak { level } else { -peak };
        Self { level, jump: 2f64.copysign(centre - level) }
    }

    /// Moves to the next level, if there is one.
    #[inline]
    pub fn advance(&mut self, peak: f64) -> bool {
        for _ in 0..2 {
            self.level += self.jump;
            self.jump = -self.jump - 2f64.copysign(self.jump);
            if self.level.abs() <= peak {
                return true;
            }
        }
        false
    }
}

#[inline]
pub(super) fn nearest_odd(value: f64) -> f64 {
    2.0 * (0.5 * value).floor() + 1.0
}
