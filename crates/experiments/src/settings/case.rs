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
        Self { settings, fields, used: BTreeSet::from(["lab", "draw", "note", "expect", "n0"]).into() }
    }

    /// Takes a field as a setting, if it is there.
    pub fn take(&mut self, key: &'static str) -> Result<(), String> {
        let Ok(text) = self.field(key).map(as_in_a_link) else { return Ok(()) };
        self.settings.set(key, &text)
    }

    /// Where there is no `snr`, sets it from any `n0`. `power` is that of the signal.
    pub fn take_noise(&mut self, power: f64) -> Result<(), String> {
        let Some(n0) = self.field("n0").ok().filter(|_| !self.settings.has(SNR)) else { return Ok(()) };
        let n0 = n0.as_f64().filter(|&n0| n0 > 0.0).ok_or("n0 must be a number above 0.")?;
        self.settings
            .put(SNR, 10.0 * libm::log10(power / n0))
            .map_err(|cause| format!("n0 is out of range: {cause}"))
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

    /// Sets a size that follows from the length of a field.
    pub fn set_size(&mut self, key: Key<usize>, size: usize, source: &str) -> Result<(), String> {
        self.settings
            .put(key, size)
            .map_err(|cause| format!("The length of {source} is out of range: {cause}"))
    }

    /// The fields that nothing has asked for.
    pub fn unused(&self) -> Vec<String> {
        self.fields.keys().filter(|key| !self.used.borrow().contains(key.as_str())).cloned().collect()
    }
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
