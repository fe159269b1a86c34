//! Bit labels.

use super::{Constellation, Shape, Symbol};

/// The reflected binary code: neighbouring numbers differ in one bit.
#[inline]
pub fn gray(index: u8) -> u8 {
    index ^ (index >> 1)
}

/// Gray labels: nearest neighbours differ in one bit. In QAM the real axis has the high bits.
#[derive(Clone, Debug)]
pub struct GrayLabels(Vec<u8>);

impl GrayLabels {
    /// The labels of a constellation. Hexagonal codes, with six neighbours to a point, have none. In
    /// a set of 2^m points of any other kind, each point carries the bits of its own number.
    pub fn of(constellation: &Constellation) -> Option<Self> {
        let label = |symbol: Symbol| match constellation.family() {
            Some(Shape::Hex { .. }) => None,
            None => constellation.points().len().is_power_of_two().then_some(symbol),
            Some(Shape::Qam(axis)) => {
                Some(gray(symbol / axis.levels) << axis.bits() | gray(symbol % axis.levels))
            }
            Some(Shape::Pam(_) | Shape::Psk) => Some(gray(symbol)),
        };
        constellation.symbols().map(label).collect::<Option<_>>().map(Self)
    }

    /// A symbol's bits.
    #[inline]
    pub fn label(&self, symbol: Symbol) -> u8 {
        self.0[usize::from(symbol)]
    }

    /// The number of bits in which two symbols differ.
    #[inline]
    pub fn distance(&self, a: Symbol, b: Symbol) -> u32 {
        (self.label(a) ^ self.label(b)).count_ones()
    }
}
