//! The press that takes a chart down to rates that cannot be counted.

use crate::labs::Edits;
use voronoi_experiments::Settings;
use voronoi_experiments::labs::{block, cells, pilots, quantized, sequence, sphere};
use voronoi_experiments::settings::common::{ERRORS, ESTIMATOR, Estimator, SNR, SWEEP, TRIALS};
use voronoi_experiments::settings::write_list;

/// About how many decibels take the lab's best curve down seven more factors of ten.
fn more_decibels(settings: &Settings) -> Option<f64> {
    Some(match settings.lab().key {
        key if key == pilots::LAB.key
            || key == sequence::LAB.key
            || settings.try_get(block::CHANNEL) == Some(block::Gain::Phase) =>
        {
            return None;
        }
        key if key == cells::LAB.key && !cells::noise(settings).fading => 6.0,
        key if key == quantized::LAB.key => 30.0,
        key if key == sphere::LAB.key => {
            let channel = sphere::Channel::new(settings);
            (70.0 * (2 * channel.tx / channel.dimensions()) as f64 / channel.rx as f64).clamp(5.0, 90.0)
        }
        _ => 80.0,
    })
}

/// The edits that turn importance sampling on and lengthen the sweep, if the lab has a method.
pub fn deeper(settings: &Settings) -> Option<Edits> {
    let (more, mut sweep) = (more_decibels(settings)?, settings.sweep());
    let edits = Edits::default().set(ESTIMATOR, Estimator::Importance).clear(ERRORS).clear(TRIALS);
    if settings.axis().key != SNR.name() {
        return Some(edits);
    }
    let (last, step) = (
        sweep.iter().copied().fold(f64::MIN, f64::max),
        if more > 40.0 {
            10.0
        } else if more > 6.0 {
            5.0
        } else {
            1.0
        },
    );
    sweep.extend(
        (1..=(more / step).ceil() as u32).map(|k| last + step * f64::from(k)).filter(|&x| x <= 190.0),
    );
    Some(edits.set(SWEEP, write_list(sweep)))
}
