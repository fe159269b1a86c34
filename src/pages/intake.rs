//! Takes in the files that the user drops or chooses, on any page.

use super::progress;
use super::route::Route;
use super::site::Site;
use crate::browser;
use leptos::prelude::*;
use voronoi_course::progress::read_file;
use voronoi_experiments::settings::quoted;
use voronoi_scenes::words::plural;
use web_sys::FileList;

impl Site {
    /// Reads each file, and hands `take` its name and bytes. One that is refused changes nothing.
    pub fn take_files(
        self,
        list: &FileList,
        take: impl Fn(&str, &[u8]) -> Result<(), String> + Copy + 'static,
    ) {
        self.notices.set(Vec::new());
        self.sheet.set(None);
        for file in (0..list.length()).filter_map(|place| list.get(place)) {
            let name = file.name();
            let finish = move |bytes: Result<Vec<u8>, String>| {
                if let Err(cause) = bytes.and_then(|bytes| take(&name, &bytes)) {
                    self.notices.add(format!("{}: {cause}", quoted(&name)));
                }
            };
            browser::read_file(&file, finish);
        }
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
