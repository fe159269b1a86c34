//! One thing to detect, as a line of JSON holds it: a lab's settings, a detector and the numbers.

use crate::settings::alphabet::{ALPHABET, POINTS};
use crate::settings::{Affects, Key, Lab, Setting, Settings, is_named, parts, quoted};
use serde_json::{Map, Value, json};
use std::cell::RefCell;
use std::collections::BTreeSet;
use voronoi_detectors::{C64, Constellation, Symbol, c64};

/// How a lab makes cases and answers them.
pub(crate) trait Cases: Sync {
    /// The draw that the picture shows with these settings, for the detector that it shows.
    fn pose(&self, settings: &Settings) -> Result<Posed, String>;

    fn solve(&self, case: &mut Case) -> Result<Solution, String>;
}

/// A draw without its answer.
pub(crate) struct Posed {
    /// Settings whose picture shows it.
    pub shown: Settings,
    /// The settings that a detector needs, even where the link leaves them to their defaults.
    pub stated: Vec<&'static str>,
    /// What differs from draw to draw.
    pub numbers: Vec<(&'static str, Field)>,
}

/// A number, or a list of fields.
pub(crate) enum Field {
    Whole(u8),
    Real(f64),
    Complex(C64),
    List(Vec<Self>),
}

impl Field {
    pub fn number(z: C64, real: bool) -> Self {
        if real { Self::Real(z.re) } else { Self::Complex(z) }
    }

    pub fn list(numbers: impl IntoIterator<Item = C64>, real: bool) -> Self {
        Self::List(numbers.into_iter().map(|z| Self::number(z, real)).collect())
    }

    pub fn json(&self) -> Value {
        match self {
            Self::Whole(value) => json!(value),
            Self::Real(value) => json!(value),
            Self::Complex(z) => json!([z.re, z.im]),
            Self::List(items) => items.iter().map(Self::json).collect(),
        }
    }

    /// Its real numbers, each with the name of a column: `y2_re`, or `h1_2` for row 1 and column 2.
    pub fn cells(&self, name: &str) -> Vec<(String, f64)> {
        match self {
            Self::Whole(value) => vec![(name.into(), f64::from(*value))],
            Self::Real(value) => vec![(name.into(), *value)],
            Self::Complex(z) => vec![(format!("{name}_re"), z.re), (format!("{name}_im"), z.im)],
            Self::List(items) => {
                let between = if name.ends_with(|c: char| c.is_ascii_digit()) { "_" } else { "" };
                (1..)
                    .zip(items)
                    .flat_map(|(k, item): (usize, _)| item.cells(&format!("{name}{between}{k}")))
                    .collect()
            }
        }
    }
}

/// What the entries of a decision are.
#[derive(Clone)]
pub enum Letters {
    Points(Constellation),
    /// An encoder's inputs, from 0 up to this.
    Inputs(usize),
}

/// What a detector makes least, or greatest. It is `None` for what is no codeword.
type Score = Box<dyn Fn(&[Symbol]) -> Option<f64> + Send + Sync>;

/// A detector's decision, with the means to judge another.
pub struct Solution {
    pub x: Vec<Symbol>,
    pub letters: Letters,
    pub score: Score,
    pub greatest_wins: bool,
    /// What `detect` says beside `x`. Its `metric` is the score, unless it is here.
    pub more: Map<String, Value>,
}

impl Solution {
    pub fn least(
        x: Vec<Symbol>,
        letters: Letters,
        score: impl Fn(&[Symbol]) -> Option<f64> + Send + Sync + 'static,
    ) -> Self {
        Self { x, letters, score: Box::new(score), greatest_wins: false, more: Map::new() }
    }

    pub fn greatest(
        x: Vec<Symbol>,
        letters: Letters,
        score: impl Fn(&[Symbol]) -> Option<f64> + Send + Sync + 'static,
    ) -> Self {
        Self { greatest_wins: true, ..Self::least(x, letters, score) }
    }

    pub fn saying(mut self, key: &str, value: impl Into<Value>) -> Self {
        self.more.insert(key.into(), value.into());
        self
    }

    /// Whether the search hit its work cap, so that `x` is only the best that it found.
    pub fn is_capped(&self) -> bool {
        self.more.contains_key("capped")
    }

    /// The symbols that some entries stand for, and their score, if they are a codeword.
    pub fn codeword(&self, entries: &[C64]) -> Option<(Vec<u8>, f64)> {
        let symbols: Vec<u8> =
            entries.iter().map(|&entry| self.letters.symbol(entry)).collect::<Option<_>>()?;
        (self.score)(&symbols).map(|score| (symbols, score))
    }

    /// Whether they are the decision, or a codeword that ties with it.
    pub fn accepts(&self, entries: &[C64]) -> bool {
        let is_same =
            entries.iter().map(|&entry| self.letters.symbol(entry)).eq(self.x.iter().copied().map(Some));
        let ties = || {
            let scores = self.codeword(entries).zip((self.score)(&self.x));
            scores.is_some_and(|((_, theirs), ours)| (theirs - ours).abs() <= 1e-9 * ours.abs())
        };
        is_same || ties()
    }
}

impl Letters {
    pub fn count(&self) -> usize {
        match self {
            Self::Points(constellation) => constellation.points().len(),
            Self::Inputs(count) => *count,
        }
    }

