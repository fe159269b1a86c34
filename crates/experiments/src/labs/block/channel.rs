//! The block fading channel, y = hx + n, with one gain h for a whole block.

use super::table::{self, BLOCK, omits_ambiguous};
use crate::Settings;
use crate::experiment::{Alphabet, Deepening, Draw, Field};
use crate::random::{Random, Stream};
use crate::settings::Fading;
use crate::settings::common::SEED;
use std::f64::consts::FRAC_1_SQRT_2;
use voronoi_detectors::block::Method;
use voronoi_detectors::block::ambiguity::Representatives;
use voronoi_detectors::{C64, Constellation, Symbol};

/// One block on its way through the channel.
#[derive(Clone, Debug, Default)]
pub struct Block {
    /// x.
    pub sent: Vec<Symbol>,
    /// h.
    pub gain: C64,
    /// y.
    pub received: Vec<C64>,
}

/// The transmitter and channel of the block labs.
#[derive(Debug)]
pub struct Channel {
    /// What is sent.
    pub constellation: Constellation,
    /// T.
    pub length: usize,
    /// The root of N0.
    pub deviation: f64,
    fading: Fading,
    /// Present when ambiguous blocks are left out of the code.
    code: Option<Representatives>,
}

impl Channel {
    /// The channel that the settings give.
    pub fn of(settings: &Settings) -> Self {
        let (constellation, fading) = (table::constellation(settings), (settings.lab().fading)(settings));
        let code = omits_ambiguous(settings).then(|| Representatives::new(&constellation));
        let deviation = (constellation.mean_energy() / settings.snr()).sqrt();
        Self { constellation, length: settings.get(BLOCK), deviation, fading, code }
    }

    /// The nominal nanoseconds that a block takes to send and to detect.
    pub(super) fn cost(&self, method: Option<Method>) -> f64 {
        let effort = method.map_or(0.0, |method| method.effort(&self.constellation, self.length));
        50.0 + 30.0 * self.length as f64 + 15.0 * effort
    }

    /// Draws a block into `block`. A longer block begins as a shorter one would.
    #[inline]
    pub fn transmit(&self, random: &mut Random, block: &mut Block) {
        block.gain = match self.fading {
            Fading::Real => random.normal().into(),
            Fading::Rayleigh => random.complex_normal(),
            Fading::Phase => random.phase(),
        };
        self.transmit_through_its_gain(random, block);
    }

    /// Gains that are often deep enough to cause errors, unless the gain has no fades.
    pub fn deepening(&self) -> Option<Deepening> {
        (self.fading != Fading::Phase)
            .then(|| Deepening::new(self.critical_power(), self.fading == Fading::Real))
    }

    /// The power of a gain at which the noise reaches the nearest wall.
    pub(super) fn critical_power(&self) -> f64 {
        4.0 * self.deviation.powi(2) / self.constellation.squared_spacing()
    }

    /// Draws all of `block` but its gain.
    #[inline(always)]
    pub(crate) fn transmit_through_its_gain(&self, random: &mut Random, block: &mut Block) {
        let constellation = &self.constellation;
        loop {
            block.sent.clear();
            block.received.clear();
            for _ in 0..self.length {
                let symbol = random.symbol(constellation.points().len());
                let real = self.fading == Fading::Real;
                let noise =
                    if real { (random.normal() * FRAC_1_SQRT_2).into() } else { random.complex_normal() };
                block.sent.push(symbol);
                block.received.push(block.gain * constellation.point(symbol) + noise * self.deviation);
            }
            if self.code.as_ref().is_none_or(|code| code.includes(&block.sent)) {
                return;
            }
        }
    }

    /// A block as a detector meets it: its samples, and its gain if the receiver is told that.
    pub fn draw_of(&self, block: &Block, is_told: bool) -> Draw {
        let real = self.fading == Fading::Real;
        let mut given = vec![("y", Field::list(block.received.iter().copied(), real))];
        given.extend(is_told.then(|| ("h", Field::number(block.gain, real))));
        given.push(("n0", Field::Real(self.deviation.powi(2))));
        Draw { sent: block.sent.clone(), alphabet: Alphabet::Points(self.constellation.clone()), given }
    }

    /// One of the blocks that pictures show.
    pub fn scene_block(&self, settings: &Settings, draw: u64) -> Block {
        let mut block = Block::default();
        self.transmit(&mut Stream::for_scene(settings.get(SEED)).draw(draw), &mut block);
        block
    }

    /// Sends `point` in place of symbol `t`, through the same gain and noise.
    #[inline]
    pub fn replace(&self, block: &mut Block, t: usize, point: C64) {
        block.received[t] += block.gain * (point - self.constellation.point(block.sent[t]));
    }
}
