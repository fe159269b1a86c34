//! Blocks as cases.

use super::channel::{Block, Channel};
use super::method::searcher;
use super::table::{BLOCK, Detector, LINES, RAYS, SEARCH, constellation, is_real, omits_ambiguous};
use crate::case::{self, Case, Cases, Field, Letters, Posed, Solution, squared_distance};
use crate::settings::common::DRAW;
use crate::settings::{Settings, detector};
use voronoi_detectors::block::ambiguity::Representatives;
use voronoi_detectors::block::{metric, round};
use voronoi_detectors::complex::unit_scale;
use voronoi_detectors::{C64, Constellation};

/// It holds the block that the picture shows, and the settings that show it.
pub(in crate::labs) struct Blocks(pub fn(&Settings) -> (Block, Settings));

pub(in crate::labs) fn drawn(settings: &Settings) -> Block {
    Channel::of(settings).scene_block(settings, settings.get(DRAW))
}

/// The samples of a block, and its gain if the receiver is told it.
pub(in crate::labs) fn numbers(block: Block, real: bool, is_told: bool) -> Vec<(&'static str, Field)> {
    let gain = is_told.then(|| ("h", Field::number(block.gain, real)));
    [("y", Field::list(block.received, real))].into_iter().chain(gain).collect()
}

/// The samples, and the block with its gain: `h` if the detector is `coherent`, and else the first sample.
/// The block is scaled to suit a division by that.
pub(in crate::labs) fn received(case: &mut Case) -> Result<(Vec<C64>, Block), String> {
    let y = case.list("y")?;
    case.set_size(BLOCK, y.len(), "y")?;
    let mut gain = y[0];
    if case.detector == Detector::Coherent.name() {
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
    let (glrt, equalised) =
        (metric(&constellation, &x, y), scaled.iter().map(|z| z * lambda).collect::<Vec<_>>());
    let letters = Letters::Points(constellation.clone());
    Solution::least(x, letters, move |x| Some(squared_distance(&constellation, x, C64::ONE, &equalised)))
        .saying("metric", glrt)
}

impl Cases for Blocks {
    fn pose(&self, settings: &Settings) -> Result<Posed, String> {
        let ((block, shown), detector) = (self.0(settings), settings.get(SEARCH));
        let stated = match detector {
            Detector::Lines => vec![LINES.name()],
            Detector::Rays => vec![RAYS.name()],
            _ => Vec::new(),
        };
        Ok(Posed {
            shown,
            stated,
            numbers: numbers(block, is_real(settings), detector == Detector::Coherent),
        })
    }

    fn solve(&self, case: &mut Case) -> Result<Solution, String> {
        case.check()?;
        let ((y, scaled), constellation) = (received(case)?, constellation(&case.settings));
        if is_real(&case.settings) && y.iter().any(|sample| sample.im != 0.0) {
            return Err("The line lab takes real samples; use the plane lab for complex ones.".into());
        }
        let Some(method) = detector::<Detector>(case.detector)?.method(&case.settings)? else {
            return Ok(rounded(constellation, scaled.gain.inv(), &scaled.received, &y));
        };
        let x = searcher(&case.settings).detect(method, &y, &mut ()).to_vec();
        let (own, code) = (
            metric(&constellation, &x, &y),
            omits_ambiguous(&case.settings).then(|| Representatives::new(&constellation)),
        );
        let solution = Solution::greatest(x, Letters::Points(constellation.clone()), move |x| {
            let is_sent = code.as_ref().is_none_or(|code| code.includes(x))
                && !x.iter().all(|&symbol| constellation.is_origin(symbol));
            is_sent.then(|| metric(&constellation, x, &y))
        });
        Ok(solution.saying("metric", own))
    }
}
