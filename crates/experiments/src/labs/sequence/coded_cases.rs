//! The words of a convolutional code as cases.

use super::code::{code, inputs_for, is_hard, scene_word, sign};
use super::table::{FINISH, Finish, GENERATORS, SYSTEM, TAILBITING};
use crate::case::{Case, Cases, Field, Letters, Posed, Solution};
use crate::settings::{Settings, detector};
use voronoi_detectors::complex::unit_scale;
use voronoi_detectors::convolutional::{Decoder, End};

pub(super) struct Words;

impl Cases for Words {
    fn pose(&self, settings: &Settings) -> Result<Posed, String> {
        Ok(Posed {
            shown: settings.clone(),
            stated: vec![SYSTEM.name(), GENERATORS.name(), FINISH.name(), TAILBITING.name()],
            numbers: vec![(
                "y",
                Field::List(scene_word(settings, &code(settings)?).1.into_iter().map(Field::Real).collect()),
            )],
        })
    }

    fn solve(&self, case: &mut Case) -> Result<Solution, String> {
        case.take(FINISH.name())?;
        case.take(TAILBITING.name())?;
        case.check()?;
        let (code, hard, y) = (code(&case.settings)?, is_hard(detector(case.detector)?)?, case.list("y")?);
        if y.iter().any(|sample| sample.im != 0.0) {
            return Err("A convolutional code takes real samples.".into());
        }
        let inputs = inputs_for(&code, "y", y.len())?;
        let samples: Vec<f64> =
            y.iter().map(|sample| if hard { sign(sample.re) } else { sample.re }).collect();
        let scale = unit_scale(samples.iter().copied());
        let scaled: Vec<f64> = samples.iter().map(|sample| sample * scale).collect();
        let end = if case.settings.get(FINISH) == Finish::Zero { End::Zero } else { End::Best };
        let x = Decoder::new(&code).decode(&code.depuncture(&scaled, inputs), end, &mut ()).to_vec();
        Ok(Solution::least(x, Letters::Inputs(2), move |x| {
            let distance = |(level, &sample): (f64, &f64)| {
                if hard { f64::from(level == -sample) } else { (level - sample).powi(2) }
            };
            let ends_rightly = end == End::Best || code.walk(x).last().is_some_and(|branch| branch.0 == 0);
            ends_rightly.then(|| code.puncture(code.modulate(x)).zip(&samples).map(distance).sum())
        }))
    }
}
