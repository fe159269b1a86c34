//! The course: its contents, its glossary and its chapters.

mod chapter;
mod contents;
mod figure;
mod glossary;
mod practice;
mod sections;
mod yours;

pub use chapter::ChapterPage;
pub use contents::{Contents, CoursePage};
pub use figure::{Place, StorageKey};
pub use glossary::GlossaryPage;
pub use practice::step;
