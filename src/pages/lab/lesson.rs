//! A lesson in a lab: which step is open, and the ways from one step to the next.

use crate::bench::{Bench, Quiz};
use crate::pages::route::Route;
use crate::pages::site::Site;
use crate::pages::source::Source;
use leptos::prelude::*;
use std::sync::Arc;
use voronoi_course::Step;
use voronoi_course::catalogue::Chapter;
use voronoi_experiments::Settings;
use voronoi_experiments::settings::FRAMING;
use voronoi_experiments::settings::common::{LESSON, LESSON_OF};
use voronoi_scenes::labs::Edits;

#[derive(Clone, PartialEq)]
pub struct Open {
    pub source: Source,
    /// From 1.
    pub place: usize,
    pub count: usize,
    pub step: Arc<Step>,
}

#[derive(Clone, Copy)]
pub struct Lesson {
    pub site: Site,
    pub bench: Bench,
    /// The step that is open, or why it cannot be shown.
    pub current: Memo<Option<Result<Open, String>>>,
    /// The guess at the open step's question, once its answer shows.
    pub committed: RwSignal<Option<String>>,
}

impl Lesson {
    /// The file is fetched when a step is first opened.
    pub fn new(site: Site, bench: Bench) -> Self {
        let (number, of, library) = (bench.value(LESSON), bench.value(LESSON_OF), site.library);
        let source = Memo::new(move |_| {
            number.get().and(match of.get() {
                Some(name) => Source::named(&name, library.catalogue),
                None => library.catalogue.of_lab(bench.page.lab).map(Source::Chapter),
            })
        });
        Effect::new(move || {
            if let Some(source) = source.get() {
                library.request(source);
            }
        });
        let current = Memo::new(move |_| {
            let (source, number) = (source.get()?, number.get()?);
            Some(library.get(source)?.and_then(|document| {
                let steps = document.questions();
                let marked =
                    steps.iter().position(|step| step.number == Some(number)).filter(|_| of.get().is_none());
                let place = marked.unwrap_or(number - 1);
                let step = steps.get(place).ok_or(format!("This lesson has only {} steps.", steps.len()))?;
                Ok(Open { source, place: place + 1, count: steps.len(), step: step.clone() })
            }))
        });
        let lesson = Self { site, bench, current, committed: RwSignal::new(None) };
        // A link that names only the step, or a step of another lab, gets that step's scene.
        Effect::new(move || {
            site.arrivals.track();
            // An arrival wakes this once more before the page is replaced.
            let still_here = site.route.with_untracked(|route| route.name() == bench.page.lab.name);
            if let Some(open) = lesson.open_step().filter(|_| still_here) {
                let (now, scene) = (bench.settings.get_untracked(), &open.step.scene);
                let wanted = lesson.framed(scene.clone());
                if scene.lab().key != now.lab().key {
                    site.arrive(Route::Lab(open.source.step(&wanted, open.place)));
                } else if now.names_only_a_lesson()
                    && site.route.with_untracked(|route| route.settings() == Some(&now))
                {
                    site.route.set(Route::Lab(wanted.clone()));
                    bench.show(wanted);
                }
            }
        });
        Effect::watch(move || current.track(), move |(), _, _| lesson.committed.set(None), false);
        let reveal = move |guess: &Option<String>, _: Option<&_>, _| {
            if let (Some(_), Some(open)) = (guess, untrack(|| lesson.open_step())) {
                bench.playing.set(false);
                bench.replace(open.step.answered(lesson.framed(open.step.scene.clone())));
            }
        };
        Effect::watch(move || lesson.committed.get(), reveal, false);
        lesson
    }

    /// The open step, once the page is of its lab.
    pub fn shown(self) -> Option<Open> {
        self.open_step().filter(|open| open.step.scene.lab().key == self.bench.page.lab.key)
    }

    fn open_step(self) -> Option<Open> {
        self.current.get()?.ok()
    }

    pub fn is_revealed(self) -> bool {
        self.committed.with(Option::is_some)
    }

    pub fn quiz(self, open: &Open) -> Quiz {
        Quiz::new(self.bench, open.step.clone(), self.committed, false)
    }

    /// `scene`, framed as the page now is.
    fn framed(self, mut scene: Settings) -> Settings {
        let now = self.bench.settings.get_untracked();
        for (key, text) in
            FRAMING.into_iter().chain([LESSON_OF.name()]).filter_map(|key| Some((key, now.given(key)?)))
        {
            scene.set(key, text).expect("every lab has these keys");
        }
        scene
    }

    pub fn open(self, source: Source, place: usize) {
        self.committed.set(None);
        let steps = untrack(|| self.site.library.get(source))
            .and_then(Result::ok)
            .map(|document| document.questions())
            .unwrap_or_default();
        let scene =
            steps.get(place - 1).map_or(Settings::new(self.bench.page.lab), |step| step.scene.clone());
        self.site.notices.set(Vec::new());
        self.site.go(Route::Lab(source.step(&self.framed(scene), place)));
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
        let Some(Open { source, place, count, step }) = untrack(|| self.open_step()) else { return false };
        if !forwards {
            self.open(source, (place - 1).max(1));
        } else if !step.answer.is_empty() && !untrack(|| self.is_revealed()) {
            self.committed.set(Some(String::new()));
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