    pub fn are_real(&self) -> bool {
        (0..self.count()).all(|symbol| self.point(symbol as Symbol).im == 0.0)
    }

    pub fn point(&self, symbol: Symbol) -> C64 {
        match self {
            Self::Points(constellation) => constellation.point(symbol),
            Self::Inputs(_) => f64::from(symbol).into(),
        }
    }

    /// The letter that a number stands for, if it is one but for the digits that were printed.
    pub fn symbol(&self, number: C64) -> Option<Symbol> {
        let (symbol, squared_spacing) = match self {
            Self::Points(constellation) if number.l1_norm() < 1e120 => {
                (constellation.nearest(number), constellation.squared_spacing())
            }
            Self::Points(_) => return None,
            Self::Inputs(count) => (number.re.round().clamp(0.0, (count - 1) as f64) as Symbol, 1.0),
        };
        ((self.point(symbol) - number).norm_sqr() < 4e-4 * squared_spacing).then_some(symbol)
    }

    /// Inputs and PAM as integers, QAM as pairs of them, and other points as pairs of numbers.
    pub fn json(&self, symbols: &[Symbol]) -> Value {
        let one = |&symbol: &Symbol| match (self, self.point(symbol)) {
            (Self::Points(constellation), z) if constellation.axis().is_none() => json!([z.re, z.im]),
            (Self::Points(constellation), z) if !constellation.is_real() => json!([z.re as i32, z.im as i32]),
            (_, z) => json!(z.re as i32),
        };
        symbols.iter().map(one).collect()
    }
}

pub(crate) struct Case {
    /// Every field that is a setting of the lab's detectors, checked as in a link.
    pub settings: Settings,
    pub detector: &'static str,
    fields: Map<String, Value>,
    used: RefCell<BTreeSet<&'static str>>,
}

impl Case {
    pub fn new(lab: &'static Lab, fields: Map<String, Value>) -> Result<Self, String> {
        if lab.param(ALPHABET.name()).is_some()
            && !fields.contains_key(ALPHABET.name())
            && !fields.contains_key(POINTS.name())
        {
            return Err("The field constellation is missing.".into());
        }
        // These are for the reader of a file.
        let used = BTreeSet::from(["lab", "draw", "note", "expect"]).into();
        let mut case = Self { settings: Settings::new(lab), detector: "", fields, used };
        lab.params()
            .filter(|param| param.affects == Affects::Both)
            .try_for_each(|param| case.take(param.key))?;
        let wanted = case
            .field("detector")
            .map_or_else(|_| case.settings.curves().swap_remove(0).detector, as_in_a_link);
        let choice = lab.detectors().iter().find(|choice| is_named(choice, &wanted)).ok_or_else(|| {
            let names: Vec<_> = lab.detectors().iter().map(|choice| choice.0).collect();
            format!("detector must be one of {}, not {}.", names.join(", "), quoted(&wanted))
        })?;
        Ok(Self { detector: choice.0, ..case })
    }

    /// Takes a field as a setting, where a link would use it only for the picture.
    pub fn take(&mut self, key: &'static str) -> Result<(), String> {
        let text = match self.field(key) {
            // A point may be one real number, or a pair.
            Ok(points @ Value::Array(_)) if key == POINTS.name() => parts(list(points, key)?).write(),
            Ok(value) => as_in_a_link(value),
            Err(_) => return Ok(()),
        };
        self.settings.set(key, &text)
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

pub(crate) fn as_in_a_link(value: &Value) -> String {
    match value {
        Value::String(text) => text.clone(),
        Value::Bool(yes) => if *yes { "yes" } else { "no" }.into(),
        Value::Array(items) => items.iter().map(as_in_a_link).collect::<Vec<_>>().join(","),
        other => other.to_string(),
    }
}

pub(crate) fn number(value: &Value) -> Option<C64> {
    match value.as_array().map(Vec::as_slice) {
        Some([re, im]) => Some(c64(re.as_f64()?, im.as_f64()?)),
        _ => value.as_f64().map(C64::from),
    }
}

pub(crate) fn list(value: &Value, key: &str) -> Result<Vec<C64>, String> {
    let numbers = value.as_array().and_then(|items| items.iter().map(number).collect::<Option<Vec<_>>>());
    numbers
        .filter(|numbers| !numbers.is_empty())
        .ok_or_else(|| format!("{key} must be a list of numbers or [re, im] pairs."))
}

/// ‖y − gain·x‖².
pub(crate) fn squared_distance(constellation: &Constellation, x: &[Symbol], gain: C64, y: &[C64]) -> f64 {
    x.iter().zip(y).map(|(&symbol, sample)| (gain * constellation.point(symbol) - sample).norm_sqr()).sum()
}
