//! The course and its lessons: the text files of lessons/, and what they are read into.

mod arithmetic;
pub mod catalogue;
#[cfg(test)]
mod claims;
mod document;
mod fields;
pub mod format;
pub mod glossary;
pub mod inline;
pub mod pack;
#[cfg(test)]
mod tests;
mod tex;
pub mod values;

pub use document::{Block, Document, Guess, Reply, Step, Views};
pub use tex::mathml;
