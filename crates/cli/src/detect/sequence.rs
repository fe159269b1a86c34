//! Answers for a convolutional code.

use super::case::Case;
use serde_json::{Value, json};
use voronoi_detectors::complex::unit_scale;
use voronoi_detectors::convolutional::{Decoder, End};
use voronoi_experiments::labs::sequence::{FINISH, Finish, SYSTEM, System, convolutional};
use voronoi_experiments::settings::detector;

pub fn answer(mut case: Case) -> Result<Value, String> {
    if case.settings.get(SYSTEM) != System::Convolutional {
        return Err("In the sequence lab, detect covers only the scheme convolutional; use simulate.".into());
    }
    case.take(FINISH.name())?;
    case.check()?;
    let (code, hard, y) = (
        convolutional::code(&case.settings)?,
        convolutional::is_hard(detector(case.detector)?)?,
        case.list("y")?,
    );
    if y.iter().any(|sample| sample.im != 0.0) {
        return Err("A convolutional code takes real samples.".into());
    } else if !y.len().is_multiple_of(code.outputs()) {
        return Err(format!("y needs {} samples for each input, and has {}.", code.outputs(), y.len()));
    }
    let samples: Vec<f64> =
        y.iter().map(|sample| if hard { convolutional::sign(sample.re) } else { sample.re }).collect();
    let scale = unit_scale(samples.iter().copied());
    let scaled: Vec<f64> = samples.iter().map(|sample| sample * scale).collect();
    let end = if case.settings.get(FINISH) == Finish::Zero { End::Zero } else { End::Best };
    let x = Decoder::new(&code).decode(&scaled, end, &mut ()).to_vec();
    let squared: f64 = code.modulate(&x).zip(samples).map(|(level, sample)| (level - sample).powi(2)).sum();
    Ok(json!({ "x": x, "metric": if hard { squared / 4.0 } else { squared } }))
}
