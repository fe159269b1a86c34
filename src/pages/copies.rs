//! The user's copies of chapters. Each is kept as its text, faults and all.

use crate::browser::{storage, visit};
use voronoi_course::format::editing;

pub const PREFIX: &str = "chapter-draft-";
const CURSOR: &str = "chapter-cursor";
const READ: &str = "chapter-read";

pub fn key(name: &str) -> String {
    format!("{PREFIX}{name}")
}

/// There is none until the user has changed something.
pub fn text(name: &str) -> Option<String> {
    storage::get_with_fallback(&key(name)).filter(|text| !text.is_empty())
}

/// Says whether it will outlast the visit. Empty text is no copy.
pub fn set(name: &str, text: &str) -> bool {
    storage::set_with_fallback(&key(name), text)
}

/// The name and the title of each.
pub fn all() -> Vec<(String, String)> {
    let titled = |name: String| Some((editing::title_of(&text(&name)?), name));
    storage::names_after(PREFIX).into_iter().filter_map(titled).map(|(title, name)| (name, title)).collect()
}

/// The copy that this tab last had open, and the line that its cursor was on.
pub fn cursor() -> Option<(String, usize)> {
    let stored = visit::get(CURSOR)?;
    let (line, name) = stored.split_once(' ')?;
    Some((name.into(), line.parse().ok()?))
}

pub fn keep_cursor(name: &str, line: usize) {
    visit::set(CURSOR, &format!("{line} {name}"));
}

/// Notes that a copy has been opened as a reader has it, where its text has the name `shared`.
pub fn keep_read(name: &str, shared: &str) {
    storage::set_with_fallback(READ, &format!("{shared} {name}"));
}

/// The copy that was last opened so, if it was as this text.
pub fn read_as(shared: &str) -> Option<String> {
    let name = storage::get_with_fallback(READ)?.strip_prefix(shared)?.trim().to_string();
    text(&name).map(|_| name)
}
