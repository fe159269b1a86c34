//! The course: its contents, its glossary and its chapters.

mod chapter;
mod contents;
mod figure;
mod progress;

pub use chapter::ChapterPage;
pub use contents::{Contents, CoursePage};
