//! The state that the whole page shares. All of it that a link holds is in `settings`.

use super::address;
use crate::browser;
use crate::labs::{Edits, Page};
use crate::lessons::Lessons;
use leptos::prelude::*;
use voronoi_experiments::settings::Affects;
use voronoi_experiments::{Lab, Settings};

/// A dialog over the page.
#[derive(Clone, Copy, PartialEq)]
pub enum Sheet {
    Share,
    Export,
    Import,
    Keys,
}

/// How pictures are painted.
#[derive(Clone, Copy, PartialEq)]
pub struct Display {
    pub dark: bool,
    /// Device pixels to a CSS pixel.
    pub density: f64,
    /// CSS pixels to a pixel of a picture. Present mode raises it, for large type and thick lines.
    pub magnification: f64,
    /// See [`State::repaints`].
    pub repaints: u32,
}

#[derive(Clone, Copy)]
pub struct State {
    pub settings: RwSignal<Settings>,
    /// Sentences on what went wrong, shown until dismissed.
    pub notices: RwSignal<Vec<String>>,
    /// Whether the settings are as the address bar gave them.
    pub arrived: RwSignal<bool>,
    pub lessons: Lessons,
    pub playing: RwSignal<bool>,
    pub presenting: RwSignal<bool>,
    pub sheet: RwSignal<Option<Sheet>>,
    /// Whether the user chose the dark theme, if they chose.
    pub chosen_dark: RwSignal<Option<bool>>,
    /// How often the window, its pixel density, its colour scheme or the fonts have changed.
    pub repaints: RwSignal<u32>,
}

impl State {
    pub fn new() -> Self {
        let (settings, notices) = Settings::from_link_leniently(&address::current());
        Self {
            settings: RwSignal::new(settings),
            notices: RwSignal::new(notices),
            arrived: RwSignal::new(true),
            lessons: Lessons::fetch(),
            playing: RwSignal::new(false),
            presenting: RwSignal::new(false),
            sheet: RwSignal::new(None),
            chosen_dark: RwSignal::new(browser::recall("theme").map(|theme| theme == "dark")),
            repaints: RwSignal::new(0),
        }
    }

    pub fn get() -> Self {
        expect_context()
    }

    pub fn page(self) -> &'static Page {
        Page::of(self.settings.with(Settings::lab))
    }

    /// The lab that is open; `None` on the Figures page.
    pub fn lab_shown(self) -> Option<&'static Lab> {
        self.settings.with(|settings| settings.given("paper").is_none().then(|| settings.lab()))
    }

    /// One value of the settings, which wakes its readers only when it changes.
    pub fn value(self, key: &'static str) -> Memo<String> {
        Memo::new(move |_| self.settings.with(|settings| settings.text(key).into_owned()))
    }

    pub fn display(self) -> Display {
        let dark =
            self.chosen_dark.get().unwrap_or_else(|| browser::media_matches("(prefers-color-scheme: dark)"));
        Display {
            dark,
            density: window().device_pixel_ratio(),
            magnification: if self.presenting.get() { 18.0 / 14.0 * projector_scale() } else { 1.0 },
            repaints: self.repaints.get(),
        }
    }

    /// Shows what the address bar holds.
    pub fn follow_address(self) {
        let (settings, notices) = Settings::from_link_leniently(&address::current());
        self.playing.set(false);
        self.notices.set(notices);
        self.arrived.set(true);
        if self.settings.with_untracked(|shown| *shown != settings) {
            self.settings.set(settings);
        }
    }

    /// Sets one value as its control does, clearing the values that depend on it. Empty text is the default.
    pub fn set(self, key: &'static str, value: &str) {
        let param = self.settings.with_untracked(|settings| settings.lab().param(key));
        let mut edits = param
            .map_or(&[][..], |param| param.clears)
            .iter()
            .fold(Edits::default(), |edits, key| edits.clear(key));
        if let Some([own, other, suggested]) = param.and_then(|param| param.suggests)
            && own == value
            && self.settings.with_untracked(|settings| settings.given(other).is_none())
        {
            edits = edits.set(other, suggested);
        }
        self.edit(if value.trim().is_empty() { edits.clear(key) } else { edits.set(key, value) });
    }

    /// Applies all of `edits` and writes the link, or applies none and says why.
    pub fn edit(self, edits: Edits) {
        if let Err(problem) = self.try_edit(edits) {
            self.notices.set(vec![problem]);
        }
    }

    /// Whether the link forbids changes.
    pub fn is_locked(self) -> bool {
        self.settings.with(|settings| settings.text("controls") == "locked")
    }

    pub fn try_edit(self, edits: Edits) -> Result<(), String> {
        let before = self.settings.get_untracked();
        let mut settings = before.clone();
        for (key, value) in &edits.0 {
            match value.as_ref().map(|value| settings.set(key, value)) {
                Some(Err(problem)) => return Err(problem),
                Some(Ok(())) => {}
                None => settings.clear(key),
            }
        }
        if scene_key(&settings) != scene_key(&before) && edits.0.iter().all(|(key, _)| *key != "step") {
            settings.clear("step");
            self.playing.set(false);
        }
        // The picture keeps its detector when the list of curves, which sets its default, changes.
        if settings.given("detectors") != before.given("detectors")
            && edits.0.iter().all(|(key, _)| *key != "search")
        {
            let _ = settings.set("search", &before.text("search"));
        }
        self.replace(settings);
        Ok(())
    }

    /// Shows `settings` and writes them to the link.
    pub fn replace(self, mut settings: Settings) {
        let notices = settings.reconcile();
        self.arrived.set(false);
        if self.notices.with_untracked(|shown| *shown != notices) {
            self.notices.set(notices);
        }
        let substance =
            |settings: &Settings| settings.link_where(|param| !matches!(param.key, "step" | "view"));
        if self.settings.with_untracked(|shown| *shown != settings) {
            address::write(settings.link(), self.settings.with_untracked(substance) != substance(&settings));
            self.settings.set(settings);
        }
    }
}

/// What a scene is built from.
pub fn scene_key(settings: &Settings) -> String {
    let built_from = settings
        .link_where(|param| matches!(param.affects, Affects::Both | Affects::Scene) && param.key != "search");
    format!("{built_from} {}", settings.text("search"))
}

/// How many times larger than 1024×768 the window is, and at least 1.
fn projector_scale() -> f64 {
    let [width, height] = [window().inner_width(), window().inner_height()]
        .map(|length| length.ok().and_then(|length| length.as_f64()).unwrap_or_default());
    (width / 1024.0).min(height / 768.0).max(1.0)
}
