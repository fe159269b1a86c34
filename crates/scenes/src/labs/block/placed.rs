//! A block of samples that the user pastes or drags.

use crate::labs::Edits;
use crate::labs::pastes::{Paste, Pasted, written};
use voronoi_experiments::import::read_vector;
use voronoi_experiments::labs::block::{self, BLOCK, LONGEST, Y};

pub const SAMPLES: Paste = Paste {
    label: "Samples",
    example: "[-0.11, 0.70, 1.12]",
    read: |settings, text| {
        let complex = !block::is_real(settings);
        let samples = read_vector(text, complex)?;
        if samples.len() > LONGEST {
            return Err(format!("That has {} samples, and the limit is {LONGEST}.", samples.len()));
        }
        let edits = Edits::default().set(BLOCK, samples.len()).set(Y, written(&samples, complex));
        Ok(Pasted::list(samples, "sample", edits.clear(block::LAMBDA)))
    },
};
