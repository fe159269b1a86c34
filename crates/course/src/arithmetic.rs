//! Arithmetic in a chapter's text and in a student's answer, such as `2*Q(sqrt(5))` or `2Q(√5)`.

use std::f64::consts::{E, PI, SQRT_2};
use voronoi_detectors::c64;
use voronoi_detectors::complex::{arg, cis};
use voronoi_experiments::theory::q;
use winnow::ascii::{digit0, digit1, space0, space1};
use winnow::combinator::Infix::{Left, Right};
use winnow::combinator::{
    Prefix, alt, delimited, dispatch, expression, fail, not, opt, peek, preceded, repeat, separated,
    separated_pair,
};
use winnow::token::{any, one_of, take_while};
use winnow::{Parser, Result};

/// A text this short cannot nest deeply enough to exhaust the stack.
const LONGEST: usize = 240;

/// How tightly each operator binds. A sign binds less than a power, so that −2^2 is −4.
const SUM: i64 = 1;
const PRODUCT: i64 = 3;
const TIGHT_PRODUCT: i64 = 5;
const SIGN: i64 = 7;
const POWER: i64 = 9;

/// The choices that differ from one book, country or calculator to the next. The default is the course's.
#[derive(Clone, Copy, Default)]
pub struct Convention {
    /// 1,167 is a little over 1, and not a little over a thousand.
    decimal_comma: bool,
    natural_log: bool,
    radians: bool,
    /// 1/2π is 1/(2π).
    tight_products: bool,
}

impl Convention {
    /// The course's own comes first.
    pub fn all() -> impl Iterator<Item = Self> {
        (0..16).map(|choices: u8| {
            let [decimal_comma, natural_log, radians, tight_products] =
                [1, 2, 4, 8].map(|bit| choices & bit > 0);
            Self { decimal_comma, natural_log, radians, tight_products }
        })
    }
}

/// The value of `text`, if all of it is arithmetic and that is finite.
pub fn value(text: &str) -> Option<f64> {
    Convention::default().value(text)
}

/// A value to twelve digits, so that 0.1 + 0.2 is 0.3, and with no sign on 0.
pub(crate) fn tidied(value: f64) -> f64 {
    format!("{value:.11e}").parse().unwrap_or(value) + 0.0
}

/// The other ways to print a sign, each with the one that the grammar has.
fn spelt_plainly(text: &str) -> String {
    const FRACTIONS: [(char, &str); 9] = [
        ('½', "1/2"),
        ('⅓', "1/3"),
        ('⅔', "2/3"),
        ('¼', "1/4"),
        ('¾', "3/4"),
        ('⅙', "1/6"),
        ('⅚', "5/6"),
        ('⅛', "1/8"),
        ('⅕', "1/5"),
    ];
    let among = |c: char, signs: &str| signs.chars().position(|sign| sign == c);
    let (mut plain, mut raised) = (String::new(), false);
    for c in text.replace("**", "^").to_lowercase().chars() {
        let lowered = among(c, "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺").map(|place| char::from(b"0123456789-+"[place]));
        if lowered.is_some() && !raised {
            plain.push('^');
        }
        raised = lowered.is_some();
        match (c, FRACTIONS.iter().find(|fraction| fraction.0 == c)) {
            (_, Some((_, fraction))) => plain.extend([" ", fraction]),
            ('−' | '–', _) => plain.push('-'),
            ('×' | '·' | '⋅', _) => plain.push('*'),
            ('÷' | '⁄', _) => plain.push('/'),
            ('₀'..='₉', _) => plain.extend(char::from_digit(u32::from(c) - u32::from('₀'), 10)),
            _ if c.is_whitespace() => plain.push(' '),
            _ => plain.push(lowered.unwrap_or(c)),
        }
    }
    plain
}

impl Convention {
    /// The value of `text` in this convention.
    pub fn value(self, text: &str) -> Option<f64> {
        let text = (text.len() <= LONGEST).then(|| spelt_plainly(text))?;
        (|input: &mut &str| self.sum(input)).parse(&text).ok().filter(|value| value.is_finite())
    }

