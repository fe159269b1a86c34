//! What the Line, Plane, Pilots and Hexagons labs share.

mod channel;

pub use channel::{Block, Channel};

use super::{Built, Theory};
use crate::Settings;
use crate::random::Random;
use crate::settings::{Affects, Choice, Conflict, Kind, Param, common};
use crate::simulation::{Experiment, Measure, Tally};
use crate::theory::{Value, remembered};
use std::sync::Mutex;
use voronoi_detectors::block::ambiguity::Representatives;
use voronoi_detectors::block::{Method, Search, round};
use voronoi_detectors::constellation::GrayLabels;
use voronoi_detectors::{Constellation, Symbol};

/// The longest block.
pub const LONGEST: usize = 100;

/// Each symbol at least halves the floor, so beyond this it is far under any chart.
const LONGEST_WITH_FLOOR: usize = 60;

/// The most [`Method::effort`] allowed to a search whose cost grows faster than T² log T.
const MOST_EFFORT: f64 = 5e6;

pub(super) const COHERENT: Choice = ("coherent", "channel known");
pub(super) const BRUTE: Choice = ("brute", "brute force");
pub(super) const AXES: &[Choice] = &[common::ES_N0, common::EB_N0, ("block", "Block length")];
pub(super) const PLOT: Param = common::plot(&[("errors", "Errors"), ("work", "Work")]);
pub(super) const WORK: &str = "Blocks scored";

pub(super) const LAMBDA: Param = common::dragged(
    "lambda",
    "Inverse gain",
    2,
    "Where the marker for λ stands: its real and imaginary parts.",
)
.affects(Affects::View);

pub(super) const SAMPLES: Param = common::dragged(
    "y",
    "Samples",
    2 * LONGEST,
    "Received samples in place of the drawn ones: real and imaginary parts in turn.",
);

pub(super) const fn constellation(choices: &'static [Choice], default: &'static str) -> Param {
    Param::new(
        "constellation",
        "Constellation",
        Kind::Choice(choices),
        default,
        "The points that may be sent.",
    )
    .clears(&["lambda"])
}

pub(super) const fn length(shortest: u64, longest: usize, default: &'static str) -> Param {
    let help =
        "The symbols that share one channel gain. If the link gives samples, the default is their number.";
    Param::new("block", "Block length T", Kind::Whole(shortest, longest as u64), default, help)
        .clears(&["y", "lambda"])
        .swept("2:1:9")
}

/// How many numbers of `y` make one sample.
fn parts(settings: &Settings) -> usize {
    if settings.lab().key == "line" { 1 } else { 2 }
}

pub(super) fn default(settings: &Settings, key: &str) -> Option<String> {
    (key == "block" && settings.given("y").is_some())
        .then(|| (settings.numbers("y").len() / parts(settings)).to_string())
}

pub(super) fn check(settings: &Settings) -> Result<(), Conflict> {
    let (given, wanted) = (settings.numbers("y").len(), parts(settings) * settings.size("block").max(1));
    Conflict::unless(given == 0 || given == wanted, "y", || {
        format!("y must hold {wanted} numbers for this block, not {given}.")
    })?;
    Conflict::unless(settings.numbers("lambda").len() != 1, "lambda", || {
        "lambda must be a real and an imaginary part.".into()
    })
}

/// The search that a detector's name stands for, or why it cannot run. `None` is `coherent`.
pub fn method(settings: &Settings, detector: &str) -> Result<Option<Method>, String> {
    let method = match detector {
        "coherent" => return Ok(None),
        "exact" if settings.lab().key == "line" => return Ok(Some(Method::Line)),
        "exact" => return Ok(Some(Method::Sweep)),
        "lines" => return Ok(Some(Method::Lines(settings.size("lines")))),
        "rays" => return Ok(Some(Method::Rays(settings.size("rays")))),
        "polygons" => Method::Polygons,
        "grid" => Method::Grid,
        "qbr" => Method::Qbr,
        _ => Method::Brute,
    };
    let longest = longest_block(method, settings.constellation());
    if settings.size("block") > longest {
        return Err(format!(
            "With this constellation, {detector} is limited to a block length of {longest}."
        ));
    }
    Ok(Some(method))
}

/// The longest block that one of the slower searches will take.
pub fn longest_block(method: Method, constellation: &Constellation) -> usize {
    (1..=LONGEST).take_while(|&length| method.effort(constellation, length) <= MOST_EFFORT).count()
}

/// Counts errors after whichever rotation of the decision leaves the fewest. No receiver that is blind
/// to the phase can choose between them.
#[derive(Debug)]
pub struct Marker {
    constellation: &'static Constellation,
    measure: Measure,
    labels: Option<GrayLabels>,
}

