//! A detector that the user writes in Python: its text, its run, and what that leaves on a bench.

mod caller;
mod expiring;
mod grading;
mod jobs;
mod pane;
mod results;
mod session;
mod task;

pub use grading::run_for_marks;
pub use pane::{CodePane, code_button};
pub use session::Traces;
pub use task::task;

use crate::browser::visit;
use leptos::prelude::*;
use voronoi_course::pack;
use voronoi_course::script::Script;

/// The value of `code` that opens the pane on the user's own.
pub const OPEN: &str = "open";
/// Where the visit notes the link whose code the user has made their own.
const ADOPTED: &str = "adopted-code";

/// The text of one pane. The page that holds it stores `script`.
#[derive(Clone, Copy, Default)]
pub struct Code {
    pub script: RwSignal<Script>,
    /// Whether the browser has refused to store it.
    pub is_unkept: RwSignal<bool>,
    /// A link's code. It shows in place of the user's, and becomes theirs once they edit it.
    pub foreign: RwSignal<Option<String>>,
}

impl Code {
    /// What shows, unless that is the starter.
    pub fn text(self) -> Option<String> {
        self.foreign.get().or_else(|| self.script.read().text.clone())
    }

    /// Shows a link's code, unless the user has gone on from it. Back must not take their edits away.
    pub fn offer(self, text: String) {
        let is_own = self.script.read_untracked().text.as_ref() == Some(&text);
        self.foreign.set((!is_own && visit::get(ADOPTED) != Some(pack::name(&text))).then_some(text));
    }

    /// Takes the code in a file.
    pub fn open(self, bytes: &[u8]) -> Result<(), String> {
        self.replace(Some(voronoi_tables::decode(bytes)?));
        Ok(())
    }

    fn replace(self, text: Option<String>) {
        visit::set(ADOPTED, "");
        self.foreign.set(None);
        self.script.write().replace(text);
    }

    fn edit(self, text: String) {
        let Some(foreign) = self.foreign.get_untracked() else {
            return self.script.write().text = Some(text);
        };
        self.replace(Some(text));
        visit::set(ADOPTED, &pack::name(&foreign));
    }
}