    /// Half a unit of its last digit, over its size, if `text` is one number such as 1.2, 3% or 2×10⁻³.
    pub fn rounding(self, text: &str) -> Option<f64> {
        let text = spelt_plainly(text);
        let whole = || (opt(one_of(['+', '-'])), digit1);
        let power = alt((
            ('e', whole()).void(),
            (space0, one_of(['*', 'x']), space0, "10^", opt('('), whole(), opt(')')).void(),
        ));
        let digits = |input: &mut &str| self.digits(input);
        let digits = delimited(opt(one_of(['+', '-'])), digits, (opt(power), space0, opt('%')))
            .parse(text.trim())
            .ok()?;
        Some(0.5 / digits.replace('.', "").parse::<f64>().ok().filter(|&units| units > 0.0)?)
    }

    fn sum(self, input: &mut &str) -> Result<f64> {
        let symbol = || delimited(space0, any, space0);
        let sign = dispatch! {symbol();
            '+' => Prefix(SIGN, |_, a: f64| Ok(a)),
            '-' => Prefix(SIGN, |_, a: f64| Ok(-a)),
            _ => fail,
        };
        let written = dispatch! {symbol();
            '+' => Left(SUM, |_, a: f64, b| Ok(a + b)),
            '-' => Left(SUM, |_, a: f64, b| Ok(a - b)),
            '*' | 'x' => Left(PRODUCT, |_, a: f64, b| Ok(a * b)),
            '/' => Left(PRODUCT, |_, a: f64, b| Ok(a / b)),
            '^' => Right(POWER, |_, a: f64, b| Ok(a.powf(b))),
            _ => fail,
        };
        let binding = if self.tight_products { TIGHT_PRODUCT } else { PRODUCT };
        let implied = peek(one_of(begins_a_factor)).map(move |_| Left(binding, |_, a: f64, b| Ok(a * b)));
        let operand = delimited(space0, |input: &mut &str| self.operand(input), space0);
        expression(operand).prefix(sign).infix(alt((written, implied))).parse_next(input)
    }

    fn operand(self, input: &mut &str) -> Result<f64> {
        let sum = || move |input: &mut &str| self.sum(input);
        let value = alt((
            mixed_number,
            |input: &mut &str| self.number(input),
            delimited('(', sum(), ')'),
            delimited('{', sum(), '}'),
            |input: &mut &str| self.call_of_several(input),
            |input: &mut &str| self.call(input),
            alt(("pi", "π")).value(PI),
            ('e', peek('^')).value(E),
        ))
        .parse_next(input)?;
        let degree = if self.radians { PI / 180.0 } else { 1.0 };
        let scale = preceded(space0, alt(('%'.value(100.0), '°'.value(1.0 / degree))));
        Ok(value / opt(scale).parse_next(input)?.unwrap_or(1.0))
    }

    /// Such as 12, .5, 1 000 000 or 1,000.5, as Rust reads it.
    fn digits(self, input: &mut &str) -> Result<String> {
        let (point, groups) = if self.decimal_comma { (',', '.') } else { ('.', ',') };
        let group = (one_of([' ', groups]), take_while(3, '0'..='9'), not(digit1));
        let grouped = (one_of('1'..='9'), take_while(0..=2, '0'..='9'), repeat::<_, _, (), _, _>(1.., group));
        // Full stops part thousands only where a decimal comma shows that they do.
        let grouped = (grouped.take(), opt(peek(point)))
            .verify(|(whole, after): &(&str, Option<char>)| after.is_some() || !whole.contains('.'));
        let fraction =
            (point, digit0).verify(|&(_, digits): &(char, &str)| point == '.' || !digits.is_empty());
        let whole = alt((grouped.void(), digit1.void()));
        let digits = alt(((whole, opt(fraction)).void(), (point, digit1).void())).take().parse_next(input);
        Ok(digits?.replace([' ', groups], "").replace(point, "."))
    }

