//! A user's work against ours: their [`decisions`] on test vectors, the [`code`] that makes those, and their
//! curves, which [`import`] reads and [`diagnosis`] judges.

#![warn(missing_docs)]

pub mod code;
pub mod decisions;
pub mod diagnosis;
pub mod import;
mod kind;

pub use kind::Kind;
