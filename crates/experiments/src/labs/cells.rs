//! One symbol at a time, with the channel known.

use super::{Built, HEX, Lab, PAM, PSK, QAM, Theory, joined};
use crate::Settings;
use crate::random::Random;
use crate::settings::common::{self, BER, EB_N0, ES_N0, SER};
use crate::settings::{Affects, Choice, Conflict, Kind, Param};
use crate::simulation::{Experiment, Measure, Tally};
use crate::theory::Value;
use crate::theory::coherent::{self, Noise};
use voronoi_detectors::constellation::GrayLabels;
use voronoi_detectors::{C64, Constellation, Symbol};

const CONSTELLATIONS: [Choice; 15] = joined(&[&PAM, &PSK, &QAM, &HEX]);
const CHANNELS: &[Choice] = &[("awgn", "Noise only"), ("rayleigh", "Rayleigh fading")];
const LABELS: &[Choice] = &[("bits", "Bits"), ("none", "None")];

/// The symbols in one draw. Each is independent of the others.
const SYMBOLS_PER_DRAW: usize = 256;

/// The Cells lab.
pub static LAB: Lab = Lab {
    key: "cells",
    name: "Cells",
    table: &[
        Param::new(
            "constellation",
            "Constellation",
            Kind::Choice(&CONSTELLATIONS),
            "qam16",
            "The points that may be sent.",
        )
        .clears(&["y"]),
        Param::new(
            "channel",
            "Channel",
            Kind::Choice(CHANNELS),
            "awgn",
            "With fading, each symbol has its own gain, which the receiver knows and divides out.",
        ),
        common::snr("Es/N0", [-5.0, 45.0], "14", "0:2:20"),
        Param::new(
            "labels",
            "Labels",
            Kind::Choice(LABELS),
            "bits",
            "Gray bit labels, where they exist and fit.",
        )
        .affects(Affects::View),
        common::detectors(&[("nearest", "nearest point")], "nearest"),
        common::measure(&[SER, BER], "ser"),
        common::axis(&[ES_N0, EB_N0]),
        common::dragged(
            "y",
            "Received point",
            2,
            "A received point in place of the drawn one: its real and imaginary parts.",
        ),
    ],
    work: "",
    default,
    check,
    experiment,
    theory,
};

/// The sweep runs to where the constellation's errors become rare.
fn default(settings: &Settings, key: &str) -> Option<String> {
    if key != "sweep" {
        return None;
    }
    if is_fading(settings) {
        return Some("0:5:50".into());
    }
    let constellation = settings.constellation();
    let end = 10.0 * libm::log10(44.0 * constellation.mean_energy() / squared_spacing(constellation))
        - settings.axis_offset();
    Some(format!("0:2:{}", 2.0 * (end / 2.0).round()))
}

fn check(settings: &Settings) -> Result<(), Conflict> {
    let labelled =
        Measure::of(settings) != Measure::Bit || GrayLabels::of(settings.constellation()).is_some();
    Conflict::unless(labelled, "measure", || {
        "Hexagonal codes have no Gray labels, so measure cannot be ber.".into()
    })?;
    Conflict::unless(settings.numbers("y").len() != 1, "y", || {
        "y must be a real and an imaginary part.".into()
    })
}

fn is_fading(settings: &Settings) -> bool {
    settings.text("channel") == "rayleigh"
}

/// The noise that the settings give.
pub fn noise(settings: &Settings) -> Noise {
    Noise { power: settings.constellation().mean_energy() / settings.snr(), fading: is_fading(settings) }
}

/// Draws eight symbols, and hands each to `take` with the noise that it meets, the gain divided out.
#[inline(always)]
fn draw_eight(
    constellation: &Constellation,
    noise: Noise,
    random: &mut Random,
    mut take: impl FnMut(Symbol, C64),
) {
    let (deviation, spare_bits) = (noise.power.sqrt(), 8 - constellation.bits());
    for byte in random.word().to_le_bytes() {
        let added = random.complex_normal() * deviation;
        take(byte >> spare_bits, if noise.fading { added / random.complex_normal() } else { added });
    }
}

