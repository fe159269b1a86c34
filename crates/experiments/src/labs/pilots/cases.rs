//! Blocks with a pilot or a parity symbol as cases.

use super::table::{SEARCH, Scheme};
use crate::case::{Case, Cases, Letters, Posed, Solution};
use crate::labs::block::Channel;
use crate::labs::block::cases::{drawn, numbers, received, rounded};
use crate::settings::{Settings, detector};
use voronoi_detectors::C64;
use voronoi_detectors::block::metric;
use voronoi_detectors::block::parity::{self, ParitySearch, qam16};

pub(super) struct PilotedBlocks;

impl Cases for PilotedBlocks {
    fn pose(&self, settings: &Settings) -> Result<Posed, String> {
        let (mut block, scheme) = (drawn(settings), settings.get(SEARCH));
        let first = scheme.first_point(&block.sent[1..]);
        Channel::of(settings).replace(&mut block, 0, first);
        Ok(Posed {
            shown: settings.clone(),
            stated: Vec::new(),
            numbers: numbers(block, false, scheme == Scheme::Coherent),
        })
    }

    fn solve(&self, case: &mut Case) -> Result<Solution, String> {
        let (y, scaled) = received(case)?;
        match detector::<Scheme>(case.detector)? {
            Scheme::Parity => {
                let x = ParitySearch::default().detect(&y, &mut ()).to_vec();
                let own = metric(qam16(), &x, &y);
                let score = move |x: &[_]| parity::is_valid(x).then(|| metric(qam16(), x, &y));
                Ok(Solution::greatest(x, Letters::Points(qam16().clone()), score).saying("metric", own))
            }
            Scheme::Pilot if y[0] == C64::ZERO => Err("The pilot sample is 0, so it gives no gain.".into()),
            scheme => Ok(rounded(qam16().clone(), scheme.lambda(&scaled), &scaled.received[1..], &y[1..])),
        }
    }
}
