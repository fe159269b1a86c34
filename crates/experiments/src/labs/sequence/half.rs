//! What each of the lab's two halves supplies.

use super::table::Algorithm;
use crate::experiment::Solution;
use crate::settings::case::Case;
use crate::settings::{Built, Conflict, Defaults, Knowledge, Settings, ShownDraw, Value, Values};

/// The parts of a [`Definition`](crate::settings::Definition) that differ between the halves.
pub(super) trait Half {
    fn defaults(&self, settings: &Settings, defaults: &mut Defaults);
    fn check(&self, settings: &Settings) -> Result<(), Conflict>;
    fn experiment(&self, settings: &Settings, algorithm: Algorithm) -> Built;
    fn theory(&self, settings: &Settings, algorithm: Algorithm) -> Vec<Value>;
    fn neighbours(&self) -> Values;
    fn shown(&self, settings: &Settings, algorithm: Algorithm) -> ShownDraw;
    fn stated(&self, settings: &Settings, algorithm: Algorithm) -> Vec<&'static str>;
    fn solve(&self, case: &mut Case, algorithm: Algorithm) -> Result<Solution, String>;

    fn knowledge(&self, _: &Settings) -> Knowledge {
        Vec::new()
    }

    /// The bits of data in one channel symbol, and all the bits that it carries.
    fn bits_per_symbol(&self, settings: &Settings) -> (f64, f64);
}