/// At least `count` random symbols, each with what was received, the gain divided out.
pub fn transmit(
    constellation: &Constellation,
    noise: Noise,
    random: &mut Random,
    count: usize,
) -> Vec<(Symbol, C64)> {
    let mut all = Vec::new();
    while all.len() < count {
        draw_eight(constellation, noise, random, |symbol, added| {
            all.push((symbol, constellation.point(symbol) + added))
        });
    }
    all
}

/// The least squared distance between two points.
fn squared_spacing(constellation: &Constellation) -> f64 {
    let from = |symbol: usize| {
        let (points, walls) = (constellation.points(), constellation.diagram().walls(symbol));
        walls.iter().map(move |wall| (points[wall.beyond] - points[symbol]).norm_sqr())
    };
    (0..constellation.points().len()).flat_map(from).fold(f64::MAX, f64::min)
}

struct Nearest {
    constellation: &'static Constellation,
    noise: Noise,
    /// Present when bits are counted.
    labels: Option<GrayLabels>,
    /// Noise of a squared length under this leaves no cell.
    harmless: f64,
    /// The symbols that met more, each with its noise.
    doubtful: Box<[(Symbol, C64); SYMBOLS_PER_DRAW]>,
}

fn experiment(settings: &Settings, _detector: &str) -> Built {
    let constellation = settings.constellation();
    let labels = GrayLabels::of(constellation).filter(|_| Measure::of(settings) == Measure::Bit);
    Ok(Box::new(Nearest {
        constellation,
        noise: noise(settings),
        labels,
        harmless: 0.2499 * squared_spacing(constellation),
        doubtful: Box::new([(0, C64::ZERO); SYMBOLS_PER_DRAW]),
    }))
}

impl Experiment for Nearest {
    fn trials_per_draw(&self) -> u64 {
        SYMBOLS_PER_DRAW as u64 * if self.labels.is_some() { self.constellation.bits().into() } else { 1 }
    }

    fn cost(&self) -> f64 {
        SYMBOLS_PER_DRAW as f64 * if self.noise.fading { 25.0 } else { 12.0 }
    }

    fn draw(&mut self, random: &mut Random, tally: &mut Tally) {
        let (constellation, harmless, doubtful) = (self.constellation, self.harmless, &mut *self.doubtful);
        let (mut random, mut count) = (random.clone(), 0);
        for _ in 0..SYMBOLS_PER_DRAW / 8 {
            // Every symbol is stored and only the count chooses, so no jump waits on the noise.
            draw_eight(constellation, self.noise, &mut random, |symbol, added| {
                doubtful[count % SYMBOLS_PER_DRAW] = (symbol, added);
                count += usize::from(added.norm_sqr() >= harmless);
            });
        }
        let (trials, right) =
            (self.trials_per_draw() / SYMBOLS_PER_DRAW as u64, (SYMBOLS_PER_DRAW - count) as u64);
        for &(sent, added) in &self.doubtful[..count] {
            let decided = constellation.nearest(constellation.point(sent) + added);
            let errors = self
                .labels
                .as_ref()
                .map_or((decided != sent).into(), |labels| labels.distance(sent, decided));
            tally.count(trials, errors.into());
        }
        tally.blocks += right;
        tally.trials += right * trials;
    }
}

fn theory(settings: &Settings, _detector: &str) -> Theory {
    let (constellation, noise) = (settings.constellation(), noise(settings));
    let rate = match Measure::of(settings) {
        Measure::Bit => coherent::bit_error_rate(constellation, noise),
        _ => Some(coherent::symbol_error_rate(constellation, noise)),
    };
    rate.map(|rate| Value::rate("theory", rate)).into_iter().collect()
}
