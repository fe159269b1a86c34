//! Sees that an edit loses nothing of the user's in silence.

use super::edits::Edits;
use std::collections::BTreeMap;
use voronoi_experiments::Settings;
use voronoi_experiments::settings::{Affects, Kind, Param};

/// What an edit comes to.
pub struct Change {
    /// They go together.
    pub settings: Settings,
    /// Sentences on what gave way, and why.
    pub notices: Vec<String>,
    /// The settings from before anything was put aside, if something was.
    pub undone: Option<Settings>,
}

/// A control that has moved away from a value, and taken other values with it. Each further move starts from
/// there, so that they come back with it.
struct Displacement {
    control: &'static str,
    /// The control's own key, and the others.
    keys: Vec<&'static str>,
    start: Settings,
    end: Settings,
}

impl Displacement {
    /// `now` as it was at the start, unless any of those values has been changed since the end.
    fn unwound(&self, now: &Settings) -> Option<Settings> {
        let mut start = now.clone();
        for key in &self.keys {
            if now.given(key) != self.end.given(key) {
                return None;
            }
            match self.start.given(key) {
                Some(text) => start.set(key, text).ok()?,
                None => start.clear(key),
            }
        }
        start.check().is_ok().then_some(start)
    }
}

#[derive(Default)]
pub struct EditGuard {
    displacement: Option<Displacement>,
    /// Values that a lesson or a hunt put there, which are not the user's work.
    offered: BTreeMap<&'static str, String>,
}

impl EditGuard {
    /// Takes the values that are new in `after` for the page's own. The rest stay the user's.
    pub fn offer(&mut self, before: &Settings, after: &Settings) {
        let new = after.lab().params().filter(|row| after.given(row.key) != before.given(row.key));
        self.offered.extend(new.filter_map(|row| Some((row.key, after.given(row.key)?.into()))));
    }

    /// Applies all of `edits`, or says why not.
    pub fn apply(&mut self, now: &Settings, edits: &Edits) -> Result<Change, String> {
        let displacement =
            self.displacement.as_ref().filter(|displacement| Some(displacement.control) == edits.control);
        let before =
            displacement.and_then(|displacement| displacement.unwound(now)).unwrap_or_else(|| now.clone());
        let mut settings = edits.applied_to(&before)?;
        let reasons = settings.reconcile();
        let moved: Vec<&Param> = now
            .lab()
            .params()
            .filter(|row| before.given(row.key).is_some_and(|text| settings.given(row.key) != Some(text)))
            .filter(|row| {
                edits.aside.contains(&row.key) || !(edits.touches(row.key) || row.affects == Affects::View)
            })
            .collect();
        if let Some(control) = edits.control.filter(|_| !moved.is_empty()) {
            let changed = now.lab().params().map(|row| row.key);
            let keys =
                changed.filter(|&key| key == control || before.given(key) != settings.given(key)).collect();
            self.displacement =
                Some(Displacement { control, keys, start: before.clone(), end: settings.clone() });
        }
        let lost: Vec<String> =
            moved.iter().filter_map(|row| self.loss(row, &before, &settings, edits)).collect();
        let notice = (!lost.is_empty()).then(|| format!("Put aside: {}.", lost.join(", ")));
        Ok(Change {
            settings,
            undone: notice.is_some().then_some(before),
            notices: notice.into_iter().chain(reasons).collect(),
        })
    }

    /// The words for what is lost of a value that has moved. A list that was only fitted to the rest has lost
    /// nothing, unless it has fewer numbers other than 0.
    fn loss(&self, row: &Param, before: &Settings, after: &Settings, edits: &Edits) -> Option<String> {
        let size = |settings: &Settings| {
            settings.given(row.key).map(|text| text.split(',').filter(|part| *part != "0").count())
        };
        let is_offered = self.offered.get(row.key).map(String::as_str) == before.given(row.key);
        match size(after) {
            _ if is_offered => None,
            Some(left)
                if matches!(row.kind, Kind::Numbers { .. } | Kind::Bits(_))
                    && !edits.aside.contains(&row.key) =>
            {
                (Some(left) < size(before)).then(|| format!("part of “{}”", row.label))
            }
            _ => Some(format!("“{}”", row.label)),
        }
    }
}
