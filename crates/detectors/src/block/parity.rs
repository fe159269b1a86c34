//! Reduced-ambiguity transmission for 16-QAM (Ryan et al., section VIII): the first symbol lies in
//! the first quadrant and carries two parity bits.

use super::{Method, Search, Step, brute, correlate};
use crate::complex::C64;
use crate::constellation::{Constellation, Symbol, gray};
use crate::observer::Observer;

/// Up to this length every valid block is tried. Longer blocks get the paper's search, which visits
/// the polygons and skips those that fail the check, and so can miss the best valid block.
pub const LONGEST_EXACT: usize = 4;

const FIRST_QUADRANT: [Symbol; 4] = [10, 11, 14, 15];

/// The constellation of the scheme.
pub fn qam16() -> &'static Constellation {
    Constellation::named("qam16").expect("16-QAM is built in")
}

/// p₁ and p₂ of eq. 28 and 29: one plus all data bits, and one plus the second bit of every axis.
pub fn parity_bits(data: impl IntoIterator<Item = Symbol>) -> [u8; 2] {
    let sum = data.into_iter().fold(0, |sum, symbol| sum ^ gray(symbol / 4) ^ gray(symbol % 4));
    [(1 + sum.count_ones() as u8) % 2, (1 + sum) % 2]
}

/// The first symbol, (1 + 2p₁) + i(1 + 2p₂), for these data symbols (Table II).
pub fn pilot(data: impl IntoIterator<Item = Symbol>) -> Symbol {
    let [p1, p2] = parity_bits(data);
    4 * (2 + p1) + 2 + p2
}

/// Whether `block` is one that the transmitter can send.
pub fn is_valid(block: &[Symbol]) -> bool {
    block[0] == pilot(block[1..].iter().copied())
}

/// The quarter turns that bring `symbol` to the first quadrant.
pub fn turns_to_first_quadrant(symbol: Symbol) -> usize {
    match (symbol / 4 >= 2, symbol % 4 >= 2) {
        (true, true) => 0,
        (true, false) => 1,
        (false, false) => 2,
        (false, true) => 3,
    }
}

/// Whether some rotation of `block` is valid.
pub fn turns_valid(block: &[Symbol]) -> bool {
    let (qam, turns) = (qam16(), turns_to_first_quadrant(block[0]));
    qam.rotate(block[0], turns) == pilot(block[1..].iter().map(|&symbol| qam.rotate(symbol, turns)))
}

/// The receiver of the scheme.
#[derive(Debug)]
pub struct ParitySearch(Search);

impl Default for ParitySearch {
    fn default() -> Self {
        Self(Search::new(qam16()))
    }
}

impl ParitySearch {
    /// The best valid block found for `y`, pilot first.
    pub fn detect(&mut self, y: &[C64], observer: &mut impl Observer<Step>) -> &[Symbol] {
        if y.len() <= LONGEST_EXACT {
            return self.exhaust(y, observer);
        }
        let search = &mut self.0;
        search.filter = Some(turns_valid);
        search.load(y);
        search.run(Method::Sweep, observer);
        if search.best_metric < 0.0 {
            // No polygon passed, so keep the data of the best one.
            search.filter = None;
            search.load(y);
            search.run(Method::Sweep, observer);
        }
        let turns = turns_to_first_quadrant(search.best[0]);
        search.best.iter_mut().for_each(|symbol| *symbol = qam16().rotate(*symbol, turns));
        search.best[0] = pilot(search.best[1..].iter().copied());
        &search.best
    }

    /// The best of all valid blocks, in time that grows as 16 to the length.
    pub fn exhaust(&mut self, y: &[C64], observer: &mut impl Observer<Step>) -> &[Symbol] {
        let search = &mut self.0;
        search.filter = None;
        search.load(y);
        let pilots = FIRST_QUADRANT.map(|symbol| search.constellation.point(symbol));
        let pilot_sums = pilots.map(|point| (point.conj() * search.y[0], point.norm_sqr()));
        brute::extend(search, 1, (C64::ZERO, 0.0), &|_| 0..16, &mut |search, (alpha, beta)| {
            let first = pilot(search.x[1..].iter().copied());
            let (pilot_alpha, pilot_beta) = pilot_sums[usize::from(first / 4 % 2 * 2 + first % 2)];
            search.x[0] = first;
            search.offer((alpha + pilot_alpha, beta + pilot_beta), observer);
        });
        &search.best
    }

    /// The same block as [`Self::exhaust`], by branch and bound from the answer of [`Self::detect`].
    pub fn exact(&mut self, y: &[C64], observer: &mut impl Observer<Step>) -> &[Symbol] {
        let first = self.detect(y, &mut ()).to_vec();
        let (scored, search) = (self.0.scored, &mut self.0);
        search.filter = None;
        search.load(y);
        (search.x, search.scored) = (first, scored);
        search.offer(correlate(&search.constellation, &search.x, search.y.iter().copied()), observer);
        // The largest samples say most of the gain.
        let mut order: Vec<usize> = (0..y.len()).collect();
        order.sort_by(|&a, &b| search.y[b].norm_sqr().total_cmp(&search.y[a].norm_sqr()));
        branch(search, &order, (C64::ZERO, 0.0), observer);
        &search.best
    }

    /// How many blocks the last search scored, repeats included.
    pub fn scored(&self) -> u64 {
        self.0.scored()
    }
}

/// Fills the places that are `left` in every way that could beat the best block. By Cauchy–Schwarz, they add
/// no more to the metric than their samples' energy.
fn branch(
    search: &mut Search,
    left: &[usize],
    (alpha, beta): (C64, f64),
    observer: &mut impl Observer<Step>,
) {
    let Some((&t, later)) = left.split_first() else {
        if is_valid(&search.x) {
            search.offer((alpha, beta), observer);
        }
        return;
    };
    let energy: f64 = later.iter().map(|&t| search.y[t].norm_sqr()).sum();
    for symbol in (0..16).filter(|symbol| t > 0 || FIRST_QUADRANT.contains(symbol)) {
        let point = search.constellation.point(symbol);
        let sums = (alpha + point.conj() * search.y[t], beta + point.norm_sqr());
        if sums.0.norm_sqr() > (search.best_metric - energy) * sums.1 {
            search.x[t] = symbol;
            branch(search, later, sums, observer);
        }
    }
}
