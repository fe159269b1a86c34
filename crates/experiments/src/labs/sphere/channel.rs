//! y = Hx + n, with a new H of independent Gaussian gains for every vector, or with the user's H for all.

use super::table::{CHANNEL, Gains, H, RX, TX};
use crate::Settings;
use crate::experiment::{Alphabet, Draw, Field};
use crate::random::Random;
use crate::settings::constellations::CONSTELLATION;
use crate::settings::{Key, paired};
use std::f64::consts::FRAC_1_SQRT_2;
use voronoi_detectors::{C64, Constellation, Symbol};

/// One vector on its way through the channel.
#[derive(Clone, Debug, Default)]
pub struct Vector {
    /// x.
    pub sent: Vec<Symbol>,
    /// H, column after column.
    pub gains: Vec<C64>,
    /// y.
    pub received: Vec<C64>,
}

/// Whether the curves send every vector through `h`.
pub fn is_fixed(settings: &Settings) -> bool {
    settings.get(CHANNEL) == Gains::Fixed
}

/// The real or complex numbers of a list.
pub fn numbers(settings: &Settings, key: Key<Vec<f64>>) -> Vec<C64> {
    match settings.get(CONSTELLATION).constellation().is_real() {
        true => settings.get(key).into_iter().map(C64::from).collect(),
        false => paired(&settings.get(key)),
    }
}

/// The user's H, column after column, with the gain of `others` wherever `h` gives none.
pub fn given_gains(settings: &Settings, others: &[C64]) -> Vec<C64> {
    let (rows, tx, rx) = (numbers(settings, H), settings.get(TX), settings.get(RX));
    (0..tx * rx).map(|k| *rows.get(k % rx * tx + k / rx).unwrap_or(&others[k])).collect()
}

/// The transmitters and the channel.
#[derive(Debug)]
pub struct Channel {
    /// What each antenna sends.
    pub constellation: &'static Constellation,
    /// N.
    pub tx: usize,
    /// M.
    pub rx: usize,
    /// σ² = N·Es/SNR. Each real part of the noise has half of it.
    pub noise: f64,
    /// H column after column, if every vector has the same.
    pub fixed: Option<Vec<C64>>,
}

impl Channel {
    /// The random channel that the settings give.
    pub fn new(settings: &Settings) -> Self {
        let (constellation, tx) = (settings.get(CONSTELLATION).constellation(), settings.get(TX));
        let noise = tx as f64 * constellation.mean_energy() / settings.snr();
        Self { constellation, tx, rx: settings.get(RX), noise, fixed: None }
    }

    /// The channel of the curves.
    pub(super) fn of_curves(settings: &Settings) -> Self {
        let random = Self::new(settings);
        let fixed =
            is_fixed(settings).then(|| given_gains(settings, &vec![C64::ZERO; random.tx * random.rx]));
        Self { fixed, ..random }
    }

    /// n, the real dimensions of x.
    pub fn dimensions(&self) -> usize {
        if self.constellation.is_real() { self.tx } else { 2 * self.tx }
    }

    /// The points of some symbols.
    pub fn points(&self, symbols: &[Symbol]) -> Vec<C64> {
        symbols.iter().map(|&symbol| self.constellation.point(symbol)).collect()
    }

    /// The symbols of some points.
    #[inline]
    pub(super) fn symbols(&self, points: &[C64]) -> impl Iterator<Item = Symbol> {
        let (axis, is_real) =
            (self.constellation.axis().expect("it is PAM or QAM"), self.constellation.is_real());
        let symbol = move |z: &C64| match is_real {
            true => axis.index(z.re),
            false => axis.index(z.re) * axis.levels + axis.index(z.im),
        };
        points.iter().map(symbol)
    }

    /// A vector as a detector meets it.
    pub fn draw_of(&self, Vector { sent, gains, received }: &Vector) -> Draw {
        let is_real = self.constellation.is_real();
        let row = |row: usize| Field::list(gains.iter().skip(row).step_by(self.rx).copied(), is_real);
        let given = vec![
            ("h", Field::List((0..self.rx).map(row).collect())),
            ("y", Field::list(received.iter().copied(), is_real)),
            ("n0", Field::Real(self.noise)),
        ];
        Draw { sent: sent.clone(), alphabet: Alphabet::Points(self.constellation.clone()), given }
    }

    /// Draws a vector into `vector`.
    #[inline]
    pub fn transmit(&self, random: &mut Random, vector: &mut Vector) {
        let (real, deviation) = (self.constellation.is_real(), self.noise.sqrt());
        vector.gains.resize(self.tx * self.rx, C64::ZERO);
        vector.received.resize(self.rx, C64::ZERO);
        let mut own = random.clone();
        for gain in &mut vector.gains {
            *gain = if real { own.normal().into() } else { own.complex_normal() };
        }
        for noise in &mut vector.received {
            *noise =
                if real { (own.normal() * FRAC_1_SQRT_2).into() } else { own.complex_normal() } * deviation;
        }
        *random = own;
        // The gains were drawn all the same, so that the symbols and the noise are those of the picture.
        if let Some(fixed) = &self.fixed {
            vector.gains.copy_from_slice(fixed);
        }
        vector.sent.clear();
        for column in vector.gains.chunks_exact(self.rx) {
            let symbol = random.bits(self.constellation.bits());
            let point = self.constellation.point(symbol);
            vector.sent.push(symbol);
            vector.received.iter_mut().zip(column).for_each(|(y, gain)| *y += gain * point);
        }
    }
}
