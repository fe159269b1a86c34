//! Blocks with a pilot or a parity symbol as cases.

use super::table::Scheme;
use crate::experiment::{Alphabet, Solution};
use crate::labs::block::Block;
use crate::labs::block::cases::{received, rounded};
use crate::settings::case::Case;
use voronoi_detectors::C64;
use voronoi_detectors::block::metric;
use voronoi_detectors::block::parity::{self, ParitySearch, qam16};

pub(super) fn solve(case: &mut Case, scheme: Scheme) -> Result<Solution, String> {
    let (y, scaled) = received(case, scheme == Scheme::Coherent)?;
    match scheme {
        Scheme::Parity | Scheme::Exact => {
            let mut x = Vec::new();
            scheme.detect(
                &Block { received: y.clone(), ..scaled },
                &mut ParitySearch::default(),
                &mut x,
                &mut (),
            );
            scheme.complete(&mut x);
            let own = metric(qam16(), &x, &y);
            let score = move |x: &[_]| parity::is_valid(x).then(|| metric(qam16(), x, &y));
            Ok(Solution::greatest(x, Alphabet::Points(qam16().clone()), score).saying("metric", own))
        }
        Scheme::Pilot if y[0] == C64::ZERO => Err("The pilot sample is 0, so it gives no gain.".into()),
        scheme => Ok(rounded(qam16().clone(), scheme.lambda(&scaled), &scaled.received[1..], &y[1..])),
    }
}
