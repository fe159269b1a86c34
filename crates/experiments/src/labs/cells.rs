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
    let wall = constellation.diagram().walls(0).iter().map(|wall| constellation.point(wall.beyond as Symbol));
    let spacing = wall.map(|point| (point - constellation.point(0)).norm_sqr()).fold(f64::MAX, f64::min);
    let end = 10.0 * libm::log10(44.0 * constellation.mean_energy() / spacing) - settings.axis_offset();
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

/// Sends random symbols, and yields each with what was received, the gain divided out.
#[inline]
pub fn transmit<'a>(
    constellation: &'a Constellation,
    noise: Noise,
    random: &'a mut Random,
) -> impl Iterator<Item = (Symbol, C64)> + 'a {
    let (deviation, bits) = (noise.power.sqrt(), constellation.bits());
    std::iter::repeat_with(move || {
        let (symbol, added) = (random.bits(bits), random.complex_normal() * deviation);
        (
            symbol,
            constellation.point(symbol) + if noise.fading { added / random.complex_normal() } else { added },
        )
    })
}

struct Nearest {
    constellation: &'static Constellation,
    noise: Noise,
    /// Present when bits are counted.
    labels: Option<GrayLabels>,
}

fn experiment(settings: &Settings, _detector: &str) -> Built {
    let constellation = settings.constellation();
    let labels = GrayLabels::of(constellation).filter(|_| Measure::of(settings) == Measure::Bit);
    Ok(Box::new(Nearest { constellation, noise: noise(settings), labels }))
}

impl Experiment for Nearest {
    fn trials_per_draw(&self) -> u64 {
        SYMBOLS_PER_DRAW as u64 * if self.labels.is_some() { self.constellation.bits().into() } else { 1 }
    }

    fn cost(&self) -> f64 {
        SYMBOLS_PER_DRAW as f64 * if self.constellation.axis().is_some() { 20.0 } else { 35.0 }
    }

    fn draw(&mut self, random: &mut Random, tally: &mut Tally) {
        let mut right = 0;
        let trials = self.trials_per_draw() / SYMBOLS_PER_DRAW as u64;
        for (sent, received) in transmit(self.constellation, self.noise, random).take(SYMBOLS_PER_DRAW) {
            match self.constellation.nearest(received) {
                decided if decided == sent => right += 1,
                decided => tally.count(
                    trials,
                    self.labels.as_ref().map_or(1, |labels| labels.distance(sent, decided).into()),
                ),
            }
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
