//! What the browser keeps of homework: a student's handouts and name, and a lecturer's marking copies.

use super::route::Route;
use crate::browser::{fresh_number, storage};
use voronoi_course::homework::{Handout, Student};

const HANDOUT: &str = "handout-";

/// Keeps a handout, and gives the route of its page.
pub fn open(handout: &Handout, notices: &mut Vec<String>) -> Route {
    if !storage::set_with_fallback(&format!("{HANDOUT}{}", handout.id), &handout.file()) {
        notices.push(
            "This browser’s storage is full or switched off. Press “Hand in” to keep your work.".into(),
        );
    }
    Route::Assignment(handout.id.clone())
}

pub fn get(id: &str) -> Option<Handout> {
    Handout::read(storage::get_with_fallback(&format!("{HANDOUT}{id}"))?.as_bytes()).ok()
}

pub fn all() -> Vec<Handout> {
    storage::names_after(HANDOUT).iter().filter_map(|id| get(id)).collect()
}

/// The names under which an assignment has been worked on here, the latest first.
pub fn students(id: &str) -> Vec<Student> {
    let stored = storage::get_with_fallback(&format!("students-{id}")).unwrap_or_default();
    stored.lines().filter_map(|name| name.to_string().try_into().ok()).collect()
}

pub fn set_student(id: &str, student: &Student) {
    let others = students(id).into_iter().filter(|other| other.identity() != student.identity());
    let names: String =
        [student.clone()].into_iter().chain(others).map(|own| format!("{}\n", own.name())).collect();
    storage::set_with_fallback(&format!("students-{id}"), &names);
}

/// What a student's work is kept under, among the chapters of their progress.
pub fn progress_name(id: &str, student: &Student) -> String {
    format!("homework-{id}-{:x}", student.seed())
}

pub fn marking_copy(id: &str) -> Option<String> {
    storage::get_with_fallback(&format!("marking-copy-{id}"))
}

pub fn set_marking_copy(id: &str, chapter: &str) {
    storage::set_with_fallback(&format!("marking-copy-{id}"), chapter);
}

/// That of the draws on which an assignment is marked. It is drawn in this browser, when it is first needed.
pub fn marking_seed(id: &str) -> u64 {
    let stored = storage::get_with_fallback(&format!("marking-seed-{id}")).and_then(|seed| seed.parse().ok());
    stored.unwrap_or_else(|| renew_marking_seed(id))
}

pub fn renew_marking_seed(id: &str) -> u64 {
    let seed = fresh_number();
    storage::set_with_fallback(&format!("marking-seed-{id}"), &seed.to_string());
    seed
}
