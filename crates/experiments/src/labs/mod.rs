//! The labs. Each has a parameter table, a channel, and an experiment for each detector.

pub mod block;
pub mod cells;
mod facts;
pub mod hex;
pub mod line;
pub mod pilots;
pub mod plane;
pub mod quantized;
pub mod sequence;
pub mod sphere;

pub use facts::{ClosedForm, Facts, Fading, Signalling};

use crate::settings::{Lab, Settings};

macro_rules! labs {
    ($($lab:ident),+) => {
        /// Every lab, in the order of the course. The first opens by default.
        pub static LABS: &[&Lab] = &[$(&$lab::LAB),+];
        static FACTS: &[&dyn Facts] = &[$($lab::FACTS),+];
    };
}
labs!(cells, line, plane, pilots, hex, quantized, sphere, sequence);

/// The lab with this key.
pub fn find(key: &str) -> Option<&'static Lab> {
    LABS.iter().copied().find(|lab| lab.key.eq_ignore_ascii_case(key))
}

/// The facts of the lab that the settings are of.
pub fn facts(settings: &Settings) -> &'static dyn Facts {
    LABS.iter().position(|lab| lab.key == settings.lab().key).map_or(&facts::Usual, |place| FACTS[place])
}
