//! Blocks as cases.

use super::channel::Block;
use super::method::searcher;
use super::table::{BLOCK, Detector, constellation, is_real, omits_ambiguous};
use crate::experiment::{Alphabet, Solution, squared_distance};
use crate::settings::case::{self, Case};
use voronoi_detectors::block::ambiguity::Representatives;
use voronoi_detectors::block::{metric, round};
use voronoi_detectors::complex::unit_scale;
use voronoi_detectors::{C64, Constellation};

/// The samples, and the block with its gain: `h` if the receiver is told it, and else the first sample.
/// The block is scaled to suit a division by that.
pub(in crate::labs) fn received(case: &mut Case, is_told: bool) -> Result<(Vec<C64>, Block), String> {
    let y = case.list("y")?;
    case.set_size(BLOCK, y.len(), "y")?;
    let mut gain = y[0];
    if is_told {
        let h = case.field("h").map_err(|_| "coherent needs the gain in a field h.")?;
        gain = case::number(h)
            .filter(|&h| h != C64::ZERO)
            .ok_or("h must be a number or [re, im], and not 0.")?;
    }
    let scale = unit_scale([gain.re, gain.im]);
    let scaled =
        Block { sent: Vec::new(), gain: gain * scale, received: y.iter().map(|z| z * scale).collect() };
    Ok((y, scaled))
}

/// The decision of a receiver that has the inverse gain, so that no turn of a block ties with it. `y` are the
/// samples as given.
pub(in crate::labs) fn rounded(
    constellation: Constellation,
    lambda: C64,
    scaled: &[C64],
    y: &[C64],
) -> Solution {
    let x: Vec<_> = round(&constellation, lambda, scaled).collect();
    let glrt = metric(&constellation, &x, y);
    let equalised = scaled.iter().map(|z| z * lambda).collect::<Vec<_>>();
    let alphabet = Alphabet::Points(constellation.clone());
    Solution::least(x, alphabet, move |x| Some(squared_distance(&constellation, x, C64::ONE, &equalised)))
        .saying("metric", glrt)
}

pub(super) fn solve(case: &mut Case, detector: Detector) -> Result<Solution, String> {
    case.check()?;
    let (y, scaled) = received(case, detector == Detector::Coherent)?;
    let constellation = constellation(&case.settings);
    if is_real(&case.settings) && y.iter().any(|sample| sample.im != 0.0) {
        return Err("The line lab takes real samples; use the plane lab for complex ones.".into());
    }
    let Some(method) = detector.method(&case.settings)? else {
        return Ok(rounded(constellation, scaled.gain.inv(), &scaled.received, &y));
    };
    let x = searcher(&case.settings).detect(method, &y, &mut ()).to_vec();
    let own = metric(&constellation, &x, &y);
    let code = omits_ambiguous(&case.settings).then(|| Representatives::new(&constellation));
    let solution = Solution::greatest(x, Alphabet::Points(constellation.clone()), move |x| {
        let is_sent = code.as_ref().is_none_or(|code| code.includes(x))
            && !x.iter().all(|&symbol| constellation.is_origin(symbol));
        is_sent.then(|| metric(&constellation, x, &y))
    });
    Ok(solution.saying("metric", own))
}
