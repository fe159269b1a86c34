//! What a received point says of each symbol and each bit, when the symbols need not be equally likely.
//!
//! ```
//! use voronoi_detectors::{Constellation, c64, posterior::Posterior};
//! let pair = Constellation::named("pam2").unwrap();
//! let posterior = Posterior::new(pair, &[0.9, 0.1]);
//! assert_eq!(pair.point(posterior.decide(c64(0.2, 0.0), 1.0)), c64(-1.0, 0.0));
//! ```

use crate::complex::{C64, dot};
use crate::constellation::{Constellation, GrayLabels, Symbol};
use crate::geometry::Diagram;

/// How the chances of the points that share a bit are added up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sum {
    /// All of them.
    Exact,
    /// Only the largest.
    MaxLog,
}

/// A constellation with the chance that each point is sent. Every `noise` is N0.
#[derive(Clone, Debug)]
pub struct Posterior {
    constellation: Constellation,
    log_priors: Vec<f64>,
}

impl Posterior {
    /// `priors` has one weight for each point. None is negative, and one at least is not 0.
    pub fn new(constellation: &Constellation, priors: &[f64]) -> Self {
        Self {
            constellation: constellation.clone(),
            log_priors: priors.iter().map(|&prior| libm::log(prior)).collect(),
        }
    }

    /// log p(x) − |y − x|²/N0 for each point, less a term that all share.
    fn scores(&self, y: C64, noise: f64) -> impl Iterator<Item = f64> {
        // Measured from the nearest point, a far y or a weak noise costs no digits.
        let nearest = self.constellation.point(self.constellation.nearest(y));
        let score = move |(&x, log_prior): (&C64, &f64)| {
            log_prior - dot(x - nearest, (x - y) + (nearest - y)) / noise
        };
        self.constellation.points().iter().zip(&self.log_priors).map(score)
    }

    /// The maximum a posteriori (MAP) symbol.
    pub fn decide(&self, y: C64, noise: f64) -> Symbol {
        let better = |best: (usize, f64), next: (usize, f64)| if next.1 > best.1 { next } else { best };
        self.scores(y, noise).enumerate().fold((0, f64::NEG_INFINITY), better).0 as Symbol
    }

    /// The regions of [`Self::decide`].
    pub fn diagram(&self, noise: f64) -> Diagram {
        let weights: Vec<f64> = self.log_priors.iter().map(|log_prior| log_prior * noise).collect();
        Diagram::weighted(self.constellation.points(), &weights)
    }

    /// log P(bit = 0 | y) − log P(bit = 1 | y). Bit 0 is the most significant.
    pub fn llr(&self, labels: &GrayLabels, bit: u32, y: C64, noise: f64, sum: Sum) -> f64 {
        let shift = self.constellation.bits() - 1 - bit;
        // For each value of the bit: the top score, and the sum of the others' chances over the top one's.
        let mut sides = [(f64::NEG_INFINITY, 0.0); 2];
        for (symbol, score) in self.constellation.symbols().zip(self.scores(y, noise)) {
            let (top, rest) = &mut sides[usize::from(labels.label(symbol) >> shift & 1)];
            let lead = score - *top;
            if sum == Sum::Exact && lead > -40.0 {
                *rest = if lead > 0.0 { (*rest + 1.0) * libm::exp(-lead) } else { *rest + libm::exp(lead) };
            }
            *top = top.max(score);
        }
        let [zero, one] = sides;
        (zero.0 - one.0) + (libm::log1p(zero.1) - libm::log1p(one.1))
    }
}
