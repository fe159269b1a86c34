//! The grammar of a paste. What lies outside it is refused.
//!
//! ```text
//! items   = sum { separator sum }
//! sum     = product [ ("+" | "-") product ]     a real and an imaginary part
//! product = signed [ "*" signed ]               one of them is the imaginary unit
//! signed  = { "+" | "-" } operand [ "'" | ".'" | ".T" ]
//! operand = number [ unit ] | unit [ number ] | [ name ] bracket items bracket
//! ```

use super::array::{Array, Form, Shape};
use super::group::{Group, Item, Separator};
use super::tokens::{Kind, Token};
use crate::text::quoted;
use num_complex::Complex64;
use std::ops::Neg;

const DEEPEST: usize = 12;
/// Functions that only wrap one value, less any digits at the end of their names.
const WRAPPERS: [&str; 13] = [
    "array", "asarray", "matrix", "mat", "tensor", "constant", "vec", "cvec", "cmat", "float", "complex",
    "single", "double",
];

/// What the space does in `1 -2i`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Gap {
    /// As in MATLAB.
    Parts,
    /// As in Python.
    Joins,
}

pub struct Parsed {
    pub array: Array,
    /// Those that it met.
    pub separators: Vec<Separator>,
}

pub fn parse(text: &str, tokens: &[Token], gap: Gap, complex: bool) -> Result<Parsed, String> {
    let mut parser =
        Parser { text, tokens, at: 0, gap, complex, brackets: Vec::new(), separators: Vec::new() };
    let array = parser.items()?.close(complex).map_err(|cause| parser.fault(0, &cause))?;
    Ok(Parsed { array, separators: parser.separators })
}

struct Parser<'a> {
    text: &'a str,
    tokens: &'a [Token<'a>],
    at: usize,
    gap: Gap,
    complex: bool,
    /// Those that are open, with a function's parenthesis as `f`.
    brackets: Vec<char>,
    separators: Vec<Separator>,
}

fn closing(bracket: char) -> char {
    match bracket {
        '[' => ']',
        '{' => '}',
        '(' | 'f' => ')',
        quote => quote,
    }
}

