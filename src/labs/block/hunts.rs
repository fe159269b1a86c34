//! The buttons that look through the draws for a block worth seeing.

use super::capped_search;
use crate::labs::scene::Finder;
use crate::labs::{Edits, Hunt};
use voronoi_detectors::block::ambiguity::multiples;
use voronoi_detectors::block::{Method, metric};
use voronoi_experiments::Settings;
use voronoi_experiments::labs::block::{self, Block, Channel, Marker};
use voronoi_experiments::simulation::Measure;

/// A finder for the blocks that `wanted` accepts.
pub fn finder(settings: &Settings, mut wanted: impl FnMut(&Block) -> bool + 'static) -> Finder {
    let (channel, settings) = (Channel::new(settings), settings.clone());
    Box::new(move |draw| wanted(&channel.scene_block(&settings, draw)).then(Edits::default))
}

/// The picture's sweep has a cap that the simulator's lacks, without which one draw could hold up the page.
pub const FAILURE: Hunt = Hunt::failure(|settings| {
    if block::method(settings, &settings.text("search")).is_ok_and(|method| method != Some(Method::Sweep)) {
        return Hunt::simulated(settings);
    }
    let constellation = settings.constellation();
    let mut search = capped_search(constellation, settings.size("block"));
    let marker = Marker::new(constellation, Measure::Symbol);
    finder(settings, move |block| {
        marker.align(&block.sent, &mut search.find(Method::Sweep, &block.received, None).to_vec()) > 0
    })
});

pub const AMBIGUOUS: Hunt = Hunt {
    label: "Find an ambiguity",
    advice: "Ambiguous blocks are common only when blocks are short and the constellation has several amplitudes.",
    finder: |settings| {
        let constellation = settings.constellation();
        finder(settings, move |block| multiples(constellation, &block.sent).len() > constellation.rotations())
    },
};

/// A draw on which the picture's search returns a worse block than the exact one.
pub const MISS: Hunt = Hunt {
    label: "Find a miss",
    advice: "An exact search never misses. Pick another one, or give it fewer lines or rays.",
    finder: |settings| {
        let (constellation, method) =
            (settings.constellation(), block::method(settings, &settings.text("search")));
        let mut search = capped_search(constellation, settings.size("block"));
        finder(settings, move |block| {
            let mut score =
                |method| metric(constellation, search.find(method, &block.received, None), &block.received);
            matches!(method, Ok(Some(method)) if !method.is_exact() && score(method) < score(Method::Sweep) * (1.0 - 1e-9))
        })
    },
};
