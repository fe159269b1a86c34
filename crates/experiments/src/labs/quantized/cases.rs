//! Pairs through two fades as cases.

use super::channel::{Channel, Fades};
use super::table::Detector;
use crate::experiment::Solution;
use crate::settings::case::Case;
use voronoi_detectors::c64;

pub(super) fn solve(case: &mut Case, detector: Detector) -> Result<Solution, String> {
    case.check()?;
    let rho = case.field("rho")?.as_f64().filter(|&rho| rho > 0.0).ok_or("rho must be a number above 0.")?;
    let input = match case.list("s")?[..] {
        [first, second] if first.im == 0.0 && second.im == 0.0 => c64(first.re, second.re),
        _ => return Err("s must be two real numbers.".into()),
    };
    let channel = Channel::of(&case.settings, detector);
    let (r, rho) = (channel.output(input), channel.believed_ratio(Fades([1.0, rho]), &mut ()));
    let (decided, side) = (channel.code.decode(r, rho), channel.code.axis().levels);
    let alphabet = channel.alphabet();
    let score = move |x: &[_]| Some(channel.code.metric(x[0] * side + x[1], r, rho));
    let solution = Solution::least(vec![decided / side, decided % side], alphabet, score);
    Ok(solution.saying("r", [r.re, r.im]))
}
