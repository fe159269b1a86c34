//! What the Line, Plane, Pilots and Hexagons labs share.

pub(super) mod cases;
mod channel;
mod experiment;
mod floor;
mod marker;
mod method;
mod misses;
mod table;

pub use channel::{Block, Channel};
pub(super) use experiment::{experiment, weighted};
pub use floor::{as_fraction, floor};
pub use marker::Marker;
pub use method::{exact_method, longest_block, searcher};
pub use table::*;

use super::facts::valued;
use crate::experiment::Measure;
use crate::settings::common::{MEASURE, counts_misses};
use crate::settings::{Settings, Theory, alphabet, detector};
use crate::theory::Value;
use floor::LONGEST_WITH_FLOOR;
use voronoi_detectors::block::Method;

pub(super) fn theory(settings: &Settings, detector: Detector) -> Theory {
    let floorless = detector == Detector::Coherent
        || counts_misses(settings)
        || omits_ambiguous(settings)
        || alphabet::is_custom(settings);
    if floorless || settings.get(MEASURE) == Measure::Bit || settings.get(BLOCK) > LONGEST_WITH_FLOOR {
        return Vec::new();
    }
    let floor = floor(&constellation(settings), settings.get(BLOCK));
    let fraction = as_fraction(floor).filter(|_| settings.axis().key != BLOCK.name());
    let label = fraction.map_or("ambiguity floor".into(), |fraction| format!("ambiguity floor, {fraction}"));
    if floor > 0.0 { vec![Value::rate(label, floor)] } else { Vec::new() }
}

pub(super) fn is_exact(settings: &Settings, name: &str) -> bool {
    match detector(name) {
        Ok(Detector::Polygons) => searcher(settings).is_exact(Method::Polygons),
        other => matches!(other, Ok(Detector::Exact | Detector::Brute)),
    }
}

pub(super) fn other_names(settings: &Settings, name: &str) -> &'static [&'static str] {
    match name {
        _ if is_exact(settings, name) => &["glrt", "noncoherent", "blind"],
        _ if name == Detector::Coherent.name() => &["csi", "genie", "known"],
        _ => &[],
    }
}

pub(super) fn neighbours(settings: &Settings) -> Vec<(&'static str, String)> {
    valued(BLOCK, [settings.get(BLOCK) - 1, settings.get(BLOCK) + 1])
}
