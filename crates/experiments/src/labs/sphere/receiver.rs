//! Any of the lab's detectors, behind one call.

use voronoi_detectors::sphere::linear::{Equaliser, Rule};
use voronoi_detectors::sphere::{Decoder, Effort, Ending, Method};
use voronoi_detectors::{C64, Constellation};

/// A way to decide a vector.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Receiver {
    /// A search of the tree that goes depth first, or by patterns.
    Search(Method),
    /// Breadth first, keeping this many paths.
    KBest(usize),
    /// No tree at all.
    Linear(Rule),
}

impl Receiver {
    /// Whether it always finds the closest point.
    pub fn is_exact(self) -> bool {
        matches!(self, Self::Search(method) if method.is_exact())
    }
}

/// What the receivers work with.
#[derive(Debug)]
pub struct Workspace {
    pub(super) decoder: Decoder,
    equaliser: Equaliser,
    /// The last point decided for each antenna.
    pub decision: Vec<C64>,
}

impl Workspace {
    /// A workspace round a decoder for this constellation.
    pub fn new(constellation: &Constellation, decoder: Decoder) -> Self {
        Self { decoder, equaliser: Equaliser::new(constellation), decision: Vec::new() }
    }

    /// Decides a vector. On a singular channel, zero forcing ends as `Dependent` with no point but zeros.
    #[inline]
    pub fn detect(&mut self, receiver: Receiver, h: &[C64], y: &[C64]) -> (Ending, Effort) {
        let count = h.len() / y.len();
        self.decision.resize(count, C64::ZERO);
        let ending = match receiver {
            Receiver::Linear(rule) => {
                let decided = self.equaliser.detect(rule, h, y, &mut ());
                decided
                    .map(|points| self.decision.copy_from_slice(points))
                    .unwrap_or_else(|_| self.decision.fill(C64::ZERO));
                // One rounding and one inner product an antenna. As with the QR, making the filters
                // is not counted.
                let effort = Effort { nodes: count as u64, flops: 8 * h.len() as u64, patterns: 0 };
                return (if decided.is_ok() { Ending::Complete } else { Ending::Dependent }, effort);
            }
            Receiver::KBest(k) => {
                self.decoder.load(h, y);
                self.decoder.search_k_best(k, &mut ());
                Ending::Complete
            }
            Receiver::Search(method) => {
                self.decoder.load(h, y);
                self.decoder.search(method, &mut ())
            }
        };
        self.decoder.decided().for_each(|(column, point)| self.decision[column] = point);
        (ending, self.decoder.effort())
    }

    /// Replaces `llr` with the soft bits of the vector that was last decided.
    pub(super) fn soft_bits(
        &mut self,
        h: &[C64],
        y: &[C64],
        n0: f64,
        llr: &mut Vec<f64>,
    ) -> (Ending, Effort) {
        self.decoder.load(h, y);
        (self.decoder.soft_bits(&self.decision, n0, llr), self.decoder.effort())
    }
}
