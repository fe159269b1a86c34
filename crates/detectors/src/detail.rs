//! The variables of a search that its steps leave out.

use crate::complex::C64;
use crate::constellation::Symbol;

/// More about the step that was just reported. Lengths are in the units of the given samples.
#[derive(Clone, Debug, PartialEq)]
pub enum Detail {
    /// The sums that a block was scored from.
    Sums {
        /// α = xᴴy.
        alpha: C64,
        /// β = ‖x‖².
        beta: f64,
    },
    /// The wall that a walk crossed to reach a block.
    Crossing {
        /// Where it crossed.
        lambda: C64,
        /// The sample whose symbol changed.
        sample: usize,
        /// That symbol as it was.
        before: Symbol,
    },
    /// The corner that a block was probed beside.
    Corner {
        /// Where it is.
        lambda: C64,
        /// The two walls that cross there.
        walls: [GridWall; 2],
    },
    /// For each state of a convolutional code, the state that its survivor came from.
    Winners(Vec<usize>),
    /// A survivor's phase reference A, for the next stage.
    Reference(C64),
}

/// The line of the λ plane on which one part of λ·y is `offset`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct GridWall {
    /// The place of y among the samples.
    pub sample: usize,
    /// Whether the part is the imaginary one.
    pub imaginary: bool,
    /// Its value.
    pub offset: f64,
}
