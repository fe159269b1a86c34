//! Buttons that look through the draws for one of a kind.

use super::edits::Edits;
use voronoi_detectors::C64;
use voronoi_detectors::complex::{abs, arg};
use voronoi_experiments::Settings;
use voronoi_experiments::random::Stream;
use voronoi_experiments::settings::common::{GAIN, SEARCH, SEED, TURN};
use voronoi_experiments::simulation::Tally;

/// Says what to change to show draw number n, if that draw is of the kind sought.
pub type Finder = Box<dyn FnMut(u64) -> Option<Edits>>;

/// Tries a few draws as they come, and then ones that are `pushed` towards an error, if there is a way to.
pub fn plain_then_pushed(mut plain: Finder, mut pushed: Option<Finder>) -> Finder {
    const PLAIN_TRIES: u32 = 40;
    let mut tries = 0;
    Box::new(move |draw| {
        tries += u32::from(tries <= PLAIN_TRIES);
        pushed.as_mut().filter(|_| tries > PLAIN_TRIES).unwrap_or(&mut plain)(draw)
    })
}

/// The edits that put a gain in the picture.
pub fn with_gain(edits: Edits, gain: C64) -> Edits {
    edits.set(GAIN, Some(abs(gain))).set(TURN, Some(arg(gain).to_degrees()))
}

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
            let errors = experiment.run(&mut stream.draw(draw), &mut Vec::new(), &mut Tally::default());
            (errors > 0).then(Edits::default)
        }))
    }

    pub const fn failure(finder: fn(&Settings) -> Option<Finder>) -> Self {
        Self {
            label: "Find a failure",
            help: "A failure is a decision that is not what was sent. Noise can cause one however good the \
                   search is.",
            advice: "Lower the SNR to make errors more common.",
            finder,
        }
    }

    pub const fn miss(advice: &'static str, finder: fn(&Settings) -> Option<Finder>) -> Self {
        let help = "A miss is the search’s own fault: it overlooked the candidate that fits best. An exact \
                    search has none.";
        Self { label: "Find a miss", help, advice, finder }
    }
}
