//! The class that is being marked. It is kept until the tab is closed.

use super::handouts;
use crate::browser::{File, visit};
use leptos::prelude::*;
use voronoi_course::format;
use voronoi_course::homework::{Assignment, Class, HandIn, Handout};
use voronoi_tables::unzipped;

const CLASS: &str = "class";
const CHOSEN: &str = "class-assignment";

#[derive(Clone, Copy)]
pub struct Classroom {
    pub class: RwSignal<Class>,
    /// The id and the title of the assignment that the lecturer has brought, if they have.
    pub chosen: RwSignal<Option<(String, String)>>,
}

/// The bytes that one drop may unpack to.
const MOST_UNPACKED: u64 = 64_000_000;

fn is_zip(name: &str) -> bool {
    name.to_lowercase().ends_with(".zip")
}

/// Each zip gives way to its files, whose names then begin with its own if it `is_inner`.
fn unpacked(files: Vec<File>, is_inner: bool, room: &mut u64) -> Vec<File> {
    let open = |(name, bytes): File| match bytes {
        Ok(bytes) if is_zip(&name) => {
            let named = |(own, bytes): File| (if is_inner { format!("{name}/{own}") } else { own }, bytes);
            match unzipped(&bytes, room) {
                Ok(files) => files.into_iter().map(named).collect(),
                Err(cause) => vec![(name, Err(cause))],
            }
        }
        bytes => vec![(name, bytes)],
    };
    files.into_iter().flat_map(open).collect()
}

impl Classroom {
    pub fn new() -> Self {
        let stored = visit::get(CHOSEN).unwrap_or_default();
        let chosen = RwSignal::new(stored.split_once(' ').map(|(id, title)| (id.into(), title.into())));
        let class = RwSignal::new(Class::read(&visit::get(CLASS).unwrap_or_default()));
        Effect::watch(
            move || class.track(),
            move |(), _, _| visit::set(CLASS, &class.read_untracked().stored()),
            false,
        );
        let store = |chosen: &Option<(String, String)>| {
            visit::set(
                CHOSEN,
                &chosen.as_ref().map(|(id, title)| format!("{id} {title}")).unwrap_or_default(),
            )
        };
        Effect::watch(move || chosen.get(), move |chosen, _, _| store(chosen), false);
        Self { class, chosen }
    }

    /// Whether files are a class's work. One hand-in alone is a student's own.
    pub fn is_class(files: &[File]) -> bool {
        let is_hand_in = |file: &File| file.1.as_deref().is_ok_and(HandIn::is_file);
        files.iter().any(|file| is_zip(&file.0)) || files.len() > 1 && files.iter().any(is_hand_in)
    }

    /// Takes hand-ins, zips of them, and the assignment. One within a zip may be a student's, so is not used.
    pub fn take(self, files: Vec<File>) {
        let mut rest = Vec::new();
        for (name, bytes) in files {
            match bytes.as_deref().ok().and_then(|bytes| self.choose(&name, bytes)) {
                Some(Ok(())) => self.class.write().refused.retain(|other| other.0 != name),
                Some(Err(cause)) => rest.push((name, Err(cause))),
                None => rest.push((name, bytes)),
            }
        }
        let mut class = self.class.write();
        // Students zip their own files too.
        let mut room = MOST_UNPACKED;
        unpacked(unpacked(rest, false, &mut room), true, &mut room)
            .into_iter()
            .for_each(|(name, bytes)| class.add(&name, bytes));
    }

    /// `None` if the file is no assignment.
    fn choose(self, name: &str, bytes: &[u8]) -> Option<Result<(), String>> {
        let handout = if Handout::is_file(bytes) {
            Handout::read(bytes)
        } else if format::is_lesson(bytes) {
            format::read_in_its_lab(name, bytes, None).and_then(|chapter| {
                let handout = Assignment::new(&chapter)?.handout;
                handouts::set_marking_copy(&handout.id, &format::write(&chapter));
                Ok(handout)
            })
        } else {
            return None;
        };
        Some(handout.map(|handout| self.chosen.set(Some((handout.id, handout.title)))))
    }

    /// The id and the title of the assignment to mark by.
    pub fn wanted(self) -> Option<(String, String)> {
        self.chosen
            .get()
            .or_else(|| self.class.read().typical().map(|own| (own.assignment.clone(), own.title.clone())))
    }
}
