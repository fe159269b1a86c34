//! A lesson in a lab: which slide is open, and the ways from one to the next.

use crate::bench::{Bench, Reveal, framed};
use crate::browser::display::is_presenting;
use crate::pages::library::Library;
use crate::pages::route::Route;
use crate::pages::site::Site;
use crate::pages::source::Source;
use leptos::prelude::*;
use voronoi_course::catalogue::Chapter;
use voronoi_course::lecture::{self, Slide};
use voronoi_course::progress::Work;
use voronoi_course::{Document, Kind};
use voronoi_experiments::Settings;
use voronoi_experiments::settings::common::{LESSON, LESSON_OF, PINS, SLIDE};
use voronoi_scenes::labs::Edits;

/// Which slides are gone through, and so what a link's number counts.
#[derive(Clone, Copy, PartialEq)]
pub enum Sequence {
    Questions,
    Slides,
}

impl Sequence {
    /// Each with its place among all the slides, from 1.
    fn stops(self, document: &Document) -> Vec<(usize, Slide)> {
        (1..)
            .zip(lecture::slides(document))
            .filter(|own| self == Self::Slides || own.1.is_question())
            .collect()
    }
}

#[derive(Clone, PartialEq)]
pub struct Open {
    pub source: Source,
    /// The lesson's.
    pub title: String,
    pub sequence: Sequence,
    /// On its sequence, from 1.
    pub place: usize,
    pub count: usize,
    /// The same among all the slides.
    pub in_lecture: (usize, usize),
    pub slide: Slide,
}

impl Open {
    /// Stop `number` of a sequence; or if it may be `marked`, the question that is marked with that number.
    fn find(
        source: Source,
        document: &Document,
        sequence: Sequence,
        number: usize,
        marked: bool,
    ) -> Result<Self, String> {
        let stops = sequence.stops(document);
        let is_marked =
            |slide: &Slide| marked && slide.step().is_some_and(|step| step.number == Some(number));
        let index = stops.iter().position(|stop| is_marked(&stop.1)).unwrap_or(number - 1);
        let (place, slide) =
            stops.get(index).ok_or(format!("This lesson has only {} steps.", stops.len()))?;
        Ok(Self {
            source,
            title: document.title.clone(),
            sequence,
            place: index + 1,
            count: stops.len(),
            in_lecture: (*place, lecture::slides(document).len()),
            slide: slide.clone(),
        })
    }

    /// The sequence that the next move is on, the place on it, and its length. Present shows every slide.
    pub fn onward(&self) -> (Sequence, usize, usize) {
        match self.in_lecture {
            (place, count) if count > self.count && is_presenting() => (Sequence::Slides, place, count),
            _ => (self.sequence, self.place, self.count),
        }
    }

    /// Whether it is a question, with anything to show for its answer.
    pub fn has_answer(&self) -> bool {
        self.slide.is_question() && self.slide.step().is_some_and(|step| step.has_answer())
    }
}

fn at(source: Source, sequence: Sequence, place: usize, scene: &Settings) -> Route {
    Route::Lab(if sequence == Sequence::Slides {
        source.slide(scene, place)
    } else {
        source.step(scene, place)
    })
}

/// The step that is open, or why it cannot be shown.
type Current = Memo<Option<Result<Open, String>>>;

/// The step that the bench's settings name. Its file is read when it is first needed.
fn current(library: Library, bench: Bench) -> Current {
    let (question, slide, of) = (bench.value(LESSON), bench.value(SLIDE), bench.value(LESSON_OF));
    let number = Memo::new(move |_| {
        slide
            .get()
            .map(|place| (Sequence::Slides, place))
            .or(question.get().map(|place| (Sequence::Questions, place)))
    });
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
        let (source, (sequence, number)) = (source.get()?, number.get()?);
        let marked = of.read().is_none() && sequence == Sequence::Questions;
        Some(
            library.get(source)?.and_then(|document| Open::find(source, &document, sequence, number, marked)),
        )
    })
}

/// The open step, once the page is of its lab.
fn shown(current: Current, bench: Bench) -> Option<Open> {
    current
        .get()?
        .ok()
        .filter(|open| open.slide.step().is_none_or(|step| step.scene.lab().key == bench.ui.lab.key))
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
        let step = Signal::derive(move || shown(current, bench).and_then(|open| open.slide.step().cloned()));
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
        let (now, Some(step)) = (bench.settings.get_untracked(), open.slide.step()) else { return };
        let wanted = framed(step.scene.clone(), &now);
        if wanted.lab().key != now.lab().key {
            site.arrive(at(open.source, open.sequence, open.place, &wanted));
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

    /// Opens a slide once its lesson is read. A place past the end is the last.
    pub fn open(self, source: Source, sequence: Sequence, place: usize) {
        let Self { site, bench, reveal, .. } = self;
        site.library.load(source, move || {
            if bench.settings.is_disposed() {
                return;
            }
            let document = untrack(|| site.library.get(source)).and_then(Result::ok);
            let stops = document.map(|document| sequence.stops(&document)).unwrap_or_default();
            let (place, now) = (place.min(stops.len()).max(1), bench.settings.get_untracked());
            // Under a slide of words the scene stays, so that nothing need be worked out.
            let step = stops.get(place - 1).and_then(|stop| stop.1.step());
            let scene = step.map_or(now.but(PINS, Default::default()), |step| step.scene.clone());
            reveal.forget();
            site.notices.set(Vec::new());
            site.library.is_unannounced.set(false);
            site.go(at(source, sequence, place, &framed(self.with_own_pins(scene), &now)));
        });
    }

    /// Pins that the user has made during a lesson go on to its other steps in this lab that have none.
    fn with_own_pins(self, scene: Settings) -> Settings {
        let (pins, step) = untrack(|| (self.bench.settings.read().get(PINS), self.shown()));
        let are_own = step.is_some_and(|open| {
            open.slide.step().is_none_or(|step| {
                step.answered(step.scene.clone()).get(PINS) != pins && step.scene.get(PINS) != pins
            })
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
        self.bench.edit(Edits::default().clear(LESSON).clear(SLIDE).clear(LESSON_OF));
    }

    /// Shows the answer, goes on to the next slide or chapter, or goes back. Says whether a lesson is open.
    pub fn advance(self, forwards: bool) -> bool {
        let Some(open) = untrack(|| self.open_step()) else { return false };
        let (source, (sequence, place, count)) = (open.source, untrack(|| open.onward()));
        let revealed = self.reveal.revealed.get_untracked();
        if !forwards {
            match self.chapter_before(source).filter(|_| place == 1 && !revealed) {
                Some(earlier) => self.open(Source::Chapter(earlier), sequence, usize::MAX),
                None => self.open(source, sequence, place - 1),
            }
        } else if open.has_answer() && !revealed {
            self.reveal.skip();
        } else if place < count {
            self.open(source, sequence, place + 1);
        } else if let Some(next) = self.chapter_after(source) {
            self.open(Source::Chapter(next), sequence, 1);
        }
        true
    }
}
