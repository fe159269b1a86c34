//! The press that takes a chart down to rates that cannot be counted.

use crate::labs::{Edits, LabUi};
use voronoi_experiments::Settings;
use voronoi_experiments::settings::common::{
    ERRORS, ESTIMATOR, Estimator, SNR, SWEEP, TRIALS, counts_misses,
};
use voronoi_experiments::settings::write_list;

/// The step in decibels by which the sweep is lengthened, and how many such steps; if the lab has a method.
fn lengthening(settings: &Settings) -> Option<(f64, usize)> {
    let more = (LabUi::of(settings.lab()).deeper_db)(settings).filter(|_| !counts_misses(settings))?;
    let step = match more {
        ..=6.0 => 1.0,
        ..=40.0 => 5.0,
        _ => 10.0,
    };
    Some((step, if settings.axis().key == SNR.name() { (more / step).ceil() as usize } else { 0 }))
}

fn lengthened(sweep: &[f64], (step, count): (f64, usize)) -> String {
    let last = sweep.iter().copied().fold(f64::MIN, f64::max);
    let more = (1..=count).map(|k| last + step * k as f64).filter(|&x| x <= 190.0);
    write_list(sweep.iter().copied().chain(more))
}

/// The edits that turn importance sampling on and lengthen the sweep, if the lab has a method.
pub fn deeper(settings: &Settings) -> Option<Edits> {
    let more = lengthening(settings)?;
    let edits = Edits::default().set(ESTIMATOR, Estimator::Importance).put_aside(ERRORS).put_aside(TRIALS);
    Some(if more.1 == 0 { edits } else { edits.set(SWEEP, lengthened(&settings.sweep(), more)) })
}

/// The edits that go back to counting. The sweep loses the points that [`deeper`] added, and no others.
pub fn shallower(settings: &Settings) -> Edits {
    let (edits, sweep) = (Edits::default().clear(ESTIMATOR), settings.sweep());
    let own = lengthening(settings).and_then(|more| {
        let mut starts = (1..sweep.len()).map(|length| &sweep[..length]);
        starts.find(|start| lengthened(start, more) == write_list(sweep.iter().copied()))
    });
    match own {
        Some(own) if own == settings.but(SWEEP, String::new()).sweep() => edits.clear(SWEEP),
        Some(own) => edits.set(SWEEP, write_list(own.iter().copied())),
        None => edits,
    }
}
