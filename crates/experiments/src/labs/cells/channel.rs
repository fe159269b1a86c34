//! The symbols and the noise of the Cells lab.

use super::table::{CHANNEL, Channel, PRIORS};
use crate::random::Random;
use crate::settings::{Settings, constellations};
use crate::theory::coherent::Noise;
use voronoi_detectors::{C64, Constellation, Symbol};

/// The symbols in one draw. Each is independent of the others.
pub(super) const SYMBOLS_PER_DRAW: usize = 256;

/// What is sent.
pub fn constellation(settings: &Settings) -> Constellation {
    constellations::of(settings)
}

/// The chance that each point is sent.
pub fn priors(settings: &Settings) -> Vec<f64> {
    let weights =
        if settings.has(PRIORS) { settings.get(PRIORS) } else { vec![1.0; constellations::size(settings)] };
    let total: f64 = weights.iter().sum();
    weights.iter().map(|weight| weight / total).collect()
}

/// Es: the points' mean energy, weighted by the priors.
pub fn energy(settings: &Settings) -> f64 {
    let constellation = constellation(settings);
    if !settings.has(PRIORS) {
        return constellation.mean_energy();
    }
    constellation.points().iter().zip(priors(settings)).map(|(point, prior)| prior * point.norm_sqr()).sum()
}

/// The noise that the settings give.
pub fn noise(settings: &Settings) -> Noise {
    Noise { power: energy(settings) / settings.snr(), fading: settings.get(CHANNEL) == Channel::Rayleigh }
}

/// One symbol after the channel, with the gain divided out.
#[derive(Clone, Copy, Debug)]
pub struct Arrival {
    /// x.
    pub sent: Symbol,
    /// y/h.
    pub received: C64,
    /// h.
    pub gain: C64,
}

/// The transmitter and the channel, with the symbols of their last draw.
#[derive(Debug)]
pub struct Link {
    /// What is sent.
    pub constellation: Constellation,
    /// What is added.
    pub noise: Noise,
    /// The running totals of the priors, unless each symbol is simply the highest bits of a byte.
    totals: Option<Vec<f64>>,
    shift: u32,
    pub(super) sent: [Symbol; SYMBOLS_PER_DRAW],
    /// The noise that each symbol meets, with its gain divided out.
    pub(super) added: [C64; SYMBOLS_PER_DRAW],
    gains: [C64; SYMBOLS_PER_DRAW],
}

impl Link {
    /// The link that the settings give.
    pub fn of(settings: &Settings) -> Self {
        let (constellation, priors) = (constellation(settings), priors(settings));
        let plain = priors.len().is_power_of_two() && priors.iter().all(|&prior| prior == priors[0]);
        let running = priors.iter().scan(0.0, |total, prior| {
            *total += prior;
            Some(*total)
        });
        Self {
            totals: (!plain).then(|| running.collect()),
            shift: if plain { 8 - constellation.bits() } else { 0 },
            constellation,
            noise: noise(settings),
            sent: [0; SYMBOLS_PER_DRAW],
            added: [C64::ZERO; SYMBOLS_PER_DRAW],
            gains: [C64::ONE; SYMBOLS_PER_DRAW],
        }
    }

    pub(super) fn send(&mut self, random: &mut Random) {
        let mask = u64::from_le_bytes([0xFF >> self.shift; 8]);
        for eight in self.sent.as_chunks_mut().0 {
            *eight = (random.word() >> self.shift & mask).to_le_bytes();
        }
        random.fill_complex_normal(&mut self.added, self.noise.power.sqrt());
        if self.noise.fading {
            for (added, gain) in self.added.iter_mut().zip(&mut self.gains) {
                *gain = random.complex_normal();
                *added /= *gain;
            }
        }
        if let Some(totals) = &self.totals {
            for byte in &mut self.sent {
                let share = (f64::from(*byte) + random.uniform()) / 256.0 * totals[totals.len() - 1];
                *byte = totals[..totals.len() - 1].partition_point(|&total| total <= share) as u8;
            }
        }
    }

    #[inline]
    pub(super) fn get(&self, place: usize) -> Arrival {
        let sent = self.sent[place];
        Arrival {
            sent,
            received: self.constellation.point(sent) + self.added[place],
            gain: self.gains[place],
        }
    }

    /// `count` random symbols.
    pub fn transmit(&mut self, random: &mut Random, count: usize) -> Vec<Arrival> {
        let mut all = Vec::new();
        while all.len() < count {
            self.send(random);
            all.extend((0..SYMBOLS_PER_DRAW.min(count - all.len())).map(|place| self.get(place)));
        }
        all
    }
}
