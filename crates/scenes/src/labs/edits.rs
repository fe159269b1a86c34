//! Changes to a bench's settings, from a drag or a control.

use voronoi_detectors::C64;
use voronoi_experiments::Settings;
use voronoi_experiments::settings::alphabet::{ALPHABET, Alphabet, POINTS};
use voronoi_experiments::settings::common::{DETECTORS, SEARCH, STEP};
use voronoi_experiments::settings::{Affects, Key, Kind, Param, Setting, designs, parts};

/// Each key with its new text. Empty text is its default.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Edits(Vec<(&'static str, String)>);

impl Edits {
    pub fn set<T: Setting>(mut self, key: Key<T>, value: T) -> Self {
        self.0.push((key.name(), value.write()));
        self
    }

    pub fn clear<T: Setting>(mut self, key: Key<T>) -> Self {
        self.0.push((key.name(), String::new()));
        self
    }

    /// Sets a list, rounded to six digits to keep the link short.
    pub fn numbers(self, key: Key<Vec<f64>>, values: impl IntoIterator<Item = f64>) -> Self {
        self.set(key, values.into_iter().map(rounded).collect())
    }

    pub fn points(self, key: Key<Vec<f64>>, points: impl IntoIterator<Item = C64>) -> Self {
        self.numbers(key, parts(points))
    }

    pub fn and(mut self, more: Self) -> Self {
        self.0.extend(more.0);
        self
    }

    /// What a row's control does when it is given `text`: it also clears the values that depend on it.
    pub fn control(settings: &Settings, row: &Param, text: &str) -> Self {
        let Self(mut edits) = Self::clearing(row.clears.iter().copied());
        if let Some([own, other, suggested]) = row.suggests
            && own == text
            && settings.given(other).is_none()
        {
            edits.push((other, suggested.into()));
        }
        // The user's own set begins as the one that they were looking at.
        if let (true, Some(Alphabet::Named(name))) = (
            row.key == ALPHABET.name() && text == Alphabet::Custom.write() && !settings.has(POINTS),
            settings.try_get(ALPHABET),
        ) {
            edits.push((POINTS.name(), parts(designs::named(name)).write()));
        }
        edits.push((row.key, text.trim().into()));
        Self(edits)
    }

    pub fn clearing(keys: impl IntoIterator<Item = &'static str>) -> Self {
        Self(keys.into_iter().map(|key| (key, String::new())).collect())
    }

    /// Clears what the user has dragged.
    pub fn undragged(settings: &Settings) -> Self {
        Self::clearing(settings.lab().params().filter(|row| row.drawn).map(|row| row.key))
    }

    fn touches<T: Setting>(&self, key: Key<T>) -> bool {
        self.0.iter().any(|edit| edit.0 == key.name())
    }

    /// The settings after all the edits, or why one is refused.
    pub fn applied_to(&self, before: &Settings) -> Result<Settings, String> {
        let mut settings = before.clone();
        for (key, text) in &self.0 {
            if text.is_empty() { settings.clear(key) } else { settings.set(key, text)? }
        }
        // A list that conflicts is refused, since giving way would lose what it replaces.
        let is_list =
            |key| settings.lab().param(key).is_some_and(|row| matches!(row.kind, Kind::Numbers { .. }));
        if let Err(conflict) = settings.check()
            && is_list(conflict.key)
            && self.0.iter().any(|edit| edit.0 == conflict.key && !edit.1.is_empty())
        {
            return Err(conflict.reason);
        }
        // The picture keeps its detector when the list of curves, which sets its default, changes.
        if settings.given(DETECTORS.name()) != before.given(DETECTORS.name())
            && !self.touches(SEARCH)
            && let Some(search) = before.try_get(SEARCH)
        {
            settings.put(SEARCH, search)?;
        }
        if scene_key(&settings) != scene_key(before) && !self.touches(STEP) {
            settings.put(STEP, None)?;
        }
        Ok(settings)
    }
}

/// A number to six digits, within what a link takes.
pub fn rounded(value: f64) -> f64 {
    format!("{:.5e}", value.clamp(-1e99, 1e99)).parse().ok().filter(|v: &f64| v.is_finite()).unwrap_or(0.0)
}

/// What a scene is built from.
pub fn scene_key(settings: &Settings) -> String {
    let built_from = settings
        .link_where(|row| matches!(row.affects, Affects::Both | Affects::Scene) && row.key != SEARCH.name());
    format!("{built_from} {:?}", settings.try_get(SEARCH))
}
