//! Takes in the files that the user drops or chooses, on any page.

use super::route::Route;
use super::site::Site;
use super::{handouts, progress};
use crate::browser::{self, File};
use leptos::prelude::*;
use voronoi_course::homework::{HandIn, Handout};
use voronoi_course::progress::read_file;
use voronoi_experiments::settings::quoted;
use voronoi_scenes::words::plural;
use web_sys::FileList;

impl Site {
    pub fn read_files(self, list: &FileList, done: impl FnOnce(Vec<File>) + 'static) {
        self.notices.set(Vec::new());
        self.sheet.set(None);
        browser::read_files(list, done);
    }

    /// Hands `take` the name and the bytes of each. One that is refused changes nothing.
    pub fn take_each(self, files: Vec<File>, take: impl Fn(&str, &[u8]) -> Result<(), String>) {
        for (name, bytes) in files {
            if let Err(cause) = bytes.and_then(|bytes| take(&name, &bytes)) {
                self.notices.add(format!("{}: {cause}", quoted(&name)));
            }
        }
    }

    /// Opens a handout or a hand-in, if the file is meant as one.
    pub fn take_homework(self, bytes: &[u8]) -> Option<Result<(), String>> {
        let handout = || Handout::read(bytes).map(|handout| self.open_handout(&handout));
        HandIn::is_file(bytes)
            .then(|| self.take_hand_in(bytes))
            .or_else(|| Handout::is_file(bytes).then(handout))
    }

    /// Its answers take the place of any others here, and that can be undone.
    fn take_hand_in(self, bytes: &[u8]) -> Result<(), String> {
        let hand_in = HandIn::read(bytes)?;
        let name = handouts::progress_name(&hand_in.assignment, &hand_in.student);
        let (before, mut after) = (progress::get(&name), progress::get(&name));
        let replaces = hand_in.restore(&mut after)?;
        progress::set(&name, &after);
        handouts::set_student(&hand_in.assignment, &hand_in.student);
        self.open_handout(&hand_in.handout()?);
        if replaces {
            self.notices.offer_undo(
                "The file’s answers have replaced those that were here.".into(),
                move || {
                    progress::set(&name, &before);
                    self.reopened.notify();
                },
            );
        }
        Ok(())
    }

    /// Adds a file's answers to the reader's own, and shows the contents.
    pub fn take_progress(self, bytes: &[u8]) -> Result<(), String> {
        let (new, is_kept) = progress::absorb(&read_file(bytes)?);
        if self.route.get_untracked() != Route::Course {
            self.go(Route::Course);
        }
        self.stored.notify();
        let added = plural(new as u64, "answer");
        self.notices.add(format!("The file has added {added}. Those that you gave here stay as they were."));
        if !is_kept {
            self.notices
                .add("This browser’s storage is full or switched off, so a reload would lose them.".into());
        }
        Ok(())
    }
}
