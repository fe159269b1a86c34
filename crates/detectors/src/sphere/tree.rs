//! What every search shares: the triangular problem, the path being tried, and the best point so far.

use super::{MOST_DIMENSIONS, Step};
use crate::observer::Observer;
use wide::f64x4;

pub(super) type Vector = [f64; MOST_DIMENSIONS];

/// The real problem ‖z − Rx‖², with R upper triangular.
#[derive(Clone, Debug)]
pub(super) struct Triangle {
    /// The columns of R. What lies below the diagonal is 0.
    pub columns: Vec<Vector>,
    pub z: Vector,
    /// 1/r_kk, or 0 where r_kk is 0.
    inverses: Vector,
}

impl Triangle {
    pub fn empty() -> Self {
        Self { columns: Vec::new(), z: [0.0; MOST_DIMENSIONS], inverses: [0.0; MOST_DIMENSIONS] }
    }

    /// n, the number of real dimensions.
    #[inline]
    pub fn dimensions(&self) -> usize {
        self.columns.len()
    }

    /// r_kk.
    #[inline]
    pub fn diagonal(&self, k: usize) -> f64 {
        self.columns[k][k % MOST_DIMENSIONS]
    }

    /// Whether column k lies in the span of those before it, but for rounding.
    pub fn is_dependent(&self, k: usize) -> bool {
        self.columns[k][..=k].iter().any(|entry| self.diagonal(k) <= 1e-11 * entry.abs())
    }

    pub fn invert_diagonal(&mut self) {
        for (k, column) in self.columns.iter().enumerate() {
            self.inverses[k] = if column[k] == 0.0 { 0.0 } else { 1.0 / column[k] };
        }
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
    /// For each dimension, z less the columns after it times their levels.
    remainders: Box<[Vector; MOST_DIMENSIONS]>,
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
    pub above: f64,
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
            remainders: Box::new([zeros; MOST_DIMENSIONS]),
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

    /// Goes down to `dimension` from the one after it, whose level is the last that was tried.
    #[inline(always)]
    pub fn fork(&mut self, dimension: usize, above: f64) -> Fork {
        let (top, k) = (self.top(), dimension % MOST_DIMENSIONS);
        self.effort.flops += 2 * (top - k) as u64 + 1;
        if k == top {
            self.remainders[k][..=top].copy_from_slice(&self.triangle.z[..=top]);
        } else {
            // The loop runs past what is needed: a count that never varies costs no wrong guesses.
            let (here, after) = self.remainders[k..].split_at_mut(1);
            let sources =
                after[0].as_chunks::<4>().0.iter().zip(self.triangle.columns[k + 1].as_chunks::<4>().0);
            let level = f64x4::splat(self.x[k + 1]);
            for (target, (&before, &column)) in
                here[0].as_chunks_mut::<4>().0[..top.div_ceil(4)].iter_mut().zip(sources)
            {
                *target = (f64x4::from_array(before) - f64x4::from_array(column) * level).to_array();
            }
        }
        let (remainder, diagonal) = (self.remainders[k][k], self.triangle.diagonal(k));
        Fork { dimension: k, centre: remainder * self.triangle.inverses[k], remainder, diagonal, above }
    }

    /// Tries a level, and gives the metric so far if that is inside the sphere. A whole point inside
    /// becomes the best, and the sphere shrinks to it.
    #[inline(always)]
    pub fn visit(&mut self, fork: &Fork, level: f64, observer: &mut impl Observer<Step>) -> Option<f64> {
        let metric = fork.metric(level);
        let (kept, Fork { dimension, centre, .. }) = (metric < self.bound, *fork);
        self.effort.nodes += 1;
        self.x[dimension % MOST_DIMENSIONS] = level;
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
    /// Whole numbers, since browsers choose between those without a branch.
    level: i32,
    /// From `level` to the next odd number on the other side of the centre.
    jump: i32,
}

impl ZigZag {
    #[inline]
    pub fn new(centre: f64, peak: f64) -> Self {
        let below = (centre.floor() as i32).min(peak as i32).max(-peak as i32);
        Self { level: below | 1, jump: (below & 1) * 4 - 2 }
    }

    #[inline]
    pub fn level(self) -> f64 {
        self.level.into()
    }

    /// Moves to the next level, if there is one.
    #[inline]
    pub fn advance(&mut self, peak: f64) -> bool {
        let step = |Self { level, jump }| Self { level: level + jump, jump: -jump - 2 * jump.signum() };
        *self = step(*self);
        *self = if self.level.abs() > peak as i32 { step(*self) } else { *self };
        self.level.abs() <= peak as i32
    }
}

#[inline]
pub(super) fn nearest_odd(value: f64) -> f64 {
    2.0 * (0.5 * value).floor() + 1.0
}
