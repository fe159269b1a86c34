//! One JSON answer for one JSON line.

use crate::case::{Case, Solution, as_in_a_link};
use crate::labs::{self, facts};
use crate::settings::quoted;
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
    let (Solution { x, letters, score, mut more, .. }, unused) = solve(fields)?;
    // JSON has no infinity, and serde writes it as null.
    if more.entry("metric").or_insert_with(|| score(&x).into()).is_null() {
        return Err("The metric is too large to write; scale the input down.".into());
    }
    more.insert("x".into(), letters.json(&x));
    Ok(Answer { line: Value::Object(more).to_string(), unused })
}

/// The solution, and the fields that it did not use.
pub(super) fn solve(fields: Map<String, Value>) -> Result<(Solution, Vec<String>), String> {
    let name = fields.get("lab").map(as_in_a_link).ok_or("The field lab is missing.")?;
    let lab = labs::find(&name).ok_or_else(|| format!("There is no lab {}.", quoted(&name)))?;
    let mut case = Case::new(lab, fields)?;
    let cases = facts(&case.settings).cases(&case.settings).ok_or("This lab has no test vectors.")?;
    Ok((cases.solve(&mut case)?, case.unused()))
}
