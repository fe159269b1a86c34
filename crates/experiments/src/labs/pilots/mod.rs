//! Two uses for the first symbol of a 16-QAM block: a pilot, or parity.

mod cases;
mod table;

pub use table::*;

use super::block::{self, BLOCK, Block, Channel, Marker};
use crate::experiment::{Draw, Experiment, Given, Measure, Tally};
use crate::random::Random;
use crate::settings::case::Case;
use crate::settings::common::{DRAW, MEASURE};
use crate::settings::{
    Built, BuiltSolver, Conflict, Defaults, Definition, Fading, Lab, Param, Settings, Values,
};
use voronoi_detectors::block::parity::{self, LONGEST_EXACT, ParitySearch};
use voronoi_detectors::block::{Method, Step, round};
use voronoi_detectors::complex::arg;
use voronoi_detectors::{C64, Constellation, Observer, Symbol};

/// The Pilots lab.
pub static LAB: Lab = Lab::new::<Pilots>();

struct Pilots;

impl Definition for Pilots {
    const KEY: &'static str = "pilots";
    const NAME: &'static str = "Pilots";
    const TABLE: &'static [Param] = TABLE;
    const WORK: &'static str = block::WORK;
    const NEEDS_N0: bool = false;

    type Detector = Scheme;

    fn defaults(settings: &Settings, defaults: &mut Defaults) {
        defaults.offer(BLOCK, || settings.has(DATA).then(|| settings.get(DATA).len() + 1));
        // A draw with three different symbols.
        defaults.give(DRAW, || 1638);
        defaults.give(PHASE, || arg(block::scene_block(settings).gain).to_degrees().round_ties_even());
    }

    fn check(settings: &Settings) -> Result<(), Conflict> {
        let (data, wanted) = (settings.get(DATA), settings.get(BLOCK) - 1);
        let fine = data.is_empty()
            || (data.len() == wanted && data.iter().all(|v| v.fract() == 0.0 && (0.0..16.0).contains(v)));
        Conflict::unless(fine, DATA.name(), || format!("data must be {wanted} whole numbers from 0 to 15."))
    }

    fn experiment(settings: &Settings, scheme: Scheme) -> Built {
        let measure = settings.get(MEASURE);
        Ok(Box::new(Piloted {
            channel: Channel::of(settings),
            scheme,
            measure,
            marker: Marker::new(parity::qam16(), measure),
            search: ParitySearch::default(),
            block: Block::default(),
        }))
    }

    fn read(case: &mut Case, scheme: Scheme) -> Result<Given<'static>, String> {
        block::cases::read(case, scheme == Scheme::Coherent)
    }

    fn solver(settings: &mut Settings, scheme: Scheme, first: &Given) -> BuiltSolver {
        cases::solver(settings, scheme, first)
    }

    fn is_exact(settings: &Settings, scheme: Scheme) -> bool {
        scheme == Scheme::Exact || (scheme == Scheme::Parity && settings.get(BLOCK) <= LONGEST_EXACT)
    }

    fn neighbours(settings: &Settings) -> Values {
        block::neighbours(settings)
    }

    fn constellation(_: &Settings) -> Constellation {
        parity::qam16().clone()
    }

    fn fading(_: &Settings) -> Fading {
        Fading::Phase
    }
}

impl Scheme {
    /// Whether the first symbol carries parity, and is no pilot.
    pub fn has_parity(self) -> bool {
        matches!(self, Self::Parity | Self::Exact)
    }

    /// The first point sent with these data symbols.
    pub fn first_point(self, data: &[Symbol]) -> C64 {
        match self {
            _ if self.has_parity() => parity::qam16().point(parity::pilot(data.iter().copied())),
            _ => 10f64.sqrt().into(),
        }
    }

    /// The inverse gain that a receiver without a search uses.
    pub fn lambda(self, block: &Block) -> C64 {
        if self == Self::Coherent { block.gain.inv() } else { self.first_point(&[]) / block.received[0] }
    }

    /// Makes data symbols a decision, which has a parity symbol too, and no pilot.
    fn complete(self, data: &mut Vec<Symbol>) {
        if self.has_parity() {
            data.insert(0, parity::pilot(data.iter().copied()));
        }
    }

    /// A block as this scheme's detector meets it.
    pub fn draw_of(self, channel: &Channel, block: &Block) -> Draw {
        let mut draw = channel.draw_of(block, self == Self::Coherent);
        draw.sent.remove(0);
        self.complete(&mut draw.sent);
        draw
    }

    /// Puts the decided data symbols in `data`.
    pub fn detect(
        self,
        block: &Block,
        search: &mut ParitySearch,
        data: &mut Vec<Symbol>,
        observer: &mut impl Observer<Step>,
    ) {
        data.clear();
        match self {
            Self::Parity => data.extend_from_slice(&search.detect(&block.received, observer)[1..]),
            Self::Exact => data.extend_from_slice(&search.exact(&block.received, observer)[1..]),
            _ => data.extend(round(parity::qam16(), self.lambda(block), &block.received[1..])),
        }
    }
}

struct Piloted {
    channel: Channel,
    scheme: Scheme,
    measure: Measure,
    marker: Marker,
    search: ParitySearch,
    block: Block,
}

impl Experiment for Piloted {
    fn trials_per_draw(&self) -> u64 {
        self.measure.trials(self.channel.length - 1, 4)
    }

    fn cost(&self) -> f64 {
        let length = self.channel.length;
        let effort = match self.scheme {
            Scheme::Parity | Scheme::Exact if length <= LONGEST_EXACT => {
                Method::Brute.effort(parity::qam16(), length - 1) * 2.0
            }
            Scheme::Parity => Method::Sweep.effort(parity::qam16(), length),
            Scheme::Exact => 3.0 * Method::Sweep.effort(parity::qam16(), length),
            _ => 0.0,
        };
        80.0 + 30.0 * length as f64 + 15.0 * effort
    }

    fn send(&mut self, random: &mut Random) {
        self.channel.transmit(random, &mut self.block);
        let first = self.scheme.first_point(&self.block.sent[1..]);
        self.channel.replace(&mut self.block, 0, first);
    }

    fn draws(&self) -> Box<dyn Iterator<Item = Draw> + '_> {
        Box::new([self.scheme.draw_of(&self.channel, &self.block)].into_iter())
    }

    fn decide(&mut self, decision: &mut Vec<Symbol>, tally: &mut Tally) {
        self.scheme.detect(&self.block, &mut self.search, decision, &mut ());
        self.scheme.complete(decision);
        tally.work += self.search.scored().max(1);
    }

    fn count(&mut self, decision: &[Symbol], tally: &mut Tally) -> u64 {
        let data = &decision[usize::from(self.scheme.has_parity())..];
        tally.count(self.trials_per_draw(), self.marker.errors(&self.block.sent[1..], data))
    }
}
