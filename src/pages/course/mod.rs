//! The course: its contents, its glossary and its chapters.

mod chapter;
mod contents;
mod figure;
mod glossary;
mod progress;
mod sections;

pub use chapter::ChapterPage;
pub use contents::{Contents, CoursePage};
pub use glossary::GlossaryPage;
