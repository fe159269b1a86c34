//! The chapters as an earlier release listed them. The course now lists its own, in a text file.
#![allow(deprecated)]

use super::key::{Key, choices};
use super::{Kind, Param};

choices! {
    /// Where a lesson comes from: a chapter of the course, the user's draft, or a link or file.
    #[deprecated = "a chapter is a name; see `LESSON_OF`"]
    Source {
        Cells = "cells" "Cells",
        Design = "design" "Design",
        Fading = "fading" "Fading",
        Line = "line" "Line",
        Plane = "plane" "Plane",
        Pilots = "pilots" "Pilots",
        Hex = "hex" "Hexagons",
        Mimo = "mimo" "MIMO",
        Viterbi = "viterbi" "Viterbi",
        Noncoherent = "noncoherent" "Noncoherent",
        Simulation = "simulation" "Simulation",
        Mine = "mine" "My lesson",
        Link = "link" "A shared lesson",
    }
}

/// The lesson that `lesson` counts in. A chapter that [`Source`] does not list reads as none.
#[deprecated = "use `LESSON_OF`"]
pub const OF: Key<Option<Source>> =
    Key::new(&Param::new("of", "Lesson of", Kind::Choice(Source::CHOICES), "", ""));
