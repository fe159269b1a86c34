//! One variable of a procedure, as the page and as a CSV file write it.

use crate::drawing::style::{Colour, INK};
use crate::words;
use voronoi_detectors::C64;
use voronoi_experiments::settings::write;

#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    Whole(i64),
    Real(f64),
    Complex(C64),
    /// One point of a constellation.
    Point(C64),
    Points(Vec<C64>),
    /// Points that are real.
    Levels(Vec<f64>),
    /// A path's metric so far, and what a branch adds.
    Sum(f64, f64),
    /// Our own words, with no comma.
    Text(String),
}

impl Value {
    /// `z`, which is known to be `real` or not.
    pub fn number(z: C64, real: bool) -> Self {
        if real { Self::Real(z.re) } else { Self::Complex(z) }
    }

    pub fn point(z: C64, real: bool) -> Self {
        if real { Self::Real(z.re) } else { Self::Point(z) }
    }

    pub fn points(points: impl IntoIterator<Item = C64>, real: bool) -> Self {
        let points = points.into_iter();
        if real { Self::Levels(points.map(|z| z.re).collect()) } else { Self::Points(points.collect()) }
    }

    /// A place in a list, which listings count from 1.
    pub fn place(index: usize) -> Self {
        Self::Whole(index as i64 + 1)
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Variable {
    /// Its name in the listing.
    pub name: &'static str,
    /// Its name in a CSV file.
    pub column: &'static str,
    /// `None` while it has none.
    pub value: Option<Value>,
    /// That of its thing in the picture.
    pub colour: Colour,
}

impl Variable {
    pub fn new(name: &'static str, column: &'static str, value: impl Into<Option<Value>>) -> Self {
        Self { name, column, value: value.into(), colour: INK }
    }

    pub fn coloured(self, colour: Colour) -> Self {
        Self { colour, ..self }
    }

    pub fn text(&self) -> String {
        let number = |value: f64| words::as_short(value, 5);
        match &self.value {
            None => "–".into(),
            Some(Value::Whole(value)) => words::fixed(*value as f64, 0),
            Some(Value::Real(value)) => number(*value),
            Some(Value::Complex(z)) => words::complex(*z),
            Some(Value::Point(z)) => words::point(*z),
            Some(Value::Points(points)) => words::points(points.iter().copied()),
            Some(Value::Levels(levels)) => words::points(levels.iter().map(|&level| level.into())),
            Some(Value::Sum(before, added)) => {
                let sign = if *added < 0.0 { '−' } else { '+' };
                let [before, added, total] = [*before, added.abs(), before + added].map(|part| {
                    if part.abs() < 1e4 { words::short(part, 2) } else { words::significant(part, 3) }
                });
                format!("{before} {sign} {added} = {total}")
            }
            Some(Value::Text(text)) => text.clone(),
        }
    }

    /// Its columns and their cells.
    pub(super) fn cells(&self) -> Vec<(String, String)> {
        let cell = |suffix: &str, value: f64| (format!("{}{suffix}", self.column), write(value + 0.0));
        let pair =
            |place: &str, z: C64| [cell(&format!("{place}_re"), z.re), cell(&format!("{place}_im"), z.im)];
        match &self.value {
            None => Vec::new(),
            Some(Value::Whole(value)) => vec![(self.column.into(), value.to_string())],
            Some(Value::Real(value)) => vec![cell("", *value)],
            Some(Value::Complex(z) | Value::Point(z)) => pair("", *z).into(),
            Some(Value::Points(points)) => {
                (1..).zip(points).flat_map(|(place, &z): (usize, _)| pair(&place.to_string(), z)).collect()
            }
            Some(Value::Levels(levels)) => {
                (1..).zip(levels).map(|(place, &level): (usize, _)| cell(&place.to_string(), level)).collect()
            }
            Some(Value::Sum(before, added)) => {
                vec![cell("_before", *before), cell("_branch", *added), cell("_total", before + added)]
            }
            Some(Value::Text(text)) => vec![(self.column.into(), text.replace('−', "-"))],
        }
    }
}
