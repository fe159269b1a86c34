//! What every block search shares: scaled samples, scratch space and the best block so far.

use super::ambiguity::Representatives;
use super::crossings::Crossings;
use super::disc::Disc;
use super::rivals::Rivals;
use super::{Method, Origin, Step, correlate, explained, inverse_gain, largest_sample};
use crate::complex::{C64, unit_scale};
use crate::constellation::{Constellation, Symbol};
use crate::observer::Observer;

/// Tells the blocks of a code from the rest.
type Filter = fn(&[Symbol]) -> bool;

/// How far a long search has come. Its parts are rays, discs, or the walls of one sample.
#[derive(Clone, Copy, Debug)]
pub(super) struct Progress {
    ration: u64,
    pub parts_done: usize,
    /// The work at which this call stops, once it has begun a part.
    rest_at: Option<u64>,
    finished: bool,
}

impl Progress {
    pub fn begin_ration(&mut self) {
        (self.rest_at, self.finished) = (None, true);
    }
}

/// A block detector. Keep one for many blocks: the walking searches then allocate nothing.
#[derive(Clone, Debug)]
pub struct Search {
    /// The caller's, divided by `unit`.
    pub(super) constellation: Constellation,
    unit: f64,
    /// Sums kept along a walk leave a residue where the block is all zeros. Any other block has more.
    least_energy: f64,
    /// The samples times `scale`.
    pub(super) y: Vec<C64>,
    pub(super) scale: f64,
    /// The sample of greatest modulus in `y`.
    pub(super) largest: C64,
    /// A rotation applied to `y`, which reported values of λ must include.
    pub(super) turn: C64,
    /// The block being scored.
    pub(super) x: Vec<Symbol>,
    pub(super) best: Vec<Symbol>,
    pub(super) best_metric: f64,
    pub(super) scored: u64,
    /// The walks, rays and discs so far. Each looks at every sample.
    pub(super) passes: u64,
    /// Whether the sweep keeps to its discs.
    pub(super) in_discs: bool,
    /// Or else the one disc that it keeps to, if it has one.
    pub(super) confined: Option<Disc>,
    /// Whether the paper's searches keep to the bounds of its Theorems 1 and 2.
    pub(super) bounded: bool,
    as_printed: bool,
    pub(super) progress: Progress,
    pub(super) crossings: Crossings,
    pub(super) filter: Option<Filter>,
    pub(super) representatives: Representatives,
    pub(super) rivals: Rivals,
    /// The segments that a disc needs walked, each with the sample whose wall it follows.
    pub(super) walks: Vec<(usize, [C64; 2])>,
}

impl Search {
    /// A detector for blocks of this constellation.
    pub fn new(constellation: &Constellation) -> Self {
        let (unit, constellation) = (constellation.unit(), constellation.in_units());
        Self {
            constellation: constellation.clone(),
            unit,
            least_energy: constellation
                .symbols()
                .filter(|&x| !constellation.is_origin(x))
                .map(|x| constellation.point(x).norm_sqr() / 2.0)
                .fold(f64::MAX, f64::min),
            y: Vec::new(),
            scale: 1.0,
            largest: C64::ZERO,
            turn: C64::ONE,
            x: Vec::new(),
            best: Vec::new(),
            best_metric: 0.0,
            scored: 0,
            passes: 0,
            in_discs: false,
            confined: None,
            bounded: true,
            as_printed: false,
            progress: Progress { ration: u64::MAX, parts_done: 0, rest_at: None, finished: true },
            crossings: Crossings::default(),
            filter: None,
            rivals: Rivals::default(),
            walks: Vec::new(),
            representatives: Representatives::new(constellation),
        }
    }

    /// The same detector, but the sweep and the rays rest after about this many symbols rounded and blocks
    /// scored. They then return the best block so far, and [`Self::resume`] goes on.
    pub fn rationed(mut self, work: u64) -> Self {
        self.progress.ration = work;
        self
    }

    /// The same detector, but [`Method::Line`], [`Method::Lines`] and [`Method::Polygons`] also score the
    /// blocks that lie past [`coordinate_bound`](super::coordinate_bound).
    pub fn unbounded(self) -> Self {
        Self { bounded: false, ..self }
    }

    /// The same detector, but for QAM [`Method::Polygons`] follows Table IV as it is printed, and can miss.
    pub fn with_printed_table(self) -> Self {
        Self { as_printed: true, ..self }
    }

    pub(super) fn follows_printed_table(&self) -> bool {
        self.as_printed && !self.constellation.is_real()
    }

