//! Blocks that are multiples of one another. They have the same metric for every y, so no receiver
//! that ignores the gain can tell them apart.

use crate::complex::{C64, arg};
use crate::constellation::{Constellation, Shape, Symbol};
use std::collections::BTreeMap;
use std::f64::consts::TAU;
use std::sync::OnceLock;

/// Names one block of each set of multiples: the least energetic, and of those the one whose first
/// symbol has the smallest angle from the positive real axis, going anticlockwise.
#[derive(Clone, Debug)]
pub struct Representatives {
    constellation: Constellation,
    /// One symbol for each set of rotated copies, the preferred first.
    leaders: Vec<Symbol>,
    /// By first symbol, leader and symbol: what the factor from the first to the leader makes of that symbol.
    scaled: OnceLock<Option<Vec<Option<Symbol>>>>,
}

impl Representatives {
    /// The rule for one constellation.
    pub fn new(constellation: &Constellation) -> Self {
        let angle = |symbol: Symbol| (arg(constellation.point(symbol)) + 1e-9).rem_euclid(TAU);
        let sector = TAU / constellation.rotations() as f64;
        let mut leaders: Vec<Symbol> = constellation
            .symbols()
            .filter(|&symbol| !constellation.is_origin(symbol) && angle(symbol) < sector)
            .collect();
        let unit = constellation.unit().powi(2) / 1024.0;
        let energy = |symbol: Symbol| (constellation.point(symbol).norm_sqr() / unit).round();
        leaders.sort_by(|&a, &b| energy(a).total_cmp(&energy(b)).then(angle(a).total_cmp(&angle(b))));
        Self { constellation: constellation.clone(), leaders, scaled: OnceLock::new() }
    }

    /// One symbol of each set of rotated copies.
    pub(super) fn leaders(&self) -> &[Symbol] {
        &self.leaders
    }

    /// The factor that takes `block` to its representative.
    fn factor(&self, block: &[Symbol]) -> C64 {
        let Some(first) = block.iter().position(|&x| !self.constellation.is_origin(x)) else {
            return C64::ONE;
        };
        let inverse = self.constellation.point(block[first]).inv();
        let mut factors = self.leaders.iter().map(|&leader| self.constellation.point(leader) * inverse);
        factors.find(|&factor| scales(&self.constellation, &block[first + 1..], factor)).unwrap_or(C64::ONE)
    }

    /// The table pays for small named constellations, none of which holds the origin.
    fn tabulate(&self) -> Option<Vec<Option<Symbol>>> {
        let points = &self.constellation;
        let map =
            move |factor: C64| points.points().iter().map(move |point| points.symbol_at(point * factor));
        let maps = |first: &C64| {
            let inverse = first.inv();
            self.leaders.iter().flat_map(move |&leader| map(points.point(leader) * inverse))
        };
        (points.axis().is_some() && points.points().len() <= 16)
            .then(|| points.points().iter().flat_map(maps).collect())
    }

    /// Replaces `block` by its representative.
    pub fn settle(&self, block: &mut [Symbol]) {
        if let Some(scaled) = self.scaled.get_or_init(|| self.tabulate())
            && let Some(&first) = block.first()
        {
            let size = self.constellation.points().len();
            let mut maps = scaled[usize::from(first) * self.leaders.len() * size..]
                .chunks_exact(size)
                .take(self.leaders.len());
            if let Some(map) =
                maps.find(|map| block.iter().fold(true, |all, &x| all & map[usize::from(x)].is_some()))
            {
                block.iter_mut().for_each(|x| *x = map[usize::from(*x)].unwrap_or(*x));
            }
            return;
        }
        let factor = self.factor(block);
        block.iter_mut().for_each(|x| *x = self.constellation.nearest(self.constellation.point(*x) * factor));
    }

    /// Whether `block` is a representative, or a rotated copy of one.
    pub fn includes(&self, block: &[Symbol]) -> bool {
        (self.factor(block).powu(self.constellation.rotations() as u32) - 1.0).norm_sqr() < 1e-12
    }

