//! The buttons that look through the draws for a block worth seeing.

use super::{RATION, begin_or_resume, twin};
use crate::labs::hunt::{plain_then_pushed, with_gain};
use crate::labs::{Edits, Finder, Hunt};
use voronoi_detectors::block::ambiguity::multiples;
use voronoi_detectors::block::{Method, Search, metric, round};
use voronoi_detectors::complex::abs;
use voronoi_detectors::{C64, Constellation, Symbol};
use voronoi_experiments::Settings;
use voronoi_experiments::labs::block::{self, Block, Channel, Marker};
use voronoi_experiments::random::Stream;
use voronoi_experiments::settings::common::{DRAW, GAIN};
use voronoi_experiments::simulation::Measure;

/// A finder for the blocks that `wanted` accepts.
pub fn finder(settings: &Settings, mut wanted: impl FnMut(&Block) -> bool + 'static) -> Option<Finder> {
    let (channel, settings) = (Channel::of(settings), settings.clone());
    Some(Box::new(move |draw| wanted(&channel.scene_block(&settings, draw)).then(Edits::default)))
}

/// A finder for the blocks that `wanted` accepts, given what each of the `methods` decides. A long search
/// keeps to its draw over several calls.
fn searching_finder(
    settings: &Settings,
    methods: Vec<Method>,
    wanted: impl Fn(&Block, &mut [Vec<Symbol>]) -> bool + 'static,
) -> Option<Finder> {
    let (channel, settings) = (Channel::of(settings), settings.clone());
    let (mut search, mut current) = (block::searcher(&settings).rationed(RATION), None);
    Some(Box::new(move |draw| {
        let (_, block, decisions) =
            current.get_or_insert_with(|| (draw, channel.scene_block(&settings, draw), Vec::new()));
        while let Some(&method) = methods.get(decisions.len()) {
            let decision = begin_or_resume(&mut search, method, &block.received, None);
            decisions.push(search.is_finished().then_some(decision)?);
        }
        let (draw, block, mut decisions) = current.take()?;
        wanted(&block, &mut decisions).then(|| Edits::default().set(DRAW, draw))
    }))
}

/// What a search decides, or with no `method` the receiver that knows the `gain`.
fn decide(
    constellation: &Constellation,
    search: &mut Search,
    method: Option<Method>,
    gain: C64,
    y: &[C64],
) -> Vec<Symbol> {
    match method {
        Some(method) => search.find(method, y, None).to_vec(),
        None => round(constellation, gain.inv(), y).collect(),
    }
}

pub const FAILURE: Hunt =
    Hunt::failure(|settings| Some(plain_then_pushed(plain_failure(settings)?, deep_failure(settings))));

/// The picture's draws, each through a gain that is likely to be deep. Long searches are left to
/// the plain hunt.
fn deep_failure(settings: &Settings) -> Option<Finder> {
    let (channel, settings) = (Channel::of(settings), settings.clone());
    let method = settings.get(block::SEARCH).method(&settings).ok()?;
    let deepening = channel.deepening().filter(|_| {
        method.is_none_or(|method| method.effort(&channel.constellation, channel.length) < 2e6)
    })?;
    let mut search = block::searcher(&settings);
    let marker = Marker::new(&channel.constellation, Measure::Symbol);
    Some(Box::new(move |draw| {
        let Block { sent, gain: drawn, received } = channel.scene_block(&settings, draw);
        let real = block::is_real(&settings);
        let gain = deepening.draw(&mut Stream::for_scene(draw).draw(0)).0;
        let gain = if real { abs(gain).into() } else { gain };
        let y: Vec<C64> = received
            .iter()
            .zip(&sent)
            .map(|(y, &x)| y + (gain - drawn) * channel.constellation.point(x))
            .collect();
        let mut decided = decide(&channel.constellation, &mut search, method, gain, &y);
        (marker.align(&sent, &mut decided) > 0).then(|| {
            if real { Edits::default().set(GAIN, Some(gain.re)) } else { with_gain(Edits::default(), gain) }
        })
    }))
}

fn plain_failure(settings: &Settings) -> Option<Finder> {
    let marker = Marker::new(&block::constellation(settings), Measure::Symbol);
    match settings.get(block::SEARCH).method(settings).unwrap_or(Some(Method::Sweep)) {
        Some(method) => searching_finder(settings, vec![method], move |block, found| {
            marker.align(&block.sent, &mut found[0]) > 0
        }),
        None => Hunt::simulated(settings),
    }
}

pub const AMBIGUOUS: Hunt = Hunt {
    label: "Find an ambiguity",
    help: "An ambiguity is a block that is a multiple of another. The two tie at any SNR, so no search can \
           tell them apart.",
    advice: "Ambiguous blocks are common only when blocks are short and the constellation has several \
             amplitudes.",
    finder: |settings| {
        let constellation = block::constellation(settings);
        let method = settings.get(block::SEARCH).method(settings).unwrap_or(Some(Method::Sweep));
        let mut search = block::searcher(settings);
        // The picture shows the twin of what is decided, so noise must not have led that elsewhere.
        finder(settings, move |Block { sent, gain, received }| {
            let tied = multiples(&constellation, sent);
            twin(&constellation, &tied).is_some() && {
                let decided = decide(&constellation, &mut search, method, *gain, received);
                tied.iter().any(|multiple| multiple.1 == decided)
            }
        })
    },
};

/// A draw on which the picture's search returns a worse block than the exact one.
pub const MISS: Hunt = Hunt::miss(
    "A miss fits worse than the best block, so an exact search has none. Pick another search, or \
     fewer lines or rays.",
    |settings| {
        let constellation = block::constellation(settings);
        match settings.get(block::SEARCH).method(settings) {
            Ok(Some(method)) if !block::searcher(settings).is_exact(method) => {
                searching_finder(settings, vec![method, Method::Sweep], move |block, found| {
                    let score = |decision| metric(&constellation, decision, &block.received);
                    score(&found[0]) < score(&found[1]) * (1.0 - 1e-9)
                })
            }
            _ => None,
        }
    },
);
