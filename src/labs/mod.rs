//! What each lab shows. A scene is plain data and drawing: it knows nothing of the browser.

mod block;
mod cells;
mod hex;
mod line;
pub mod parts;
mod pastes;
mod pilots;
mod plane;
mod quantized;
mod scene;
mod sequence;
mod sphere;
#[cfg(test)]
mod tests;

pub use pastes::Paste;
pub use scene::{Edits, Finder, Hunt, Look, Panel, Row, Scene, Spot, Tone};

use voronoi_experiments::{Lab, Settings};

static PAGES: &[&Page] = &[
    &cells::PAGE,
    &line::PAGE,
    &plane::PAGE,
    &pilots::PAGE,
    &hex::PAGE,
    &quantized::PAGE,
    &sphere::PAGE,
    &sequence::PAGE,
];

/// A lab as the page presents it.
pub struct Page {
    pub lab: &'static Lab,
    pub title: &'static str,
    /// The one question that the lab answers.
    pub question: &'static str,
    /// What one draw is called, as in "New block".
    pub unit: &'static str,
    pub scene: fn(&Settings) -> Box<dyn Scene>,
    /// Buttons that put a special draw in the scene. The first is "Find a failure".
    pub hunts: &'static [Hunt],
    /// Whether a parameter has any effect with these settings. If not, its control is hidden.
    pub matters: fn(&Settings, &str) -> bool,
    /// What the user can paste into the picture.
    pub pastes: &'static [Paste],
    /// The mathematics, as HTML made from the lab's `maths.md`.
    pub maths: &'static str,
}

impl Page {
    pub fn of(lab: &Lab) -> &'static Self {
        PAGES.iter().find(|page| page.lab.key == lab.key).expect("every lab has a page")
    }
}

macro_rules! maths {
    ($lab:literal) => {
        include_str!(concat!(env!("OUT_DIR"), "/", $lab, ".html"))
    };
}
use maths;

/// Whether the picture or any curve uses `detector`.
fn uses(settings: &Settings, detector: &str) -> bool {
    settings.text("search") == detector || settings.curves().iter().any(|curve| curve.detector == detector)
}

/// Whether the picture or any curve has this value for `key`.
fn anywhere(settings: &Settings, key: &str, value: &str) -> bool {
    let mut own = settings.curves().into_iter().flat_map(|curve| curve.own);
    settings.text(key) == value || own.any(|setting| setting == (key, value.into()))
}
