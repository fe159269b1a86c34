//! What each of the lab's two halves supplies.

use super::table::Algorithm;
use crate::experiment::Given;
use crate::settings::case::Case;
use crate::settings::{Built, BuiltSolver, Conflict, Defaults, Drawer, Knowledge, Settings, Value, Values};

/// The parts of a [`Definition`](crate::settings::Definition) that differ between the halves.
pub(super) trait Half {
    fn defaults(&self, settings: &Settings, defaults: &mut Defaults);
    fn check(&self, settings: &Settings) -> Result<(), Conflict>;
    fn experiment(&self, settings: &Settings, algorithm: Algorithm) -> Built;
    fn theory(&self, settings: &Settings, algorithm: Algorithm) -> Vec<Value>;
    fn neighbours(&self) -> Values;
    fn drawer(&self, settings: &Settings, algorithm: Algorithm) -> Result<Drawer, String>;
    fn stated(&self, settings: &Settings, algorithm: Algorithm) -> Vec<&'static str>;
    fn read(&self, case: &mut Case, algorithm: Algorithm) -> Result<Given<'static>, String>;
    fn solver(&self, settings: &Settings, algorithm: Algorithm, first: &Given) -> BuiltSolver;

    fn knowledge(&self, _: &Settings) -> Knowledge {
        Vec::new()
    }

    /// The bits of data in one channel symbol, and all the bits that it carries.
    fn bits_per_symbol(&self, settings: &Settings) -> (f64, f64);
}
