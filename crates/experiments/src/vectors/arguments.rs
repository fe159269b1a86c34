//! What a user's function may ask for by name. Nothing here is more than the receiver could know.

use crate::experiment::{Draw, Field};
use crate::settings::common::{SEARCH, SEED};
use crate::settings::{Affects, FrontEnd, Kind, Param, Setting, Settings};

/// The arguments of a detector, for draws that are made with some settings.
pub struct Arguments {
    /// The settings that are choices.
    pub words: Vec<(&'static str, String)>,
    /// The other settings, and all else that is the same for every draw.
    pub shared: Vec<(&'static str, Field)>,
    front_end: Option<FrontEnd>,
}

impl Arguments {
    /// Those of the detector that `search` names. `draw` is any one of the draws.
    pub fn new(settings: &Settings, draw: &Draw) -> Self {
        let (lab, detector) = (settings.lab(), settings.get(SEARCH));
        let stated = (lab.stated)(settings, &detector);
        let mut shared = vec![("points", draw.alphabet.field())];
        shared.extend((lab.knowledge)(settings));
        let is_known = |row: &&Param| {
            let is_of_system = row.affects == Affects::Both && !row.drawn && row.key != SEED.name();
            is_of_system || row.key == SEARCH.name() || stated.contains(&row.key)
        };
        let mut words = Vec::new();
        for row in lab.params().filter(is_known) {
            let text = settings.in_force(row);
            let is_taken = shared.iter().chain(&draw.given).any(|other| other.0 == row.key);
            match number(row.kind, &text) {
                _ if is_taken => {}
                Some(field) => shared.push((row.key, field)),
                None => words.push((row.key, text.into())),
            }
        }
        Self { words, shared, front_end: (lab.front_end)(settings, &detector) }
    }

    /// Those that are a draw's own.
    pub fn of(&self, mut draw: Draw) -> Vec<(&'static str, Field)> {
        if let Some(front_end) = &self.front_end {
            front_end(&mut draw);
        }
        draw.given
    }
}

/// A setting's value, unless it is a word. A list is of whole numbers if it can be.
fn number(kind: Kind, text: &str) -> Option<Field> {
    match kind {
        Kind::Real { .. } => text.parse().ok().map(Field::Real),
        Kind::Numbers { .. } | Kind::Bits(_) => {
            let wholes: Result<Vec<i32>, _> = text.split_terminator(',').map(str::parse).collect();
            wholes.map(Field::wholes).ok().or_else(|| Vec::<f64>::read(text).map(Field::reals))
        }
        Kind::Choice(_) => None,
        _ => text.parse().ok().map(Field::Whole),
    }
}
