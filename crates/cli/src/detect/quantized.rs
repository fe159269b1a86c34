//! Answers for the Quantizer lab.

use super::case::Case;
use serde_json::{Value, json};
use voronoi_detectors::c64;
use voronoi_experiments::labs::quantized::{Channel, Fades};
use voronoi_experiments::settings::detector;

pub fn answer(case: &Case) -> Result<Value, String> {
    case.check()?;
    let rho = case.field("rho")?.as_f64().filter(|&rho| rho > 0.0).ok_or("rho must be a number above 0.")?;
    let input = match case.list("s")?[..] {
        [first, second] if first.im == 0.0 && second.im == 0.0 => c64(first.re, second.re),
        _ => return Err("s must be two real numbers.".into()),
    };
    let channel = Channel::of(&case.settings, detector(case.detector)?);
    let (r, rho) = (channel.output(input), channel.believed_ratio(Fades([1.0, rho]), &mut ()));
    let decided = channel.code.decode(r, rho);
    let x = channel.code.levels(decided).map(|level| level as i32);
    Ok(json!({ "x": x, "r": [r.re, r.im], "metric": channel.code.metric(decided, r, rho) }))
}
