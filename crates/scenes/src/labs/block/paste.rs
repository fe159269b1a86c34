//! A block of samples that the user pastes.

use crate::labs::Edits;
use crate::labs::pastes::{Paste, written};
use voronoi_experiments::import::read_vector;
use voronoi_experiments::labs::block::{self, LONGEST};

pub const SAMPLES: Paste = Paste {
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
