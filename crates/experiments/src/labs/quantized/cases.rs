//! Pairs through two fades as cases.

use super::channel::{Channel, Fades};
use super::table::{ANGLE, BITS, H1, H2, PICTURE, Picture, SEARCH};
use crate::case::{Case, Cases, Field, Letters, Posed, Solution};
use crate::settings::{Settings, detector};
use voronoi_detectors::{Constellation, c64};

const LEAST_FADE: f64 = 0.005;

pub(super) struct FadedPairs;

impl Cases for FadedPairs {
    fn pose(&self, settings: &Settings) -> Result<Posed, String> {
        // The picture's sliders round the drawn fades, and a fade of 0 gives no finite input.
        let mut shown = settings.but(PICTURE, Picture::Link);
        for key in [H1, H2].into_iter().filter(|&key| settings.get(key) < LEAST_FADE) {
            shown.put(key, LEAST_FADE)?;
        }
        let fades = Fades([H1, H2].map(|key| shown.get(key)));
        let input = Channel::of(settings, settings.get(SEARCH))
            .transmit(&mut Fades::for_scene(settings).1, fades)
            .input;
        Ok(Posed {
            shown,
            stated: vec![BITS.name(), ANGLE.name()],
            numbers: vec![
                ("s", Field::List(vec![Field::Real(input.re), Field::Real(input.im)])),
                ("rho", Field::Real(fades.ratio())),
            ],
        })
    }

    fn solve(&self, case: &mut Case) -> Result<Solution, String> {
        case.check()?;
        let rho =
            case.field("rho")?.as_f64().filter(|&rho| rho > 0.0).ok_or("rho must be a number above 0.")?;
        let input = match case.list("s")?[..] {
            [first, second] if first.im == 0.0 && second.im == 0.0 => c64(first.re, second.re),
            _ => return Err("s must be two real numbers.".into()),
        };
        let channel = Channel::of(&case.settings, detector(case.detector)?);
        let (r, rho) = (channel.output(input), channel.believed_ratio(Fades([1.0, rho]), &mut ()));
        let (decided, side) = (channel.code.decode(r, rho), channel.code.axis().levels);
        let levels = Constellation::named(&format!("pam{side}")).expect("each QAM has its PAM");
        let score = move |x: &[_]| Some(channel.code.metric(x[0] * side + x[1], r, rho));
        let solution =
            Solution::least(vec![decided / side, decided % side], Letters::Points(levels.clone()), score);
        Ok(solution.saying("r", [r.re, r.im]))
    }
}
