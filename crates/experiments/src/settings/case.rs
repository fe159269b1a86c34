//! One thing to detect, as a line of JSON holds it: a lab's settings and the numbers.

use super::common::SNR;
use super::{Key, Settings};
use serde_json::{Map, Value};
use std::cell::RefCell;
use std::collections::BTreeSet;
use voronoi_detectors::{C64, c64};

pub struct Case {
    /// Every field that is a setting of the lab's detectors, checked as in a link.
    pub settings: Settings,
    fields: Map<String, Value>,
    used: RefCell<BTreeSet<&'static str>>,
}

impl Case {
    pub fn new(settings: Settings, fields: Map<String, Value>) -> Self {
        // These are for the reader of a file, and few detectors need `n0`.
        Self {
            settings,
            fields,
            used: BTreeSet::from(["lab", "draw", "note", "expect", "sent", "n0"]).into(),
        }
    }

    /// Takes a field as a setting, if it is there.
    pub fn take(&mut self, key: &'static str) -> Result<(), String> {
        let Ok(text) = self.field(key).map(as_in_a_link) else { return Ok(()) };
        self.settings.set(key, &text)
    }

    /// The field `n0`, if it is there.
    pub fn n0(&self) -> Result<Option<f64>, String> {
        let positive = |n0: &Value| n0.as_f64().filter(|&n0| n0 > 0.0).ok_or("n0 must be a number above 0.");
        Ok(self.field("n0").ok().map(positive).transpose()?)
    }

    /// The same, unless an `snr` sets the noise.
    pub fn n0_without_snr(&self) -> Result<Option<f64>, String> {
        if self.settings.has(SNR) { Ok(None) } else { self.n0() }
    }

    pub fn check(&self) -> Result<(), String> {
        self.settings.check().map_err(|conflict| conflict.reason)
    }

    pub fn field(&self, key: &'static str) -> Result<&Value, String> {
        self.used.borrow_mut().insert(key);
        self.fields.get(key).ok_or_else(|| format!("The field {key} is missing."))
    }

    /// A field that is a list of numbers, each real or `[re, im]`.
    pub fn list(&self, key: &'static str) -> Result<Vec<C64>, String> {
        list(self.field(key)?, key)
    }

    /// The fields that nothing has asked for.
    pub fn unused(&self) -> Vec<String> {
        self.fields.keys().filter(|key| !self.used.borrow().contains(key.as_str())).cloned().collect()
    }
}

/// Sets a size that follows from the length of a field.
pub fn set_size(settings: &mut Settings, key: Key<usize>, size: usize, source: &str) -> Result<(), String> {
    settings.put(key, size).map_err(|cause| format!("The length of {source} is out of range: {cause}"))
}

pub fn as_in_a_link(value: &Value) -> String {
    match value {
        Value::String(text) => text.clone(),
        Value::Bool(yes) => if *yes { "yes" } else { "no" }.into(),
        Value::Array(items) => items.iter().map(as_in_a_link).collect::<Vec<_>>().join(","),
        other => other.to_string(),
    }
}

pub fn number(value: &Value) -> Option<C64> {
    match value.as_array().map(Vec::as_slice) {
        Some([re, im]) => Some(c64(re.as_f64()?, im.as_f64()?)),
        _ => value.as_f64().map(C64::from),
    }
}

pub fn list(value: &Value, key: &str) -> Result<Vec<C64>, String> {
    let numbers = value.as_array().and_then(|items| items.iter().map(number).collect::<Option<Vec<_>>>());
    numbers
        .filter(|numbers| !numbers.is_empty())
        .ok_or_else(|| format!("{key} must be a list of numbers or [re, im] pairs."))
}
