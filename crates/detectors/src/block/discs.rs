//! The sweep, confined to where a better block can be.
//!
//! A block that beats the best so far leaves less of y unexplained, so it puts the largest sample within
//! that residual of h·c, where c is its symbol. For each c those λ form a disc, which holds the base
//! λ = c/y that the sweep has already scored. Going straight from the base to the best λ, the largest
//! sample stays in the cell of c, and the last wall crossed is a side of the best polygon. So it is
//! enough to walk just inside the cells that the other samples could have, along the walls that face the
//! base, where those lie in both the disc and the cell of c.

use super::disc::{Disc, TOUCHING};
use super::{Search, Step};
use crate::complex::{C64, abs, dot};
use crate::constellation::Symbol;
use crate::observer::Observer;

/// The centre and radius of the disc for the point 1, if the best block so far is good enough to have one.
#[inline]
pub(super) fn unit_disc(search: &Search, energy: f64) -> Option<(C64, f64)> {
    let residual = (energy - search.best_metric).max(0.0).sqrt() + 1e-5;
    let room = search.largest.norm_sqr() - residual * residual;
    (room > 0.0).then(|| (search.largest.conj() / room, residual / room))
}

pub(super) fn search(search: &mut Search, largest: usize, energy: f64, observer: &mut impl Observer<Step>) {
    let (mut walks, inverse) = (std::mem::take(&mut search.walks), search.largest.inv());
    let count = search.representatives.leaders().len();
    while let Some(done) = search.next_part(count) {
        // The largest sample most often has an outer point, and an early gain shrinks the later discs.
        let symbol = search.representatives.leaders()[count - 1 - done];
        let point = search.constellation.point(symbol);
        let disc = |search: &Search| {
            let (centre, radius) = unit_disc(search, energy).expect("the residual only shrinks");
            Disc { base: point * inverse, centre: centre * point, radius: radius * abs(point) }
        };
        walks.clear();
        search.passes += 1;
        let residual = energy - search.best_metric;
        if search.rivals.list(&search.constellation, &search.y, largest, [point, point * inverse], residual) {
            plan_walks(search, symbol, disc(search), &mut walks);
        }
        observer.see(false, || Step::Disc {
            centre: search.unscaled(disc(search).centre),
            radius: abs(search.unscaled(disc(search).radius.into())),
            hopeful: !walks.is_empty(),
        });
        for &(t, [from, to]) in &walks {
            search.walk(from, to, Some(t), observer);
        }
    }
    search.walks = walks;
}

fn plan_walks(search: &Search, symbol: Symbol, disc: Disc, walks: &mut Vec<(usize, [C64; 2])>) {
    for &(t, rival) in search.rivals.all() {
        for ends in disc.walks(search.y[t], search.constellation.diagram().walls(rival.into())) {
            walks.extend(within_cell(search, symbol, ends).map(|ends| (t, ends)));
        }
    }
}

/// The part of a segment of the λ plane that keeps the largest sample in the cell of `symbol`.
#[inline]
fn within_cell(search: &Search, symbol: Symbol, [from, to]: [C64; 2]) -> Option<[C64; 2]> {
    let (start, travel) = (from * search.largest, (to - from) * search.largest);
    let (mut enter, mut leave) = (0.0, 1.0);
    for wall in search.constellation.diagram().walls(symbol.into()) {
        let (room, slope) = (wall.offset + TOUCHING - dot(wall.normal, start), dot(wall.normal, travel));
        match (room < slope * enter, room < slope * leave) {
            (true, true) => return None,
            (true, false) => enter = room / slope,
            (false, true) => leave = room / slope,
            (false, false) => {}
        }
    }
    Some([enter, leave].map(|share| from + (to - from) * share))
}
