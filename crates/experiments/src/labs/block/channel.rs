//! The block fading channel, y = hx + n, with one gain h for a whole block.

use crate::Settings;
use crate::random::{Random, Stream};
use std::f64::consts::FRAC_1_SQRT_2;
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

#[derive(Clone, Copy, Debug, PartialEq)]
enum Fading {
    /// A real Gaussian gain, with real noise.
    Real,
    Rayleigh,
    /// A gain of modulus 1.
    Phase,
}

/// The transmitter and channel of the block labs.
#[derive(Debug)]
pub struct Channel {
    /// What is sent.
    pub constellation: &'static Constellation,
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
    pub fn new(settings: &Settings) -> Self {
        let constellation = settings.constellation();
        let fading = match (settings.lab().key, &*settings.text("channel")) {
            ("line", _) => Fading::Real,
            ("pilots", _) | (_, "phase") => Fading::Phase,
            _ => Fading::Rayleigh,
        };
        let code = (settings.text("ambiguous") == "omit").then(|| Representatives::new(constellation));
        let deviation = (constellation.mean_energy() / settings.snr()).sqrt();
        Self { constellation, length: settings.size("block"), deviation, fading, code }
    }

    /// Draws a block into `block`. A longer block begins as a shorter one would.
    #[inline]
    pub fn transmit(&self, random: &mut Random, block: &mut Block) {
        block.gain = match self.fading {
            Fading::Real => random.normal().into(),
            Fading::Rayleigh => random.complex_normal(),
            Fading::Phase => random.phase(),
        };
        loop {
            block.sent.clear();
            block.received.clear();
            for _ in 0..self.length {
                let symbol = random.bits(self.constellation.bits());
                let real = self.fading == Fading::Real;
                let noise =
                    if real { (random.normal() * FRAC_1_SQRT_2).into() } else { random.complex_normal() };
                block.sent.push(symbol);
                block.received.push(block.gain * self.constellation.point(symbol) + noise * self.deviation);
            }
            if self.code.as_ref().is_none_or(|code| code.includes(&block.sent)) {
                return;
            }
        }
    }

    /// One of the blocks that pictures show.
    pub fn scene_block(&self, settings: &Settings, draw: u64) -> Block {
        let mut block = Block::default();
        self.transmit(&mut Stream::for_scene(settings.whole("seed")).draw(draw), &mut block);
        block
    }

    /// Sends `point` in place of symbol `t`, through the same gain and noise.
    #[inline]
    pub fn replace(&self, block: &mut Block, t: usize, point: C64) {
        block.received[t] += block.gain * (point - self.constellation.point(block.sent[t]));
    }
}
