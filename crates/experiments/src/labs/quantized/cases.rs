//! Pairs through two fades as cases. The samples may be the quantizer's inputs, or its outputs, which it
//! leaves as they are.

use super::channel::{Channel, Fades};
use super::table::Detector;
use crate::experiment::{Alphabet, Found, Given, Solver};
use crate::settings::Settings;
use crate::settings::case::Case;
use serde_json::{Value, json};
use voronoi_detectors::{C64, Symbol, c64};

pub(super) fn read(case: &Case) -> Result<Given<'static>, String> {
    case.check()?;
    Ok(Given { rho: case.field("rho")?.as_f64(), ..Given::samples(case.list("s")?) })
}

pub(super) struct PairDecoder(Channel);

impl PairDecoder {
    pub fn new(settings: &Settings, detector: Detector) -> Self {
        Self(Channel::of(settings, detector))
    }

    /// The quantizer's outputs, and the ratio that the decoder believes.
    fn seen(&self, given: &Given) -> Result<(C64, f64), &'static str> {
        let rho = given.rho.filter(|&rho| rho > 0.0).ok_or("rho must be a number above 0.")?;
        let input = match given.y[..] {
            [first, second] if first.im == 0.0 && second.im == 0.0 => c64(first.re, second.re),
            _ => return Err("The samples must be two real numbers."),
        };
        Ok((self.0.output(input), self.0.believed_ratio(Fades([1.0, rho]), &mut ())))
    }
}

impl Solver for PairDecoder {
    fn alphabet(&self) -> Alphabet {
        self.0.alphabet()
    }

    fn solve(&mut self, given: &Given, found: &mut Found) -> Result<(), String> {
        let (r, rho) = self.seen(given)?;
        let decided = self.0.code.decode(r, rho);
        found.x.splice(.., self.0.levels(decided));
        found.metric = self.0.code.metric(decided, r, rho);
        Ok(())
    }

    fn score(&mut self, given: &Given, x: &[Symbol]) -> Option<f64> {
        let (r, rho) = self.seen(given).ok()?;
        Some(self.0.code.metric(x[0] * self.0.code.axis().levels + x[1], r, rho))
    }

    fn remark(&self, given: &Given) -> Option<(&'static str, Value)> {
        self.seen(given).ok().map(|(r, _)| ("r", json!([r.re, r.im])))
    }
}
