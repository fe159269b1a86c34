//! The names that a text holds between braces.

use super::markdown::{self, Scope};
use crate::arithmetic;
use voronoi_scenes::words;

/// The value of a name such as `= 3/16`, to three digits or to as many as stand before the sign.
fn computed(name: &str) -> Option<String> {
    let (digits, sum) = name.split_once('=')?;
    let digits =
        if digits.is_empty() { 3 } else { digits.parse().ok().filter(|digits| (1..10).contains(digits))? };
    let value = arithmetic::value(sum)?;
    let text = words::significant(value, digits);
    Some(match text.replace('−', "-").parse::<f64>() {
        _ if value.fract() == 0.0 && (0.0..1e13).contains(&value) => words::count(value as u64),
        Ok(rounded) if rounded >= 1000.0 => words::count(rounded as u64),
        Ok(rounded) => words::short(rounded, 12),
        Err(_) => text,
    })
}

/// `text` with each name between braces replaced. Arithmetic is worked out, and `value` gives the rest.
/// Braces within a formula are the formula's own.
pub fn fill(text: &str, value: impl FnMut(&str) -> String) -> String {
    fill_within(text, Scope::Inline, value)
}

pub(super) fn fill_within(text: &str, scope: Scope, mut value: impl FnMut(&str) -> String) -> String {
    if !text.contains('{') {
        return text.into();
    }
    let (mut filled, mut done) = (String::new(), 0);
    let end = text.len()..text.len();
    for formula in markdown::verbatim(text, scope).into_iter().chain([end]) {
        for part in text[done..formula.start].split_inclusive('}') {
            match part.strip_suffix('}').and_then(|part| part.split_once('{')) {
                Some((before, name)) => {
                    filled.extend([before, &computed(name).unwrap_or_else(|| value(name.trim()))]);
                }
                None => filled += part,
            }
        }
        done = formula.end;
        filled += &text[formula];
    }
    filled
}
