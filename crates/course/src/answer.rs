//! A number as a student gives it, with the words that they put round it.

use crate::arithmetic::Convention;
use regex_lite::Regex;
use std::sync::LazyLock;

const LONGEST: usize = 240;

const SMALL_NUMBERS: [&str; 13] = [
    "zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten", "eleven", "twelve",
];
/// The words that multiply the number before them.
const SCALES: [(&str, f64); 7] = [
    ("percent", 0.01),
    ("per cent", 0.01),
    ("hundred", 1e2),
    ("k", 1e3),
    ("thousand", 1e3),
    ("million", 1e6),
    ("billion", 1e9),
];
/// Those that only say what it counts. So do the plurals of the question.
const UNITS: [&str; 18] = [
    "db", "decibel", "degree", "deg", "bit", "symbol", "block", "cell", "point", "error", "state", "node",
    "row", "step", "sample", "trial", "turn", "flip",
];

/// Words that may stand beside a unit, and leave the number as it is.
const QUALIFIERS: [&str; 14] = [
    "flipped",
    "wrong",
    "bad",
    "coded",
    "received",
    "different",
    "more",
    "extra",
    "nearest",
    "possible",
    "sent",
    "scored",
    "visited",
    "changed",
];

/// One way to read an answer.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Reading {
    pub value: f64,
    /// The most by which it may have been rounded, if it is a plain number.
    pub rounding: Option<f64>,
}

/// Each way to read `text` as an answer to `question`, the course's own first.
pub fn readings(text: &str, question: &str) -> Vec<Reading> {
    if text.len() > LONGEST {
        return Vec::new();
    }
    let (text, question) = (text.to_lowercase(), question.to_lowercase());
    let text = without_unit(without_lead(&text), &question);
    let (text, scale) = without_scales(text);
    let text = SMALL_NUMBERS.iter().position(|word| *word == text).map_or(text.into(), |k| k.to_string());
    let text = text.split_once(" in ").map_or(text.clone(), |(part, whole)| format!("({part})/({whole})"));
    // Asked for a percentage, 12% may mean 12.
    let in_percent =
        (scale == 0.01 || text.ends_with('%')) && SCALES[..2].iter().any(|word| question.contains(word.0));
    let mut readings: Vec<Reading> = Vec::new();
    for (text, convention) in
        spellings(&text).iter().flat_map(|text| Convention::all().map(move |own| (text, own)))
    {
        let Some(written) = convention.value(text) else { continue };
        for value in [written * scale].into_iter().chain(in_percent.then_some(written * scale * 100.0)) {
            if readings.iter().all(|other| other.value != value) {
                readings.push(Reading {
                    value,
                    rounding: convention.rounding(text).map(|share| share * value.abs()),
                });
            }
        }
    }
    readings
}

/// The text with no decibels within it, and with a power of ten that has lost its place in a copy put right.
fn spellings(text: &str) -> [String; 2] {
    static PATTERNS: LazyLock<[Regex; 2]> = LazyLock::new(|| {
        [r"(\d)\s*db\s*([-+−])", r"(\d)\s*(?:[x×*]\s*10|e\^?)([-−]\d+)$"]
            .map(|pattern| Regex::new(pattern).expect("the patterns are tested"))
    });
    let text = PATTERNS[0].replace_all(text, "$1$2");
    [PATTERNS[1].replace(&text, "${1}e$2").into(), text.into()]
}

/// The number before words such as `thousand million`, and what they multiply it by.
fn without_scales(mut text: &str) -> (&str, f64) {
    let mut factor = 1.0;
    while let Some((rest, scale)) =
        SCALES.iter().find_map(|&(word, scale)| Some((text.strip_suffix(word)?, scale)))
    {
        (text, factor) = (rest.trim_end(), factor * scale);
    }
    (text, factor)
}

/// Whether a text may be a range, such as 200-250, and not a difference.
pub fn may_be_a_range(text: &str) -> bool {
    let ends = without_lead(text)
        .split_once(['-', '–'])
        .map(|(low, high)| (low.trim().parse::<f64>(), high.trim().parse()));
    matches!(ends, Some((Ok(low), Ok(high))) if low < high)
}

/// What follows `about`, `r =` or a sum that was worked out.
fn without_lead(text: &str) -> &str {
    static LEAD: LazyLock<Regex> = LazyLock::new(|| {
        let hedge = r"~|about|around|roughly|nearly|approx(?:imately|\.)?|(?:by )?(?:a )?factor(?: of)?|x|×";
        Regex::new(&format!(r"^(?:[^<>!]*[=≈])?(?:\s|{hedge})*")).expect("the pattern is tested")
    });
    text[LEAD.find(text).map_or(0, |lead| lead.end())..].trim_end().trim_end_matches('.')
}

fn without_unit<'a>(text: &'a str, question: &str) -> &'a str {
    static TIMES: LazyLock<Regex> = LazyLock::new(|| {
        let than = "more|less|fewer|larger|smaller|higher|lower|better|worse|as many|as much";
        Regex::new(&format!(r"\s*(?:times|x|×|-?fold)(?: (?:{than}))?$")).expect("the pattern is tested")
    });
    if let Some(times) = TIMES.find(text) {
        return &text[..times.start()];
    }
    let is_unit = |word: &str| {
        let singular = word.strip_suffix('s').unwrap_or(word);
        let is_asked_for = |asked: &str| singular.len() > 2 && asked.strip_suffix('s') == Some(singular);
        UNITS.contains(&singular) || question.split(|c: char| !c.is_alphabetic()).any(is_asked_for)
    };
    let is_numeral = |word: &str| SMALL_NUMBERS.contains(&word) || SCALES.iter().any(|scale| scale.0 == word);
    let mut number = text;
    loop {
        let rest = number.trim_end_matches(char::is_alphabetic);
        let word = &number[rest.len()..];
        // The question may speak of ones, or of millions.
        let is_spent = number.len() < text.len() && is_numeral(word);
        if rest.is_empty() || is_spent || !(is_unit(word) || QUALIFIERS.contains(&word)) {
            return number;
        }
        number = rest.trim_end();
    }
}
