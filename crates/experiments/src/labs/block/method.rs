//! From a detector's name and the settings to a search.

use super::table::{
    BLOCK, BOUNDS, Bounds, CORNERS, Corners, Detector, LINES, LONGEST, RAYS, constellation, is_real,
};
use crate::settings::Settings;
use voronoi_detectors::Constellation;
use voronoi_detectors::block::{Method, Search};

/// The most [`Method::effort`] allowed to a search whose cost grows faster than T² log T.
const MOST_EFFORT: f64 = 5e6;

impl Detector {
    /// The search that it stands for, or why it cannot run. `None` is the coherent detector.
    pub fn method(self, settings: &Settings) -> Result<Option<Method>, String> {
        let method = match self {
            Self::Coherent => return Ok(None),
            Self::Exact => return Ok(Some(exact_method(settings))),
            Self::Polygons | Self::Lines | Self::Grid | Self::Qbr
                if constellation(settings).axis().is_none() =>
            {
                return Err(format!("{} is for PAM and QAM; exact takes any points.", self.name()));
            }
            Self::Rays if constellation(settings).axis().is_some() => {
                return Err("rays is for hexagonal codes; exact takes any points.".into());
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

/// A detector of the settings' constellation, with their bounds and corners.
pub fn searcher(settings: &Settings) -> Search {
    let mut search = Search::new(&constellation(settings));
    if settings.try_get(BOUNDS) == Some(Bounds::Off) {
        search = search.unbounded();
    }
    if settings.try_get(CORNERS) == Some(Corners::Printed) {
        search = search.with_printed_table();
    }
    search
}

/// The fastest exact search for the settings.
pub fn exact_method(settings: &Settings) -> Method {
    if is_real(settings) { Method::Line } else { Method::Sweep }
}

/// The longest block that one of the slower searches will take.
pub fn longest_block(method: Method, constellation: &Constellation) -> usize {
    (1..=LONGEST).take_while(|&length| method.effort(constellation, length) <= MOST_EFFORT).count()
}
