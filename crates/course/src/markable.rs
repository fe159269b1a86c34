//! Which draws the page can mark.

use voronoi_experiments::Settings;
use voronoi_experiments::settings::common::COUNT;
use voronoi_experiments::vectors::Vectors;

/// A draw is marked in one piece, so one of more nominal nanoseconds would hold up the page.
const MOST_COST: f64 = 1e8;

/// The draws that the page marks for some settings.
pub fn markable(settings: &Settings) -> Result<Vectors, String> {
    let slow = "With these settings our detector is too slow to mark in the page. Use voronoi-lab check.";
    Some(Vectors::new(settings, settings.get(COUNT))?)
        .filter(|own| own.cost() <= MOST_COST)
        .ok_or(slow.into())
}
