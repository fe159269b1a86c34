//! From a detector's name and the settings to a search.

use super::table::{BLOCK, Detector, LINES, LONGEST, RAYS, constellation, is_real};
use crate::settings::{Settings, detector};
use voronoi_detectors::Constellation;
use voronoi_detectors::block::Method;

/// The most [`Method::effort`] allowed to a search whose cost grows faster than T² log T.
const MOST_EFFORT: f64 = 5e6;

impl Detector {
    /// The search that it stands for, or why it cannot run. `None` is the coherent detector.
    pub fn method(self, settings: &Settings) -> Result<Option<Method>, String> {
        let method = match self {
            Self::Coherent => return Ok(None),
            Self::Exact if is_real(settings) => return Ok(Some(Method::Line)),
            Self::Exact => return Ok(Some(Method::Sweep)),
            Self::Polygons | Self::Lines | Self::Grid | Self::Qbr
                if constellation(settings).axis().is_none() =>
            {
                return Err(format!("{} is for PAM and QAM; exact takes any points.", self.name()));
            }
            Self::Lines => return Ok(Some(Method::Lines(settings.get(LINES)))),
            Self::Rays => return Ok(Some(Method::Rays(settings.get(RAYS)))),
            Self::Polygons => Method::Polygons,
            Self::Grid => Method::Grid,
            Self::Qbr => Method::Qbr,
            Self::Brute => Method::Brute,
        };
        let longest = longest_block(method, &constellation(settings));
        if settings.get(BLOCK) > longest {
            return Err(format!(
                "With this constellation, {} is limited to a block length of {longest}.",
                self.name()
            ));
        }
        Ok(Some(method))
    }
}

/// The search that a detector's name stands for.
#[deprecated = "use `Detector::method`"]
pub fn method(settings: &Settings, name: &str) -> Result<Option<Method>, String> {
    detector::<Detector>(name)?.method(settings)
}

/// The longest block that one of the slower searches will take.
pub fn longest_block(method: Method, constellation: &Constellation) -> usize {
    (1..=LONGEST).take_while(|&length| method.effort(constellation, length) <= MOST_EFFORT).count()
}
