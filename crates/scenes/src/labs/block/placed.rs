//! A block of samples that the user pastes or drags.

use crate::labs::Edits;
use crate::labs::edits::rounded;
use crate::labs::pastes::{Paste, Pasted, written};
use voronoi_detectors::C64;
use voronoi_experiments::Settings;
use voronoi_experiments::labs::block::{self, BLOCK, Channel, LONGEST, Y};
use voronoi_experiments::settings::common::DRAW;

pub const SAMPLES: Paste = Paste {
    label: "Samples",
    variable: "y",
    example: "[-0.11, 0.70, 1.12]",
    read: |settings, given| {
        let complex = !block::is_real(settings);
        let samples = given.vector(complex)?;
        if samples.len() > LONGEST {
            return Err(format!("That has {} samples, and the limit is {LONGEST}.", samples.len()));
        }
        let edits = Edits::default().set(BLOCK, samples.len()).set(Y, written(&samples, complex));
        Ok(Pasted::list(samples, "sample", edits.clear(block::LAMBDA)))
    },
};

/// A shorter block keeps its first samples. A longer one goes on with the draw's, at the size of the user's.
pub fn refit(before: &Settings, after: &Settings) -> Edits {
    if !after.has(Y)
        || before.get(BLOCK) == after.get(BLOCK)
        || after.given(Y.name()) != before.given(Y.name())
    {
        return Edits::default();
    }
    let (mut samples, length) = (block::placed_samples(before), after.get(BLOCK));
    let drawn = Channel::of(&before.but(BLOCK, length)).scene_block(before, before.get(DRAW)).received;
    let energy = |block: &[C64]| block.iter().take(samples.len()).map(C64::norm_sqr).sum::<f64>();
    let scale = (energy(&samples) / energy(&drawn)).sqrt();
    let more =
        drawn.iter().skip(samples.len()).map(|z| C64::new(rounded(z.re * scale), rounded(z.im * scale)));
    samples.extend(more.collect::<Vec<_>>());
    Edits::default().set(Y, written(&samples[..length], !block::is_real(before)))
}
