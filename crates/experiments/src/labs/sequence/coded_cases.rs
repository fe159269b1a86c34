//! The words of a convolutional code as cases.

use super::code::{code, inputs_for, is_hard, sign};
use super::table::{Algorithm, FINISH, Finish, TAILBITING};
use crate::experiment::{Alphabet, Found, Given, Solver, are_real};
use crate::settings::Settings;
use crate::settings::case::Case;
use voronoi_detectors::Symbol;
use voronoi_detectors::complex::unit_scale;
use voronoi_detectors::convolutional::{Code, Decoder, End};

pub(super) fn read(case: &mut Case) -> Result<Given<'static>, String> {
    case.take(FINISH.name())?;
    case.take(TAILBITING.name())?;
    case.check()?;
    Ok(Given::samples(case.list("y")?))
}

pub(super) struct WordDecoder {
    code: Code,
    decoder: Decoder,
    is_hard: bool,
    end: End,
    inputs: usize,
}

impl WordDecoder {
    pub fn new(settings: &Settings, algorithm: Algorithm, first: &Given) -> Result<Self, String> {
        let (code, is_hard) = (code(settings)?, is_hard(algorithm)?);
        let end = if settings.get(FINISH) == Finish::Zero { End::Zero } else { End::Best };
        let inputs = inputs_for(&code, "y", first.y.len())?;
        Ok(Self { decoder: Decoder::new(&code), code, is_hard, end, inputs })
    }

    fn samples(&self, given: &Given) -> impl Iterator<Item = f64> {
        given.y.iter().map(|sample| if self.is_hard { sign(sample.re) } else { sample.re })
    }

    fn distance(&self, given: &Given, x: &[Symbol]) -> f64 {
        let one = |(level, sample): (f64, f64)| {
            if self.is_hard { f64::from(level == -sample) } else { (level - sample).powi(2) }
        };
        self.code.puncture(self.code.modulate(x)).zip(self.samples(given)).map(one).sum()
    }
}

impl Solver for WordDecoder {
    fn alphabet(&self) -> Alphabet {
        Alphabet::Inputs(2)
    }

    fn solve(&mut self, given: &Given, found: &mut Found) -> Result<(), String> {
        if !are_real(&given.y) {
            return Err("A convolutional code takes real samples.".into());
        }
        let scale = unit_scale(self.samples(given));
        let scaled: Vec<f64> = self.samples(given).map(|sample| sample * scale).collect();
        let samples = self.code.depuncture(&scaled, self.inputs);
        self.decoder.decode(&samples, self.end, &mut ()).clone_into(&mut found.x);
        found.metric = self.distance(given, &found.x);
        found.work = Some(self.decoder.branches());
        Ok(())
    }

    fn score(&mut self, given: &Given, x: &[Symbol]) -> Option<f64> {
        let ends_rightly =
            self.end == End::Best || self.code.walk(x).last().is_some_and(|branch| branch.0 == 0);
        ends_rightly.then(|| self.distance(given, x))
    }
}
