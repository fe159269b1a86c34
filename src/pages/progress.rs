//! What the reader has answered. It is kept in the browser, and for the visit if that is refused.

use crate::bench::Code;
use crate::browser::{self, storage};
use leptos::prelude::*;
use voronoi_course::progress::{Answers, Course, file};
use voronoi_course::script::Script;

pub const PREFIX: &str = "progress-";

thread_local! {
    static CHANGED: ArcTrigger = ArcTrigger::new();
}

/// Wakes a reactive reader whenever this tab stores any, or [`notify`] is called.
pub fn track() {
    CHANGED.with(Track::track);
}

pub fn notify() {
    CHANGED.with(Notify::notify);
}

pub fn get(chapter: &str) -> Answers {
    Answers::read(&storage::get_with_fallback(&format!("{PREFIX}{chapter}")).unwrap_or_default())
}

/// Says whether they will outlast the visit.
pub fn set(chapter: &str, answers: &Answers) -> bool {
    notify();
    storage::set_with_fallback(&format!("{PREFIX}{chapter}"), &answers.stored())
}

/// The reader's code under a title. It is stored as they type, and follows what another tab stores.
pub fn code(chapter: &str, title: &str) -> Code {
    let (code, place) = (Code::default(), StoredValue::new((chapter.to_string(), title.to_string())));
    let stored = move || place.with_value(|(chapter, title)| get(chapter).script(title));
    code.script.set(stored());
    let store = move |script: &Script| {
        let (chapter, title) = &*place.read_value();
        let mut answers = get(chapter);
        if answers.script(title) != *script {
            answers.set_script(title, script);
            code.is_unkept.set(!set(chapter, &answers));
        }
    };
    Effect::watch(move || code.script.get(), move |script, _, _| store(script), false);
    let watch = storage::watch(format!("{PREFIX}{chapter}"), move || code.script.set(stored()));
    on_cleanup(move || watch.remove());
    code
}

/// Every chapter that has been begun, whether or not the course still lists it.
pub fn all() -> Course {
    let begun = |name: String| Some((get(&name), name)).filter(|(answers, _)| answers.count() > 0);
    storage::names_after(PREFIX)
        .into_iter()
        .filter_map(begun)
        .map(|(answers, name)| (name, answers))
        .collect()
}

pub fn download() {
    browser::download("voronoi-lab-progress.json", &file(&all()).into());
}

/// Takes in another device's. Says how many answers were new, and whether they will outlast the visit.
pub fn absorb(course: &Course) -> (usize, bool) {
    course.iter().fold((0, true), |(new, is_kept), (name, theirs)| {
        let mut own = get(name);
        (new + own.absorb(theirs), set(name, &own) && is_kept)
    })
}

/// Gives what there was.
pub fn clear() -> Course {
    let course = all();
    for name in course.keys() {
        set(name, &Answers::default());
    }
    course
}
