//! Pasted numbers, and the settings that they become. Each lab lists the pastes that it takes.

use super::{Edits, starts};
use crate::words;
use voronoi_detectors::{C64, Constellation};
use voronoi_experiments::Settings;
use voronoi_tables::Numbers;

pub struct Paste {
    pub label: &'static str,
    /// What a file's variable for it is usually called.
    pub variable: &'static str,
    pub example: &'static str,
    pub read: fn(&Settings, Numbers) -> Result<Pasted, String>,
}

/// What was read, to be shown before it is used.
#[derive(Clone)]
pub struct Pasted {
    /// Such as “3 samples”.
    pub shape: String,
    pub rows: Vec<Vec<C64>>,
    pub edits: Edits,
}

impl Pasted {
    pub fn list(numbers: Vec<C64>, noun: &str, edits: Edits) -> Self {
        Self { shape: words::plural(numbers.len() as u64, noun), rows: vec![numbers], edits }
    }
}

pub fn written(numbers: &[C64], complex: bool) -> Vec<f64> {
    numbers.iter().flat_map(|z| [z.re, z.im].into_iter().take(1 + usize::from(complex))).collect()
}

/// Exactly `count` numbers.
pub fn exactly(count: usize, given: Numbers, complex: bool) -> Result<Vec<C64>, String> {
    let mut numbers = given.vector(complex)?;
    // One complex number may come as its two parts.
    if let (1, true, &[re, im]) = (count, complex && numbers.iter().all(|z| z.im == 0.0), &numbers[..]) {
        numbers = vec![re + im * C64::I];
    }
    if numbers.len() == count {
        Ok(numbers)
    } else {
        Err(format!("That has {} numbers, and these settings take {count}.", numbers.len()))
    }
}

pub const POINTS: Paste = Paste {
    label: "Constellation",
    variable: "points",
    example: "[1, 1i, -1, -1i, 0]",
    read: |_, given| {
        let points = given.vector(true)?;
        Constellation::from_points(&points)?;
        let edits = starts::with_points(&points);
        Ok(Pasted::list(points, "point", edits))
    },
};
