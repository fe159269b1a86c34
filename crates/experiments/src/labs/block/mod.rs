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

use crate::experiment::Measure;
use crate::settings::common::MEASURE;
use crate::settings::{Settings, Theory, alphabet};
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
