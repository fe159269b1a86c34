//! Buttons and menus that change several settings at once.

use super::edits::Edits;
use voronoi_experiments::Settings;

pub struct Action {
    /// Its name for [`LabUi::matters`](super::LabUi::matters), and in a chapter's list of controls.
    pub key: &'static str,
    /// The key of the control that it stands under.
    pub under: &'static str,
    pub label: &'static str,
    pub help: &'static str,
    pub act: Act,
}

pub enum Act {
    Press(fn(&Settings) -> Result<Edits, String>),
    /// The names to pick from, and what picking the nth does.
    Menu(fn() -> Vec<&'static str>, fn(usize) -> Edits),
    /// One change for each frame, until they run out or the user stops them.
    Animate(fn(&Settings) -> Box<dyn Iterator<Item = Edits>>),
}
