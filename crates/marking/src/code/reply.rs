//! What comes back from the user's code.

use crate::decisions::Row;
use serde_json::Value;
use voronoi_experiments::settings::paired;

/// The characters that are kept of what one call prints.
pub const MOST_PRINTED: usize = 4000;
const LONGEST_CAUSE: usize = 600;

/// The answer to a [`Request`](super::Request).
#[derive(Debug)]
pub struct Reply {
    /// One for each of the first draws.
    pub rows: Vec<Row>,
    /// What the call with the fault printed; or else the first, if no later one did.
    pub printed: String,
    /// The time that the calls took.
    pub seconds: f64,
    /// What went wrong with the draw after those of `rows`.
    pub fault: Option<Fault>,
}

/// An exception, or whatever else has stopped the code.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Fault {
    /// Such as `ZeroDivisionError: division by zero`.
    pub cause: String,
    /// The line of the user's file, from 1.
    pub line: Option<usize>,
    /// The arguments of the call, as Python prints them. There are none for a fault of the whole file.
    pub given: String,
}

impl Reply {
    /// Reads the answer to a request for so many draws. There is none if it is not what the harness sends.
    pub fn read(header: &str, numbers: &[f64], asked: usize) -> Option<Self> {
        let header: Value = serde_json::from_str(header).ok()?;
        let mut rest = numbers;
        // A row is given by its length, or by why it has no numbers.
        let row = |row: &Value| match row {
            Value::String(_) => Some(Err(cut(row, LONGEST_CAUSE))),
            _ => {
                let length = usize::try_from(row.as_u64()?).ok()?.checked_mul(2)?;
                Some(Ok(paired(rest.split_off(..length)?)))
            }
        };
        let listed = header["rows"].as_array().filter(|rows| rows.len() <= asked)?;
        let rows: Vec<Row> = listed.iter().map(row).collect::<Option<_>>()?;
        let fault = header.get("fault").map(|fault| Fault {
            cause: cut(&fault["cause"], LONGEST_CAUSE),
            line: fault["line"].as_u64().and_then(|line| line.try_into().ok()),
            given: cut(&fault["given"], LONGEST_CAUSE),
        });
        let seconds = header["seconds"].as_f64().filter(|seconds| (0.0..1e4).contains(seconds))?;
        let has_moved_on = fault.is_some() || rows.len() >= asked.min(1);
        has_moved_on.then(|| Self { rows, printed: cut(&header["printed"], MOST_PRINTED), seconds, fault })
    }
}

fn cut(text: &Value, most: usize) -> String {
    let text = text.as_str().unwrap_or_default();
    match text.char_indices().nth(most) {
        Some((end, _)) => format!("{}… (cut at {most} characters)", &text[..end]),
        None => text.into(),
    }
}
