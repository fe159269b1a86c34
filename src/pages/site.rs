//! What every page shares: where the address points, the notices, the open dialog, and the lessons.

use super::address;
use super::draft::Draft;
use super::library::{self, Library};
use super::route::{Route, split_pack};
use super::source::Source;
use crate::bench::Notices;
use crate::browser::visit;
use leptos::prelude::*;
use voronoi_experiments::Settings;
use voronoi_experiments::settings::common::{LESSON, STEP, VIEW};
use voronoi_scenes::labs::Page;

const SHARED_AT: &str = "shared-lesson-at";

/// A dialog over the page.
#[derive(Clone, Copy, PartialEq)]
pub enum Sheet {
    Share,
    Export,
    Import,
    Keys,
    Dock,
    MyLesson,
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
    /// Where the user last was in the shared lesson.
    pub shared_at: RwSignal<Option<Settings>>,
}

impl Site {
    pub fn new() -> Self {
        let (arrivals, notices, sheet) = Default::default();
        let (catalogue, fault) = library::catalogue();
        let (draft, on_draft) = Draft::recall();
        let shared_at =
            RwSignal::new(visit::recall(SHARED_AT).and_then(|link| Settings::from_link(&link).ok()));
        let library = Library::new(catalogue, draft);
        let site = Self { route: RwSignal::new(Route::Course), arrivals, notices, sheet, library, shared_at };
        site.follow_address();
        site.notices.sentences.write().extend(fault.into_iter().chain(on_draft));
        Effect::new(move || {
            if let Some(now) = site.route.read().settings().filter(|now| Source::Shared.is_named_in(now)) {
                visit::remember(SHARED_AT, &now.link());
                shared_at.set(Some(now.clone()));
            }
        });
        site
    }

    /// Shows what the address bar holds.
    pub fn follow_address(self) {
        let (link, pack) = split_pack(&address::current());
        let (mut route, mut notices) = Route::read(&link, self.library.catalogue);
        if let (Some(pack), Route::Lab(settings)) = (pack, &mut route) {
            match self.library.take_pack(&pack, settings.lab()) {
                Ok(()) => *settings = Source::Shared.step(settings, settings.get(LESSON).unwrap_or(1)),
                Err(cause) => {
                    *settings = Source::leave(settings);
                    notices.push(cause);
                }
            }
        }
        self.notices.set(notices);
        self.arrive(route);
    }

    /// A route's link. A lesson that came in a link travels on in it.
    pub fn link(self, route: &Route) -> String {
        let shared = route.settings().is_some_and(|settings| Source::Shared.is_named_in(settings));
        route.link()
            + &self.library.pack().filter(|_| shared).map(|pack| format!("&pack={pack}")).unwrap_or_default()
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

    /// Shows a route that the address already stands for.
    pub fn arrive(self, route: Route) {
        self.route.set(route);
        self.arrivals.update(|count| *count += 1);
    }

    /// Writes a change of the open lab to the address bar.
    pub fn record(self, settings: Settings) {
        let substance = |settings: &Settings| {
            let of_lab = Page::of(settings.lab()).viewpoint;
            settings
                .link_where(|row| ![STEP.name(), VIEW.name()].iter().chain(of_lab).any(|key| *key == row.key))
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
