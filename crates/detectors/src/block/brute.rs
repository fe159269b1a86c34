//! Exhaustive search: the slow, obvious yardstick.

use super::{Search, Step};
use crate::complex::C64;
use crate::constellation::Symbol;
use crate::observer::Observer;

pub(super) fn search(search: &mut Search, observer: &mut impl Observer<Step>) {
    let size = search.constellation.points().len();
    enumerate(search, &|_| (0..size).map(|symbol| symbol as Symbol), observer);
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
