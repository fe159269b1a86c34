//! What every page shares: where the address points, the notices and the open dialog.

use super::address;
use leptos::prelude::*;
use voronoi_experiments::Settings;
use voronoi_experiments::settings::common::{PAPER, STEP, VIEW};

/// A dialog over the page.
#[derive(Clone, Copy, PartialEq)]
pub enum Sheet {
    Share,
    Export,
    Import,
    Keys,
}

/// What an address asks for.
#[derive(Clone, PartialEq)]
pub enum Route {
    Lab(Settings),
    /// The figures of one paper, from 1.
    Figures(usize),
}

impl Route {
    /// The route of a link, and a sentence for each part of it that is wrong.
    fn read(link: &str) -> (Self, Vec<String>) {
        let (settings, notices) = Settings::from_link_leniently(link);
        (settings.get(PAPER).map_or(Self::Lab(settings), Self::Figures), notices)
    }

    pub fn link(&self) -> String {
        match self {
            Self::Lab(settings) => settings.link(),
            Self::Figures(paper) => format!("paper={paper}"),
        }
    }

    pub fn settings(&self) -> Option<&Settings> {
        if let Self::Lab(settings) = self { Some(settings) } else { None }
    }
}

#[derive(Clone, Copy)]
pub struct Site {
    /// What is on the page. A lab keeps it up to date as its bench changes.
    pub route: RwSignal<Route>,
    /// Counts the times that the route has come from outside the page that is showing.
    pub arrivals: RwSignal<u32>,
    /// Sentences on what went wrong, shown until dismissed.
    pub notices: RwSignal<Vec<String>>,
    pub sheet: RwSignal<Option<Sheet>>,
}

impl Site {
    pub fn new() -> Self {
        let (route, notices) = Route::read(&address::current());
        Self {
            route: RwSignal::new(route),
            arrivals: RwSignal::new(0),
            notices: RwSignal::new(notices),
            sheet: RwSignal::new(None),
        }
    }

    /// Shows what the address bar holds.
    pub fn follow_address(self) {
        let (route, notices) = Route::read(&address::current());
        self.notices.set(notices);
        self.arrive(route);
    }

    /// Goes to another page, as a link would.
    pub fn go(self, route: Route) {
        address::write(route.link(), true);
        self.arrive(route);
    }

    fn arrive(self, route: Route) {
        self.route.set(route);
        self.arrivals.update(|count| *count += 1);
    }

    /// Writes a change of the open lab to the address bar.
    pub fn record(self, settings: Settings) {
        let substance =
            |settings: &Settings| settings.link_where(|row| ![STEP.name(), VIEW.name()].contains(&row.key));
        let before = self.route.with_untracked(|route| route.settings().cloned());
        if let Some(before) =
            before.filter(|before| before.lab().key == settings.lab().key && *before != settings)
        {
            address::write(settings.link(), substance(&before) != substance(&settings));
            self.route.set(Route::Lab(settings));
        }
    }
}
