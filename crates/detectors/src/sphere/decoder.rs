//! From a channel and a received vector to a decision.

use super::k_best::{Beam, Candidate};
use super::lll::{self, Reduction};
use super::probabilistic::{self, Patterns};
use super::qr::Qr;
use super::soft::SoftSearch;
use super::tree::{Fork, Tree, Vector, ZigZag};
use super::{
    Effort, Ending, MOST_DIMENSIONS, Method, Ordering, Step, brute, closer, fincke_pohst, layered, nulling,
    schnorr_euchner,
};
use crate::complex::{C64, c64, unit_scale};
use crate::constellation::Constellation;
use crate::observer::Observer;

/// A closest point detector. Keep one for many vectors: it then allocates nothing.
#[derive(Debug)]
pub struct Decoder {
    real: bool,
    ordering: Ordering,
    qr: Qr,
    tree: Tree,
    path: Vec<(Fork, ZigZag)>,
    patterns: Patterns,
    reduction: Reduction,
    beam: Beam,
}

impl Decoder {
    /// A detector that gives up after `cap` nodes. Brute force ignores the cap.
    ///
    /// # Panics
    /// If the constellation is not PAM or QAM.
    pub fn new(constellation: &Constellation, ordering: Ordering, cap: u64) -> Self {
        let tree = Tree::new(constellation.axis().expect("lattice search is for PAM and QAM").peak(), cap);
        let (qr, path, patterns) = Default::default();
        Self {
            real: constellation.is_real(),
            ordering,
            qr,
            tree,
            path,
            patterns,
            reduction: Reduction::new(),
            beam: Beam::default(),
        }
    }

    /// Factors the finite channel `h`, given column after column. With PAM, `h` and `y` must be real.
    ///
    /// # Panics
    /// If there are no real dimensions, or more than [`MOST_DIMENSIONS`].
    pub fn load(&mut self, h: &[C64], y: &[C64]) {
        assert!((1..=MOST_DIMENSIONS).contains(&(h.len() / y.len() * if self.real { 1 } else { 2 })));
        let scale = unit_scale(h.iter().chain(y).flat_map(|z| [z.re, z.im]));
        self.tree.squared_scale = (scale * scale).clamp(f64::MIN_POSITIVE, f64::MAX);
        self.qr.factor(h, y, scale, self.ordering, self.real, &mut self.tree.triangle);
    }

    /// Searches what was loaded.
    pub fn search(&mut self, method: Method, observer: &mut impl Observer<Step>) -> Ending {
        let tree = &mut self.tree;
        tree.reset();
        let dependent = method == Method::Lll && !lll::has_full_rank(&tree.triangle);
        match method {
            Method::SchnorrEuchner(likely) => schnorr_euchner::search(tree, likely, &mut self.path, observer),
            Method::FinckePohst(squared_radius) => fincke_pohst::search(tree, squared_radius, observer),
            Method::Lll if !dependent => self.reduction.search(tree, &mut self.path, observer),
            Method::Probabilistic => probabilistic::search(tree, &mut self.patterns, observer),
            Method::Layered(thresholds) => layered::search(tree, thresholds, observer),
            Method::Brute => brute::search(tree, observer),
            Method::Nulling | Method::Lll => {}
        }
        if !tree.found {
            observer.see(false, || Step::Sphere(f64::INFINITY));
            nulling::search(tree, observer);
        }
        tree.effort.flops += 5 * tree.effort.nodes;
        match (dependent, tree.capped) {
            (true, _) => Ending::Dependent,
            (_, true) => Ending::Capped,
            _ => Ending::Complete,
        }
    }

    /// Searches what was loaded breadth first, keeping `k` paths. It ignores the cap.
    pub fn search_k_best(&mut self, k: usize, observer: &mut impl Observer<Vec<Candidate>>) {
        self.tree.reset();
        self.beam.search(&mut self.tree, k, observer);
    }

    /// How many vectors are strictly nearer than `x` to what was loaded, unless counting them hits the cap.
    pub fn count_closer(&mut self, x: &[C64]) -> Option<u64> {
        let levels = self.levels_of(x);
        self.tree.reset();
        Some(closer::count(&mut self.tree, &levels)).filter(|_| !self.tree.capped)
    }

    /// Replaces `llr` with the max-log soft bits of what was loaded: for each given column and each bit of
    /// its [Gray label](crate::constellation::GrayLabels), the least ‖y − Hx‖² with a 1 there, less the least
    /// with a 0, over `n0`. They are exact unless the search is capped. It starts from any vector `x`.
    pub fn soft_bits(&mut self, x: &[C64], n0: f64, llr: &mut Vec<f64>) -> Ending {
        let (start, parts) = (self.levels_of(x), if self.real { 1 } else { 2 });
        self.tree.reset();
        let search = SoftSearch::run(&mut self.tree, &start);
        let mut dimensions: Vec<usize> = (0..self.tree.triangle.dimensions()).collect();
        dimensions.sort_by_key(|dimension| self.qr.order[dimension / parts]);
        let gaps = dimensions.into_iter().flat_map(|dimension| search.gaps(dimension));
        llr.splice(.., gaps.map(|gap| self.tree.unscaled(gap) / n0));
        self.tree.effort.flops += 5 * self.tree.effort.nodes;
        if self.tree.capped { Ending::Capped } else { Ending::Complete }
    }

    /// A vector's level in each dimension of the tree.
    fn levels_of(&self, x: &[C64]) -> Vector {
        let mut levels = [0.0; MOST_DIMENSIONS];
        let parts =
            self.qr.order.iter().flat_map(|&column| {
                [x[column].re, x[column].im].into_iter().take(if self.real { 1 } else { 2 })
            });
        levels.iter_mut().zip(parts).for_each(|(level, part)| *level = part);
        levels
    }

    /// The last search's points, in the order of the given columns.
    pub fn decision(&self) -> impl Iterator<Item = C64> {
        let mut points = [C64::ZERO; MOST_DIMENSIONS];
        self.decided().for_each(|(column, point)| points[column] = point);
        points.into_iter().take(self.qr.order.len())
    }

    /// The same points in the order of the search, each with its given column.
    #[inline]
    pub fn decided(&self) -> impl Iterator<Item = (usize, C64)> {
        let best = &self.tree.best;
        let point =
            move |k: usize| if self.real { best[k].into() } else { c64(best[2 * k], best[2 * k + 1]) };
        self.qr.order.iter().enumerate().map(move |(place, &column)| (column, point(place)))
    }

    /// The given column that stands in each place after ordering.
    pub fn order(&self) -> &[usize] {
        &self.qr.order
    }

    /// r_kk² for each place, in the units of the given channel.
    pub fn squared_diagonal(&self) -> Vec<f64> {
        let triangle = &self.tree.triangle;
        let places = (0..triangle.dimensions()).step_by(if self.real { 1 } else { 2 });
        places.map(|k| self.tree.unscaled(triangle.diagonal(k).powi(2))).collect()
    }

    /// The metric of the last search's point after each dimension, from the top of the tree.
    pub fn partial_metrics(&self) -> Vec<f64> {
        let (Tree { triangle, best, .. }, mut sum) = (&self.tree, 0.0);
        let add = |k: usize| {
            sum += triangle
                .columns
                .iter()
                .zip(best)
                .fold(triangle.z[k], |left, (column, x)| left - column[k] * x)
                .powi(2);
            self.tree.unscaled(sum)
        };
        (0..triangle.dimensions()).rev().map(add).collect()
    }

    /// The last search's work.
    pub fn effort(&self) -> Effort {
        self.tree.effort
    }
}
