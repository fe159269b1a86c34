//! Blocks as cases.

use super::method::searcher;
use super::table::{BLOCK, Detector, constellation, is_real, omits_ambiguous};
use crate::experiment::{Alphabet, Found, Given, Solver, are_real, squared_distance};
use crate::settings::case::{self, Case, set_size};
use crate::settings::{BuiltSolver, Settings};
use voronoi_detectors::block::ambiguity::Representatives;
use voronoi_detectors::block::{Method, Search, metric, round};
use voronoi_detectors::complex::unit_scale;
use voronoi_detectors::{C64, Constellation, Symbol};

const NO_GAIN: &str = "h must be a number or [re, im], and not 0.";

/// The samples, and the gain if the receiver is told it.
pub(in crate::labs) fn read(case: &Case, is_told: bool) -> Result<Given<'static>, String> {
    let mut given = Given::samples(case.list("y")?);
    if is_told {
        let h = case.field("h").map_err(|_| "coherent needs the gain in a field h.")?;
        given.h = vec![case::number(h).ok_or(NO_GAIN)?].into();
    }
    Ok(given)
}

pub(super) fn solver(settings: &mut Settings, detector: Detector, first: &Given) -> BuiltSolver {
    set_size(settings, BLOCK, first.y.len(), "y")?;
    let (constellation, is_real) = (constellation(settings), is_real(settings));
    let Some(method) = detector.method(settings)? else {
        return Ok(Box::new(Rounding { constellation, is_real, skipped: 0, pilot: None }));
    };
    let code = omits_ambiguous(settings).then(|| Representatives::new(&constellation));
    Ok(Box::new(Blind { constellation, is_real, method, search: searcher(settings), code }))
}

fn check_samples(y: &[C64], is_real: bool) -> Result<(), &'static str> {
    match is_real && !are_real(y) {
        true => Err("The line lab takes real samples; use the plane lab for complex ones."),
        false => Ok(()),
    }
}

/// A receiver that has the gain, so that no turn of a block ties with its decision.
pub(in crate::labs) struct Rounding {
    pub constellation: Constellation,
    pub is_real: bool,
    /// How many of the first samples carry no data.
    pub skipped: usize,
    /// The point that was sent first, if the gain comes from that sample and not from `h`.
    pub pilot: Option<C64>,
}

impl Rounding {
    /// The inverse gain and the samples of data, both scaled to suit the division.
    fn scaled(&self, Given { y, h, .. }: &Given) -> Result<(C64, Vec<C64>), &'static str> {
        let gain = match self.pilot {
            Some(_) if y[0] == C64::ZERO => return Err("The pilot sample is 0, so it gives no gain."),
            Some(_) => y[0],
            None => h.first().copied().filter(|&h| h != C64::ZERO).ok_or(NO_GAIN)?,
        };
        let scale = unit_scale([gain.re, gain.im]);
        let lambda = self.pilot.unwrap_or(C64::ONE) / (gain * scale);
        Ok((lambda, y[self.skipped..].iter().map(|z| z * scale).collect()))
    }
}

impl Solver for Rounding {
    fn alphabet(&self) -> Alphabet {
        Alphabet::Points(self.constellation.clone())
    }

    fn solve(&mut self, given: &Given, found: &mut Found) -> Result<(), String> {
        check_samples(&given.y, self.is_real)?;
        let (lambda, samples) = self.scaled(given)?;
        found.x.splice(.., round(&self.constellation, lambda, &samples));
        found.metric = metric(&self.constellation, &found.x, &given.y[self.skipped..]);
        found.work = Some(1);
        Ok(())
    }

    fn score(&mut self, given: &Given, x: &[Symbol]) -> Option<f64> {
        let (lambda, samples) = self.scaled(given).ok()?;
        let equalised: Vec<C64> = samples.iter().map(|z| z * lambda).collect();
        Some(squared_distance(&self.constellation, x, C64::ONE, &equalised))
    }
}

struct Blind {
    constellation: Constellation,
    is_real: bool,
    method: Method,
    search: Search,
    /// Present when ambiguous blocks are left out of the code.
    code: Option<Representatives>,
}

impl Solver for Blind {
    fn alphabet(&self) -> Alphabet {
        Alphabet::Points(self.constellation.clone())
    }

    fn solve(&mut self, Given { y, .. }: &Given, found: &mut Found) -> Result<(), String> {
        check_samples(y, self.is_real)?;
        self.search.find(self.method, y, None).clone_into(&mut found.x);
        found.metric = metric(&self.constellation, &found.x, y);
        found.work = Some(self.search.scored().max(1));
        Ok(())
    }

    fn score(&mut self, Given { y, .. }: &Given, x: &[Symbol]) -> Option<f64> {
        let is_sent = self.code.as_ref().is_none_or(|code| code.includes(x))
            && !x.iter().all(|&symbol| self.constellation.is_origin(symbol));
        is_sent.then(|| metric(&self.constellation, x, y))
    }

    fn greatest_wins(&self) -> bool {
        true
    }
}
