//! One line of input: a lab's settings, a detector and the numbers to detect.

use serde_json::{Map, Value, json};
use voronoi_detectors::{C64, Constellation, Symbol, c64};
use voronoi_experiments::Settings;
use voronoi_experiments::settings::alphabet::POINTS;
use voronoi_experiments::settings::{Affects, Key, Setting, is_named, parts, quoted};

pub struct Case {
    /// Every field that is a setting of the lab's detectors, checked as in a link.
    pub settings: Settings,
    pub detector: &'static str,
    fields: Map<String, Value>,
}

impl Case {
    pub fn read(line: &str) -> Result<Self, String> {
        let Value::Object(fields) =
            serde_json::from_str(line).map_err(|error| format!("The line is not JSON: {error}."))?
        else {
            return Err("The line must be a JSON object.".into());
        };
        let text = |key: &str| fields.get(key).map(as_in_a_link);
        let name = text("lab").ok_or("The field lab is missing.")?;
        let lab = voronoi_experiments::labs::find(&name)
            .ok_or_else(|| format!("There is no lab {}.", quoted(&name)))?;
        if lab.param("constellation").is_some()
            && !fields.contains_key("constellation")
            && !fields.contains_key("points")
        {
            return Err("The field constellation is missing.".into());
        }
        let mut settings = Settings::new(lab);
        for param in lab.params().filter(|param| param.affects == Affects::Both) {
            let given = match fields.get(param.key) {
                // A point may be one real number, or a pair.
                Some(points @ Value::Array(_)) if param.key == POINTS.name() => {
                    Some(parts(list(points, param.key)?).write())
                }
                other => other.map(as_in_a_link),
            };
            given.map_or(Ok(()), |value| settings.set(param.key, &value))?;
        }
        let wanted = text("detector").unwrap_or_else(|| settings.curves().swap_remove(0).detector);
        let names = || lab.detectors().iter().map(|choice| choice.0);
        let detector = lab
            .detectors()
            .iter()
            .find(|choice| is_named(choice, &wanted))
            .map(|choice| choice.0)
            .ok_or_else(|| {
                format!(
                    "detector must be one of {}, not {}.",
                    names().collect::<Vec<_>>().join(", "),
                    quoted(&wanted)
                )
            })?;
        Ok(Self { settings, detector, fields })
    }

    /// Takes a field as a setting, where a link would use it only for the picture.
    pub fn take(&mut self, key: &str) -> Result<(), String> {
        self.fields.get(key).map_or(Ok(()), |value| self.settings.set(key, &as_in_a_link(value)))
    }

    pub fn check(&self) -> Result<(), String> {
        self.settings.check().map_err(|conflict| conflict.reason)
    }

    pub fn field(&self, key: &str) -> Result<&Value, String> {
        self.fields.get(key).ok_or_else(|| format!("The field {key} is missing."))
    }

    /// A field that is a list of numbers, each real or `[re, im]`.
    pub fn list(&self, key: &str) -> Result<Vec<C64>, String> {
        list(self.field(key)?, key)
    }

    /// Sets a size that follows from the length of a field.
    pub fn set_size(&mut self, key: Key<usize>, size: usize, source: &str) -> Result<(), String> {
        self.settings
            .put(key, size)
            .map_err(|cause| format!("The length of {source} is out of range: {cause}"))
    }
}

fn as_in_a_link(value: &Value) -> String {
    match value {
        Value::String(text) => text.clone(),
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

/// A point as JSON: PAM as an integer, QAM as two, and the rest as two numbers.
pub fn point(constellation: &Constellation, symbol: Symbol) -> Value {
    let z = constellation.point(symbol);
    match constellation.axis() {
        Some(_) if constellation.is_real() => json!(z.re as i32),
        Some(_) => json!([z.re as i32, z.im as i32]),
        None => json!([z.re, z.im]),
    }
}

pub fn points(constellation: &Constellation, symbols: &[Symbol]) -> Value {
    symbols.iter().map(|&symbol| point(constellation, symbol)).collect()
}
