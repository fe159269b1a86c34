//! What a detector is given, whoever wrote it, and what it should have answered.

use serde_json::{Value, json};
use voronoi_detectors::{C64, Constellation, Symbol};

/// One thing to decide.
#[derive(Clone)]
pub struct Draw {
    /// The right decision. It is for the count, and never for a detector.
    pub sent: Vec<Symbol>,
    /// What the symbols of a decision stand for.
    pub alphabet: Alphabet,
    /// The samples, and what the receiver knows of this draw's channel, by their names in a test vector.
    pub given: Vec<(&'static str, Field)>,
}

impl Draw {
    /// The same with other samples, or other knowledge, under one of its names.
    pub fn with(mut self, (name, field): (&str, Field)) -> Self {
        if let Some(own) = self.given.iter_mut().find(|own| own.0 == name) {
            own.1 = field;
        }
        self
    }
}

/// A number, or a list of fields.
#[derive(Clone, Debug, PartialEq)]
#[allow(missing_docs)]
pub enum Field {
    Whole(i32),
    Real(f64),
    Complex(C64),
    List(Vec<Self>),
}

impl Field {
    pub(crate) fn number(z: C64, real: bool) -> Self {
        if real { Self::Real(z.re) } else { Self::Complex(z) }
    }

    /// A list of complex numbers, or of their real parts.
    pub fn list(numbers: impl IntoIterator<Item = C64>, real: bool) -> Self {
        Self::List(numbers.into_iter().map(|z| Self::number(z, real)).collect())
    }

    /// A list of real numbers.
    pub fn reals(numbers: impl IntoIterator<Item = f64>) -> Self {
        Self::List(numbers.into_iter().map(Self::Real).collect())
    }

    pub(crate) fn wholes(numbers: impl IntoIterator<Item = impl Into<i32>>) -> Self {
        Self::List(numbers.into_iter().map(|number| Self::Whole(number.into())).collect())
    }

    /// The lengths of its lists, from the outermost, and Python's name for the type of its numbers.
    pub fn layout(&self) -> (Vec<usize>, &'static str) {
        match self {
            Self::Whole(_) => (Vec::new(), "int"),
            Self::Real(_) => (Vec::new(), "float"),
            Self::Complex(_) => (Vec::new(), "complex"),
            Self::List(items) => {
                let (mut shape, dtype) = items.first().map_or((Vec::new(), "int"), Self::layout);
                shape.insert(0, items.len());
                (shape, dtype)
            }
        }
    }

    /// Its numbers, row after row. A complex one takes two places.
    pub fn numbers(&self) -> Vec<f64> {
        let mut numbers = Vec::new();
        self.flatten(&mut numbers);
        numbers
    }

    /// Adds those to a list.
    pub fn flatten(&self, numbers: &mut Vec<f64>) {
        match self {
            Self::Whole(value) => numbers.push((*value).into()),
            Self::Real(value) => numbers.push(*value),
            Self::Complex(z) => numbers.extend([z.re, z.im]),
            Self::List(items) => items.iter().for_each(|item| item.flatten(numbers)),
        }
    }

    pub(crate) fn json(&self) -> Value {
        match self {
            Self::Whole(value) => json!(value),
            Self::Real(value) => json!(value),
            Self::Complex(z) => json!([z.re, z.im]),
            Self::List(items) => items.iter().map(Self::json).collect(),
        }
    }

    /// Its real numbers, each with the name of a column: `y2_re`, or `h1_2` for row 1 and column 2.
    pub(crate) fn cells(&self, name: &str) -> Vec<(String, f64)> {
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
pub enum Alphabet {
    /// The points of a constellation.
    Points(Constellation),
    /// An encoder's inputs, from 0 up to this.
    Inputs(usize),
}

impl Alphabet {
    /// How many symbols it has.
    pub fn count(&self) -> usize {
        match self {
            Self::Points(constellation) => constellation.points().len(),
            Self::Inputs(count) => *count,
        }
    }

    /// Whether all its points are real.
    pub fn is_real(&self) -> bool {
        (0..self.count()).all(|symbol| self.point(symbol as Symbol).im == 0.0)
    }

    /// The number that a symbol stands for.
    pub fn point(&self, symbol: Symbol) -> C64 {
        match self {
            Self::Points(constellation) => constellation.point(symbol),
            Self::Inputs(_) => f64::from(symbol).into(),
        }
    }

    /// The symbol that a number stands for, if it is one but for the digits that were printed.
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

    /// Every number that an entry can be.
    pub fn field(&self) -> Field {
        match self {
            Self::Points(constellation) => {
                Field::list(constellation.points().iter().copied(), self.is_real())
            }
            Self::Inputs(count) => Field::wholes(0..*count as i32),
        }
    }

    /// Some symbols, as a decision is written: inputs and PAM as integers, and other points as complex
    /// numbers.
    pub(crate) fn written(&self, symbols: &[Symbol]) -> Field {
        let points = symbols.iter().map(|&symbol| self.point(symbol));
        match self {
            Self::Points(constellation) if constellation.axis().is_none() || !constellation.is_real() => {
                Field::list(points, false)
            }
            _ => Field::wholes(points.map(|z| z.re as i32)),
        }
    }

    /// Inputs and PAM as integers, QAM as pairs of them, and other points as pairs of numbers.
    pub(crate) fn json(&self, symbols: &[Symbol]) -> Value {
        let one = |&symbol: &Symbol| match (self, self.point(symbol)) {
            (Self::Points(constellation), z) if constellation.axis().is_none() => json!([z.re, z.im]),
            (Self::Points(constellation), z) if !constellation.is_real() => json!([z.re as i32, z.im as i32]),
            (_, z) => json!(z.re as i32),
        };
        symbols.iter().map(one).collect()
    }
}