    fn number(self, input: &mut &str) -> Result<f64> {
        let exponent = ('e', opt(one_of(['+', '-'])), digit1).take();
        (|input: &mut &str| self.digits(input), opt(exponent))
            .verify_map(|(digits, exponent)| (digits + exponent.unwrap_or("")).parse().ok())
            .parse_next(input)
    }

    /// Such as `max(1; 2; 3)`. A comma could be part of a number.
    fn call_of_several(self, input: &mut &str) -> Result<f64> {
        type Fold = fn(f64, f64) -> f64;
        let name = alt((
            "max".value(f64::max as Fold),
            "min".value(f64::min as Fold),
            "mod".value(f64::rem_euclid as Fold),
        ));
        let values = delimited('(', separated(2.., |input: &mut &str| self.sum(input), ';'), ')');
        // `max` and `min` would hide a part that has no value.
        let finite = values.verify(|values: &Vec<f64>| values.iter().all(|value| value.is_finite()));
        (name, finite)
            .verify_map(|(fold, values): (Fold, Vec<f64>)| values.into_iter().reduce(fold))
            .parse_next(input)
    }

    /// A function and what it acts on, which needs no brackets if it is one number.
    fn call(self, input: &mut &str) -> Result<f64> {
        let based = ("log", opt('_'), alt(("10", "2")), peek(one_of(['(', ' ']))).take();
        let name = alt((based, "√", take_while(1.., 'a'..='z')));
        let (function, name) = name.verify_map(|name| self.function(name)).with_taken().parse_next(input)?;
        let (argument, written) =
            preceded(space0, (|input: &mut &str| self.operand(input)).with_taken()).parse_next(input)?;
        if name != "√" && !written.starts_with(['(', '{']) {
            // In sin 2π or log 10^3, the function may act on more than the number.
            not((space0, one_of(|c| c == '^' || begins_a_factor(c)))).parse_next(input)?;
        }
        Ok(function(argument))
    }

    /// `db` turns a ratio into decibels.
    fn function(self, name: &str) -> Option<fn(f64) -> f64> {
        Some(match (&*name.replace('_', ""), self.radians) {
            ("sqrt" | "√", _) => f64::sqrt,
            ("abs", _) => f64::abs,
            ("floor", _) => f64::floor,
            ("round", _) => f64::round,
            ("exp", _) => f64::exp,
            ("ln", _) => f64::ln,
            ("log", _) if self.natural_log => f64::ln,
            ("log" | "log10" | "lg", _) => f64::log10,
            ("log2", _) => f64::log2,
            ("db", _) => |ratio| 10.0 * ratio.log10(),
            ("q" | "qfunc", _) => q,
            ("erfc", _) => |x| 2.0 * q(x * SQRT_2),
            ("sin", true) => |angle| cis(angle).im,
            ("cos", true) => |angle| cis(angle).re,
            ("atan", true) => |ratio| arg(c64(1.0, ratio)),
            ("sin" | "sind", _) => |degrees| cis(degrees.to_radians()).im,
            ("cos" | "cosd", _) => |degrees| cis(degrees.to_radians()).re,
            ("atan" | "atand", _) => |ratio| arg(c64(1.0, ratio)).to_degrees(),
            _ => return None,
        })
    }
}

/// A product needs no sign before a name, a root or a bracket.
fn begins_a_factor(c: char) -> bool {
    c.is_alphabetic() || "√(".contains(c)
}

/// Such as 1 1/6.
fn mixed_number(input: &mut &str) -> Result<f64> {
    let whole = || digit1.parse_to::<f64>();
    let fraction = separated_pair(whole(), '/', whole()).verify(|(above, below)| above < below);
    let ((units, (above, below)), ()) =
        (separated_pair(whole(), space1, fraction), not(one_of(['.', ',', '^']))).parse_next(input)?;
    Ok((units * below + above) / below)
}