    /// Whether this detector always finds the best block by `method`.
    pub fn is_exact(&self, method: Method) -> bool {
        method.is_exact() && !(method == Method::Polygons && self.follows_printed_table())
    }

    /// Whether the last search ran to its end.
    pub fn is_finished(&self) -> bool {
        self.progress.finished
    }

    /// How many blocks the last search scored, repeats included.
    pub fn scored(&self) -> u64 {
        self.scored
    }

    pub(super) fn load(&mut self, y: &[C64]) {
        let scale = unit_scale(y.iter().flat_map(|z| [z.re, z.im]));
        self.y.clear();
        self.y.extend(y.iter().map(|z| z * scale));
        self.x.resize(y.len(), 0);
        self.best.clear();
        self.best.resize(y.len(), 0);
        self.largest = self.y[largest_sample(&self.y)];
        (self.scale, self.turn, self.best_metric, self.scored) = (scale, C64::ONE, -1.0, 0);
        (self.passes, self.progress.parts_done) = (0, 0);
    }

    /// The next of `count` parts, unless all are done or it is time to rest.
    #[inline]
    pub(super) fn next_part(&mut self, count: usize) -> Option<usize> {
        let (work, progress) = (self.scored + self.passes * self.y.len() as u64, &mut self.progress);
        progress.finished = progress.parts_done == count;
        if progress.finished || work > *progress.rest_at.get_or_insert(work.saturating_add(progress.ration)) {
            return None;
        }
        progress.parts_done += 1;
        Some(progress.parts_done - 1)
    }

    /// Makes the rounding of λy the current block, and returns its α and β.
    #[inline]
    pub(super) fn round(&mut self, lambda: C64) -> (C64, f64) {
        let (constellation, mut alpha, mut beta) = (&self.constellation, C64::ZERO, 0.0);
        for (symbol, &sample) in self.x.iter_mut().zip(&self.y) {
            *symbol = constellation.nearest(lambda * sample);
            let point = constellation.point(*symbol);
            (alpha, beta) = (alpha + point.conj() * sample, beta + point.norm_sqr());
        }
        (alpha, beta)
    }

    /// Scores the current block, and says whether it is the best so far. The caller then keeps it.
    #[inline]
    pub(super) fn score(
        &mut self,
        (alpha, beta): (C64, f64),
        lambda: impl FnOnce() -> C64,
        origin: impl FnOnce(&Self) -> Origin,
        observer: &mut impl Observer<Step>,
    ) -> bool {
        self.scored += 1;
        // The margin keeps a block that is met again from counting as an improvement.
        let best = alpha.norm_sqr() > self.best_metric * beta
            && beta > self.least_energy
            && self.filter.is_none_or(|valid| valid(&self.x));
        if best {
            self.best_metric = alpha.norm_sqr() / beta * (1.0 + 1e-13);
        }
        observer.see(best, || Step::Score {
            lambda: self.unscaled(lambda()),
            block: self.x.clone(),
            origin: origin(self),
            alpha: alpha * (self.unit / self.scale),
            beta: beta * self.unit * self.unit,
            metric: explained(alpha, beta) / self.scale / self.scale,
            best,
        });
        best
    }

    /// Scores the rounding of λy.
    pub(super) fn probe(&mut self, lambda: C64, observer: &mut impl Observer<Step>) {
        self.probe_from(lambda, |_| Origin::Guess, observer);
    }

    pub(super) fn probe_from(
        &mut self,
        lambda: C64,
        origin: impl FnOnce(&Self) -> Origin,
        observer: &mut impl Observer<Step>,
    ) {
        let sums = self.round(lambda);
        if self.score(sums, || lambda, origin, observer) {
            self.best.copy_from_slice(&self.x);
        }
    }

    /// Fits the gain of the best block so far, and rounds again.
    pub(super) fn refit(&mut self, observer: &mut impl Observer<Step>) {
        let (alpha, beta) = correlate(&self.constellation, &self.best, self.y.iter().copied());
        self.probe(inverse_gain(alpha, beta), observer);
    }

    /// Scores the current block, which no λ suggested.
    #[inline]
    pub(super) fn offer(&mut self, sums: (C64, f64), observer: &mut impl Observer<Step>) {
        if self.score(sums, || inverse_gain(sums.0, sums.1), |_| Origin::Guess, observer) {
            self.best.copy_from_slice(&self.x);
        }
    }

    pub(super) fn unscaled(&self, lambda: C64) -> C64 {
        lambda * self.turn * (self.scale * self.unit)
    }
}
