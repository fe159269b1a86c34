//! The error floor that ambiguous blocks make.

use std::sync::Mutex;
use voronoi_detectors::Constellation;
use voronoi_detectors::block::ambiguity::Representatives;

/// Each symbol at least halves the floor, so beyond this it is far under any chart.
pub(super) const LONGEST_WITH_FLOOR: usize = 60;

/// The share of blocks that ambiguity alone gets wrong. Each is enumerated once.
pub fn floor(constellation: &Constellation, length: usize) -> f64 {
    type Key = ([usize; 3], bool);
    static KNOWN: Mutex<Vec<(Key, f64)>> = Mutex::new(Vec::new());
    let key = ([constellation.points().len(), constellation.rotations(), length], constellation.is_real());
    let mut known = KNOWN.lock().unwrap_or_else(|poisoned| poisoned.into_inner());
    if let Some(&(_, share)) = known.iter().find(|pair| pair.0 == key) {
        return share;
    }
    let share = Representatives::new(constellation).floor(length);
    known.push((key, share));
    share
}

/// A share of blocks as a fraction in lowest terms, if that is short.
pub fn as_fraction(share: f64) -> Option<String> {
    let denominator = (0..=24).map(|power| f64::from(1 << power)).find(|d| (share * d).fract() == 0.0)?;
    Some(if denominator == 1.0 {
        share.to_string()
    } else {
        format!("{}/{denominator}", share * denominator)
    })
}
