//! The user's copy of a chapter: its text beside a live preview.

mod preview;
mod text;

use super::copies;
use super::draft::{NOT_KEPT, ONLY_HERE};
use super::frame::Sheets;
use super::route::Route;
use super::site::{Sheet, Site};
use super::source::Source;
use crate::browser::{self, storage};
use leptos::prelude::*;
use std::sync::Arc;
use std::time::Duration;
use text::Text;
use voronoi_course::format::{self, Fault, editing};
use voronoi_course::{Document, Step};

/// The text is read again once the typing has paused for so long.
const PAUSE: Duration = Duration::from_millis(200);

#[component]
pub fn EditorPage(site: Site, name: String) -> impl IntoView {
    document().set_title("Your chapter · Voronoi Lab");
    let (library, name) = (site.library, StoredValue::new(name));
    library.request_original(&name.read_value());
    // Once there is a text, the editor holds it.
    let first = Memo::new(move |before: Option<&Option<Result<String, String>>>| match before {
        Some(Some(Ok(text))) => Some(Ok(text.clone())),
        _ => library.copy(&name.read_value()),
    });
    let body = move || match first.get() {
        None => view! { <p role="status">"Loading…"</p> }.into_any(),
        Some(Err(cause)) => view! {
            <p class="failure" role="alert">
                {cause}
                " "
                <a href="#course">"All chapters"</a>
            </p>
        }
        .into_any(),
        Some(Ok(text)) => untrack(|| Editor::new(site, name, text).view()),
    };
    view! {
        <main class="editor">
            {body}
            <Sheets site />
        </main>
    }
}

#[derive(Clone, Copy)]
struct Editor {
    site: Site,
    name: StoredValue<String>,
    text: Text,
    /// What it began as, if that is at hand.
    original: Memo<Option<String>>,
    /// What the text was last read as, if it was sound.
    document: RwSignal<Option<Arc<Document>>>,
    /// Its faults, or else its warnings.
    faults: RwSignal<Vec<Fault>>,
    /// Whether the browser took the last change.
    is_kept: RwSignal<bool>,
}

impl Editor {
    fn new(site: Site, name: StoredValue<String>, first: String) -> Self {
        let cursor = copies::cursor().filter(|cursor| cursor.0 == *name.read_value()).map(|cursor| cursor.1);
        let (text, (document, faults)) = (Text::new(first, cursor), Default::default());
        let original = Memo::new(move |_| site.library.original(&name.read_value())?.ok());
        let editor = Self { site, name, text, original, document, faults, is_kept: RwSignal::new(true) };
        editor.read();
        Effect::watch(move || text.edited.track(), move |(), _, _| editor.save(), false);
        Effect::new(move |earlier: Option<()>| {
            text.value.track();
            if let Some(Ok(timer)) = earlier.map(|()| set_timeout_with_handle(move || editor.read(), PAUSE)) {
                on_cleanup(move || timer.clear());
            }
        });
        Effect::new(move || copies::keep_cursor(&name.read_value(), editor.text.line.get()));
        // Another tab may be writing the same copy.
        let listener = storage::watch(copies::key(&name.read_value()), move || {
            if let Some(Ok(theirs)) = untrack(|| site.library.copy(&name.read_value())) {
                text.renew(theirs);
            }
        });
        on_cleanup(move || listener.remove());
        if let Some(figure) = site.offered.write_value().take() {
            editor.add(figure);
        }
        editor
    }

    fn is_untouched(self) -> bool {
        self.original.read().as_ref() == Some(&self.text.value.read())
    }

    fn save(self) {
        let text = untrack(|| if self.is_untouched() { String::new() } else { self.text.value.get() });
        self.is_kept.set(copies::set(&self.name.read_value(), &text));
    }

    fn read(self) {
        let text = self.text.value.read_untracked();
        let (faults, document) = match editing::read(&text) {
            Ok(document) => (format::warnings(&text, &document), Some(Arc::new(document))),
            Err(faults) => (faults, None),
        };
        self.document.set(document);
        self.faults.set(faults);
    }

    /// After the block that holds the cursor, once the text's pane shows.
    fn add(self, figure: Step) {
        const CAPTION: &str = "Say what this figure shows.";
        let figure = Step { title: CAPTION.into(), ..figure };
        request_animation_frame(move || {
            let Some(text) = self.text.value.try_get_untracked() else { return };
            let (text, line) = editing::with_figure(&text, self.text.line.get_untracked(), figure);
            self.text.retype(text);
            self.text.select(line, CAPTION);
        });
    }

    fn replace(self, text: String) {
        self.text.renew(text);
        self.text.edited.notify();
    }

    fn start_again(self) {
        let (Some(original), theirs) = untrack(|| (self.original.get(), self.text.value.get())) else {
            return;
        };
        self.replace(original);
        self.site.notices.offer_undo("The text is the chapter’s own again.".into(), move || {
            if !self.name.is_disposed() {
                self.replace(theirs.clone());
            }
        });
    }

    /// As a student who is given its file will have it, or else at another `page` of it.
    fn open(self, page: Option<Route>) {
        let site = self.site;
        match site.library.take_copy(&self.name.read_value(), &self.text.value.read_untracked()) {
            Ok(route) => site.go(page.unwrap_or(route)),
            Err(cause) => site.notices.set(vec![cause]),
        }
    }

    fn buttons(self) -> impl IntoView {
        let save = move |_| browser::download("my-chapter.txt", &self.text.value.get_untracked().into());
        let is_original = move || self.original.read().is_none() || self.is_untouched();
        let set = move |_| self.open(Some(Route::Homework(Source::Shared)));
        view! {
            <div class="chips">
                <button on:click=move |_| self.open(None)>"Open as a reader"</button>
                <button on:click=set>"Set as homework"</button>
                <button on:click=save>"Save as a file"</button>
                <button on:click=move |_| self.site.sheet.set(Some(Sheet::Share))>"Share as a link"</button>
                <button disabled=is_original on:click=move |_| self.start_again()>
                    "Start again"
                </button>
            </div>
        }
    }

    fn view(self) -> AnyView {
        let faults = Memo::new(move |_| self.faults.get());
        let is_sound = Signal::derive(move || self.document.read().is_some());
        let last_good = Memo::new(move |before: Option<&Option<Arc<Document>>>| {
            self.document.get().or_else(|| before?.clone())
        });
        let block = Memo::new(move |_| {
            let line = self.text.line.get();
            self.document.track();
            self.text.was_placed().then(|| editing::block_at(&self.text.value.read_untracked(), line))?
        });
        // A narrow window has room for one pane.
        let previewing = RwSignal::new(false);
        let tab = move |(preview, name): (bool, &'static str)| {
            view! {
                <button
                    aria-pressed=move || (previewing.get() == preview).to_string()
                    on:click=move |_| previewing.set(preview)
                >
                    {name}
                </button>
            }
        };
        let add = Callback::new(move |figure| {
            previewing.set(false);
            self.add(figure);
        });
        view! {
            <div class="heading">
                <h1>"Your copy"</h1>
                {self.buttons()}
            </div>
            <p class="note">{ONLY_HERE}</p>
            <p class="failure" role="alert" hidden=self.is_kept>
                {NOT_KEPT}
            </p>
            <div class="segments" role="group" aria-label="Pane">
                {[(false, "Text"), (true, "Preview")].map(tab)}
            </div>
            <div class="panes" class:previewing=previewing>
                {self.text.view(faults, is_sound)}
                {preview::preview(self.site, last_good, block, add)}
            </div>
        }
        .into_any()
    }
}
