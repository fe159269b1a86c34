//! The lessons that the page has at hand: chapters once they are read, the user's draft, and a shared one.

use super::draft::Draft;
use super::source::Source;
use crate::browser::{self, visit};
use leptos::prelude::*;
use std::collections::BTreeMap;
use std::sync::Arc;
use voronoi_course::catalogue::{self, Catalogue, Chapter};
use voronoi_course::{Document, format, pack};
use voronoi_experiments::Lab;

pub type Loaded = Result<Arc<Document>, String>;

/// Where the visit keeps the shared lesson's file.
const SHARED_FILE: &str = "shared-lesson";

/// The site's list of chapters; or else the one that was built in, with the reason.
pub fn catalogue() -> (&'static Catalogue, Option<String>) {
    let fetched = browser::contents().ok_or_else(|| "It could not be fetched.".to_string());
    let read = fetched.and_then(|bytes| Catalogue::read(&bytes));
    let fault = |cause| format!("{}: {cause} The course shows its usual chapters.", catalogue::PATH);
    let fault = read.as_ref().err().map(fault);
    (Box::leak(Box::new(read.unwrap_or_else(|_| Catalogue::built_in()))), fault)
}

#[derive(Clone, Copy)]
pub struct Library {
    pub catalogue: &'static Catalogue,
    /// By the names of their sources.
    documents: RwSignal<BTreeMap<&'static str, Loaded>>,
    /// The shared lesson as a link holds it, unless it is too long for one.
    packed: StoredValue<Option<String>>,
    pub draft: Draft,
}

impl Library {
    pub fn new(catalogue: &'static Catalogue, draft: Draft) -> Self {
        browser::fetch_ahead(catalogue.chapters().iter().map(Chapter::path).collect());
        Self { catalogue, documents: RwSignal::default(), packed: StoredValue::new(None), draft }
    }

    /// Reads a lesson, unless it is at hand.
    pub fn request(self, source: Source) {
        self.load(source, || ());
    }

    /// The same, and then calls `done`, whether or not it could be read.
    pub fn load(self, source: Source, done: impl FnOnce() + 'static) {
        let at_hand = matches!(self.documents.read_untracked().get(source.name()), Some(Ok(_)));
        match source {
            Source::Chapter(chapter) if !at_hand => browser::fetch(&chapter.path(), move |bytes| {
                let bytes =
                    bytes.ok_or("It could not be fetched. Check the connection, and open it again.".into());
                let read = bytes.and_then(|bytes| format::read(chapter.lab(), &bytes));
                let loaded = read.map(Arc::new).map_err(|cause| format!("{}: {cause}", chapter.path()));
                self.documents.write().insert(source.name(), loaded);
                done();
            }),
            Source::Shared if !at_hand => {
                // If this fails, `get` says that the lesson is not here.
                let _ = self.take_file("", visit::recall(SHARED_FILE).unwrap_or_default().as_bytes(), None);
                done();
            }
            _ => done(),
        }
    }

    /// `None` while it is on its way.
    pub fn get(self, source: Source) -> Option<Loaded> {
        match (source, self.documents.read().get(source.name()).cloned()) {
            (Source::Mine, _) if self.draft.steps.read().is_empty() => Some(Err(
                "This browser holds no lesson of yours. Ask its author for the lesson’s own link.".into(),
            )),
            (Source::Mine, _) => Some(Ok(Arc::new(self.draft.document()))),
            (Source::Shared, None) => Some(Err("This link names a shared lesson, but does not hold it. \
                                                Open the lesson’s file again."
                .into())),
            (_, loaded) => loaded,
        }
    }

    /// Makes a file the shared lesson, and gives the lab of its first step. One that is refused
    /// changes nothing.
    pub fn take_file(
        self,
        name: &str,
        bytes: &[u8],
        open: Option<&'static Lab>,
    ) -> Result<&'static Lab, String> {
        let document = format::read_in_its_lab(name, bytes, open)?;
        let first = document.questions().into_iter().next();
        let first = first.ok_or("It has no [question], so there is no step to show.")?;
        // Written again, it says which lab each step is in.
        let file = format::write(&document);
        visit::remember(SHARED_FILE, &file);
        self.packed.set_value(pack::for_link(&file));
        self.documents.write().insert(Source::Shared.name(), Ok(Arc::new(document)));
        Ok(first.scene.lab())
    }

    pub fn take_pack(self, text: &str, open: &'static Lab) -> Result<(), String> {
        if self.pack().as_deref() != Some(text) {
            self.take_file("", &pack::unpack(text)?, Some(open))
                .map_err(|cause| format!("The lesson in this link cannot be read. {cause}"))?;
        }
        Ok(())
    }

    pub fn pack(self) -> Option<String> {
        self.packed.get_value()
    }
}
