//! Answers for the block labs.

use super::case::{self, Case};
use serde_json::{Value, json};
use voronoi_detectors::C64;
use voronoi_detectors::block::parity::{self, ParitySearch};
use voronoi_detectors::block::{Search, metric, round};
use voronoi_detectors::complex::unit_scale;
use voronoi_experiments::labs::block::{self, Block};
use voronoi_experiments::labs::pilots::Scheme;

use voronoi_experiments::settings::detector;

/// The samples, with the gain `h` if the detector is `coherent`. Both come scaled to suit a division.
fn block(case: &mut Case) -> Result<(Vec<C64>, Block), String> {
    let y = case.list("y")?;
    case.set_size(block::BLOCK, y.len(), "y")?;
    let mut gain = y[0];
    if case.detector == block::Detector::Coherent.name() {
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

pub fn noncoherent(mut case: Case) -> Result<Value, String> {
    case.check()?;
    let ((y, scaled), constellation) = (block(&mut case)?, &block::constellation(&case.settings));
    if block::is_real(&case.settings) && y.iter().any(|sample| sample.im != 0.0) {
        return Err("The line lab takes real samples; use the plane lab for complex ones.".into());
    }
    let x = match detector::<block::Detector>(case.detector)?.method(&case.settings)? {
        Some(method) => Search::new(constellation).detect(method, &y, &mut ()).to_vec(),
        None => round(constellation, scaled.gain.inv(), &scaled.received).collect(),
    };
    Ok(json!({ "x": case::points(constellation, &x), "metric": metric(constellation, &x, &y) }))
}

pub fn piloted(mut case: Case) -> Result<Value, String> {
    let ((y, scaled), qam) = (block(&mut case)?, parity::qam16());
    let (x, samples) = match detector::<Scheme>(case.detector)? {
        Scheme::Parity => (ParitySearch::default().detect(&y, &mut ()).to_vec(), &y[..]),
        Scheme::Pilot if y[0] == C64::ZERO => {
            return Err("The pilot sample is 0, so it gives no gain.".into());
        }
        scheme => (round(qam, scheme.lambda(&scaled), &scaled.received[1..]).collect(), &y[1..]),
    };
    Ok(json!({ "x": case::points(qam, &x), "metric": metric(qam, &x, samples) }))
}
