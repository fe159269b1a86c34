//! One axis of a PAM or square QAM constellation.

/// The odd integers from −(M − 1) to M − 1, numbered from 0 upwards.
///
/// ```
/// use voronoi_detectors::constellation::Axis;
/// let axis = Axis { levels: 4 };
/// assert_eq!(axis.level(axis.nearest(-0.2)), -1.0);
/// assert_eq!(axis.level(axis.nearest(1e300)), 3.0);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Axis {
    /// M, a power of two.
    pub levels: u8,
}

impl Axis {
    /// The largest level, M − 1.
    #[inline]
    pub fn peak(self) -> f64 {
        f64::from(self.levels - 1)
    }

    /// The level with this number.
    #[inline]
    pub fn level(self, index: u8) -> f64 {
        2.0 * f64::from(index) - self.peak()
    }

    /// The number of a level. It is quicker than [`Self::nearest`].
    #[inline]
    pub fn index(self, level: f64) -> u8 {
        ((level as i32 + i32::from(self.levels)) >> 1) as u8
    }

    /// The number of the level nearest `value`.
    #[inline]
    pub fn nearest(self, value: f64) -> u8 {
        // Shifting before rounding down would lose the sign of a tiny value. Browsers clamp whole
        // numbers without a branch, and fractions with one.
        let half = i32::from(self.levels / 2);
        (((value * 0.5).floor() as i32).min(half - 1).max(-half) + half) as u8
    }

    /// The boundaries between levels: 0, ±2, …, ±(M − 2), rising.
    pub fn boundaries(self) -> impl Iterator<Item = f64> + Clone {
        (1..self.levels).map(move |index| self.level(index) - 1.0)
    }

    /// The mean of the squared levels.
    pub fn mean_energy(self) -> f64 {
        (f64::from(self.levels).powi(2) - 1.0) / 3.0
    }

    /// Bits per level.
    pub fn bits(self) -> u32 {
        self.levels.ilog2()
    }
}
