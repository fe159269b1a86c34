//! What can be pasted into each lab, and the settings that it becomes.

use super::Edits;
use voronoi_detectors::{C64, Constellation};
use voronoi_experiments::Settings;
use voronoi_experiments::import::{read_matrix, read_vector};
use voronoi_experiments::labs::block::{self, LONGEST};
use voronoi_experiments::labs::sequence::{self, MESSAGE, RECEIVED, SYSTEM, System};
use voronoi_experiments::labs::sphere::{H, MOST_ANTENNAS, RX, TX, Y};
use voronoi_experiments::labs::{cells, quantized};
use voronoi_experiments::settings::Setting;
use voronoi_experiments::settings::alphabet::{self, ALPHABET, Alphabet, CONSTELLATION, Named};

pub struct Paste {
    pub label: &'static str,
    pub example: &'static str,
    pub read: fn(&Settings, &str) -> Result<Edits, String>,
}

pub fn written(numbers: &[C64], complex: bool) -> Vec<f64> {
    numbers.iter().flat_map(|z| [z.re, z.im].into_iter().take(1 + usize::from(complex))).collect()
}

/// Exactly `count` numbers, as a link holds them.
fn exactly(count: usize, text: &str, complex: bool) -> Result<Vec<f64>, String> {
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

pub const POINT: Paste = Paste {
    label: "Received point",
    example: "0.8 - 2.1i",
    read: |_, text| Ok(Edits::default().set(cells::Y, exactly(1, text, true)?)),
};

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

pub const SAMPLES: Paste = Paste {
    label: "Samples of a convolutional code",
    example: "[-0.9, -1.2, 0.1, 0.8]",
    read: |_, text| {
        Ok(Edits::default()
            .set(SYSTEM, System::Convolutional)
            .clear(MESSAGE)
            .clear(RECEIVED)
            .set(sequence::Y, written(&read_vector(text, false)?, false)))
    },
};

pub const PAIR: Paste = Paste {
    label: "Received pair",
    example: "[0.31, -0.72]",
    read: |_, text| {
        Ok(Edits::default()
            .set(quantized::PAIR, exactly(2, text, false)?)
            .set(quantized::PICTURE, quantized::Picture::Link))
    },
};

pub const BLOCK: Paste = Paste {
    label: "Samples",
    example: "[-0.11, 0.70, 1.12]",
    read: |settings, text| {
        let complex = !block::is_real(settings);
        let samples = read_vector(text, complex)?;
        if samples.len() > LONGEST {
            return Err(format!("That has {} samples, and the limit is {LONGEST}.", samples.len()));
        }
        Ok(Edits::default()
            .set(block::BLOCK, samples.len())
            .set(block::Y, written(&samples, complex))
            .clear(block::LAMBDA))
    },
};

/// The QAM that has a PAM on each axis.
fn squared(pam: Named) -> Named {
    match pam {
        Named::Pam2 => Named::Qam4,
        Named::Pam4 => Named::Qam16,
        Named::Pam8 => Named::Qam64,
        _ => Named::Qam256,
    }
}

pub const CHANNEL: Paste = Paste {
    label: "Channel matrix",
    example: "[1 0.8; 0.2 0.7]",
    read: |settings, text| {
        let rows = read_matrix(text, true)?;
        if rows.len().max(rows[0].len()) > MOST_ANTENNAS {
            return Err(format!(
                "That is {}×{}, and the limit is {MOST_ANTENNAS}×{MOST_ANTENNAS}.",
                rows.len(),
                rows[0].len()
            ));
        }
        let (entries, real) = (rows.concat(), settings.get(CONSTELLATION).constellation().is_real());
        let edits = Edits::default().set(TX, rows[0].len()).set(RX, rows.len()).clear(Y);
        // A complex channel carries QAM, with the levels that the PAM had.
        Ok(match real && entries.iter().any(|z| z.im != 0.0) {
            true => {
                edits.set(CONSTELLATION, squared(settings.get(CONSTELLATION))).set(H, written(&entries, true))
            }
            false => edits.set(H, written(&entries, !real)),
        })
    },
};

pub const VECTOR: Paste = Paste {
    label: "Received vector",
    example: "[2.1; -0.4]",
    read: |settings, text| {
        Ok(Edits::default()
            .set(Y, exactly(settings.get(RX), text, !settings.get(CONSTELLATION).constellation().is_real())?))
    },
};
