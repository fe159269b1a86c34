//! Pasted numbers, and the settings that they become. Each lab lists the pastes that it takes.

use super::Edits;
use voronoi_detectors::{C64, Constellation};
use voronoi_experiments::Settings;
use voronoi_experiments::import::{read_matrix, read_vector};
use voronoi_experiments::settings::Setting;
use voronoi_experiments::settings::alphabet::{self, ALPHABET, Alphabet};

pub struct Paste {
    pub label: &'static str,
    pub example: &'static str,
    pub read: fn(&Settings, &str) -> Result<Edits, String>,
}

pub fn written(numbers: &[C64], complex: bool) -> Vec<f64> {
    numbers.iter().flat_map(|z| [z.re, z.im].into_iter().take(1 + usize::from(complex))).collect()
}

/// Exactly `count` numbers, as a link holds them.
pub fn exactly(count: usize, text: &str, complex: bool) -> Result<Vec<f64>, String> {
    let mut numbers = read_vector(text, complex)?;
    // One complex number may come as its two parts.
    if let (1, true, &[re, im]) = (count, complex && numbers.iter().all(|z| z.im == 0.0), &numbers[..]) {
        numbers = vec![re + im * C64::I];
    }
    if numbers.len() == count {
        Ok(written(&numbers, complex))
    } else {
        Err(format!("That has {} numbers, and these settings take {count}.", numbers.len()))
    }
}

pub const POINTS: Paste = Paste {
    label: "Constellation",
    example: "[1, 1i, -1, -1i, 0]",
    read: |settings, text| {
        // Two real columns are the points' two parts.
        let pairs = read_matrix(text, false).ok().filter(|rows| rows.len() > 1 && rows[0].len() == 2);
        let points = match pairs {
            Some(rows) => rows.iter().map(|row| row[0] + row[1] * C64::I).collect(),
            None => read_vector(text, true)?,
        };
        Constellation::from_points(&points)?;
        Ok(Edits::control(
            settings,
            settings.lab().param(ALPHABET.name()).expect("the lab has one"),
            &Alphabet::Custom.write(),
        )
        .set(alphabet::POINTS, written(&points, true)))
    },
};