impl Marker {
    /// A marker for one measure.
    pub fn new(constellation: &'static Constellation, measure: Measure) -> Self {
        Self {
            constellation,
            measure,
            labels: GrayLabels::of(constellation).filter(|_| measure == Measure::Bit),
        }
    }

    /// The errors in `decided` as it stands.
    #[inline]
    pub fn errors(&self, sent: &[Symbol], decided: &[Symbol]) -> u64 {
        let wrong_bits = |(&a, &b): (&Symbol, &Symbol)| {
            self.labels.as_ref().map_or((a != b).into(), |labels| labels.distance(a, b))
        };
        self.measure.errors(sent.iter().zip(decided).map(wrong_bits))
    }

    /// Turns `decided` to fit `sent` best, and returns the errors that are left.
    #[inline]
    pub fn align(&self, sent: &[Symbol], decided: &mut [Symbol]) -> u64 {
        let turn = |block: &mut [Symbol], turns| {
            block.iter_mut().for_each(|x| *x = self.constellation.rotate(*x, turns))
        };
        let mut best = (u64::MAX, 0);
        for turns in 0..self.constellation.rotations() {
            best = best.min((self.errors(sent, decided), turns));
            if best.0 == 0 {
                return 0;
            }
            turn(decided, 1);
        }
        turn(decided, best.1);
        best.0
    }
}

struct Noncoherent {
    channel: Channel,
    method: Option<Method>,
    search: Search,
    marker: Marker,
    block: Block,
    decided: Vec<Symbol>,
}

pub(super) fn experiment(settings: &Settings, detector: &str) -> Built {
    let channel = Channel::new(settings);
    let (search, marker) =
        (Search::new(channel.constellation), Marker::new(channel.constellation, Measure::of(settings)));
    let method = method(settings, detector)?;
    Ok(Box::new(Noncoherent {
        channel,
        method,
        search,
        marker,
        block: Block::default(),
        decided: Vec::new(),
    }))
}

impl Experiment for Noncoherent {
    fn trials_per_draw(&self) -> u64 {
        self.marker.measure.trials(self.channel.length, self.channel.constellation.bits())
    }

    fn cost(&self) -> f64 {
        let effort =
            self.method.map_or(0.0, |method| method.effort(self.channel.constellation, self.channel.length));
        50.0 + 30.0 * self.channel.length as f64 + 15.0 * effort
    }

    fn draw(&mut self, random: &mut Random, tally: &mut Tally) {
        self.channel.transmit(random, &mut self.block);
        let Block { sent, gain, received } = &self.block;
        self.decided.clear();
        match self.method {
            Some(method) => self.decided.extend_from_slice(self.search.find(method, received, None)),
            None => self.decided.extend(round(self.channel.constellation, gain.inv(), received)),
        }
        tally.work += self.search.scored().max(1);
        let errors = self.marker.align(sent, &mut self.decided);
        tally.count(self.trials_per_draw(), errors);
    }
}

/// The share of blocks that ambiguity alone gets wrong. Each is enumerated once.
pub fn floor(constellation: &'static Constellation, length: usize) -> f64 {
    static KNOWN: Mutex<Vec<([usize; 3], f64)>> = Mutex::new(Vec::new());
    let key = [constellation.points().len(), constellation.rotations(), length];
    let mut known = KNOWN.lock().unwrap_or_else(|poisoned| poisoned.into_inner());
    *remembered(&mut known, key, || Representatives::new(constellation).floor(length))
}

/// A share of blocks as a fraction in lowest terms, if that is short.
pub fn as_fraction(share: f64) -> Option<String> {
    let denominator = (0..=24).map(|power| f64::from(1 << power)).find(|d| (share * d).fract() == 0.0)?;
    Some(if denominator == 1.0 {
        share.to_string()
    } else {
        format!("{}/{denominator}", share * denominator)
    })
}

pub(super) fn theory(settings: &Settings, detector: &str) -> Theory {
    let floorless = detector == "coherent" || settings.text("ambiguous") == "omit";
    if floorless || Measure::of(settings) == Measure::Bit || settings.size("block") > LONGEST_WITH_FLOOR {
        return Vec::new();
    }
    let floor = floor(settings.constellation(), settings.size("block"));
    let fraction = as_fraction(floor).filter(|_| settings.axis().key != "block");
    let label = fraction.map_or("ambiguity floor".into(), |fraction| format!("ambiguity floor, {fraction}"));
    if floor > 0.0 { vec![Value::rate(label, floor)] } else { Vec::new() }
}
