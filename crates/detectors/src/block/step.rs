//! What a block search reports.

use crate::complex::C64;
use crate::constellation::Symbol;

/// One step of a search. λ and the metric are in the units of the given samples.
#[derive(Clone, Debug, PartialEq)]
pub enum Step {
    /// A walk begins along a segment of the λ plane.
    Walk {
        /// Where it starts.
        from: C64,
        /// Where it ends.
        to: C64,
        /// The sample whose boundary it follows, if any.
        beside: Option<usize>,
    },
    /// The sweep turns to a disc of the λ plane that could hold a better block.
    Disc {
        /// Its centre.
        centre: C64,
        /// Its radius.
        radius: f64,
        /// Whether it is searched. If not, no new block in it can fit well enough.
        hopeful: bool,
    },
    /// A block is scored.
    Score {
        /// The inverse gain that suggested the block, or else the one that fits it best.
        lambda: C64,
        /// The block.
        block: Vec<Symbol>,
        /// How the search came to it.
        origin: Origin,
        /// α = xᴴy.
        alpha: C64,
        /// β = ‖x‖².
        beta: f64,
        /// Its metric.
        metric: f64,
        /// Whether it became the best so far.
        best: bool,
    },
}

/// How a search came to a block.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Origin {
    /// It rounded λy, or tried the block outright.
    #[default]
    Guess,
    /// A walk crossed a wall.
    Crossing {
        /// Where it crossed.
        lambda: C64,
        /// The sample whose symbol changed.
        sample: usize,
        /// That symbol as it was.
        before: Symbol,
    },
    /// It probed beside a corner.
    Corner {
        /// Where that is.
        lambda: C64,
        /// The two walls that cross there.
        walls: [GridWall; 2],
    },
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
