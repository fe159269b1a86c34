//! One JSON answer for one JSON line.

use crate::experiment::Solution;
use crate::labs;
use crate::settings::case::{self, Case, as_in_a_link};
use crate::settings::constellations::{POINT_SET, POINTS};
use crate::settings::{Affects, Kind, Setting, Settings, parts, quoted};
use serde_json::{Map, Value, json};

/// What [`detect`] makes of a line.
#[derive(Clone, Debug, PartialEq)]
pub struct Answer {
    /// A JSON object with `x` and `metric`, or with `error`.
    pub line: String,
    /// The fields that had no effect, such as a misspelt one.
    pub unused: Vec<String>,
}

/// Decides the case in a line of JSON.
pub fn detect(line: &str) -> Answer {
    answer(line)
        .unwrap_or_else(|cause| Answer { line: json!({ "error": cause }).to_string(), unused: Vec::new() })
}

fn answer(line: &str) -> Result<Answer, String> {
    let Value::Object(fields) =
        serde_json::from_str(line).map_err(|error| format!("The line is not JSON: {error}."))?
    else {
        return Err("The line must be a JSON object.".into());
    };
    let (Solution { x, alphabet, score, mut more, .. }, unused) = solve(fields)?;
    // JSON has no infinity, and serde writes it as null.
    if more.entry("metric").or_insert_with(|| score(&x).into()).is_null() {
        return Err("The metric is too large to write; scale the input down.".into());
    }
    more.insert("x".into(), alphabet.json(&x));
    Ok(Answer { line: Value::Object(more).to_string(), unused })
}

/// The solution, and the fields that it did not use.
pub(super) fn solve(mut fields: Map<String, Value>) -> Result<(Solution, Vec<String>), String> {
    let name = fields.get("lab").map(as_in_a_link).ok_or("The field lab is missing.")?;
    let lab = labs::find(&name).ok_or_else(|| format!("There is no lab {}.", quoted(&name)))?;
    if lab.param(POINT_SET.name()).is_some()
        && !fields.contains_key(POINT_SET.name())
        && !fields.contains_key(POINTS.name())
    {
        return Err("The field constellation is missing.".into());
    }
    // A point may be one real number, or a pair.
    if let Some(points @ Value::Array(_)) = lab.param(POINTS.name()).and_then(|row| fields.get_mut(row.key)) {
        *points = parts(case::list(points, POINTS.name())?).write().into();
    }
    let mut case = Case::new(Settings::new(lab), fields);
    let mut rows = lab.params().filter(|row| row.affects == Affects::Both && !row.drawn);
    rows.try_for_each(|row| case.take(row.key))?;
    let wanted =
        case.field("detector").map_or_else(|_| case.settings.curves().swap_remove(0).detector, as_in_a_link);
    let offered = Kind::Choice(lab.detectors());
    let detector = offered
        .canonical(&wanted)
        .ok_or_else(|| format!("detector must be {}, not {}.", offered.describe(), quoted(&wanted)))?;
    Ok(((lab.solve)(&mut case, &detector)?, case.unused()))
}
