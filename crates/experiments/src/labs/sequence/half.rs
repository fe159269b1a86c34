//! What each of the lab's two halves supplies.

use super::table::Algorithm;
use crate::case::Cases;
use crate::settings::{Built, Conflict, Defaults, Settings, Theory};

/// The parts of a [`Definition`](crate::settings::Definition) that differ between the halves.
pub(super) trait Half {
    fn defaults(&self, settings: &Settings, defaults: &mut Defaults);
    fn check(&self, settings: &Settings) -> Result<(), Conflict>;
    fn experiment(&self, settings: &Settings, algorithm: Algorithm) -> Built;
    fn theory(&self, settings: &Settings, algorithm: Algorithm) -> Theory;
    fn neighbours(&self) -> Vec<(&'static str, String)>;
    fn cases(&self) -> Box<dyn Cases>;

    /// The bits of data in one channel symbol, and all the bits that it carries.
    fn bits_per_symbol(&self, settings: &Settings) -> (f64, f64);
}
