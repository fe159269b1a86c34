//! From a detector's name and the settings to a search, or the reason why there can be none.

use super::channel::{Channel, Frame, Layout};
use super::table::{Algorithm, MEMORY, STATES, SYSTEM, has_isi, has_pilots};
use crate::settings::Settings;
use voronoi_detectors::sequence::{BlockDetector, MOST_STATES, Metric, Receiver, Scheme, Step, Viterbi};
use voronoi_detectors::{C64, Observer};

/// The most sequences in a block of `msdd`, as a power of two.
const MOST_BLOCK_BITS: usize = 18;

fn scheme(settings: &Settings) -> Result<&'static Scheme, String> {
    settings.get(SYSTEM).scheme().ok_or_else(|| "A convolutional code has a decoder of its own.".into())
}

impl Algorithm {
    /// Whether it decides a block at a time, and so searches no trellis.
    pub fn is_blockwise(self) -> bool {
        matches!(self, Self::Differential | Self::Msdd)
    }

    /// The Viterbi receiver that it stands for, or why it makes no sense. For a blockwise detector it holds
    /// the length of the blocks.
    pub fn receiver(self, settings: &Settings) -> Result<Receiver, String> {
        let Channel { taps, noise, scheme, .. } = Channel::of(scheme(settings)?, settings, Layout::SIMULATED);
        let detector = self.name();
        let memory = settings.get(MEMORY);
        let longest_block = 1 + MOST_BLOCK_BITS / scheme.bits as usize;
        let metric = match self {
            Self::Hard => return Err("hard is for scheme=convolutional.".into()),
            Self::Coherent => Metric::Coherent,
            Self::Forney => Metric::Magnitude,
            Self::Ungerboeck => Metric::Ungerboeck,
            _ if has_isi(settings) => {
                return Err(format!(
                    "{detector} takes no account of interference; forney and ungerboeck do."
                ));
            }
            Self::Differential | Self::Msdd if scheme.is_coded() || has_pilots(settings) => {
                return Err(format!("{detector} is for differential encoding without a code."));
            }
            Self::Msdd if memory > longest_block => {
                return Err(format!("With this system, msdd is limited to a memory of {longest_block}."));
            }
            Self::Correlation | Self::Raphaeli if !scheme.is_psk() => {
                return Err(format!("{detector} needs points of equal energy, so it is for PSK."));
            }
            Self::Correlation => Metric::Correlation,
            Self::Raphaeli => Metric::Raphaeli,
            Self::Bessel => Metric::Bessel(noise),
            Self::Magnitude | Self::Differential | Self::Msdd => Metric::Magnitude,
        };
        let states = match (self, settings.has(STATES)) {
            (Self::Differential | Self::Msdd, _) => 1,
            // Without a code or interference, more states than one would all make the same decisions.
            (Self::Coherent, _) if scheme.coherent_states(taps.len()) == 1.0 => 1,
            (Self::Coherent, false) => scheme.coherent_states(taps.len()).min(MOST_STATES as f64) as usize,
            _ => settings.get(STATES),
        };
        Ok(Receiver { metric, memory: if self == Self::Differential { 2 } else { memory }, states, taps })
    }
}

#[derive(Debug)]
enum Search {
    Trellis(Box<Viterbi>),
    Blocks(BlockDetector),
}

/// Any of the lab's detectors.
#[derive(Debug)]
pub struct Detector {
    search: Search,
    /// For `coherent`, the samples with their phase removed.
    steadied: Option<Vec<C64>>,
    /// A rough cost of one step, in nanoseconds.
    pub(super) cost: f64,
}

impl Detector {
    /// The detector for an algorithm, or why it makes no sense.
    pub fn of(settings: &Settings, algorithm: Algorithm) -> Result<Self, String> {
        let (receiver, scheme) = (algorithm.receiver(settings)?, scheme(settings)?);
        let inputs = scheme.inputs() as f64;
        let steadied = (receiver.metric == Metric::Coherent).then(Vec::new);
        if algorithm.is_blockwise() {
            let cost = 12.0 * inputs * libm::pow(inputs, 0.35 * (receiver.memory - 2) as f64);
            return Ok(Self {
                search: Search::Blocks(BlockDetector::new(scheme, receiver.memory)),
                steadied,
                cost,
            });
        }
        let per_branch = if matches!(receiver.metric, Metric::Bessel(_)) { 50.0 } else { 5.0 };
        let cost = receiver.states as f64 * (15.0 * receiver.taps.len() as f64 + per_branch * inputs);
        Ok(Self { search: Search::Trellis(Box::new(Viterbi::new(scheme, receiver))), steadied, cost })
    }

    /// The input decided for each step of the frame.
    pub fn detect(&mut self, channel: &Channel, frame: &Frame, observer: &mut impl Observer<Step>) -> &[u8] {
        if let Some(steadied) = &mut self.steadied {
            steadied.clear();
            steadied.extend(
                frame.received.iter().zip(&frame.phasors).map(|(sample, phasor)| sample * phasor.conj()),
            );
        }
        let samples = self.steadied.as_ref().unwrap_or(&frame.received);
        match &mut self.search {
            Search::Trellis(viterbi) => {
                viterbi.detect(samples, |step| channel.is_known(step).then(|| frame.inputs[step]), observer)
            }
            Search::Blocks(blocks) => blocks.detect(samples, &frame.inputs[..channel.layout.known]),
        }
    }

    /// How many branches the last search scored.
    pub fn branches(&self) -> u64 {
        match &self.search {
            Search::Trellis(viterbi) => viterbi.branches(),
            Search::Blocks(blocks) => blocks.branches(),
        }
    }
}
