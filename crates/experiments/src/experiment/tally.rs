//! Counts of errors, and their confidence intervals.

use serde::{Deserialize, Serialize};
use std::ops::AddAssign;

/// The 97.5% point of the normal distribution.
const Z: f64 = 1.959_963_984_540_054;

/// The errors in a long burst. Reduced trellises have the longest, which raise the variance some 60 times.
const LONG_BURST: f64 = 100.0;

/// What a number of independent blocks gave. All fields are whole, so sums are exact in any order.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Tally {
    /// The independent units: symbols, blocks, vectors or frames.
    pub blocks: u64,
    /// The symbols, bits or blocks counted.
    pub trials: u64,
    /// How many of those were wrong.
    pub errors: u64,
    /// The sum over blocks of their squared error counts.
    pub squared_errors: u64,
    /// The blocks with any error.
    pub bad_blocks: u64,
    /// The blocks whose search hit its work cap.
    pub capped: u64,
    /// The candidates, nodes or branches that the detector examined.
    pub work: u64,
    /// The floating-point operations, in labs that count them.
    pub flops: u64,
    /// The error patterns that the probabilistic search examined.
    pub patterns: u64,
}

impl Tally {
    /// Adds one block, and returns its errors.
    #[inline]
    pub fn count(&mut self, trials: u64, errors: u64) -> u64 {
        self.blocks += 1;
        self.trials += trials;
        self.errors += errors;
        self.squared_errors += errors * errors;
        self.bad_blocks += u64::from(errors > 0);
        errors
    }

    /// The same with `lost` of its right blocks wholly wrong. If it is one block, that one is.
    pub(crate) fn spoiled(self, lost: u64) -> Self {
        let (lost, trials) = (lost.min(self.blocks), self.trials / self.blocks.max(1));
        let mut rest = if lost == self.blocks {
            Self::default()
        } else {
            Self { blocks: self.blocks - lost, trials: self.trials - lost * trials, ..self }
        };
        (0..lost).for_each(|_| _ = rest.count(trials, trials));
        rest
    }

    pub(crate) fn fields(self) -> [u64; 9] {
        let Self { blocks, trials, errors, squared_errors, bad_blocks, capped, work, flops, patterns } = self;
        [blocks, trials, errors, squared_errors, bad_blocks, capped, work, flops, patterns]
    }

    pub(crate) fn from_fields(fields: [u64; 9]) -> Self {
        let [blocks, trials, errors, squared_errors, bad_blocks, capped, work, flops, patterns] = fields;
        Self { blocks, trials, errors, squared_errors, bad_blocks, capped, work, flops, patterns }
    }

    /// Errors over trials, or 0 before any trial.
    pub fn rate(&self) -> f64 {
        self.errors as f64 / self.trials.max(1) as f64
    }

    /// `total` averaged over the blocks.
    pub fn per_block(&self, total: u64) -> f64 {
        total as f64 / self.blocks.max(1) as f64
    }

    /// The 95% interval for the rate: Wilson's, on as many trials as are effectively independent.
    pub fn interval(&self) -> (f64, f64) {
        if self.trials == 0 {
            return (0.0, 1.0);
        }
        let (rate, n) = (self.rate(), self.trials as f64 / self.clustering());
        let centre = rate + Z * Z / (2.0 * n);
        let spread = Z * (rate * (1.0 - rate) / n + Z * Z / (4.0 * n * n)).sqrt();
        let shrink = 1.0 + Z * Z / n;
        let low = if self.errors == 0 { 0.0 } else { (centre - spread) / shrink };
        (low, if self.errors == self.trials { 1.0 } else { (centre + spread) / shrink })
    }

    /// The variance of the error count over what independent trials would give: from 1 up to the trials
    /// in a block.
    pub fn clustering(&self) -> f64 {
        let (blocks, errors) = (self.blocks as f64, self.errors as f64);
        let whole_block = self.trials as f64 / blocks;
        if self.errors == 0 || self.errors == self.trials || self.blocks < 2 {
            return whole_block;
        }
        let variance = (self.squared_errors as f64 - errors * errors / blocks) * blocks / (blocks - 1.0);
        let measured = (variance / (errors * (1.0 - self.rate()))).clamp(1.0, whole_block);
        // A few bad blocks say little about how long a burst can be, so lean towards a long one.
        let uncertainty = 3.0 / (3.0 + self.bad_blocks as f64);
        measured + (whole_block.min(LONG_BURST) - measured).max(0.0) * uncertainty * uncertainty
    }
}

impl AddAssign for Tally {
    fn add_assign(&mut self, more: Self) {
        let (own, more) = (self.fields(), more.fields());
        *self = Self::from_fields(std::array::from_fn(|k| own[k] + more[k]));
    }
}
