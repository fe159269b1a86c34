//! The press that takes a chart down to rates that cannot be counted.

use crate::labs::{Edits, LabUi};
use voronoi_experiments::Settings;
use voronoi_experiments::settings::common::{
    ERRORS, ESTIMATOR, Estimator, SNR, SWEEP, TRIALS, counts_misses,
};
use voronoi_experiments::settings::write_list;

/// The edits that turn importance sampling on and lengthen the sweep, if the lab has a method.
pub fn deeper(settings: &Settings) -> Option<Edits> {
    let more = (LabUi::of(settings.lab()).deeper_db)(settings).filter(|_| !counts_misses(settings))?;
    let edits = Edits::default().set(ESTIMATOR, Estimator::Importance).put_aside(ERRORS).put_aside(TRIALS);
    if settings.axis().key != SNR.name() {
        return Some(edits);
    }
    let mut sweep = settings.sweep();
    let last = sweep.iter().copied().fold(f64::MIN, f64::max);
    let step = match more {
        ..=6.0 => 1.0,
        ..=40.0 => 5.0,
        _ => 10.0,
    };
    sweep.extend(
        (1..=(more / step).ceil() as u32).map(|k| last + step * f64::from(k)).filter(|&x| x <= 190.0),
    );
    Some(edits.set(SWEEP, write_list(sweep)))
}
