//! Changes to a bench's settings, from a drag or a control.

use super::LabUi;
use voronoi_detectors::C64;
use voronoi_detectors::complex::{abs, arg};
use voronoi_experiments::Settings;
use voronoi_experiments::settings::common::{DETECTORS, DRAW, GAIN, SEARCH, SNR, STEP, TURN, YOURS};
use voronoi_experiments::settings::constellations::{POINT_SET, POINTS, PointSet};
use voronoi_experiments::settings::{Affects, Key, Kind, Param, Setting, designs, parts, write_list};
use voronoi_tables::read_vector;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Edits {
    /// Each key with its new text. Empty text is its default.
    changes: Vec<(&'static str, String)>,
    /// The keys whose values the user did not ask to lose.
    pub(super) aside: Vec<&'static str>,
    /// The key of the control that they come from.
    pub(super) control: Option<&'static str>,
}

impl Edits {
    pub fn set<T: Setting>(mut self, key: Key<T>, value: T) -> Self {
        self.changes.push((key.name(), value.write()));
        self
    }

    pub fn clear<T: Setting>(self, key: Key<T>) -> Self {
        self.and(Self::clearing([key.name()]))
    }

    /// Clears a value that the user may have worked on, so that they are told and can have it back.
    pub fn put_aside<T: Setting>(mut self, key: Key<T>) -> Self {
        self.aside.push(key.name());
        self.clear(key)
    }

    /// Sets a list, rounded to six digits to keep the link short.
    pub fn numbers(self, key: Key<Vec<f64>>, values: impl IntoIterator<Item = f64>) -> Self {
        self.set(key, values.into_iter().map(rounded).collect())
    }

    pub fn points(self, key: Key<Vec<f64>>, points: impl IntoIterator<Item = C64>) -> Self {
        self.numbers(key, parts(points))
    }

    /// The gain that a drag gives, in the steps of its two sliders.
    pub fn dragged_gain(gain: C64) -> Self {
        let size = (abs(gain).clamp(0.01, 100.0) * 100.0).round() / 100.0;
        Self::default().set(GAIN, Some(size)).set(TURN, Some(arg(gain).to_degrees().round() + 0.0))
    }

    pub fn and(mut self, more: Self) -> Self {
        self.changes.extend(more.changes);
        self.aside.extend(more.aside);
        self
    }

    /// What a row's control does when it is given `text`.
    pub fn control(settings: &Settings, row: &Param, text: &str) -> Self {
        let mut edits = Vec::new();
        if let Some([own, other, suggested]) = row.suggests
            && own == text
            && settings.given(other).is_none()
        {
            edits.push((other, suggested.into()));
        }
        // The user's own set begins as the one that they were looking at.
        if let (true, Some(PointSet::Named(name))) = (
            row.key == POINT_SET.name() && text == PointSet::Custom.write() && !settings.has(POINTS),
            settings.try_get(POINT_SET),
        ) {
            edits.push((POINTS.name(), parts(designs::named(name)).write()));
        }
        edits.push((row.key, text.trim().into()));
        Self { changes: edits, aside: Vec::new(), control: Some(row.key) }
    }

    /// The same for a box. A number may have its unit or a decimal comma, and a list may be as a link
    /// writes it or as a paste may.
    pub fn typed(settings: &Settings, row: &Param, text: &str) -> Result<Self, String> {
        if let Kind::Real { .. } = row.kind {
            let number =
                text.trim().strip_suffix(row.unit).filter(|rest| !rest.is_empty()).unwrap_or(text).trim();
            let parts_thousands =
                number.split_once(',').is_some_and(|(whole, rest)| whole != "0" && rest.len() == 3);
            return Ok(Self::control(
                settings,
                row,
                &if parts_thousands { number.into() } else { number.replace(',', ".") },
            ));
        }
        let is_list = matches!(row.kind, Kind::Numbers { .. });
        // In 0,5;0,5 the commas are decimal points.
        let is_as_in_a_link =
            Vec::<f64>::read(text.trim()).is_some() && !(text.contains(',') && text.contains(';'));
        if !is_list || is_as_in_a_link {
            return Ok(Self::control(settings, row, text));
        }
        let numbers = read_vector(text, false).map_err(|cause| format!("{}: {cause}", row.label))?;
        Ok(Self::control(settings, row, &write_list(numbers.iter().map(|number| number.re))))
    }

    pub fn clearing(keys: impl IntoIterator<Item = &'static str>) -> Self {
        Self { changes: keys.into_iter().map(|key| (key, String::new())).collect(), ..Self::default() }
    }

    /// Gives some rows the values that `other` has. What the user had placed by hand is put aside.
    pub fn copying(other: &Settings, rows: impl IntoIterator<Item = &'static Param>) -> Self {
        let mut edits = Self::default();
        for row in rows {
            edits.changes.push((row.key, other.given(row.key).unwrap_or_default().into()));
            edits.aside.extend((row.drawn && other.given(row.key).is_none()).then_some(row.key));
        }
        edits
    }

    /// Clears what the user has dragged.
    pub fn undragged(settings: &Settings) -> Self {
        Self::clearing(settings.lab().params().filter(|row| row.drawn).map(|row| row.key))
    }

    /// Puts that aside, and shows another draw.
    pub fn redrawn(settings: &Settings, draw: u64) -> Self {
        let undragged = Self::undragged(settings);
        Self { aside: undragged.changes.iter().map(|change| change.0).collect(), ..undragged }.set(DRAW, draw)
    }

    pub fn touches(&self, key: &str) -> bool {
        self.changes.iter().any(|change| change.0 == key)
    }

    fn write_to(&self, settings: &mut Settings, wanted: impl Fn(&str) -> bool) -> Result<(), String> {
        for (key, text) in self.changes.iter().filter(|change| wanted(change.0)) {
            if text.is_empty() { settings.clear(key) } else { settings.set(key, text)? }
        }
        Ok(())
    }

    /// The settings after all the edits, with the other values fitted to them; or why an edit is refused.
    pub fn applied_to(&self, before: &Settings) -> Result<Settings, String> {
        let (mut settings, lab) = (before.clone(), before.lab());
        self.write_to(&mut settings, |_| true)?;
        if let Some(row) = self.control.and_then(|key| lab.param(key))
            && settings.in_force(row) != before.in_force(row)
        {
            row.clears.iter().for_each(|key| settings.clear(key));
        }
        (LabUi::of(lab).refit)(before, &settings).write_to(&mut settings, |key| !self.touches(key))?;
        // A list that conflicts is refused, since giving way would lose what it replaces.
        let is_list =
            |key| lab.param(key).is_some_and(|row| matches!(row.kind, Kind::Numbers { .. } | Kind::Bits(_)));
        if let Err(conflict) = settings.check()
            && is_list(conflict.key)
            && self.touches(conflict.key)
            && settings.given(conflict.key).is_some()
        {
            return Err(conflict.reason);
        }
        // The picture keeps its detector when the list of curves, which sets its default, changes.
        if settings.given(DETECTORS.name()) != before.given(DETECTORS.name())
            && !self.touches(SEARCH.name())
            && let Some(search) = before.try_get(SEARCH)
        {
            settings.put(SEARCH, search)?;
        }
        // The user's decision names points by their places, which other settings give to other points.
        let system = |settings: &Settings| {
            settings.link_where(|row| row.affects == Affects::Both && row.key != SNR.name())
        };
        if system(&settings) != system(before) && !self.touches(YOURS.name()) {
            settings.clear(YOURS.name());
        }
        if scene_key(&settings) != scene_key(before) && !self.touches(STEP.name()) {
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
