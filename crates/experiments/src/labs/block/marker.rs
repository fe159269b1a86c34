//! Marks a blind decision against what was sent.

use crate::experiment::Measure;
use voronoi_detectors::constellation::GrayLabels;
use voronoi_detectors::{Constellation, Symbol};

/// Counts errors after whichever rotation of the decision leaves the fewest. No receiver that is blind
/// to the phase can choose between them.
#[derive(Debug)]
pub struct Marker {
    constellation: Constellation,
    pub(super) measure: Measure,
    labels: Option<GrayLabels>,
}

impl Marker {
    /// A marker for one measure.
    pub fn new(constellation: &Constellation, measure: Measure) -> Self {
        Self {
            constellation: constellation.clone(),
            measure,
            labels: GrayLabels::of(constellation).filter(|_| measure == Measure::Bit),
        }
    }

    /// The errors in `decided` as it stands.
    #[inline]
    pub fn errors(&self, sent: &[Symbol], decided: &[Symbol]) -> u64 {
        let wrong_bits = |(&a, &b): (&Symbol, &Symbol)| {
            self.labels.as_ref().map_or((a != b).into(), |labels| labels.distance(a, b))
        };
        self.measure.errors(sent.iter().zip(decided).map(wrong_bits))
    }

    /// Turns `decided` to fit `sent` best, and returns the errors that are left.
    #[inline]
    pub fn align(&self, sent: &[Symbol], decided: &mut [Symbol]) -> u64 {
        let turn = |block: &mut [Symbol], turns| {
            block.iter_mut().for_each(|x| *x = self.constellation.rotate(*x, turns))
        };
        let mut best = (u64::MAX, 0);
        for turns in 0..self.constellation.rotations() {
            best = best.min((self.errors(sent, decided), turns));
            if best.0 == 0 {
                return 0;
            }
            turn(decided, 1);
        }
        turn(decided, best.1);
        best.0
    }
}
