//! How far apart a code's sequences are. It is linear, so detours from the all-zero path tell all.

use super::Code;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// The paths of one weight that leave state 0 and first come back to it.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Detours {
    /// How many there are.
    pub paths: f64,
    /// The ones among all their inputs.
    pub wrong_bits: f64,
}

impl Code {
    /// Whether the generators share a factor other than a delay. A few errors can then spoil endless bits.
    pub fn is_catastrophic(&self) -> bool {
        let euclid = |mut a: usize, mut b: usize| {
            while b != 0 {
                while a != 0 && a.ilog2() >= b.ilog2() {
                    a ^= b << (a.ilog2() - b.ilog2());
                }
                (a, b) = (b, a);
            }
            a
        };
        !self.generators().iter().copied().fold(0, euclid).is_power_of_two()
    }

    /// The least weight of a detour, which is the free distance, and the inputs of one that has
    /// it (Dijkstra).
    pub fn lightest_detour(&self) -> (u32, Vec<u8>) {
        let (first, word) = self.branch(0, 1);
        let (mut open, mut reached) =
            (BinaryHeap::from([Reverse((word.count_ones(), vec![1], first))]), vec![false; self.states()]);
        loop {
            let Reverse((weight, inputs, state)) = open.pop().expect("zeros lead back to state 0");
            if state == 0 {
                return (weight, inputs);
            }
            if !std::mem::replace(&mut reached[state], true) {
                open.extend([0, 1].map(|input| {
                    let (next, word) = self.branch(state, input);
                    Reverse((weight + word.count_ones(), [&inputs[..], &[input]].concat(), next))
                }));
            }
        }
    }

    /// The detours of each weight from 0 to `heaviest`. A catastrophic code has endless ones.
    pub fn spectrum(&self, heaviest: usize) -> Option<Vec<Detours>> {
        if self.is_catastrophic() {
            return None;
        }
        // The paths that have come to each state with each weight, and are not yet extended.
        let mut waiting = vec![vec![Detours::default(); self.states()]; heaviest + 1 + self.outputs()];
        let (first, word) = self.branch(0, 1);
        waiting[word.count_ones() as usize][first] = Detours { paths: 1.0, wrong_bits: 1.0 };
        for weight in 0..=heaviest {
            // Branches of weight 0 form no loop, so this ends.
            let mut states: Vec<usize> = (1..self.states()).collect();
            while let Some(state) = states.pop() {
                let here = std::mem::take(&mut waiting[weight][state]);
                for input in [0, 1].into_iter().filter(|_| here.paths > 0.0) {
                    let (next, word) = self.branch(state, input);
                    let there = &mut waiting[weight + word.count_ones() as usize][next];
                    there.paths += here.paths;
                    there.wrong_bits += here.wrong_bits + f64::from(input) * here.paths;
                    states.extend((word == 0 && next != 0).then_some(next));
                }
            }
        }
        Some(waiting[..=heaviest].iter().map(|states| states[0]).collect())
    }
}
