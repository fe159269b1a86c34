//! Thin forms of what earlier releases offered. Nothing in the project calls them.

use crate::Settings;
use crate::experiment::{Measure, Tally};
use crate::settings::alphabet::{CONSTELLATION, Named};
use crate::settings::common::MEASURE;
use crate::settings::{Setting, paired};
use crate::simulation::Job;
use std::borrow::Cow;
use voronoi_detectors::{C64, Constellation};

/// Getters by name. For a key that the lab lacks they give nothing, or zero.
#[allow(deprecated)]
impl Settings {
    /// The value in force, as text.
    #[deprecated = "use `text_of` or `in_force`"]
    pub fn text(&self, key: &str) -> Cow<'_, str> {
        self.lab().param(key).map(|row| self.in_force(row)).unwrap_or_default()
    }

    /// A number.
    #[deprecated = "use `get`"]
    pub fn number(&self, key: &str) -> f64 {
        self.text(key).parse().unwrap_or_default()
    }

    /// A whole number.
    #[deprecated = "use `get`"]
    pub fn whole(&self, key: &str) -> u64 {
        self.text(key).parse().unwrap_or_default()
    }

    /// A length or a count.
    #[deprecated = "use `get`"]
    pub fn size(&self, key: &str) -> usize {
        self.whole(key) as usize
    }

    /// A list of numbers.
    #[deprecated = "use `get`"]
    pub fn numbers(&self, key: &str) -> Vec<f64> {
        Setting::read(&self.text(key)).unwrap_or_default()
    }

    /// A list of numbers, taken two at a time as real and imaginary parts.
    #[deprecated = "use `get` and `paired`"]
    pub fn complex_numbers(&self, key: &str) -> Vec<C64> {
        paired(&self.numbers(key))
    }

    /// The named constellation; 16-QAM where there is none.
    #[deprecated = "use `get` with a key of `alphabet`"]
    pub fn constellation(&self) -> &'static Constellation {
        self.try_get(CONSTELLATION).unwrap_or(Named::Qam16).constellation()
    }

    /// A copy with one value changed, if that value is valid.
    #[deprecated = "use `but`, `put` or `set`"]
    pub fn with(&self, key: &str, value: impl ToString) -> Self {
        let mut changed = self.clone();
        let _ = changed.set(key, &value.to_string());
        changed
    }
}

impl Measure {
    /// The value of `measure`.
    #[deprecated = "use `settings.get(MEASURE)`"]
    pub fn of(settings: &Settings) -> Self {
        settings.get(MEASURE)
    }
}

impl Tally {
    /// The fields in order. They are exact below 2⁵³.
    #[deprecated = "use serde"]
    pub fn to_numbers(self) -> [f64; 9] {
        self.fields().map(|count| count as f64)
    }

    /// The reverse of [`Self::to_numbers`].
    #[deprecated = "use serde"]
    pub fn from_numbers(numbers: [f64; 9]) -> Self {
        Self::from_fields(numbers.map(|count| count as u64))
    }
}

impl Job {
    /// The fields in order.
    #[deprecated = "use serde"]
    pub fn to_numbers(self) -> [f64; 5] {
        [self.point as f64, self.curve as f64, self.x, self.first as f64, self.draws as f64]
    }

    /// The reverse of [`Self::to_numbers`].
    #[deprecated = "use serde"]
    pub fn from_numbers([point, curve, x, first, draws]: [f64; 5]) -> Self {
        Self { point: point as usize, curve: curve as usize, x, first: first as u64, draws: draws as u64 }
    }
}
