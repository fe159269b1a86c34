//! Buttons that look through the draws for one of a kind.

use super::edits::Edits;
use voronoi_experiments::Settings;
use voronoi_experiments::random::Stream;
use voronoi_experiments::settings::common::{SEARCH, SEED};
use voronoi_experiments::simulation::Tally;

/// Says what to change to show draw number n, if that draw is of the kind sought.
pub type Finder = Box<dyn FnMut(u64) -> Option<Edits>>;

/// A button that looks through draws for one of a kind.
pub struct Hunt {
    pub label: &'static str,
    pub help: &'static str,
    /// What to tell the user when none turns up.
    pub advice: &'static str,
    /// Gives `None` if no draw can be of the kind.
    pub finder: fn(&Settings) -> Option<Finder>,
}

impl Hunt {
    /// A draw that the picture's detector gets wrong, found with the simulator's own experiment.
    pub const FAILURE: Self = Self::failure(Self::simulated);

    pub fn simulated(settings: &Settings) -> Option<Finder> {
        let stream = Stream::for_scene(settings.get(SEED));
        let build = |detector: &str| (settings.lab().experiment)(settings, detector).ok();
        let mut experiment = build(&settings.get(SEARCH))
            .or_else(|| settings.lab().detectors().iter().find_map(|d| build(d.0)))?;
        Some(Box::new(move |draw| {
            let mut tally = Tally::default();
            experiment.draw(&mut stream.draw(draw), &mut tally);
            (tally.errors > 0).then(Edits::default)
        }))
    }

    pub const fn failure(finder: fn(&Settings) -> Option<Finder>) -> Self {
        Self {
            label: "Find a failure",
            help: "A failure is a decision that is not what was sent. Noise can cause one however good the search is.",
            advice: "Lower the SNR to make errors more common.",
            finder,
        }
    }
}
