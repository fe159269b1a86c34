//! Line searches that stand in for the whole plane (Ryan et al., section VI). Not exact.

use super::{Search, Step, coordinate_bound, line};
use crate::complex::{C64, arg, c64, cis};
use crate::observer::Observer;
use std::f64::consts::FRAC_PI_2;

pub(super) fn search(search: &mut Search, count: usize, observer: &mut impl Observer<Step>) {
    if search.constellation.is_real() {
        // Squaring removes the signs of the data and doubles the channel's phase (eq. 24).
        let turn = cis(-arg(search.y.iter().map(|z| z * z).sum::<C64>()) / 2.0);
        search.y.iter_mut().for_each(|z| *z = c64((*z * turn).re, 0.0));
        search.turn = turn;
        return line::search(search, observer);
    }
    let bound = coordinate_bound(&search.constellation, search.y.len());
    for index in 0..count {
        let direction = cis(FRAC_PI_2 * index as f64 / count as f64);
        let square = bound / direction.re.max(direction.im);
        let to = direction * line::reach(search, direction / search.largest, square);
        // The first line runs along a boundary of the largest sample; stay just to one side of it.
        let aside = c64(0.0, 1e-12);
        search.walk(
            (direction * 1e-6 + aside) / search.largest,
            (to + aside) / search.largest,
            None,
            observer,
        );
    }
}
