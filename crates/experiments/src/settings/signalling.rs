//! What a lab sends and through what gain, as far as shared code must know.

use super::Settings;
use voronoi_detectors::Constellation;
use voronoi_detectors::constellation::Shape;

/// How an unknown gain is drawn.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Fading {
    /// A real Gaussian gain, with real noise.
    Real,
    /// A complex Gaussian gain.
    Rayleigh,
    /// A gain of modulus 1.
    Phase,
}

impl Fading {
    /// The channel's name on a chart.
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Real => "real Gaussian fading",
            Self::Rayleigh => "Rayleigh fading",
            Self::Phase => "AWGN, unknown phase",
        }
    }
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
    pub(crate) fn uncoded(
        settings: &Settings,
        constellation: &Constellation,
        has_complex_fades: bool,
    ) -> Self {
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
            has_complex_fades,
        }
    }
}
