//! One row of a lab's parameter table. Controls, links, the CLI and the reference page all read it.

use super::kind::{Choice, Kind};

/// What must be worked out again when a parameter changes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Affects {
    /// The picture and the curves.
    Both,
    /// The picture's draw or search.
    Scene,
    /// The simulation.
    Curves,
    /// Nothing: it only changes how results are shown.
    View,
}

/// Where a parameter's control stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    /// Always in view.
    Main,
    /// Folded away.
    More,
    /// Nowhere: dragging or a button sets it.
    Nowhere,
}

/// A setting of a lab.
#[derive(Clone, Copy, Debug)]
pub struct Param {
    /// Its name in a link.
    pub key: &'static str,
    /// Its name on the page.
    pub label: &'static str,
    /// The unit, or nothing.
    pub unit: &'static str,
    /// One sentence on what it does.
    pub help: &'static str,
    /// The values that it takes.
    pub kind: Kind,
    /// Its value when the link has none. Empty means unset.
    pub default: &'static str,
    /// What it changes.
    pub affects: Affects,
    /// Where its control stands.
    pub place: Place,
    /// The keys whose values stop making sense when the user changes this one.
    pub clears: &'static [&'static str],
    /// One of its values, with another key and the value that it gets when the user picks this one, unless
    /// it has one.
    pub suggests: Option<[&'static str; 3]>,
    /// The default `sweep` when this parameter is the chart's axis.
    pub sweep: &'static str,
    /// Whether it stands in for part of a random draw, so that a new draw clears it.
    pub drawn: bool,
    /// Whether its control shares a line with the next or the last.
    pub narrow: bool,
}

/// A row for `keys!`, which gives it its help.
pub(crate) const fn row(key: &'static str, label: &'static str, kind: Kind, default: &'static str) -> Param {
    Param::new(key, label, kind, default, "")
}

impl Param {
    /// A main control that affects the picture and the curves.
    pub const fn new(
        key: &'static str,
        label: &'static str,
        kind: Kind,
        default: &'static str,
        help: &'static str,
    ) -> Self {
        Self {
            key,
            label,
            unit: "",
            help,
            kind,
            default,
            affects: Affects::Both,
            place: Place::Main,
            clears: &[],
            suggests: None,
            sweep: "",
            drawn: false,
            narrow: false,
        }
    }

    pub(crate) const fn unit(self, unit: &'static str) -> Self {
        Self { unit, ..self }
    }

    pub(crate) const fn affects(self, affects: Affects) -> Self {
        Self { affects, ..self }
    }

    pub(crate) const fn suggests(self, own: &'static str, key: &'static str, value: &'static str) -> Self {
        Self { suggests: Some([own, key, value]), ..self }
    }

    /// Folds the control away.
    pub(crate) const fn folded(self) -> Self {
        Self { place: Place::More, ..self }
    }

    /// Keeps the control in view.
    pub(crate) const fn in_view(self) -> Self {
        Self { place: Place::Main, ..self }
    }

    /// Gives it no control.
    pub(crate) const fn hidden(self) -> Self {
        Self { place: Place::Nowhere, ..self }
    }

    pub(crate) const fn clears(self, clears: &'static [&'static str]) -> Self {
        Self { clears, ..self }
    }

    pub(crate) const fn swept(self, sweep: &'static str) -> Self {
        Self { sweep, ..self }
    }

    pub(crate) const fn drawn(self) -> Self {
        Self { drawn: true, ..self }
    }

    pub(crate) const fn narrow(self) -> Self {
        Self { narrow: true, ..self }
    }

    /// The choices, if it has any.
    pub fn choices(&self) -> &'static [Choice] {
        match self.kind {
            Kind::Choice(choices) | Kind::Curves(choices) => choices,
            _ => &[],
        }
    }

    /// A value as the page writes it, with its unit.
    pub fn display(&self, value: &str) -> String {
        match self.choices().iter().find(|choice| choice.0 == value) {
            Some(choice) => choice.1.into(),
            None if self.unit.is_empty() || self.unit.starts_with('°') => format!("{value}{}", self.unit),
            None => format!("{value} {}", self.unit),
        }
    }
}
