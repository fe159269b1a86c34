//! The files that MATLAB and Octave save. Each format is read as [`Value`]s, which become arrays and columns
//! in one place.

mod figure;
pub(super) mod level4;
pub(super) mod level5;
pub(super) mod octave;
mod stored;
mod value;

use value::{Record, Value};

/// How many containers may lie one inside another.
const DEEPEST: usize = 32;

fn nested_too_deeply() -> String {
    format!("A variable is nested too deeply: the limit is {DEEPEST} levels. Save only the results.")
}

fn fault(cause: &str) -> String {
    super::damaged("MAT-file", cause)
}

/// Adds one of a file's variables.
fn add(contents: &mut super::Contents, name: &str, value: Value) {
    match figure::lines(&value) {
        Some(columns) => contents.tables.push((name.into(), columns)),
        None => value.add_to(contents, name),
    }
}
