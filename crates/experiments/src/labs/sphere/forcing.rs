//! The exact error rates of zero forcing.

use super::channel::Channel;
use crate::experiment::Measure;
use crate::theory::coherent::{self, Noise};
use crate::theory::diversity::Combined;
use crate::theory::q;
use voronoi_detectors::sphere::linear::{Equaliser, Rule};
use voronoi_detectors::{C64, Trace};

/// The factor on each stream's noise: the diagonal of (HᴴH)⁻¹. There is none if H is singular.
pub fn noise_gains(channel: &Channel, h: &[C64]) -> Option<Vec<f64>> {
    let (mut trace, y) = (Trace::new(channel.tx), vec![C64::ZERO; channel.rx]);
    Equaliser::new(channel.constellation).detect(Rule::ZeroForcing, h, &y, &mut trace).ok()?;
    Some(trace.steps.iter().map(|stream| stream.filter.iter().map(C64::norm_sqr).sum()).collect())
}

/// The rate of wrong symbols or bits.
pub fn error_rate(channel: &Channel, measure: Measure) -> Option<f64> {
    let &Channel { tx, rx, noise, constellation, ref fixed } = channel;
    let Some(h) = fixed else {
        let stream = Combined { constellation, branches: rx.checked_sub(tx)? + 1, noise };
        return match measure {
            Measure::Symbol => stream.symbol_error_rate(),
            Measure::Bit => stream.bit_error_rate(),
            Measure::Block | Measure::Miss => None,
        };
    };
    let walls = 2.0 - 2.0 / f64::from(constellation.axis()?.levels);
    let of_stream = |gain: f64| {
        let one_axis = walls * q((2.0 / (noise * gain)).sqrt());
        match measure {
            Measure::Symbol if constellation.is_real() => Some(one_axis),
            Measure::Symbol => Some(one_axis * (2.0 - one_axis)),
            Measure::Bit => {
                coherent::bit_error_rate(constellation, Noise { power: noise * gain, fading: false })
            }
            Measure::Block | Measure::Miss => None,
        }
    };
    Some(noise_gains(channel, h)?.into_iter().map(of_stream).sum::<Option<f64>>()? / tx as f64)
}
