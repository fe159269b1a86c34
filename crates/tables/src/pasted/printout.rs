//! Takes off what a language prints round its numbers, and keeps the lines as they are.

use crate::text::{quoted, unfenced};
use regex_lite::{Captures, Regex};

const REAL: &str = r"[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?";
/// Functions that only wrap numbers.
const WRAPPERS: &str = concat!(
    r"(?i)\b(?:\w+\.)*(?:array|asarray|matrix|tensor|constant|c|vec|cvec|list|",
    r"(?:complex|float|int)\d*|single|double)\(",
);

/// Something that a text must hold, a pattern, and what replaces it.
const RULES: [(&str, &str, &str); 17] = [
    ("#", r"(?m)#.*$", ""),
    ("%", r"(?m)%.*$", ""),
    (">", r"(?m)^ *(?:>>>|>>|julia>|>) *[A-Za-z_][\w.()]* *$", ""),
    (">", r"(?m)^ *(?:>>>|>>|julia>|>)", ""),
    ("]:", r"(?m)^ *(?:In \[\d+\]:.*$|Out\[\d+\]:)", ""),
    // Sizes and types: Julia, MATLAB and TensorFlow.
    ("}:", r"(?m)^ *(?:\d+-element|\d+[×x]\d+) .*\}:", ""),
    ("×", r"(?m)\d+×\d+(?: [a-z]+)* *$", ""),
    ("=", r"\b(?:shape|size)=\([\d, ]*\),?", ""),
    ("=", r#"\b(?:dtype|device|grad_fn|requires_grad|id)=(?:<[^>]*>|'[^']*'|"[^"]*"|[\w.]+),?"#, ""),
    ("<tf", r"<tf\.\w+:? *(?:'[^']*')?|numpy=|>", ""),
    ("[", r"\b(?:Complex|Float)F?\d+\[", "["),
    // R's indices.
    ("[,", r"(?m)^ *\[,1\].*$", ""),
    ("[,", r"(?m)^ *\[,\d+\].*$", "Column"),
    (",]", r"(?m)^ *\[\d+,\]", ""),
    ("f", r"(\d)f(-?\d)", "${1}e$2"),
    // The ways to write the imaginary unit.
    ("*", r"\* *1[ij]\b", "i"),
    ("im", r"(\d|\*) ?im\b", "${1}i"),
];

fn pattern(text: &str) -> Regex {
    Regex::new(&text.replace("REAL", REAL)).expect("the patterns are tested")
}

/// The bare numbers, with brackets and separators. Round a pair, parentheses make one complex number
/// if `complex` ones are wanted.
pub(super) fn bare(text: &str, complex: bool) -> Result<String, String> {
    let mut text = unfenced(text);
    let mut replace = |needle: &str, found: &str, by: &str| {
        if text.contains(needle) {
            text = pattern(found).replace_all(&text, by).into_owned();
        }
    };
    RULES.iter().for_each(|(needle, found, by)| replace(needle, found, by));
    for unit in ["i", "j"] {
        replace(
            unit,
            r"(^|[-+ ,;\[(\n])(?:1[ij] *\* *|[ij] *\*? *)((?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)",
            "$1${2}i",
        );
    }
    replace(" ", r"([-+] (?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?) ([ijI])\b", "$1$2");
    replace("\"im", r#"\{ *"re(?:al)?" *: *(REAL) *,\s*"im(?:ag)?" *: *(REAL) *\}"#, "complex($1,$2)");
    if text.contains("dtype:") {
        // A pandas series numbers its rows.
        text = pattern(r"(?m)^\d+ +|^(?:Name:.*)?dtype:.*$").replace_all(&text, "").into_owned();
    }
    if text.trim_start().starts_with("[1] ") {
        text = format!("[{}]", pattern(r"(?m)^ *\[\d+\] ").replace_all(text.trim_end(), ""));
    }
    if text.contains('(') {
        text = with_pairs_joined(&text, complex);
        text = pattern(WRAPPERS).replace_all(&text, "(").into_owned();
        if let Some(call) = pattern(r"[A-Za-z_][\w.]*\(").find(&text) {
            return Err(format!(
                "{}: {} is a function, and nothing is run. Paste its result.",
                line_at(&text, call.start()),
                quoted(call.as_str().trim_end_matches('('))
            ));
        }
    }
    without_name(&text)
}

fn line_at(text: &str, place: usize) -> String {
    format!("Line {}", 1 + text[..place].matches('\n').count())
}

/// C++ prints a complex number as `(re,im)`. Python's tuples have a space after the comma.
fn with_pairs_joined(text: &str, complex: bool) -> String {
    let nested = text.contains("((") || text.contains("[(");
    pattern(r"(\w*)\( *(REAL) *,( *)(REAL) *\)")
        .replace_all(text, |found: &Captures| {
            let streamed = found[1].is_empty() && complex && (found[3].is_empty() || !nested);
            match streamed || found[1].eq_ignore_ascii_case("complex") {
                true => format!(
                    " {}{}{}i ",
                    &found[2],
                    if found[4].starts_with(['-', '+']) { "" } else { "+" },
                    &found[4]
                ),
                false if found[1].is_empty() && nested => format!("[{}, {}]", &found[2], &found[4]),
                false => found[0].into(),
            }
        })
        .into_owned()
}

/// Takes off `y =` or `"y":`. Two names would be two things.
fn without_name(text: &str) -> Result<String, String> {
    let mut text = text.to_string();
    if text.contains(['=', '<', ':']) {
        let name =
            pattern(r#"(?m)^[ \t{]*(?:[A-Za-z_:][\w.:<>]* )*"?([A-Za-z_][\w.]*)"?(?:\[\d*\])* *(?:=|<-|:)"#);
        let names: Vec<Captures> = name.captures_iter(&text).take(3).collect();
        if let Some(other) = names.iter().find(|other| other[1] != names[0][1]) {
            let place = other.get(1).map_or(0, |found| found.start());
            return Err(format!(
                "{}: {} is a second variable. Paste one at a time.",
                line_at(&text, place),
                quoted(&other[1])
            ));
        }
        // A console repeats the line that was typed as its answer.
        if let Some(typed) = names.last().filter(|_| names.len() > 1).and_then(|last| last.get(0)) {
            if !text[typed.end()..].trim_start_matches(' ').starts_with('\n') {
                return Err(format!(
                    "{}: it is set a second time. Paste one value.",
                    line_at(&text, typed.start())
                ));
            }
            text = "\n".repeat(text[..typed.start()].matches('\n').count()) + &text[typed.start()..];
        }
        text = name.replace(&text, "").into_owned();
    }
    let nested = text.contains("{{");
    Ok(text
        .replace(".'", "")
        .replace(['(', ')', '"'], " ")
        .replace('{', if nested { "[" } else { " " })
        .replace('}', if nested { "]" } else { " " }))
}
