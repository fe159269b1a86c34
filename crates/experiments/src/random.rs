//! Random draws that are the same on every platform and for any number of workers.

use crate::gaussian::Ziggurat;
use rand::rngs::Xoshiro256PlusPlus;
use rand::{Rng, SeedableRng};
use std::f64::consts::{FRAC_1_SQRT_2, TAU};
use voronoi_detectors::complex::cis;
use voronoi_detectors::{C64, c64};

/// The step of SplitMix64, which spreads a seed over the generator's four words.
const GOLDEN: u64 = 0x9E37_79B9_7F4A_7C15;

/// A numbered series of independent draws. Any draw can be made without those before it.
#[derive(Clone, Copy, Debug)]
pub struct Stream(u64);

impl Stream {
    /// The draws of the point at `x` on a chart.
    pub fn for_point(seed: u64, x: f64) -> Self {
        let mix = |value| Xoshiro256PlusPlus::seed_from_u64(value).next_u64();
        Self(mix(mix(seed) ^ (x + 0.0).to_bits()))
    }

    /// The draws that pictures show. They stay the same as the SNR changes.
    pub fn for_scene(seed: u64) -> Self {
        Self::for_point(seed, f64::INFINITY)
    }

    /// The generator of one draw.
    #[inline]
    pub fn draw(self, number: u64) -> Random {
        Random(
            Xoshiro256PlusPlus::seed_from_u64(
                self.0.wrapping_add(number.wrapping_mul(GOLDEN.wrapping_mul(4))),
            ),
            Ziggurat::get(),
        )
    }
}

/// The source of one draw's random numbers.
#[derive(Clone, Debug)]
pub struct Random(Xoshiro256PlusPlus, &'static Ziggurat);

impl Random {
    /// 64 random bits.
    #[inline]
    pub fn word(&mut self) -> u64 {
        self.0.next_u64()
    }

    /// A number of `count` random bits, from 1 to 8 of them.
    #[inline]
    pub fn bits(&mut self, count: u32) -> u8 {
        (self.word() >> (64 - count)) as u8
    }

    /// One of `count` symbols. For a power of two it is the same as [`Self::bits`].
    #[inline]
    pub fn symbol(&mut self, count: usize) -> u8 {
        (((self.word() >> 32) * count as u64) >> 32) as u8
    }

    /// Uniform from 0 up to 1.
    #[inline]
    pub fn uniform(&mut self) -> f64 {
        (self.word() >> 11) as f64 / (1u64 << 53) as f64
    }

    /// Gaussian with mean 0 and variance 1.
    #[inline]
    pub fn normal(&mut self) -> f64 {
        let bits = self.word() as u32;
        self.gaussian(bits)
    }

    /// Circular Gaussian with E|z|² = 1.
    #[inline(always)]
    pub fn complex_normal(&mut self) -> C64 {
        let word = self.word();
        self.two_gaussians(word) * FRAC_1_SQRT_2
    }

    /// Fills `all` as that many calls of [`Self::complex_normal`] would, each times `deviation`.
    pub fn fill_complex_normal(&mut self, all: &mut [C64], deviation: f64) {
        let (mut filled, scale) = (0, deviation * FRAC_1_SQRT_2);
        while let Some((place, word)) = self.fill_while_picks_stand(&mut all[filled..], scale) {
            all[filled + place] = self.two_gaussians(word) * scale;
            filled += place + 1;
        }
    }

    /// Gives the first place whose word needs more work. With no call in it, the loop stays in registers.
    #[inline(always)]
    fn fill_while_picks_stand(&mut self, all: &mut [C64], scale: f64) -> Option<(usize, u64)> {
        let (mut generator, ziggurat) = (self.0.clone(), self.1);
        let unfinished = all.iter_mut().enumerate().find_map(|(place, number)| {
            let word = generator.next_u64();
            let Some(picks) = ziggurat.pick_two(word) else { return Some((place, word)) };
            let [re, im] = (picks * scale).to_array();
            *number = c64(re, im);
            None
        });
        self.0 = generator;
        unfinished
    }

    #[inline(always)]
    fn two_gaussians(&mut self, word: u64) -> C64 {
        c64(self.gaussian(word as u32), self.gaussian((word >> 32) as u32))
    }

    #[inline(always)]
    fn gaussian(&mut self, bits: u32) -> f64 {
        let (pick, stands) = self.1.pick(bits);
        if stands {
            return pick;
        }
        // The rare case works on a copy, so that a loop can keep the generator in registers.
        let mut copy = self.clone();
        let settled = self.1.settle(bits, || copy.uniform());
        *self = copy;
        settled
    }

    /// Uniform on the unit circle.
    pub fn phase(&mut self) -> C64 {
        cis(TAU * self.uniform())
    }
}
