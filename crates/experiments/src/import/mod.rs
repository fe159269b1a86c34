//! Readers for what users bring: pasted numbers, and files of their own error rates.

mod columns;
mod curves;
mod pasted;
mod table;
mod terms;
mod text;

pub use curves::{Curve, read_curves};
pub use pasted::{read_matrix, read_vector};
pub use text::{MOST_BYTES, decode, too_large};
