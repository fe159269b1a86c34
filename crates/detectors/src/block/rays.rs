//! Algorithm 1 of McKilliam, Ryan, Clarkson and Collings, "Block Noncoherent Detection of Hexagonal
//! QAM". Not exact: the best polygon can lie between two rays, or past the place where a ray stops.

use super::{Search, Step};
use crate::complex::{C64, abs, cis, dot};
use crate::constellation::hex::RELEVANT_VECTORS;
use crate::observer::Observer;
use std::f64::consts::TAU;

pub(super) fn search(search: &mut Search, count: usize, observer: &mut impl Observer<Step>) {
    let constellation = search.constellation.clone();
    // The largest sample leaves the code before this.
    let length = (constellation.peak() + 1.0) / abs(search.largest);
    while let Some(done) = search.next_part(count) {
        search.passes += 1;
        let to = cis(TAU * (done + 1) as f64 / count as f64) * length;
        let sums = search.round(C64::ZERO);
        search.crossings.clear();
        // Lines 9 to 14: each sample's path through the hexagons, a relevant vector at a time.
        let mut end: f64 = 1.0;
        for (t, &sample) in search.y.iter().enumerate() {
            let (mut symbol, mut walked) = (search.x[t], 0.0_f64);
            while let Some((share, step)) = next_boundary(to * sample, constellation.point(symbol), end) {
                walked = walked.max(share);
                let Some(next) = constellation.symbol_at(constellation.point(symbol) + step) else {
                    end = walked;
                    break;
                };
                search.crossings.push(walked, t, next.wrapping_sub(symbol));
                symbol = next;
            }
        }
        // Lines 15 to 22, where line 21 stops the ray as the first symbol leaves the code.
        search.crossings.cut_at(end);
        observer.see(false, || Step::Walk { from: C64::ZERO, to: search.unscaled(to * end), beside: None });
        search.follow_crossings(sums, C64::ZERO, to, end, observer);
    }
}

/// Where the ray γz leaves the hexagon round `centre`, if before γ = `end`, and the vector it crosses.
fn next_boundary(z: C64, centre: C64, end: f64) -> Option<(f64, C64)> {
    let ahead = RELEVANT_VECTORS.into_iter().filter(|&g| dot(g, z) > 1e-14);
    let exits = ahead.map(|g| ((dot(g, centre) + 0.5) / dot(g, z), g));
    exits.min_by(|a, b| a.0.total_cmp(&b.0)).filter(|exit| exit.0 < end)
}
