//! What the library's shared code asks of a lab, so that it need never ask which lab it has.
//!
//! These would be part of [`Definition`](crate::settings::Definition), but a released `Lab` can gain no field
//! to carry them.

use crate::case::Cases;
use crate::settings::{Key, Setting, Settings, alphabet};
use crate::theory::coherent::Labelling;
use voronoi_detectors::Constellation;
use voronoi_detectors::constellation::Shape;

/// How an unknown gain is drawn.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Fading {
    /// A real Gaussian gain, with real noise.
    Real,
    Rayleigh,
    /// A gain of modulus 1.
    Phase,
}

/// The factors by which a simulator's SNR can be misread.
pub struct Signalling {
    /// Whether the chart's SNR is per bit of data.
    pub per_bit: bool,
    /// The bits of data in one channel symbol.
    pub data_bits: f64,
    /// Those with the bits that a code adds.
    pub all_bits: f64,
    /// The mean energy of the points as they are usually written.
    pub energy: f64,
    /// The antennas that share the power.
    pub antennas: usize,
    /// Whether the gains are complex Gaussians of unit power.
    pub has_complex_fades: bool,
}

impl Signalling {
    pub fn uncoded(settings: &Settings, constellation: &Constellation) -> Self {
        let bits = libm::log2(constellation.points().len() as f64);
        // QPSK is usually written ±1 ± i.
        let is_qpsk = constellation.family() == Some(Shape::Psk) && bits == 2.0;
        let energy = if is_qpsk { 2.0 } else { constellation.mean_energy() };
        Self {
            per_bit: settings.is_per_bit(),
            data_bits: bits,
            all_bits: bits,
            energy,
            antennas: 1,
            has_complex_fades: false,
        }
    }
}

/// An error rate that needs no simulation.
pub struct ClosedForm {
    pub rate: f64,
    /// The variance of a count of such errors, over its mean.
    pub clustering: f64,
}

pub trait Facts: Sync {
    /// Its test vectors, and their answers.
    fn cases(&self, _settings: &Settings) -> Option<Box<dyn Cases>> {
        None
    }

    /// What is sent.
    fn constellation(&self, settings: &Settings) -> Constellation {
        alphabet::of(settings)
    }

    /// The gain of a block, in the labs that send blocks.
    fn fading(&self, _settings: &Settings) -> Fading {
        Fading::Rayleigh
    }

    fn signalling(&self, settings: &Settings) -> Signalling {
        let has_complex_fades = self.fading(settings) == Fading::Rayleigh;
        Signalling { has_complex_fades, ..Signalling::uncoded(settings, &self.constellation(settings)) }
    }

    /// A detector's rate, if it is exact.
    fn closed_form(&self, _settings: &Settings, _detector: &str) -> Option<ClosedForm> {
        None
    }

    /// The same with no noise on the imaginary part.
    fn with_real_noise(&self, _settings: &Settings, _detector: &str) -> Option<ClosedForm> {
        None
    }

    /// Whether a detector always finds the likeliest codeword.
    fn is_exact(&self, _settings: &Settings, _detector: &str) -> bool {
        false
    }

    /// What users call a detector, besides its names in a link and on the page.
    fn other_names(&self, _settings: &Settings, _detector: &str) -> &'static [&'static str] {
        &[]
    }

    /// Sizes that someone may have in place of the link's, each as a key and a value.
    fn neighbours(&self, _settings: &Settings) -> Vec<(&'static str, String)> {
        Vec::new()
    }

    /// The bit error rate with labels that are not Gray, if it is exact.
    fn relabelled(&self, _settings: &Settings, _labelling: Labelling) -> Option<ClosedForm> {
        None
    }
}

/// The facts of a lab that has none of its own.
pub(super) struct Usual;

impl Facts for Usual {}

/// Values for a key, as [`Facts::neighbours`] lists them.
pub(super) fn valued<T: Setting>(
    key: Key<T>,
    values: impl IntoIterator<Item = T>,
) -> Vec<(&'static str, String)> {
    values.into_iter().map(|value| (key.name(), value.write())).collect()
}
