//! Homework: the page that sets it, the student's, and the one that marks a class.

mod answer;
mod marker;
mod marks;
mod setting;
mod solving;

pub use marks::MarksPage;
pub use setting::SettingPage;
pub use solving::AssignmentPage;
