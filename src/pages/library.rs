//! The lessons that the page has at hand: chapters once they are read, the user's draft, and a shared one.

use super::draft::Draft;
use super::source::Source;
use crate::browser;
use leptos::prelude::*;
use std::collections::BTreeMap;
use std::sync::Arc;
use voronoi_course::catalogue::{self, Catalogue, Chapter};
use voronoi_course::{Document, format, pack};
use voronoi_experiments::Lab;
use voronoi_experiments::labs::LABS;

pub type Loaded = Result<Arc<Document>, String>;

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
    pub fn new(catalogue: &'static Catalogue) -> Self {
        browser::fetch_ahead(catalogue.chapters().iter().map(Chapter::path).collect());
        Self {
            catalogue,
            documents: RwSignal::default(),
            packed: StoredValue::new(None),
            draft: Draft::recall(),
        }
    }

    /// Reads a chapter, unless it is at hand.
    pub fn request(self, source: Source) {
        let Source::Chapter(chapter) = source else { return };
        if matches!(self.documents.read_untracked().get(source.name()), Some(Ok(_))) {
            return;
        }
        browser::fetch(&chapter.path(), move |bytes| {
            let bytes =
                bytes.ok_or("It could not be fetched. Check the connection, and open it again.".into());
            let read = bytes.and_then(|bytes| format::read(chapter.lab(), &bytes));
            let loaded = read.map(Arc::new).map_err(|cause| format!("{}: {cause}", chapter.path()));
            self.documents.write().insert(source.name(), loaded);
        });
    }

    /// `None` while it is on its way.
    pub fn get(self, source: Source) -> Option<Loaded> {
        match (source, self.documents.read().get(source.name()).cloned()) {
            (Source::Mine, _) => {
                Some(format::read(LABS[0], self.draft.file().as_bytes()).map(Arc::new).map_err(|_| {
                    "This browser holds no lesson of yours. Ask its author for the lesson’s own link.".into()
                }))
            }
            (Source::Shared, None) => Some(Err("This link names a shared lesson, but does not hold it. \
                                                Open the lesson’s file again."
                .into())),
            (_, loaded) => loaded,
        }
    }

    /// Makes a file the shared lesson. One that is refused changes nothing.
    pub fn take_file(self, lab: &'static Lab, bytes: &[u8]) -> Result<(), String> {
        let document = format::read(lab, bytes)?;
        let steps = document.questions();
        if steps.is_empty() {
            return Err("It has no [question], so there is no step to show.".into());
        }
        // The first format names no lab, so a link carries it in the second.
        let rewritten =
            || format::write("", &steps.iter().map(|step| (**step).clone()).collect::<Vec<_>>()).into_bytes();
        let file = if format::names_its_labs(bytes) { bytes.to_vec() } else { rewritten() };
        self.packed.set_value(Some(pack::pack(&file)).filter(|packed| packed.len() <= pack::LONGEST));
        self.documents.write().insert(Source::Shared.name(), Ok(Arc::new(document)));
        Ok(())
    }

    pub fn take_pack(self, text: &str) -> Result<(), String> {
        if self.pack().as_deref() == Some(text) {
            return Ok(());
        }
        self.take_file(LABS[0], &pack::unpack(text)?)
            .map_err(|cause| format!("The lesson in this link cannot be read. {cause}"))
    }

    pub fn pack(self) -> Option<String> {
        self.packed.get_value()
    }
}
