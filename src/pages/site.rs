//! What every page shares: where the address points, the notices, the open dialog, and the lessons.

use super::classroom::Classroom;
use super::draft::Draft;
use super::library::{self, Library};
use super::route::{Route, split_pack};
use super::source::Source;
use super::{address, handouts};
use crate::bench::{Code, Notices};
use crate::browser::visit;
use leptos::prelude::*;
use std::time::Duration;
use voronoi_course::homework::Handout;
use voronoi_course::{Step, pack};
use voronoi_experiments::Settings;
use voronoi_experiments::settings::common::{CODE, LESSON, SLIDE, STEP, VIEW};
use voronoi_scenes::labs::LabUi;

const SHARED_AT: &str = "shared-lesson-at";

/// A dialog over the page.
#[derive(Clone, Copy, PartialEq)]
pub enum Sheet {
    Share,
    Export,
    Import,
    Keys,
    Dock,
    Slides,
    MyLesson,
    Answer,
}

#[derive(Clone, Copy)]
pub struct Site {
    /// What is on the page. A lab keeps it up to date as its bench changes.
    pub route: RwSignal<Route>,
    /// Counts the times that the route has come from outside the page that is showing.
    pub arrivals: RwSignal<u32>,
    /// Sentences on what went wrong, shown until dismissed.
    pub notices: Notices,
    pub sheet: RwSignal<Option<Sheet>>,
    pub library: Library,
    pub classroom: Classroom,
    /// Where the user last was in the shared lesson.
    pub shared_at: RwSignal<Option<Settings>>,
    /// Fires when the reader's progress, or their list of copies, changes under the contents.
    pub stored: Trigger,
    /// Fires when the page must be built afresh, from what is now stored.
    pub reopened: Trigger,
    /// A lab's view on its way into the user's chapter.
    pub offered: StoredValue<Option<Step>>,
    /// That of the lab which is open, if the route is of one.
    pub code: StoredValue<Option<Code>>,
}

impl Site {
    pub fn new() -> Self {
        let (arrivals, notices, sheet, stored, reopened, offered, code) = Default::default();
        let (catalogue, fault) = library::catalogue();
        let (draft, on_draft) = Draft::from_storage();
        let shared_at = RwSignal::new(visit::get(SHARED_AT).and_then(|link| Settings::from_link(&link).ok()));
        let library = Library::new(catalogue, draft);
        let site = Self {
            route: RwSignal::new(Route::Course),
            arrivals,
            notices,
            sheet,
            library,
            classroom: Classroom::new(),
            shared_at,
            stored,
            reopened,
            offered,
            code,
        };
        site.follow_address();
        site.notices.sentences.write().extend(fault.into_iter().chain(on_draft));
        Effect::new(move || {
            if let Some(now) = site.route.read().settings().filter(|now| Source::Shared.is_named_in(now)) {
                visit::set(SHARED_AT, &now.link());
                shared_at.set(Some(now.clone()));
            }
        });
        site
    }

    /// Shows what the address bar holds.
    pub fn follow_address(self) {
        let (link, mut pack) = split_pack(&address::current());
        let (mut route, mut notices) = Route::read(&link, self.library.catalogue);
        if let Some(packed) = pack.take_if(|_| matches!(route, Route::Assignment(_))) {
            match pack::unpack(&packed).and_then(|file| Handout::read(&file)) {
                Ok(handout) => route = handouts::open(&handout, &mut notices),
                Err(cause) => notices.push(cause),
            }
            self.reopened.notify();
        }
        match (
            pack.map(|pack| self.library.take_pack(&pack, route.settings().map(Settings::lab))),
            &mut route,
        ) {
            (Some(Ok(_)), Route::Lab(settings))
                if settings.has(SLIDE) || settings.has(LESSON) && self.library.first_step().is_some() =>
            {
                *settings = Source::Shared.of(settings)
            }
            (Some(Ok(Route::Lab(start))), Route::Lab(settings)) if start.has(LESSON) => {
                *settings = Source::Shared.step(settings, 1)
            }
            (Some(Ok(start)), Route::Lab(_)) => route = start,
            (Some(Err(cause)), _) => {
                route =
                    route.settings().map_or(Route::Course, |settings| Route::Lab(Source::leave(settings)));
                notices.push(cause);
            }
            _ => {}
        }
        self.notices.set(notices);
        self.arrive(route);
    }

    /// A route's link. A lesson or a handout that came in a link travels on in it.
    pub fn link(self, route: &Route) -> String {
        let packed = match route {
            Route::Assignment(id) => handouts::get(id).and_then(|handout| pack::for_link(&handout.file())),
            _ => self.library.pack().filter(|_| route.shows(Source::Shared)),
        };
        route.link() + &packed.map(|pack| format!("&pack={pack}")).unwrap_or_default()
    }

    /// The address that leads back into the shared lesson, if the visit has had one.
    pub fn way_back(self) -> Option<String> {
        Some(format!("#{}", self.link(&Route::Lab(self.shared_at.get()?))))
    }

    /// Goes to another page, as a link would.
    pub fn go(self, route: Route) {
        address::write(self.link(&route), true);
        self.arrive(route);
    }

    /// Says where the reader has got to within the page that shows.
    pub fn stay(self, route: Route) {
        address::write(self.link(&route), false);
        self.route.set(route);
    }

    pub fn open_handout(self, handout: &Handout) {
        let route = handouts::open(handout, &mut self.notices.sentences.write());
        self.go(route);
        self.reopened.notify();
    }

    /// Adds the shared lesson to the user's own, and opens that for editing.
    pub fn copy_shared(self) {
        let (draft, shared) = (self.library.draft, untrack(|| self.library.get(Source::Shared)));
        let (Some(Ok(document)), place) = (shared, draft.steps.read_untracked().len() + 1) else { return };
        if let Err(cause) = draft.add((*document).clone()) {
            return self.notices.set(vec![cause]);
        }
        if let (Route::Chapter(..), Some(first)) = (self.route.get_untracked(), self.library.first_step()) {
            self.go(Route::Lab(Source::Mine.step(&first.scene, place)));
        }
        // A page that is left closes its dialog.
        set_timeout(move || self.sheet.set(Some(Sheet::MyLesson)), Duration::ZERO);
    }

    /// Shows a route that the address already stands for.
    pub fn arrive(self, route: Route) {
        self.route.set(route);
        self.arrivals.update(|count| *count += 1);
    }

    /// Writes a change of the open lab to the address bar.
    pub fn record(self, settings: Settings) {
        let substance = |settings: &Settings| {
            let of_lab = LabUi::of(settings.lab()).viewpoint;
            settings.link_where(|row| {
                ![STEP.name(), VIEW.name(), CODE.name()].iter().chain(of_lab).any(|key| *key == row.key)
            })
        };
        let before = self.route.with_untracked(|route| route.settings().cloned());
        if let Some(before) =
            before.filter(|before| before.lab().key == settings.lab().key && *before != settings)
        {
            let (changed, route) = (substance(&before) != substance(&settings), Route::Lab(settings));
            address::write(self.link(&route), changed);
            self.route.set(route);
        }
    }
}
