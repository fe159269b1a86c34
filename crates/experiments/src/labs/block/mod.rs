//! What the Line, Plane, Pilots and Hexagons labs share.

pub(super) mod cases;
mod channel;
mod experiment;
mod floor;
mod marker;
mod method;
mod table;

pub use channel::{Block, Channel};
pub(super) use experiment::{experiment, weighted};
pub use floor::{as_fraction, floor};
pub use marker::Marker;
#[allow(deprecated)]
pub use method::{longest_block, method};
pub use table::*;

use super::facts::valued;
use crate::experiment::Measure;
use crate::settings::common::MEASURE;
use crate::settings::{Settings, Theory, alphabet, detector};
use crate::theory::Value;
use floor::LONGEST_WITH_FLOOR;

pub(super) fn theory(settings: &Settings, detector: Detector) -> Theory {
    let floorless =
        detector == Detector::Coherent || omits_ambiguous(settings) || alphabet::is_custom(settings);
    if floorless || settings.get(MEASURE) == Measure::Bit || settings.get(BLOCK) > LONGEST_WITH_FLOOR {
        return Vec::new();
    }
    let floor = floor(&constellation(settings), settings.get(BLOCK));
    let fraction = as_fraction(floor).filter(|_| settings.axis().key != BLOCK.name());
    let label = fraction.map_or("ambiguity floor".into(), |fraction| format!("ambiguity floor, {fraction}"));
    if floor > 0.0 { vec![Value::rate(label, floor)] } else { Vec::new() }
}

pub(super) fn is_exact(name: &str) -> bool {
    matches!(detector(name), Ok(Detector::Exact | Detector::Polygons | Detector::Brute))
}

pub(super) fn other_names(name: &str) -> &'static [&'static str] {
    match name {
        _ if is_exact(name) => &["glrt", "noncoherent", "blind"],
        _ if name == Detector::Coherent.name() => &["csi", "genie", "known"],
        _ => &[],
    }
}

pub(super) fn neighbours(settings: &Settings) -> Vec<(&'static str, String)> {
    valued(BLOCK, [settings.get(BLOCK) - 1, settings.get(BLOCK) + 1])
}
