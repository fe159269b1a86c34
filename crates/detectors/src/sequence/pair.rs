//! Two of a scheme's moves, from one encoder state, laid out to be scored together.

use super::{Metric, Receiver, Scheme};
use crate::complex::{C64, c64};

/// One number for each of the two moves.
pub(super) type Lanes = wide::f64x2;

#[derive(Clone, Copy, Debug)]
pub(super) struct Pair {
    /// The real and imaginary parts of what the new symbols add to r, at the current stage.
    pub term: [Lanes; 2],
    /// Half their energy, where the metric takes that away.
    pub penalty: Lanes,
    /// The two inputs, as the lowest bits of a number.
    pub inputs: Lanes,
    /// The parts of each symbol, times the first tap.
    points: [[Lanes; 2]; 2],
}

impl Pair {
    pub fn table(scheme: &Scheme, receiver: &Receiver) -> Vec<Self> {
        let energy = match receiver.metric {
            Metric::Correlation | Metric::Raphaeli => 0.0,
            Metric::Ungerboeck => receiver.overlap(0),
            _ => receiver.taps[0].powi(2) * scheme.symbols as f64,
        };
        let pair = |first: usize| {
            let lanes = |value: &dyn Fn(usize) -> f64| Lanes::from_array([value(first), value(first + 1)]);
            let point =
                |place: usize, k| scheme.points[usize::from(scheme.symbol(scheme.moves[place].label, k))];
            let shaped = |place, k| point(place, k) * receiver.shaping()[0];
            Self {
                term: [Lanes::ZERO; 2],
                penalty: lanes(&|place| energy * point(place, 0).norm_sqr() / 2.0),
                inputs: lanes(&|place| f64::from_bits((place % scheme.inputs()) as u64)),
                points: [0, 1]
                    .map(|k| [lanes(&|place| shaped(place, k).re), lanes(&|place| shaped(place, k).im)]),
            }
        };
        (0..scheme.moves.len()).step_by(2).map(pair).collect()
    }

    /// Works out [`Self::term`] for a stage's one or two samples.
    #[inline]
    pub fn correlate(&mut self, samples: &[C64]) {
        let times_conjugate = |x: C64, [re, im]: [Lanes; 2]| [re * x.re + im * x.im, re * x.im - im * x.re];
        self.term = times_conjugate(samples[0], self.points[0]);
        if let Some(&second) = samples.get(1) {
            let [re, im] = times_conjugate(second, self.points[1]);
            self.term = [self.term[0] + re, self.term[1] + im];
        }
    }

    #[inline]
    pub fn term_of(&self, lane: usize) -> C64 {
        c64(self.term[0].as_array()[lane], self.term[1].as_array()[lane])
    }

    /// The inner product of each new symbol with the echo of the earlier ones.
    #[inline]
    pub fn overlap(&self, echo: C64) -> Lanes {
        self.points[0][0] * echo.re + self.points[0][1] * echo.im
    }
}
