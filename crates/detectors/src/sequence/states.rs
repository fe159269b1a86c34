//! What a reduced trellis keeps of a path in its state. The rest belongs to the survivor.

use super::scheme::{Move, Scheme};

/// One of the scheme's moves, with what it adds to the state.
#[derive(Clone, Copy, Debug)]
pub(super) struct Edge {
    pub fresh: u16,
    pub input: u8,
}

/// The state that a branch enters is `carried[from] | edge.fresh`.
#[derive(Debug)]
pub(super) struct States {
    /// What is left of each state after one more input.
    pub carried: Vec<u16>,
    /// By encoder state, then by input.
    pub edges: Vec<Edge>,
    /// Whether the branches from a state enter neighbouring states, in the order of their inputs.
    pub side_by_side: bool,
}

impl States {
    /// A state is the lowest bits of the earlier inputs, the newest input lowest. A coherent one starts
    /// with the encoder's phase q. A noncoherent one never holds q: such states would be copies.
    pub fn new(scheme: &Scheme, count: usize, coherent: bool) -> Self {
        let phase_bits = if coherent { scheme.phases.ilog2().min(count.ilog2()) } else { 0 };
        let room = count.ilog2() - phase_bits;
        // In a small trellis, the bits that a code depends on come before those that it does not.
        let preferred = match (scheme.is_coded() && scheme.bits == 3, coherent) {
            (true, _) => 0b1011,
            (_, true) => scheme.remembered,
            _ => 0,
        };
        let wanted = |place: &u32| room > preferred.count_ones() || preferred >> place & 1 == 1;
        let places: Vec<u32> = (0..).filter(wanted).take(room as usize).collect();
        let pack =
            |past: usize| places.iter().zip(0..).map(|(place, k)| (past >> place & 1) << k).sum::<usize>();
        let unpack =
            |state: usize| places.iter().zip(0..).map(|(place, k)| (state >> k & 1) << place).sum::<usize>();
        let phase = |encoder: u8| (usize::from(encoder) % scheme.phases % (1 << phase_bits)) << room;
        let edge = |(k, &Move { next, .. }): (usize, &Move)| {
            let input = k % scheme.inputs();
            Edge { fresh: (pack(input) | phase(next)) as u16, input: input as u8 }
        };
        let edges: Vec<Edge> = scheme.moves.iter().enumerate().map(edge).collect();
        Self {
            carried: (0..count).map(|state| pack(unpack(state) << scheme.bits) as u16).collect(),
            side_by_side: edges.iter().all(|edge| edge.fresh == u16::from(edge.input)),
            edges,
        }
    }
}
