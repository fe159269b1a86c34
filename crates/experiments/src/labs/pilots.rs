//! Two uses for the first symbol of a 16-QAM block: a pilot, or parity.

use super::block::{self, Block, COHERENT, Channel, Marker};
use super::{Built, Lab};
use crate::Settings;
use crate::random::Random;
use crate::settings::common::{self, BER, CER, SER};
use crate::settings::{Affects, Choice, Conflict, Kind, Param};
use crate::simulation::{Experiment, Measure, Tally};
use voronoi_detectors::block::parity::{self, LONGEST_EXACT, ParitySearch};
use voronoi_detectors::block::{Method, Step, round};
use voronoi_detectors::{C64, Observer, Symbol};

const DETECTORS: &[Choice] = &[("parity", "parity"), ("pilot", "pilot"), COHERENT];
const LONGEST: usize = 12;

/// The Pilots lab.
pub static LAB: Lab = Lab {
    key: "pilots",
    name: "Pilots",
    table: &[
        block::length(2, LONGEST, "3").clears(&["data"]),
        common::snr("Es/N0", [0.0, 40.0], "20", "6:2:22"),
        Param::new(
            "phase",
            "Channel phase",
            Kind::Real { range: [-360.0, 360.0], slider: [-180.0, 180.0, 1.0] },
            "",
            "The channel's phase in the picture; by default the drawn one.",
        )
        .unit("°")
        .affects(Affects::Scene)
        .drawn(),
        common::search(DETECTORS, "parity"),
        common::measure(&[BER, CER, SER], "ber").in_view(),
        common::detectors(DETECTORS, "parity,pilot,coherent"),
        common::axis(&[common::ES_N0, ("block", "Block length")]),
        block::PLOT,
        common::dragged(
            "data",
            "Data",
            LONGEST - 1,
            "The data symbols in place of the drawn ones, each as its four bits read as a number.",
        ),
    ],
    work: block::WORK,
    default,
    check,
    experiment,
    theory: |_, _| Vec::new(),
};

fn default(settings: &Settings, key: &str) -> Option<String> {
    match key {
        "block" if settings.given("data").is_some() => Some((settings.numbers("data").len() + 1).to_string()),
        // A draw with three different symbols.
        "draw" => Some("1638".into()),
        "phase" => {
            let gain = Channel::new(settings).scene_block(settings, settings.whole("draw")).gain;
            Some(format!("{:.0}", voronoi_detectors::complex::arg(gain).to_degrees()))
        }
        _ => None,
    }
}

fn check(settings: &Settings) -> Result<(), Conflict> {
    let (data, wanted) = (settings.numbers("data"), settings.size("block") - 1);
    let fine = data.is_empty()
        || (data.len() == wanted && data.iter().all(|v| v.fract() == 0.0 && (0.0..16.0).contains(v)));
    Conflict::unless(fine, "data", || format!("data must be {wanted} whole numbers from 0 to 15."))
}

/// What the first symbol is for, and how the block is then read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scheme {
    /// It carries parity, and the whole block is searched.
    Parity,
    /// It is √10, and gives the gain.
    Pilot,
    /// The same, but the receiver is told the gain.
    Coherent,
}

impl Scheme {
    /// The scheme of a detector's name.
    pub fn named(detector: &str) -> Self {
        match detector {
            "parity" => Self::Parity,
            "pilot" => Self::Pilot,
            _ => Self::Coherent,
        }
    }

    /// The first point sent with these data symbols.
    pub fn first_point(self, data: &[Symbol]) -> C64 {
        match self {
            Self::Parity => parity::qam16().point(parity::pilot(data.iter().copied())),
            _ => 10f64.sqrt().into(),
        }
    }

    /// The inverse gain that a receiver without a search uses.
    pub fn lambda(self, block: &Block) -> C64 {
        if self == Self::Coherent { block.gain.inv() } else { self.first_point(&[]) / block.received[0] }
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
    decided: Vec<Symbol>,
}

fn experiment(settings: &Settings, detector: &str) -> Built {
    let measure = Measure::of(settings);
    Ok(Box::new(Piloted {
        channel: Channel::new(settings),
        scheme: Scheme::named(detector),
        measure,
        marker: Marker::new(parity::qam16(), measure),
        search: ParitySearch::default(),
        block: Block::default(),
        decided: Vec::new(),
    }))
}

impl Experiment for Piloted {
    fn trials_per_draw(&self) -> u64 {
        self.measure.trials(self.channel.length - 1, 4)
    }

    fn cost(&self) -> f64 {
        let length = self.channel.length;
        let effort = match self.scheme {
            Scheme::Parity if length <= LONGEST_EXACT => {
                Method::Brute.effort(parity::qam16(), length - 1) * 2.0
            }
            Scheme::Parity => Method::Sweep.effort(parity::qam16(), length),
            _ => 0.0,
        };
        80.0 + 30.0 * length as f64 + 15.0 * effort
    }

    fn draw(&mut self, random: &mut Random, tally: &mut Tally) {
        self.channel.transmit(random, &mut self.block);
        let first = self.scheme.first_point(&self.block.sent[1..]);
        self.channel.replace(&mut self.block, 0, first);
        self.scheme.detect(&self.block, &mut self.search, &mut self.decided, &mut ());
        tally.work += self.search.scored().max(1);
        tally.count(self.trials_per_draw(), self.marker.errors(&self.block.sent[1..], &self.decided));
    }
}
