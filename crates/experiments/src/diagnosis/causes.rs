//! The usual mistakes, each as a change to our own experiment.

use crate::experiment::Measure;
use crate::labs::sequence::{self, SYSTEM, convolutional};
use crate::labs::sphere::TX;
use crate::labs::{block, cells};
use crate::settings::alphabet::{self, ALPHABET};
use crate::settings::common::{MEASURE, SNR};
use crate::settings::{CurveSpec, Settings};
use crate::theory::coherent::Labelling;
use voronoi_detectors::constellation::Shape;

/// Why a simulated curve may miss the true one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Cause {
    /// N0 where N0/2 was meant, or the reverse.
    NoiseVariance,
    /// Es/N0 for Eb/N0, or the reverse.
    SnrPerBit,
    /// The code's rate left out of Eb/N0.
    CodeRate,
    /// Noise set for unit energy, with points that have more.
    Unscaled,
    /// Symbol errors for bit errors, or the reverse.
    Measure,
    /// Labels that are not Gray.
    Labels,
    /// Too few errors at the last points.
    FewErrors,
}

/// What a mistake does to our experiment.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Change {
    /// Their curve at x is ours at x plus this many decibels.
    Shift(f64),
    Counts(Measure),
    Labels(Labelling),
}

pub(super) struct Trial {
    pub cause: Cause,
    pub change: Change,
    /// What follows "as it would if".
    pub words: String,
}

pub(super) fn trials(settings: &Settings, spec: &CurveSpec) -> Vec<Trial> {
    let point = settings.at(spec, settings.sweep()[0]);
    let mut trials = if settings.axis().key == SNR.name() { shifts(&point) } else { Vec::new() };
    let (counted, other, words) = match settings.get(MEASURE) {
        Measure::Bit => (true, Measure::Symbol, "symbol errors were counted as bit errors"),
        Measure::Symbol => (false, Measure::Bit, "bit errors were counted as symbol errors"),
        Measure::Block => (false, Measure::Symbol, "symbol errors were counted as block errors"),
    };
    trials.push(Trial { cause: Cause::Measure, change: Change::Counts(other), words: words.into() });
    if counted && settings.lab().key == cells::LAB.key {
        let labels = |kind| Trial {
            cause: Cause::Labels,
            change: Change::Labels(kind),
            words: "the bit labels were not Gray".into(),
        };
        trials.extend([Labelling::Natural, Labelling::Circular, Labelling::Random].map(labels));
    }
    trials
}

fn shifts(point: &Settings) -> Vec<Trial> {
    let mut shifts = vec![
        (
            Cause::NoiseVariance,
            0.5,
            "each real part of the noise had the variance N0 where N0/2 was meant".to_string(),
        ),
        (
            Cause::NoiseVariance,
            2.0,
            "the whole complex noise had the variance N0/2 where N0 was meant".into(),
        ),
    ];
    let per_symbol = |bits: f64| (Cause::SnrPerBit, 1.0 / bits, "Es/N0 had been used for Eb/N0".to_string());
    if point.try_get(SYSTEM).is_some() {
        let (data_bits, all_bits) = match convolutional::code(point) {
            Ok(code) if convolutional::is_chosen(point) => (1.0 / code.outputs() as f64, 1.0),
            _ => {
                let scheme = sequence::scheme(point);
                (f64::from(scheme.bits) / scheme.symbols as f64, libm::log2(scheme.points.len() as f64))
            }
        };
        shifts.push(per_symbol(data_bits));
        shifts.push((
            Cause::CodeRate,
            all_bits / data_bits,
            "the code rate had been left out of Eb/N0".into(),
        ));
    } else {
        let constellation =
            if point.try_get(ALPHABET).is_some() { alphabet::of(point) } else { block::constellation(point) };
        let bits = libm::log2(constellation.points().len() as f64);
        shifts.push(if point.is_per_bit() {
            per_symbol(bits)
        } else {
            (Cause::SnrPerBit, bits, "Eb/N0 had been used for Es/N0".into())
        });
        // QPSK is usually written ±1 ± i.
        let energy = if constellation.family() == Some(Shape::Psk) && bits == 2.0 {
            2.0
        } else {
            constellation.mean_energy()
        };
        shifts.push((Cause::Unscaled, energy, "the constellation had not been scaled to unit energy".into()));
        shifts.extend(point.try_get(TX).map(|tx| {
            (Cause::Unscaled, tx as f64, "the power had not been shared among the antennas".into())
        }));
    }
    let trial = |(cause, ratio, words): (Cause, f64, String)| {
        let shift = 10.0 * libm::log10(ratio);
        let words =
            format!("{words} ({:.2} dB {})", shift.abs(), if shift > 0.0 { "better" } else { "worse" });
        (shift.abs() > 0.05).then_some(Trial { cause, change: Change::Shift(shift), words })
    };
    shifts.into_iter().filter_map(trial).collect()
}
