//! What each of the lab's two halves shows.

use crate::labs::Scene;
use voronoi_experiments::Settings;
use voronoi_experiments::settings::Choice;

pub trait Half {
    fn scene(&self, settings: &Settings) -> Box<dyn Scene>;

    fn starter(&self) -> &'static str;

    /// Whether the picture's decision is not what was sent.
    fn fails(&self, settings: &Settings) -> bool;

    /// The controls of its own that have an effect with these settings.
    fn controls(&self, settings: &Settings) -> Vec<&'static str>;

    /// A detector's name in this half, if it belongs here.
    fn detector_label(&self, choice: Choice) -> Option<&'static str>;
}
