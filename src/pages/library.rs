//! The lessons that the page has at hand: chapters once they are read, the user's draft, and a shared one.

use super::copies;
use super::draft::Draft;
use super::route::{At, Route};
use super::source::Source;
use crate::browser::{self, visit};
use leptos::prelude::*;
use std::collections::BTreeMap;
use std::sync::Arc;
use voronoi_course::catalogue::{self, Catalogue, Chapter};
use voronoi_course::format::{self, editing};
use voronoi_course::{Block, Document, Step, pack};
use voronoi_experiments::labs::LABS;
use voronoi_experiments::settings::quoted;
use voronoi_experiments::{Lab, Settings};

pub type Loaded = Result<Arc<Document>, String>;

const NOT_FETCHED: &str = "It could not be fetched. The connection may be down, or the server may lack it.";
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
    /// The files that they were read from.
    texts: RwSignal<BTreeMap<&'static str, String>>,
    /// The shared lesson as a link holds it, unless it is too long for one.
    packed: StoredValue<Option<String>>,
    /// Whether the user is still to be told that it is not ours.
    pub is_unannounced: RwSignal<bool>,
    pub draft: Draft,
}

impl Library {
    pub fn new(catalogue: &'static Catalogue, draft: Draft) -> Self {
        browser::fetch_ahead(catalogue.chapters().iter().map(Chapter::path).collect());
        let (documents, texts, packed, is_unannounced) = Default::default();
        Self { catalogue, documents, texts, packed, is_unannounced, draft }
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
                let bytes = bytes.ok_or(NOT_FETCHED.into());
                if let Some(text) = bytes.as_ref().ok().and_then(|bytes| voronoi_tables::decode(bytes).ok()) {
                    self.texts.write().insert(source.name(), text);
                }
                let read = bytes.and_then(|bytes| format::read(chapter.lab(), &bytes));
                let loaded = read.map(Arc::new).map_err(|cause| format!("{}: {cause}", chapter.path()));
                self.documents.write().insert(source.name(), loaded);
                done();
            }),
            Source::Shared if !at_hand => {
                // If this fails, `get` says that the lesson is not here.
                let _ = self.take_file("", visit::get(SHARED_FILE).unwrap_or_default().as_bytes(), None);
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

    /// Makes a file the shared lesson, and gives the route that it opens at. One that is refused changes
    /// nothing.
    pub fn take_file(self, name: &str, bytes: &[u8], open: Option<&'static Lab>) -> Result<Route, String> {
        let document = format::read_in_its_lab(name, bytes, open)?;
        // Written again, it says which lab each step is in.
        let file = format::write(&document);
        visit::set(SHARED_FILE, &file);
        self.is_unannounced.set(true);
        self.packed.set_value(pack::for_link(&file));
        self.texts.write().insert(Source::Shared.name(), file);
        self.documents.write().insert(Source::Shared.name(), Ok(Arc::new(document)));
        Ok(self.start())
    }

    fn shared(self) -> Option<Arc<Document>> {
        self.documents.read_untracked().get(Source::Shared.name())?.clone().ok()
    }

    /// The shared lesson's.
    pub fn first_step(self) -> Option<Arc<Step>> {
        self.shared()?.questions().into_iter().next()
    }

    /// A chapter opens as an article. A lesson opens on its first slide if it has a `[slide]`, or else on its
    /// first question if it has one.
    fn start(self) -> Route {
        let lesson = self.shared().filter(|document| !document.is_chapter);
        let is_lecture = lesson.as_ref().is_some_and(|own| own.article().count() < own.blocks.len());
        match lesson.and(self.first_step()) {
            _ if is_lecture => untrack(|| self.lecture(Source::Shared)),
            Some(first) => Route::Lab(Source::Shared.step(&Settings::new(first.scene.lab()), 1)),
            None => Route::Chapter(Source::Shared, At::Top),
        }
    }

    /// The first slide, in the lab of the first step.
    pub fn lecture(self, source: Source) -> Route {
        let document = self.get(source).and_then(Result::ok).unwrap_or_default();
        let lab = document.blocks.iter().find_map(Block::step).map_or(LABS[0], |step| step.scene.lab());
        Route::Lab(source.slide(&Settings::new(lab), 1))
    }

    pub fn take_pack(self, text: &str, open: Option<&'static Lab>) -> Result<Route, String> {
        if self.pack().as_deref() == Some(text) {
            return Ok(self.start());
        }
        let taken = self.take_file("", &pack::unpack(text)?, open);
        taken.map_err(|cause| format!("The lesson in this link cannot be read. {cause}"))
    }

    /// Makes the text of a copy the shared lesson.
    pub fn take_copy(self, name: &str, text: &str) -> Result<Route, String> {
        let route = self.take_file("", text.as_bytes(), None)?;
        copies::keep_read(name, &pack::name(&self.texts.read_untracked()[Source::Shared.name()]));
        Ok(route)
    }

    /// Each version of a shared chapter has a copy of its own, unless it came from one.
    pub fn name_of_copy(self, source: Source) -> String {
        match (source, self.texts.read().get(source.name())) {
            (Source::Shared, Some(text)) => {
                copies::read_as(&pack::name(text)).unwrap_or_else(|| pack::name(text))
            }
            _ => source.name().into(),
        }
    }

    fn source_of_copy(self, name: &str) -> Source {
        Source::named(name, self.catalogue).unwrap_or(Source::Shared)
    }

    pub fn request_original(self, name: &str) {
        self.request(self.source_of_copy(name));
    }

    /// The text that a copy began as, even if it has faults. `None` while it is on its way.
    pub fn original(self, name: &str) -> Option<Result<String, String>> {
        let source = self.source_of_copy(name);
        match (source, self.texts.read().get(source.name())) {
            (Source::Mine, _) => {
                Some(Ok(format::write(&Document { is_chapter: true, ..self.draft.document() })))
            }
            (Source::Chapter(chapter), Some(text)) => {
                Some(Ok(editing::with_lab_named(text, 1, chapter.lab())))
            }
            (Source::Chapter(_), None) => self.get(source)?.err().map(Err),
            (Source::Shared, Some(text)) if pack::name(text) == name => Some(Ok(text.clone())),
            (Source::Shared, _) => {
                Some(Err(format!("This browser holds no chapter named {}.", quoted(name))))
            }
        }
    }

    /// The user's copy, or else what it would begin as.
    pub fn copy(self, name: &str) -> Option<Result<String, String>> {
        copies::text(name).map(Ok).or_else(|| self.original(name))
    }

    pub fn pack(self) -> Option<String> {
        self.packed.get_value()
    }
}
