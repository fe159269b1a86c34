//! A scheme's moves with what they add at the current stage, laid out for speed.

use super::{Metric, Receiver, Scheme};
use crate::complex::C64;

/// Two numbers that are worked on at once.
pub(super) type Lanes = wide::f64x2;

/// No scheme has more moves. Tables of a fixed length need no check of their bounds.
pub(super) const MOST_MOVES: usize = 1024;

/// Two moves from one encoder state, one in each lane, to be scored together.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Pair {
    /// The real and imaginary parts of what the new symbols add to r.
    pub term: [Lanes; 2],
    /// Half their energy, where the metric takes that away; or −|r|²/2, where it squares A + r.
    pub penalty: Lanes,
    /// The two inputs, as the lowest bits of a number.
    pub inputs: Lanes,
}

/// One move, as a survivor takes it.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Taken {
    /// The real and imaginary parts of what it adds to r.
    pub term: Lanes,
    /// Where the moves of the encoder's next state start.
    pub next: u32,
    pub label: u8,
}

#[derive(Debug, Default)]
pub(super) struct Moves {
    pub pairs: Vec<Pair>,
    pub taken: Vec<Taken>,
    /// For each pair and each of its symbols, the real and imaginary parts times the first tap.
    points: Vec<[[Lanes; 2]; 2]>,
}

impl Moves {
    pub fn new(scheme: &Scheme, receiver: &Receiver) -> Self {
        assert!(scheme.moves.len() <= MOST_MOVES);
        let energy = match receiver.metric {
            Metric::Ungerboeck => receiver.overlap(0),
            _ => receiver.taps[0].powi(2) * scheme.symbols as f64,
        };
        let mut moves = Self {
            pairs: vec![Pair::default(); MOST_MOVES],
            taken: vec![Taken::default(); MOST_MOVES],
            points: Vec::new(),
        };
        for (taken, made) in moves.taken.iter_mut().zip(&scheme.moves) {
            (taken.next, taken.label) = (u32::from(made.next) << scheme.bits, made.label);
        }
        let point = |place: usize, k| scheme.points[usize::from(scheme.symbol(scheme.moves[place].label, k))];
        for (pair, first) in moves.pairs.iter_mut().zip((0..scheme.moves.len()).step_by(2)) {
            let places = [first, first + 1];
            pair.penalty = places.map(|place| energy * point(place, 0).norm_sqr() / 2.0).into();
            pair.inputs = places.map(|place| f64::from_bits((place % scheme.inputs()) as u64)).into();
            moves.points.push([0, 1].map(|k| {
                let [a, b] = places.map(|place| point(place, k) * receiver.shaping()[0]);
                [[a.re, b.re].into(), [a.im, b.im].into()]
            }));
        }
        moves
    }

    /// Works out the terms for a stage's one or two samples.
    #[inline(never)]
    pub fn correlate(&mut self, samples: &[C64], squared: bool) {
        let times_conjugate = |x: C64, [re, im]: [Lanes; 2]| [re * x.re + im * x.im, re * x.im - im * x.re];
        let (first, second) = (samples[0], samples.get(1).copied());
        for ((points, pair), taken) in
            self.points.iter().zip(&mut self.pairs).zip(self.taken.as_chunks_mut::<2>().0)
        {
            let [mut re, mut im] = times_conjugate(first, points[0]);
            if let Some(second) = second {
                let more = times_conjugate(second, points[1]);
                (re, im) = (re + more[0], im + more[1]);
            }
            pair.term = [re, im];
            for (lane, taken) in taken.iter_mut().enumerate() {
                taken.term = [re.as_array()[lane], im.as_array()[lane]].into();
            }
            if squared {
                pair.penalty = (re * re + im * im) * -0.5;
            }
        }
    }

    /// The inner product of each new symbol of a pair with the echo of the earlier ones.
    #[inline]
    pub fn overlap(&self, pair: usize, echo: C64) -> Lanes {
        self.points[pair][0][0] * echo.re + self.points[pair][0][1] * echo.im
    }
}
