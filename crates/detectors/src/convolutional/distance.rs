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
    /// The next state, and in how many of the bits that are sent this branch differs from the path of zeros.
    fn step(&self, stage: usize, state: usize, input: u8) -> (usize, u32) {
        let (next, word) = self.branch(state, input);
        let differences = self.bits(word ^ self.branch(0, 0).1).zip(stage * self.outputs()..);
        (next, differences.filter(|&(_, place)| self.sends(place)).map(|(bit, _)| u32::from(bit)).sum())
    }

    /// Whether endless ones can be sent as zeros are, so that a few errors can spoil endless bits. Without
    /// puncturing, that is when the generators share a factor other than a delay.
    pub fn is_catastrophic(&self) -> bool {
        // The states from which a path can go on unseen for one more period, until no more drop out.
        let mut unseen = vec![true; self.states()];
        loop {
            let fewer = (0..self.period()).rev().fold(unseen.clone(), |later, stage| {
                let goes_on = |(next, weight): (usize, u32)| weight == 0 && later[next];
                let hides = |state| [0, 1].into_iter().any(|input| goes_on(self.step(stage, state, input)));
                (0..self.states()).map(|state| state != 0 && hides(state)).collect()
            });
            if fewer == unseen {
                return unseen.contains(&true) || self.lightest_detour().0 == 0;
            }
            unseen = fewer;
        }
    }

    /// The least weight of a detour, which is the free distance, and the inputs of one that has it
    /// (Dijkstra). With puncturing they begin with the zeros that lead to its weakest place.
    pub fn lightest_detour(&self) -> (u32, Vec<u8>) {
        let extend = |weight: u32, inputs: &[u8], state: usize, input: u8| {
            let (next, more) = self.step(inputs.len(), state, input);
            Reverse((weight + more, [inputs, &[input]].concat(), next))
        };
        let period = self.period();
        let mut open: BinaryHeap<_> = (0..period).map(|zeros| extend(0, &vec![0; zeros], 0, 1)).collect();
        let mut reached = vec![vec![false; self.states()]; period];
        loop {
            let Reverse((weight, inputs, state)) = open.pop().expect("zeros lead back to state 0");
            if state == 0 {
                return (weight, inputs);
            }
            if !std::mem::replace(&mut reached[inputs.len() % period][state], true) {
                open.extend([0, 1].map(|input| extend(weight, &inputs, state, input)));
            }
        }
    }

    /// The detours of each weight from 0 to `heaviest`, averaged over the places in a pattern where they
    /// may begin. A catastrophic code has endless ones.
    pub fn spectrum(&self, heaviest: usize) -> Option<Vec<Detours>> {
        if self.is_catastrophic() {
            return None;
        }
        let (period, states) = (self.period(), self.states());
        // A node is a state at a place in the pattern.
        let branches = |node: usize| {
            [0, 1].map(|input| {
                let (next, weight) = self.step(node / states, node % states, input);
                ((node / states + 1) % period * states + next, weight as usize)
            })
        };
        let branches: Vec<_> = (0..period * states).map(branches).collect();
        // The paths that have come to each node with each weight, and are not yet extended.
        let mut waiting = vec![vec![Detours::default(); branches.len()]; heaviest + 1 + self.outputs()];
        let share = 1.0 / period as f64;
        for [_, (first, weight)] in branches.iter().step_by(states) {
            waiting[*weight][*first] = Detours { paths: share, wrong_bits: share };
        }
        for weight in 0..=heaviest {
            // Branches of weight 0 form no loop, so this ends.
            let mut nodes: Vec<usize> = (0..branches.len()).collect();
            while let Some(node) = nodes.pop() {
                if node % states == 0 || waiting[weight][node].paths == 0.0 {
                    continue;
                }
                let here = std::mem::take(&mut waiting[weight][node]);
                for (input, (next, more)) in [0.0, 1.0].into_iter().zip(branches[node]) {
                    let there = &mut waiting[weight + more][next];
                    there.paths += here.paths;
                    there.wrong_bits += here.wrong_bits + input * here.paths;
                    nodes.extend((more == 0).then_some(next));
                }
            }
        }
        let back_at_zero = |nodes: &Vec<Detours>| Detours {
            paths: nodes.iter().step_by(states).map(|detours| detours.paths).sum(),
            wrong_bits: nodes.iter().step_by(states).map(|detours| detours.wrong_bits).sum(),
        };
        Some(waiting[..=heaviest].iter().map(back_at_zero).collect())
    }
}