    /// The share of all blocks of `length` symbols that [`Self::includes`] rejects. With no noise at
    /// all, a detector still gets these wrong in every symbol.
    ///
    /// ```
    /// use voronoi_detectors::{Constellation, block::ambiguity::Representatives};
    /// let rule = Representatives::new(Constellation::named("hex16").unwrap());
    /// assert_eq!(rule.floor(3), 63.0 / 4096.0);
    /// ```
    ///
    /// # Panics
    /// If the constellation is not a named one. The count needs whole coordinates.
    pub fn floor(&self, length: usize) -> f64 {
        assert!(self.constellation.family().is_some(), "the floor is counted for named constellations");
        let survivors = symbols_by_ratio(&self.constellation);
        let size = self.constellation.points().len() as f64;
        let mut share = 0.0;
        for (rank, &first) in self.leaders.iter().enumerate() {
            // Each preferred leader offers a factor. Bit k of a symbol's mask: factor k keeps it in the set.
            let mut masks: Vec<Mask> = vec![[0, 0]; self.constellation.points().len()];
            for (k, &rival) in self.leaders[..rank].iter().enumerate() {
                let factor = ratio(&self.constellation, rival, first);
                let kept = &survivors[survivors.partition_point(|pair| pair.0 < factor)..];
                for (_, symbol) in kept.iter().take_while(|pair| pair.0 == factor) {
                    masks[usize::from(*symbol)][k / 128] |= 1 << (k % 128);
                }
            }
            // The chance of each set of factors that survives the symbols so far.
            let mut alive = BTreeMap::from([(masks[usize::from(first)], if rank == 0 { 0.0 } else { 1.0 })]);
            masks.retain(|&mask| mask != [0, 0]);
            for _ in 1..length {
                for (set, chance) in std::mem::take(&mut alive) {
                    let kept = masks.iter().map(|mask| [set[0] & mask[0], set[1] & mask[1]]);
                    kept.filter(|&set| set != [0, 0])
                        .for_each(|set| *alive.entry(set).or_default() += chance / size);
                }
            }
            share += alive.values().sum::<f64>();
        }
        share / self.leaders.len() as f64
    }
}

type Mask = [u128; 2];

fn scales(constellation: &Constellation, block: &[Symbol], factor: C64) -> bool {
    block.iter().all(|&x| constellation.symbol_at(constellation.point(x) * factor).is_some())
}

/// Every block that is a multiple of `block`, itself included, each with its factor.
pub fn multiples(constellation: &Constellation, block: &[Symbol]) -> Vec<(C64, Vec<Symbol>)> {
    let scaled =
        |factor: C64| block.iter().map(|&x| constellation.nearest(constellation.point(x) * factor)).collect();
    let others = constellation.symbols().filter(|&x| !constellation.is_origin(x));
    let Some(&first) = block.iter().find(|&&x| !constellation.is_origin(x)) else {
        return vec![(C64::ONE, block.to_vec())];
    };
    let factors = others.map(|x| constellation.point(x) / constellation.point(first));
    factors
        .filter(|&factor| scales(constellation, block, factor))
        .map(|factor| (factor, scaled(factor)))
        .collect()
}

/// Each ratio of two points with a symbol that it maps to a symbol, in rising order.
fn symbols_by_ratio(constellation: &Constellation) -> Vec<([f64; 2], Symbol)> {
    let with = |from| constellation.symbols().map(move |to| (ratio(constellation, to, from), from));
    let mut found: Vec<_> = constellation.symbols().flat_map(with).collect();
    found.sort_by(|(a, _), (b, _)| a[0].total_cmp(&b[0]).then(a[1].total_cmp(&b[1])));
    found
}

/// The ratio of two points as an exact key. In whole coordinates each part is one division of
/// integers, so equal ratios round to equal bits.
fn ratio(constellation: &Constellation, top: Symbol, bottom: Symbol) -> [f64; 2] {
    let radicand: f64 = if matches!(constellation.family(), Some(Shape::Hex { .. })) { 3.0 } else { 1.0 };
    let whole = |symbol| {
        let point = constellation.point(symbol) * 16.0;
        (point.re.round(), (point.im / radicand.sqrt()).round())
    };
    let ((a, b), (c, d)) = (whole(top), whole(bottom));
    let norm = c * c + radicand * d * d;
    // Adding 0 turns −0 into 0.
    [(a * c + radicand * b * d) / norm, (b * c - a * d) / norm].map(|part| part + 0.0)
}
