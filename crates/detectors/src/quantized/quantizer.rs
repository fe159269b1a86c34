//! The uniform quantizer of eq. 6, with its negative side corrected.

use crate::complex::{C64, c64};

/// 2ᵇ outputs from −1 to 1. Cells are numbered from −2ᵇ⁻¹, and cell 0 starts at the input 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Quantizer {
    /// b, from 1 to 12.
    pub bits: u32,
}

impl Quantizer {
    /// L = 2ᵇ − 1. Outputs are the odd multiples of 1/L, and thresholds the even ones.
    #[inline]
    pub fn gaps(self) -> i32 {
        (1 << self.bits) - 1
    }

    /// The cells, from the lowest.
    pub fn cells(self) -> std::ops::RangeInclusive<i32> {
        -(self.gaps() + 1) / 2..=self.gaps() / 2
    }

    /// The cell of `input`. An input on a threshold goes up.
    #[inline]
    pub fn cell(self, input: f64) -> i32 {
        let (input, gaps) = (input.clamp(-1.0, 1.0), f64::from(self.gaps()));
        let scaled = input * gaps;
        let whole = scaled as i32;
        // A product can round up onto a threshold, and then only the exact one tells.
        let below =
            if f64::from(whole) == scaled { libm::fma(input, gaps, -scaled) < 0.0 } else { scaled < 0.0 };
        (whole - i32::from(below)).max(-self.gaps()) >> 1
    }

    /// The output of a cell.
    #[inline]
    pub fn output(self, cell: i32) -> f64 {
        f64::from(2 * cell + 1) / f64::from(self.gaps())
    }

    /// Where a cell starts and ends. The outer cells have no outer end.
    #[inline]
    pub fn edges(self, cell: i32) -> [f64; 2] {
        [2 * cell, 2 * cell + 2].map(|edge| match edge.abs() > self.gaps() {
            true => f64::INFINITY.copysign(edge.into()),
            false => f64::from(edge) / f64::from(self.gaps()),
        })
    }

    /// Both parts of `input`, quantized.
    #[inline]
    pub fn pair(self, input: C64) -> C64 {
        c64(self.output(self.cell(input.re)), self.output(self.cell(input.im)))
    }
}
