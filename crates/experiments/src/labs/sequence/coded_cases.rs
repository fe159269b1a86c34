//! The words of a convolutional code as cases.

use super::code::{code, inputs_for, is_hard, sign};
use super::table::{Algorithm, FINISH, Finish, TAILBITING};
use crate::experiment::{Alphabet, Solution};
use crate::settings::case::Case;
use voronoi_detectors::complex::unit_scale;
use voronoi_detectors::convolutional::{Decoder, End};

pub(super) fn solve(case: &mut Case, algorithm: Algorithm) -> Result<Solution, String> {
    case.take(FINISH.name())?;
    case.take(TAILBITING.name())?;
    case.check()?;
    let (code, hard, y) = (code(&case.settings)?, is_hard(algorithm)?, case.list("y")?);
    if y.iter().any(|sample| sample.im != 0.0) {
        return Err("A convolutional code takes real samples.".into());
    }
    let inputs = inputs_for(&code, "y", y.len())?;
    let samples: Vec<f64> = y.iter().map(|sample| if hard { sign(sample.re) } else { sample.re }).collect();
    let scale = unit_scale(samples.iter().copied());
    let scaled: Vec<f64> = samples.iter().map(|sample| sample * scale).collect();
    let end = if case.settings.get(FINISH) == Finish::Zero { End::Zero } else { End::Best };
    let x = Decoder::new(&code).decode(&code.depuncture(&scaled, inputs), end, &mut ()).to_vec();
    Ok(Solution::least(x, Alphabet::Inputs(2), move |x| {
        let distance = |(level, &sample): (f64, &f64)| {
            if hard { f64::from(level == -sample) } else { (level - sample).powi(2) }
        };
        let ends_rightly = end == End::Best || code.walk(x).last().is_some_and(|branch| branch.0 == 0);
        ends_rightly.then(|| code.puncture(code.modulate(x)).zip(&samples).map(distance).sum())
    }))
}
