//! The Trellis lab, whose two halves are sequence detection without a phase, and a convolutional code.

mod convolutional;
mod half;
mod noncoherent;

use super::Proportions::{Rem, Square, Usual};
use super::{Edits, Hunt, LabUi, Sketch, anywhere};
use convolutional::{Convolutional, PRESETS};
use half::Half;
use noncoherent::Noncoherent;
use voronoi_experiments::Settings;
use voronoi_experiments::labs::sequence::{self, PERIOD, SYSTEM, System};
use voronoi_experiments::settings::common::DRAW;

/// The half that the settings choose.
fn half(settings: &Settings) -> Box<dyn Half> {
    match settings.get(SYSTEM).scheme() {
        Some(scheme) => Box::new(Noncoherent(scheme)),
        None => Box::new(Convolutional),
    }
}

pub static UI: LabUi = LabUi {
    title: "Trellis search",
    question: "Each symbol depends on those before it. How can a receiver find the best of all sequences, \
               one step at a time?",
    unit: "frame",
    hunts: &[Hunt::failure(|settings| {
        let (half, settings) = (half(settings), settings.clone());
        Some(Box::new(move |draw| half.fails(&settings.but(DRAW, draw)).then(Edits::default)))
    })],
    matters: |settings| {
        let in_use = half(settings).controls(settings);
        let piloted = sequence::has_pilots(settings) || anywhere(settings, SYSTEM, System::PilotQpsk);
        let of_halves = convolutional::CONTROLS.into_iter().chain(noncoherent::CONTROLS);
        of_halves.map(|key| (key, in_use.contains(&key))).chain([(PERIOD.name(), piloted)]).collect()
    },
    actions: &[PRESETS],
    dock: &["snr", "memory", "states", "generators"],
    sketches: &[
        Sketch("samples", Square),
        Sketch("arrows", Rem([18, 18])),
        Sketch("pair", Square),
        Sketch("jump", Usual),
    ],
    pastes: &[convolutional::SAMPLES],
    refit: convolutional::refit,
    maths: include_str!("maths.md"),
    starter: |settings| half(settings).starter(),
    detector_label: |settings, choice| half(settings).detector_label(choice),
    ..LabUi::plain(&sequence::LAB, |settings| half(settings).scene(settings))
};
