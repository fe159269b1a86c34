//! The kinds of value that a parameter takes, and how each is read from text.

/// A value in a link, and its name on the page.
pub type Choice = (&'static str, &'static str);

/// The most points in a sweep.
pub const MOST_POINTS: usize = 201;

const LONGEST_NAME: usize = 40;
/// Other spellings that a link may have, each with the choice that it stands for.
const SYNONYMS: &[(&str, &str)] = &[("zf-sic", "nulling")];

/// The values that a parameter takes.
#[derive(Clone, Copy, Debug)]
pub enum Kind {
    /// One of a list.
    Choice(&'static [Choice]),
    /// A whole number from the first to the second, set by a slider.
    Whole(u64, u64),
    /// A whole number from the first to the second, typed.
    Count(u64, u64),
    /// A power of two from 1 up to this.
    PowerOfTwo(u64),
    /// A number.
    Real {
        /// The least and greatest values.
        range: [f64; 2],
        /// The slider's least value, greatest value and step.
        slider: [f64; 3],
    },
    /// Numbers with commas between them.
    Numbers {
        /// How many at most.
        most: usize,
        /// The greatest magnitude.
        largest: f64,
    },
    /// A run of up to this many bits, which needs no commas.
    Bits(usize),
    /// `from:step:to`, or a list.
    Sweep,
    /// A list of these detectors, each with any settings of its own.
    Curves(&'static [Choice]),
    /// The name of something that is listed outside this library.
    Name,
    /// A list of such names.
    Names,
    /// A text that is packed in URL-safe Base64, or a word.
    Packed,
    /// Other settings of the lab.
    Pins,
}

impl Kind {
    /// The values, in words that follow "must be".
    pub fn describe(&self) -> String {
        let list = |choices: &[Choice]| choices.iter().map(|choice| choice.0).collect::<Vec<_>>().join(", ");
        match *self {
            Self::Name => format!("a name of up to {LONGEST_NAME} letters, digits and hyphens"),
            Self::Pins => "settings such as seed:2~errors:50, with / between pins".into(),
            Self::Packed => "a word, or a text as Share packs it".into(),
            Self::Names => "a list of names".into(),
            Self::Choice(choices) => format!("one of {}", list(choices)),
            Self::Whole(least, most) | Self::Count(least, most) => {
                format!("a whole number from {least} to {most}")
            }
            Self::PowerOfTwo(most) => format!("a power of two from 1 to {most}"),
            Self::Real { range: [least, most], .. } => {
                format!("a number from {} to {}", write(least), write(most))
            }
            Self::Bits(most) => format!("up to {most} bits, each 0 or 1"),
            Self::Numbers { most, largest } => {
                format!("up to {most} numbers within ±{}, with commas between", write(largest))
            }
            Self::Sweep => format!("from:step:to or a list such as 10,20, with up to {MOST_POINTS} points"),
            Self::Curves(choices) => format!("a list of {}", list(choices)),
        }
    }

    /// The one way that a link writes the value in `text`, if it is valid.
    pub(crate) fn canonical(&self, text: &str) -> Option<String> {
        match *self {
            // Pins are read against their lab's table.
            Self::Pins => None,
            Self::Packed => {
                let is_spelt = text.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"-_".contains(&byte));
                (is_spelt && !text.is_empty()).then(|| text.into())
            }
            Self::Names => {
                let names: Vec<String> =
                    text.split(',').map(|name| Self::Name.canonical(name.trim())).collect::<Option<_>>()?;
                Some(distinct(&names).cloned().collect::<Vec<_>>().join(","))
            }
            Self::Name => {
                let spelt = text.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'-');
                (spelt && (1..=LONGEST_NAME).contains(&text.len())).then(|| text.to_ascii_lowercase())
            }
            Self::Choice(choices) | Self::Curves(choices) => {
                choices.iter().find(|choice| is_named(choice, text)).map(|choice| choice.0.into())
            }
            Self::Whole(least, most) | Self::Count(least, most) => {
                whole(text).filter(|n| (least..=most).contains(n)).map(|n| n.to_string())
            }
            Self::PowerOfTwo(most) => {
                whole(text).filter(|n| n.is_power_of_two() && *n <= most).map(|n| n.to_string())
            }
            Self::Real { range: [least, most], .. } => {
                number(text).filter(|v| (least..=most).contains(v)).map(write)
            }
            Self::Bits(most) => {
                let bits: Option<Vec<u32>> =
                    text.chars().filter(|c| !" ,;".contains(*c)).map(|c| c.to_digit(2)).collect();
                bits.filter(|bits| (1..=most).contains(&bits.len()))
                    .map(|bits| write_list(bits.into_iter().map(f64::from)))
            }
            Self::Numbers { most, largest } => numbers(text)
                .filter(|all| all.len() <= most && all.iter().all(|v| v.abs() <= largest))
                .map(write_list),
            Self::Sweep if text.contains(':') => sweep(text)
                .map(|_| text.split(':').filter_map(number).map(write).collect::<Vec<_>>().join(":")),
            Self::Sweep => sweep(text).map(write_list),
        }
    }
}

/// Whether `text` spells a choice.
fn is_named(choice: &Choice, text: &str) -> bool {
    let synonyms = SYNONYMS.iter().filter(|synonym| synonym.1 == choice.0).map(|synonym| synonym.0);
    synonyms.chain([choice.0]).any(|name| name.eq_ignore_ascii_case(text))
}

fn number(text: &str) -> Option<f64> {
    text.trim().replace('−', "-").parse().ok().filter(|value: &f64| value.is_finite())
}

fn whole(text: &str) -> Option<u64> {
    let exact = |value: &f64| value.fract() == 0.0 && (0.0..9e15).contains(value);
    text.parse().ok().or_else(|| number(text).filter(exact).map(|value| value as u64))
}

pub(super) fn numbers(text: &str) -> Option<Vec<f64>> {
    text.split([',', ';']).map(number).collect()
}

/// The points of a sweep in the order given, each once.
pub(super) fn sweep(text: &str) -> Option<Vec<f64>> {
    let points = match text.split(':').map(number).collect::<Option<Vec<_>>>().as_deref() {
        Some(&[from, step, to]) => {
            let steps = ((to - from) / step + 1e-9).floor();
            let tidy = |value: f64| (value * 1e9).round() / 1e9;
            (0.0..MOST_POINTS as f64)
                .contains(&steps)
                .then(|| (0..=steps as usize).map(|k| tidy(from + step * k as f64)))?
                .collect()
        }
        _ => numbers(text).filter(|points| points.len() <= MOST_POINTS)?,
    };
    Some(distinct(&points).map(|point| point + 0.0).collect())
}

fn distinct<T: PartialEq>(all: &[T]) -> impl Iterator<Item = &T> {
    (0..all.len()).filter(|&k| !all[..k].contains(&all[k])).map(|k| &all[k])
}

/// A number in the fewest digits that read back as the same number.
pub fn write(value: f64) -> String {
    if value == 0.0 || (1e-4..1e9).contains(&value.abs()) {
        format!("{}", value + 0.0)
    } else {
        format!("{value:e}")
    }
}

/// A number to so many significant digits.
pub fn significant(value: f64, digits: usize) -> String {
    write(format!("{value:.*e}", digits - 1).parse().unwrap_or(value))
}

/// Numbers as a link holds them.
pub fn write_list(values: impl IntoIterator<Item = f64>) -> String {
    values.into_iter().map(write).collect::<Vec<_>>().join(",")
}
