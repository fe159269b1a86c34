//! Exhaustive search: the slow, obvious yardstick.

use super::{Search, Step};
use crate::complex::C64;
use crate::constellation::Symbol;
use crate::observer::Observer;

pub(super) fn search(search: &mut Search, observer: &mut impl Observer<Step>) {
    let size = search.constellation.points().len();
    if observer.is_listening() {
        return enumerate(search, &|_| (0..size).map(|symbol| symbol as Symbol), observer);
    }
    let terms = |&sample: &C64| {
        search.constellation.points().iter().map(move |point| (point.conj() * sample, point.norm_sqr()))
    };
    let terms: Vec<(C64, f64)> = search.y.iter().flat_map(terms).collect();
    unwatched(search, &terms, (C64::ZERO, 0.0));
}

/// The same sums in the same order, from each remaining sample's `terms` of α and β. Only a new
/// best is offered.
fn unwatched(search: &mut Search, terms: &[(C64, f64)], (alpha, beta): (C64, f64)) {
    let (own, later) = terms.split_at(search.constellation.points().len());
    let (t, mut beaten) = (search.y.len() - terms.len() / own.len(), 0);
    for (symbol, term) in own.iter().enumerate() {
        let sums = (alpha + term.0, beta + term.1);
        if !later.is_empty() {
            search.x[t] = symbol as Symbol;
            unwatched(search, later, sums);
        } else if sums.0.norm_sqr() > search.best_metric * sums.1 {
            search.x[t] = symbol as Symbol;
            search.offer(sums, &mut ());
        } else {
            beaten += 1;
        }
    }
    search.scored += beaten;
}

/// Scores every block whose symbol t is one of `choices(t)`.
pub(super) fn enumerate<Choices: Iterator<Item = Symbol>>(
    search: &mut Search,
    choices: &impl Fn(usize) -> Choices,
    observer: &mut impl Observer<Step>,
) {
    extend(search, 0, (C64::ZERO, 0.0), choices, &mut |search, sums| search.offer(sums, observer));
}

/// Fills the current block from symbol `t` on in every way, and hands each to `finish` with its α and β.
pub(super) fn extend<Choices: Iterator<Item = Symbol>>(
    search: &mut Search,
    t: usize,
    (alpha, beta): (C64, f64),
    choices: &impl Fn(usize) -> Choices,
    finish: &mut impl FnMut(&mut Search, (C64, f64)),
) {
    for symbol in choices(t) {
        let point = search.constellation.point(symbol);
        let sums = (alpha + point.conj() * search.y[t], beta + point.norm_sqr());
        search.x[t] = symbol;
        if t + 1 == search.y.len() {
            finish(search, sums);
        } else {
            extend(search, t + 1, sums, choices, finish);
        }
    }
}