impl<'a> Parser<'a> {
    fn ahead(&self, count: usize) -> Option<Token<'a>> {
        self.tokens.get(self.at + count).copied()
    }

    fn take_if(&mut self, wanted: impl FnOnce(&Token) -> bool) -> Option<Token<'a>> {
        let token = self.ahead(0).filter(wanted)?;
        self.at += 1;
        Some(token)
    }

    fn fault(&self, at: usize, cause: &str) -> String {
        format!("Line {}: {cause}", self.tokens.get(at).or(self.tokens.last()).map_or(1, |token| token.line))
    }

    /// A fault in all that was read from token `first` on.
    fn fault_since(&self, first: usize, cause: &str) -> String {
        let source = &self.text[self.tokens[first].start..self.tokens[self.at - 1].end()];
        self.fault(first, &format!("{} {cause}", quoted(source)))
    }

    /// A refusal of the next token, with the word that it stands in.
    fn refusal(&self) -> String {
        let Some(token) = self.ahead(0).filter(|token| !token.is('\n')) else {
            return self.fault(self.at, "a number is missing at its end.");
        };
        let parts = |c: char| c.is_whitespace() || ",;[]{}".contains(c);
        let start = self.text[..token.start].trim_end_matches(|c| !parts(c)).len();
        let end = self.text.len() - self.text[token.end()..].trim_start_matches(|c| !parts(c)).len();
        let cause = match token.kind {
            Kind::Sign(')' | ']' | '}') => "has a bracket that closes nothing, or comes too soon.",
            Kind::Sign('/' | '^' | ':') => "is arithmetic, and nothing is run. Paste its result.",
            _ => "is not a number.",
        };
        self.fault(self.at, &format!("{} {cause}", quoted(&self.text[start..end])))
    }

    /// Up to the end of the innermost bracket, or of the paste.
    fn items(&mut self) -> Result<Group, String> {
        let (opened, bracket) = (self.at.saturating_sub(1), self.brackets.last().copied());
        let depth = self.brackets.iter().filter(|&&bracket| bracket != 'f').count();
        let mut items = Vec::new();
        loop {
            let after = self.separator(items.is_empty())?;
            let Some(first) = self.ahead(0) else {
                return match bracket {
                    Some(_) => Err(self.fault(opened, "a bracket or a quotation mark is never closed.")),
                    None => Ok(Group { bracket, depth, items }),
                };
            };
            if self.take_if(|token| bracket.is_some_and(|bracket| token.is(closing(bracket)))).is_some() {
                return Ok(Group { bracket, depth, items });
            }
            let after = if items.is_empty() { None } else { Some(after.ok_or_else(|| self.refusal())?) };
            self.separators.extend(after.filter(|separator| !self.separators.contains(separator)));
            let value = self.sum()?;
            items.push(Item { after, value, place: first.start..self.tokens[self.at - 1].end() });
        }
    }

    /// Without brackets, a tab parts a spreadsheet's cells.
    fn tabs_before(&self, token: &Token) -> usize {
        if self.brackets.is_empty() { token.gap.matches('\t').count() } else { 0 }
    }

    fn separator(&mut self, is_first: bool) -> Result<Option<Separator>, String> {
        let start = self.at;
        while self.take_if(|token| matches!(token.kind, Kind::Sign(',' | ';' | '\n'))).is_some() {}
        let marks = &self.tokens[start..self.at];
        let Some(next) = self.ahead(0) else { return Ok(None) };
        let has = |sign| marks.iter().any(|token| token.is(sign));
        let skips_a_cell = match marks {
            [] => !is_first && self.tabs_before(&next) > 1,
            [.., last] if last.is(',') => {
                is_first || marks[..marks.len() - 1].iter().any(|mark| !mark.is('\n'))
            }
            _ => self.brackets.is_empty() && marks.len() > 1 && !has('\n'),
        };
        if skips_a_cell {
            return Err(self.fault(self.at, "a number is missing between two separators."));
        }
        Ok(match (has(','), has('\n')) {
            (_, true) if has(';') && self.brackets.is_empty() => Some(Separator::Line),
            _ if has(';') => Some(Separator::Semicolon),
            (true, true) => Some(Separator::CommaAndLine),
            (true, false) => Some(Separator::Comma),
            (false, true) => Some(Separator::Line),
            _ if self.tabs_before(&next) > 0 => Some(Separator::Comma),
            _ => (!next.gap.is_empty()).then_some(Separator::Space),
        })
    }

    /// Whether the sign that comes next goes on with `left`, and does not begin the next item.
    fn goes_on(&self, left: &Array) -> bool {
        let Some(sign) = self.ahead(0).filter(|sign| sign.is('+') || sign.is('-')) else { return false };
        let touches = |count| self.ahead(count).filter(|token| token.gap.is_empty());
        let is_unit = |count| touches(count).is_some_and(|token| token.kind == Kind::Unit);
        let is_imaginary = is_unit(1) || is_unit(2) || touches(2).is_some_and(|token| token.is('*'));
        let spaces_part = match self.brackets.last() {
            Some(bracket) => !"(f".contains(*bracket),
            None => matches!(left.shape, Shape::Scalar | Shape::Pair),
        };
        self.tabs_before(&sign) == 0
            && (sign.gap.is_empty()
                || touches(1).is_none()
                || !spaces_part
                || (self.gap == Gap::Joins && left.form == Form::Real && is_imaginary))
    }

    fn sum(&mut self) -> Result<Array, String> {
        let first = self.at;
        let mut sum = self.product()?;
        while self.goes_on(&sum) {
            let mut term = self.product()?;
            // A book may print 1 + 2 i.
            if term.form == Form::Real
                && sum.form == Form::Real
                && self.take_if(|token| token.kind == Kind::Unit).is_some()
            {
                term = term.times(Complex64::I).expect("it is real");
            }
            sum = sum.joined(term).ok_or_else(|| self.fault_since(first, "is a sum, not a number."))?;
        }
        Ok(sum)
    }

    fn product(&mut self) -> Result<Array, String> {
        let first = self.at;
        let left = self.signed()?;
        if self.take_if(|token| token.is('*')).is_none() {
            return Ok(left);
        }
        let right = self.signed()?;
        let (unit, other) = if left.is_unit() { (left, right) } else { (right, left) };
        let product = other.times(unit.rows[0][0]).filter(|_| unit.is_unit());
        product.ok_or_else(|| self.fault_since(first, "is a product, and nothing is run. Paste its result."))
    }

    fn signed(&mut self) -> Result<Array, String> {
        let (first, mut negative) = (self.at, false);
        while let Some(sign) = self.take_if(|token| token.is('+') || token.is('-')) {
            negative ^= sign.is('-');
        }
        let mut value = self.operand()?;
        let in_quotes = self.brackets.last() == Some(&'\'');
        if let Some(mark) = self.take_if(|token| {
            token.gap.is_empty() && (token.kind == Kind::Transpose || (token.is('\'') && !in_quotes))
        }) {
            value = value.transposed().map_err(|cause| self.fault(first, &cause))?;
            if mark.is('\'') {
                value = value.map(|z| z.conj());
            }
        }
        Ok(if negative { value.map(Neg::neg) } else { value })
    }

    fn operand(&mut self) -> Result<Array, String> {
        let Some(token) = self.ahead(0) else { return Err(self.refusal()) };
        let next = self.ahead(1).filter(|next| self.tabs_before(next) == 0);
        let touches = next.is_some_and(|next| next.gap.is_empty());
        let joins = touches || self.gap == Gap::Joins;
        let imaginary = |size| Array::scalar(Complex64::new(0.0, size), Form::Imaginary);
        let (value, length) = match (token.kind, next.map(|next| (next.kind, next.text))) {
            // Mathematica puts a space before its I.
            (Kind::Number(size), Some((Kind::Unit, unit))) if touches || unit == "I" => (imaginary(size), 2),
            (Kind::Number(size), _) => (Array::scalar(size.into(), Form::Real), 1),
            (Kind::Unit, Some((Kind::Number(size), _))) if touches || (joins && self.is_lone_unit()) => {
                (imaginary(size), 2)
            }
            (Kind::Unit, _) => (imaginary(1.0), 1),
            (Kind::Name, Some((Kind::Sign('('), _))) if touches => return self.call(token.text),
            (Kind::Sign(bracket @ ('[' | '{' | '(' | '"' | '\'')), _) => {
                let (first, group) = (self.at, self.within(bracket)?);
                return group.close(self.complex).map_err(|cause| self.fault(first, &cause));
            }
            _ => return Err(self.refusal()),
        };
        self.at += length;
        Ok(value)
    }

    /// Whether the unit that comes next stands apart from its sign, as in a book's 1 + j 2.
    fn is_lone_unit(&self) -> bool {
        !self.tokens[self.at].gap.is_empty()
    }

    /// The items of the bracket that comes next.
    fn within(&mut self, bracket: char) -> Result<Group, String> {
        if self.brackets.len() == DEEPEST {
            return Err(self.fault(self.at, "the brackets are nested too deeply."));
        }
        self.at += 1;
        self.brackets.push(bracket);
        let group = self.items();
        self.brackets.pop();
        group
    }

    fn call(&mut self, function: &str) -> Result<Array, String> {
        let first = self.at;
        let name = function.rsplit('.').next().unwrap_or_default().to_ascii_lowercase();
        let name = name.trim_end_matches(|c: char| c.is_ascii_digit());
        if !WRAPPERS.contains(&name) && !["c", "list", "int"].contains(&name) {
            let cause = format!("{} is a function, and nothing is run. Paste its result.", quoted(function));
            return Err(self.fault(first, &cause));
        }
        self.at += 1;
        let arguments = self.within('f')?;
        let value = match (name, &arguments.items[..]) {
            ("c" | "list", _) => {
                arguments.close(false).ok().map(|list| Array { shape: Shape::Wrapped, ..list }.unwrapped())
            }
            ("complex", [re, im]) => {
                im.value.clone().times(Complex64::I).and_then(|im| re.value.clone().joined(im))
            }
            ("int", [only]) => Some(only.value.clone())
                .filter(|value| value.rows.iter().flatten().all(|z| z.re.fract() == 0.0)),
            (_, [only]) => Some(only.value.clone()),
            _ => None,
        };
        value.ok_or_else(|| {
            self.fault_since(first, "does more than hold numbers, and nothing is run. Paste its result.")
        })
    }
}
