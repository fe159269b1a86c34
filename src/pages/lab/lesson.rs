//! A lesson in a lab: which step is open, and the ways from one step to the next.

use crate::bench::{Bench, Reveal, framed};
use crate::pages::library::Library;
use crate::pages::route::Route;
use crate::pages::site::Site;
use crate::pages::source::Source;
use leptos::prelude::*;
use std::sync::Arc;
use voronoi_course::catalogue::Chapter;
use voronoi_course::progress::Work;
use voronoi_course::{Document, Kind, Step};
use voronoi_experiments::Settings;
use voronoi_experiments::settings::common::{LESSON, LESSON_OF, PINS};
use voronoi_scenes::labs::Edits;

#[derive(Clone, PartialEq)]
pub struct Open {
    pub source: Source,
    /// The lesson's.
    pub title: String,
    /// From 1.
    pub place: usize,
    pub count: usize,
    pub step: Arc<Step>,
}

impl Open {
    /// Question `number` of a document; or if it may be `marked`, the one that is marked with that number.
    fn find(source: Source, document: &Document, number: usize, marked: bool) -> Result<Self, String> {
        let steps = document.questions();
        let index = steps.iter().position(|step| marked && step.number == Some(number)).unwrap_or(number - 1);
        let step = steps.get(index).ok_or(format!("This lesson has only {} steps.", steps.len()))?;
        Ok(Self {
            source,
            title: document.title.clone(),
            place: index + 1,
            count: steps.len(),
            step: step.clone(),
        })
    }
}

/// The step that is open, or why it cannot be shown.
type Current = Memo<Option<Result<Open, String>>>;

/// The step that the bench's settings name. Its file is read when it is first needed.
fn current(library: Library, bench: Bench) -> Current {
    let (number, of) = (bench.value(LESSON), bench.value(LESSON_OF));
    let source = Memo::new(move |_| {
        number.get().and_then(|_| match of.get() {
            Some(name) => Source::named(&name, library.catalogue),
            None => library.catalogue.of_lab(bench.ui.lab).map(Source::Chapter),
        })
    });
    Effect::new(move || {
        if let Some(source) = source.get() {
            library.request(source);
        }
    });
    Memo::new(move |_| {
        let (source, number, marked) = (source.get()?, number.get()?, of.read().is_none());
        Some(library.get(source)?.and_then(|document| Open::find(source, &document, number, marked)))
    })
}

/// The open step, once the page is of its lab.
fn shown(current: Current, bench: Bench) -> Option<Open> {
    current.get()?.ok().filter(|open| open.step.scene.lab().key == bench.ui.lab.key)
}

#[derive(Clone, Copy)]
pub struct Lesson {
    pub site: Site,
    pub bench: Bench,
    pub current: Current,
    pub reveal: Reveal,
}

impl Lesson {
    pub fn new(site: Site, bench: Bench) -> Self {
        let current = current(site.library, bench);
        let step = Signal::derive(move || shown(current, bench).map(|open| open.step));
        let reveal = Reveal::new(bench, Kind::Question, step, Work::default());
        let lesson = Self { site, bench, current, reveal };
        Effect::new(move || {
            site.arrivals.track();
            // An arrival wakes this once more before the page is replaced.
            let still_here = site.route.with_untracked(|route| route.name() == bench.ui.lab.name);
            if let Some(open) = lesson.open_step().filter(|_| still_here) {
                lesson.set_scene(&open);
            }
        });
        Effect::watch(move || current.track(), move |(), _, _| lesson.reveal.forget(), false);
        lesson
    }

    /// A link that names only the step, or a step of another lab, gets that step's scene.
    fn set_scene(self, open: &Open) {
        let Self { site, bench, .. } = self;
        let now = bench.settings.get_untracked();
        let wanted = framed(open.step.scene.clone(), &now);
        if wanted.lab().key != now.lab().key {
            site.arrive(Route::Lab(open.source.step(&wanted, open.place)));
        } else if now.names_only_a_lesson() && site.route.read_untracked().settings() == Some(&now) {
            site.route.set(Route::Lab(wanted.clone()));
            bench.show(wanted);
        }
    }

    pub fn shown(self) -> Option<Open> {
        shown(self.current, self.bench)
    }

    fn open_step(self) -> Option<Open> {
        self.current.get()?.ok()
    }

    /// Opens a step once its lesson is read. A place past the end is the last.
    pub fn open(self, source: Source, place: usize) {
        let Self { site, bench, reveal, .. } = self;
        site.library.load(source, move || {
            if bench.settings.is_disposed() {
                return;
            }
            let document = untrack(|| site.library.get(source)).and_then(Result::ok);
            let steps = document.map(|document| document.questions()).unwrap_or_default();
            let place = place.min(steps.len()).max(1);
            let scene = steps.get(place - 1).map_or(Settings::new(bench.ui.lab), |step| step.scene.clone());
            reveal.forget();
            site.notices.set(Vec::new());
            let scene = framed(self.with_own_pins(scene), &bench.settings.read_untracked());
            site.go(Route::Lab(source.step(&scene, place)));
        });
    }

    /// Pins that the user has made during a lesson go on to its other steps in this lab that have none.
    fn with_own_pins(self, scene: Settings) -> Settings {
        let (pins, step) = untrack(|| (self.bench.settings.read().get(PINS), self.shown()));
        let are_own = step.is_some_and(|open| {
            open.step.answered(open.step.scene.clone()).get(PINS) != pins && open.step.scene.get(PINS) != pins
        });
        let has_room = scene.lab().key == self.bench.ui.lab.key && !scene.has(PINS);
        if are_own && has_room { scene.but(PINS, pins) } else { scene }
    }

    pub fn chapter_before(self, source: Source) -> Option<&'static Chapter> {
        let Source::Chapter(chapter) = source else { return None };
        self.site.library.catalogue.chapters().get(chapter.number.checked_sub(2)?)
    }

    pub fn chapter_after(self, source: Source) -> Option<&'static Chapter> {
        let Source::Chapter(chapter) = source else { return None };
        self.site.library.catalogue.after(chapter)
    }

    pub fn close(self) {
        self.bench.edit(Edits::default().clear(LESSON).clear(LESSON_OF));
    }

    /// Shows the answer, or goes on to the next step or chapter; or goes back. Says whether a lesson is open.
    pub fn advance(self, forwards: bool) -> bool {
        let Some(Open { source, place, count, step, .. }) = untrack(|| self.open_step()) else {
            return false;
        };
        let revealed = self.reveal.revealed.get_untracked();
        if !forwards {
            match self.chapter_before(source).filter(|_| place == 1 && !revealed) {
                Some(earlier) => self.open(Source::Chapter(earlier), usize::MAX),
                None => self.open(source, place - 1),
            }
        } else if !step.answer.is_empty() && !revealed {
            self.reveal.skip();
        } else if place < count {
            self.open(source, place + 1);
        } else if let Some(next) = self.chapter_after(source) {
            self.open(Source::Chapter(next), 1);
        } else {
            self.close();
        }
        true
    }
}
