//! The course and its lessons: the text files of lessons/, and what they are read into.
//!
//! Nothing here knows of a browser. This crate is one of Voronoi Lab's insides, and may
//! change in any release.

mod answer;
pub mod arithmetic;
pub mod article;
pub mod catalogue;
pub mod counts;
mod document;
pub mod draft;
mod fields;
pub mod figure;
pub mod format;
pub mod glossary;
pub mod homework;
mod json_file;
pub mod lecture;
mod markable;
mod marking;
pub mod pack;
pub mod pages;
pub mod path;
pub mod printed;
pub mod progress;
pub mod quiz;
pub mod script;
pub mod text;
pub mod values;

pub use document::{Block, Document, Guess, Kind, Reply, Step, Views};
pub use markable::markable;
