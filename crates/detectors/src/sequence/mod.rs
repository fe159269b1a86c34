//! Noncoherent sequence detection (Colavolpe, Raheli, "Noncoherent Sequence Detection").
//!
//! Each survivor of a Viterbi search turns its last N − 1 samples back by its own symbols and adds them
//! up. That sum A is its phase reference, and a branch scores by how well the next sample extends it.
//!
//! ```
//! use voronoi_detectors::complex::cis;
//! use voronoi_detectors::sequence::{Metric, Receiver, Scheme, Viterbi};
//! let scheme = Scheme::named("dqpsk").unwrap();
//! let inputs = [0, 3, 1, 2, 2, 0, 1];
//! let samples: Vec<_> = scheme.encode(&inputs).map(|point| point * cis(2.0)).collect();
//! let receiver = Receiver { metric: Metric::Correlation, memory: 4, states: 16, taps: vec![1.0] };
//! // The first input is known, as nothing comes before it to measure its phase by.
//! let known = |step| (step == 0).then_some(0);
//! assert_eq!(Viterbi::new(scheme, receiver).detect(&samples, known, &mut ()), inputs);
//! ```

mod blocks;
mod codes;
mod metric;
mod moves;
mod scheme;
mod states;
mod viterbi;

pub use blocks::BlockDetector;
pub use metric::{Metric, Receiver, ln_bessel_i0};
pub use scheme::Scheme;
pub use viterbi::Viterbi;

/// The longest phase memory N.
pub const LONGEST_MEMORY: usize = 24;
/// The most taps of a channel.
pub const MOST_TAPS: usize = 8;
/// The most states of a trellis.
pub const MOST_STATES: usize = 1024;

/// One step of the Viterbi search.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Step {
    /// A survivor is extended by one input.
    Branch {
        /// The state that it leaves.
        from: usize,
        /// The state that it enters.
        to: usize,
        /// The input.
        input: u8,
        /// The metric of the whole path, measured from that of the best survivor before this stage.
        metric: f64,
    },
    /// The best branch into a state survives.
    Survivor {
        /// The state.
        state: usize,
        /// The state before.
        from: usize,
        /// The input between them.
        input: u8,
        /// The metric of its path, as for a branch.
        metric: f64,
        /// Its phase reference A, for the next stage.
        reference: crate::C64,
    },
    /// A stage is complete.
    Stage,
}
