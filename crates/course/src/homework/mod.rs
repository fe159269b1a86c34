//! A chapter as homework.
//!
//! ```text
//! chapter ─▶ Assignment ─▶ Handout ─▶ a student's page ─▶ HandIn ─▶ Class ─▶ Sheet
//! ```
//!
//! The lecturer keeps the chapter. The same chapter always gives the same [`Assignment`], and a [`Student`]'s
//! name the same numbers, so marking takes only the name, the answers and the code from a [`HandIn`].

mod assignment;
mod class;
mod hand_in;
mod handout;
mod sheet;
mod student;

pub use assignment::Assignment;
pub use class::{Class, Entry, MARKING_SECONDS, MarkedDraw, Run, Verdict};
pub use hand_in::HandIn;
pub use handout::Handout;
pub use sheet::{Cell, Row, Sheet};
pub use student::Student;
