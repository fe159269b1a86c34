//! Arithmetic in a chapter's text and in a student's answer, such as `2*Q(sqrt(5))`.

use voronoi_detectors::c64;
use voronoi_detectors::complex::{arg, cis};
use voronoi_experiments::theory::q;

/// A text this short cannot nest deeply enough to exhaust the stack.
const LONGEST: usize = 240;

type Function = (&'static str, fn(f64) -> f64);

/// `dB` turns a ratio into decibels, and angles are in degrees.
const FUNCTIONS: [Function; 9] = [
    ("sqrt", f64::sqrt),
    ("exp", f64::exp),
    ("ln", f64::ln),
    ("log", f64::log10),
    ("dB", |ratio| 10.0 * ratio.log10()),
    ("Q", q),
    ("sin", |degrees| cis(degrees.to_radians()).im),
    ("atan", |ratio| arg(c64(1.0, ratio)).to_degrees()),
    ("", |value| value),
];

pub fn value(text: &str) -> Option<f64> {
    let text = (text.len() <= LONGEST)
        .then(|| text.replace(' ', "").replace('−', "-").replace(['×', '·'], "*").replace("x10", "*10"))?;
    let mut rest = Rest(&text);
    rest.sum().filter(|value| rest.0.is_empty() && value.is_finite())
}

/// What is still to be read.
struct Rest<'a>(&'a str);

impl Rest<'_> {
    fn takes(&mut self, start: &str) -> bool {
        self.0.strip_prefix(start).inspect(|rest| self.0 = rest).is_some()
    }

    fn sum(&mut self) -> Option<f64> {
        let mut total = self.product()?;
        while self.0.starts_with(['+', '-']) {
            total += self.product()?;
        }
        Some(total)
    }

    fn product(&mut self) -> Option<f64> {
        let mut total = self.power()?;
        while self.0.starts_with(['*', '/']) {
            total = if self.takes("/") {
                total / self.power()?
            } else {
                self.takes("*").then(|| self.power())?? * total
            };
        }
        Some(total)
    }

    fn power(&mut self) -> Option<f64> {
        if self.takes("-") {
            return Some(-self.power()?);
        }
        self.takes("+");
        let base = self.atom()?;
        Some(if self.takes("^") { base.powf(self.power()?) } else { base })
    }

    fn atom(&mut self) -> Option<f64> {
        if let Some((_, function)) = FUNCTIONS.iter().find(|(name, _)| self.takes(&format!("{name}("))) {
            return self.sum().filter(|_| self.takes(")")).map(function);
        } else if self.takes("pi") {
            return Some(std::f64::consts::PI);
        }
        let (number, rest) = (1..=self.0.len().min(30))
            .rev()
            .find_map(|end| Some((self.0.get(..end)?.parse().ok()?, &self.0[end..])))?;
        self.0 = rest;
        Some(number)
    }
}
