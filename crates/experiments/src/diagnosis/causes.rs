//! The usual mistakes, each as a change to our own experiment.

use crate::experiment::Measure;
use crate::labs::{Signalling, facts};
use crate::settings::common::{MEASURE, SNR};
use crate::settings::{CurveSpec, Settings};
use crate::theory::coherent::Labelling;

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
    if counted {
        let labels = |kind| Trial {
            cause: Cause::Labels,
            change: Change::Labels(kind),
            words: "the bit labels were not Gray".into(),
        };
        let known = |kind: &Labelling| facts(&point).relabelled(&point, *kind).is_some();
        let kinds = [Labelling::Natural, Labelling::Circular, Labelling::Random];
        trials.extend(kinds.into_iter().filter(known).map(labels));
    }
    trials
}

fn shifts(point: &Settings) -> Vec<Trial> {
    let Signalling { per_bit, data_bits, all_bits, energy, antennas } = facts(point).signalling(point);
    let shifts = [
        (Cause::NoiseVariance, 0.5, "each real part of the noise had the variance N0 where N0/2 was meant"),
        (Cause::NoiseVariance, 2.0, "the whole complex noise had the variance N0/2 where N0 was meant"),
        if per_bit {
            (Cause::SnrPerBit, 1.0 / data_bits, "Es/N0 had been used for Eb/N0")
        } else {
            (Cause::SnrPerBit, data_bits, "Eb/N0 had been used for Es/N0")
        },
        (Cause::CodeRate, all_bits / data_bits, "the code rate had been left out of Eb/N0"),
        (Cause::Unscaled, energy, "the constellation had not been scaled to unit energy"),
        (Cause::Unscaled, antennas as f64, "the power had not been shared among the antennas"),
    ];
    // A factor of 1 is no mistake, and drops out.
    let trial = |(cause, ratio, words): (Cause, f64, &str)| {
        let shift = 10.0 * libm::log10(ratio);
        let words =
            format!("{words} ({:.2} dB {})", shift.abs(), if shift > 0.0 { "better" } else { "worse" });
        (shift.abs() > 0.05).then_some(Trial { cause, change: Change::Shift(shift), words })
    };
    shifts.into_iter().filter_map(trial).collect()
}
