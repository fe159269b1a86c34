//! What a survivor carries, and how a branch is named.

use crate::complex::C64;
use crate::sequence::moves::Lanes;
use crate::sequence::{LONGEST_MEMORY, MOST_TAPS};
use wide::u8x16;

/// A survivor's symbols are kept in a ring of this many.
pub const RING: usize = LONGEST_MEMORY + MOST_TAPS;
/// The metric of a state that no path has reached.
pub const DEAD: f64 = f64::MIN;

/// A path's latest symbols. As vectors they are copied sixteen at a time.
#[derive(Clone, Copy, Debug)]
pub struct Ring([u8x16; RING / 16]);

impl Ring {
    /// The ring before the first symbol. No constellation has this point, so it counts as 0.
    pub const SILENT: Self = Self([u8x16::from_array([u8::MAX; 16]); RING / 16]);

    /// Plain assignment would go eight bytes at a time in WebAssembly.
    #[inline]
    pub fn copy_from(&mut self, other: &Self) {
        self.0.iter_mut().zip(&other.0).for_each(|(own, theirs)| *own = *theirs);
    }

    #[inline]
    pub fn get(&self, n: usize) -> usize {
        bytemuck::bytes_of(&self.0)[n % RING].into()
    }

    #[inline]
    pub fn set(&mut self, n: usize, symbol: u8) {
        bytemuck::bytes_of_mut(&mut self.0)[n % RING] = symbol;
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Survivor {
    /// The real and imaginary parts of A.
    pub reference: Lanes,
    pub symbols: Ring,
    /// Where its encoder state's moves start in the scheme's table.
    pub moves: usize,
}

/// The state that a branch leaves, and its input. A tag takes the place of the last bits of the branch's
/// metric. One maximum then compares and selects, with no jump for the processor to guess.
#[derive(Clone, Copy, Debug, Default)]
pub struct Tag(u16);

impl Tag {
    /// The bits that a tag leaves to the metric.
    pub const KEPT: f64 = f64::from_bits(!0xFFFF);
    const INPUTS: usize = 64;

    /// The bits that name the state `from`.
    #[inline]
    pub fn leaving(from: usize) -> f64 {
        f64::from_bits((from * Self::INPUTS) as u64)
    }

    #[inline]
    pub fn of(metric: f64) -> Self {
        Self(metric.to_bits() as u16)
    }

    #[inline]
    pub fn from(self) -> usize {
        usize::from(self.0) / Self::INPUTS
    }

    #[inline]
    pub fn input(self) -> usize {
        usize::from(self.0) % Self::INPUTS
    }
}

/// What the symbols before symbol `n` of a path add to it.
#[inline]
pub fn echo_at(echo: &[f64], points: &[C64; 256], symbols: &Ring, n: usize) -> C64 {
    echo.iter().zip(1..).map(|(tap, lag)| points[symbols.get(n + RING - lag)] * tap).sum()
}
